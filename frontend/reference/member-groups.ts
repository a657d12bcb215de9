import { addNew } from "../../shared/collections.ts";
import type { Member, ObjectType, Overload } from "../../shared/manifest/parts.ts";
import type { SymbolDoc } from "../../shared/manifest/symbols.ts";
import { isInternal } from "../../shared/members.ts";
import { memberAnchor } from "../../shared/urls.ts";
import { allFields, type FieldFinder, keyOfField, type Typed, weightOfField } from "./option-fields.ts";

const GROUP_OF_KIND = {
  constructor: "constructors",
  construct: "constructors",
  call: "calls",
  index: "indexes",
  "enum-member": "values",
  property: "properties",
  accessor: "properties",
  method: "methods",
} as const satisfies Record<Member["kind"], string>;

const GROUP_NAMES = [...new Set(Object.values(GROUP_OF_KIND)), "statics", "inherited", "deprecated"] as const;

export interface AnchoredMember {
  member: Member;
  anchor: string;
}

export interface MemberGroup {
  name: (typeof GROUP_NAMES)[number];
  members: AnchoredMember[];
}

/**
 * Sorts members into the sections of a page, by how likely a reader is to want them.
 * @param anchors Counts the anchors that the page has so far: the second `call` becomes `call--2`.
 */
export function groupMembers(members: Member[], owner: SymbolDoc, anchors = new Map<string, number>()): MemberGroup[] {
  const anchored = members.map((member) => {
    const anchor = memberAnchor(member);
    const count = (anchors.get(anchor) ?? 0) + 1;
    anchors.set(anchor, count);
    return { member, anchor: count === 1 ? anchor : `${anchor}--${count}` };
  });
  const byUse = anchored.sort((a, b) => Number(isInternal(a.member)) - Number(isInternal(b.member)));
  const inGroup = (name: MemberGroup["name"]) => byUse.filter(({ member }) => groupOf(member, owner) === name);
  const names = [...GROUP_NAMES];
  // What mostly has methods is used through them.
  if (inGroup("methods").length > inGroup("properties").length)
    names.splice(names.indexOf("properties"), 2, "methods", "properties");
  return names.map((name) => ({ name, members: inGroup(name) })).filter((group) => group.members.length > 0);
}

function groupOf(member: Member, owner: SymbolDoc): MemberGroup["name"] {
  const place = member.sourceLocation;
  const isOfPackage = place && (place.package === undefined || place.package === owner.sourceLocation.package);
  const isSignature = member.kind === "constructor" || member.kind === "call";
  if ("deprecated" in member.tags) return "deprecated";
  if (member.inheritedFrom && !isOfPackage && !isSignature) return "inherited";
  return member.static ? "statics" : GROUP_OF_KIND[member.calls ? "method" : member.kind];
}

// Generous estimates: the markup of a member, and what highlighting and Markdown add to text.
const MEMBER_BYTES = 450;
const BYTES_PER_CODE_CHARACTER = 5;
const BYTES_PER_PROSE_CHARACTER = 2;
const BYTES_PER_PARAMETER = 250;

/** Says about how many bytes each member takes on a page. A field counts where it first comes up. */
export function memberWeigher(findFields: FieldFinder): (member: AnchoredMember) => number {
  const seen = new Set<ObjectType | string>();
  const isNew = (shown: ObjectType | string) => addNew(seen, shown);
  const weightOfFields = (typed: Typed): number => {
    const object = findFields(typed);
    const fields = object && isNew(object) ? allFields(object).filter((field) => isNew(keyOfField(field))) : [];
    return sum(fields.map((field) => weightOfField(field) + weightOfFields(field)));
  };
  const weightOf = (doc: Member | Overload) => {
    const { signature, links = [], description, tags, examples = [], params = [], returns } = doc;
    const described = params.filter((param) => param.description || param.objectType !== undefined);
    return (
      MEMBER_BYTES +
      (signature.length + examples.join("").length) * BYTES_PER_CODE_CHARACTER +
      (description.length + Object.values(tags).join("").length) * BYTES_PER_PROSE_CHARACTER +
      sum(links.map(({ url }) => url.length)) +
      sum(described.map((param) => BYTES_PER_PARAMETER + param.description.length)) +
      sum([...params, ...(returns ? [returns] : [])].map(weightOfFields))
    );
  };
  return ({ member }) =>
    weightOfFields(member) + sum([...(member.overloads ?? [member]), ...(member.calls?.first ?? [])].map(weightOf));
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}
