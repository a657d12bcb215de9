import type { Member } from "../../shared/manifest/parts.ts";
import { memberAnchor } from "../../shared/urls.ts";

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

const GROUP_NAMES = [...new Set(Object.values(GROUP_OF_KIND)), "statics", "inherited"] as const;

export interface AnchoredMember {
  member: Member;
  anchor: string;
}

export interface MemberGroup {
  name: (typeof GROUP_NAMES)[number];
  members: AnchoredMember[];
}

/**
 * Sorts members into the sections of a page.
 * @param anchors Counts the anchors that the page has so far: the second `call` becomes `call--2`.
 */
export function groupMembers(members: Member[], anchors: Map<string, number>): MemberGroup[] {
  const anchored = members.map((member) => {
    const anchor = memberAnchor(member);
    const count = (anchors.get(anchor) ?? 0) + 1;
    anchors.set(anchor, count);
    return { member, anchor: count === 1 ? anchor : `${anchor}--${count}` };
  });
  return GROUP_NAMES.map((name) => ({
    name,
    members: anchored.filter(({ member }) => groupOf(member) === name),
  })).filter((group) => group.members.length > 0);
}

function groupOf(member: Member): MemberGroup["name"] {
  if (member.inheritedFrom) return "inherited";
  return member.static ? "statics" : GROUP_OF_KIND[member.kind];
}

// Generous estimates: the markup of a member, and what highlighting and Markdown add to text.
const MEMBER_BYTES = 450;
const BYTES_PER_CODE_CHARACTER = 5;
const BYTES_PER_PROSE_CHARACTER = 2;
const BYTES_PER_PARAMETER = 250;

/** About how many bytes a member takes on a page. */
export function weightOf({ member }: AnchoredMember): number {
  const weights = (member.overloads ?? [member]).map(({ signature, links = [], description, tags, ...rest }) => {
    const code = signature.length + (member.inheritedFrom ? 0 : (rest.examples ?? []).join("").length);
    const prose = description.length + Object.values(tags).join("").length;
    const params = member.inheritedFrom ? [] : (rest.params ?? []).filter((param) => param.description);
    return (
      MEMBER_BYTES +
      code * BYTES_PER_CODE_CHARACTER +
      prose * BYTES_PER_PROSE_CHARACTER +
      links.reduce((sum, { url }) => sum + url.length, 0) +
      params.reduce((sum, param) => sum + BYTES_PER_PARAMETER + param.description.length, 0)
    );
  });
  return weights.reduce((sum, weight) => sum + weight, 0);
}
