import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { LinkSpan, Member, Param } from "../../shared/manifest/parts.ts";
import { symbolPages } from "../../shared/symbols.ts";
import { memberAnchor } from "../../shared/urls.ts";
import { linksIn } from "./links.ts";

/** A parameter, or a field of one, as a row of a table. */
export interface Field extends Omit<Param, "fields"> {
  url?: string;
  deprecated?: boolean;
  commentLinks?: Record<string, string>;
}

/** A type with more fields than this is a model of its own, and is read on its own page. */
const MAX_FIELDS = 60;

/** The fields to show under a parameter: those that its comment names, then the rest of its options type's. */
export function fieldsOf(param: Param, manifest: DocManifest | undefined): Field[] {
  const declared = new Map((manifest ? declaredFields(param, manifest) : []).map((field) => [field.name, field]));
  const named = (param.fields ?? []).map((field): Field => {
    const twin = declared.get(field.name);
    declared.delete(field.name);
    if (!twin) return field;
    const typed = { ...field, type: twin.type, links: twin.links, optional: twin.optional };
    return field.description ? { ...typed, default: field.default ?? twin.default } : twin;
  });
  return [...named, ...declared.values()];
}

function declaredFields(param: Param, manifest: DocManifest): Field[] {
  const fields = (param.links ?? [])
    .filter((link) => isWholeOperand(param.type, link))
    .flatMap(({ url }) => optionsAt(url, manifest));
  const isPartial = /^Partial</.test(param.type);
  return fields.length > MAX_FIELDS ? [] : fields.map((field) => ({ ...field, optional: field.optional || isPartial }));
}

/** True for `Options`, `string | Options<T>` and `Partial<Options>`; false for `Options[]` and `Map<K, Options>`. */
function isWholeOperand(type: string, { start, end }: LinkSpan): boolean {
  const before = type.slice(0, start).replace(/(?:(?:Partial|Readonly)<\s*)*(?:[\w$]+\.)*$/, "");
  const depth = before.split(/[<({[]/).length - before.split(/[>)}\]]/).length;
  const isAlone = /(?:^|[|&])\s*$/.test(before) && !/=>|\bextends\b/.test(before);
  return depth === 0 && isAlone && !/^(?:<.*>)?>*\[/s.test(type.slice(end));
}

function optionsAt(url: string, manifest: DocManifest): Field[] {
  const symbols = symbolPages(manifest).get(url) ?? [];
  if (symbols.some(({ kind }) => kind === "class" || kind === "constant")) return [];
  const members = symbols.flatMap(({ kind, doc }) => ((kind === "interface" || kind === "type") && doc.members) || []);
  // What callers write by hand has optional fields or only data. Anything else is an object that they were given.
  const given = members.filter(({ kind, optional }) => kind !== "property" && !optional);
  if (given.length * 2 > members.length) return [];
  return members.map((member) => toField(member, url));
}

function toField(member: Member, ownerUrl: string): Field {
  const type = member.type ?? member.signature;
  return {
    name: member.name,
    type,
    links: linksIn(type, member),
    optional: member.optional ?? false,
    default: member.tags.default?.replace(/^`([^`]*)`$/, "$1").replace(/^```\w*\n|\n```$/g, ""),
    description: member.description,
    url: `${ownerUrl}#${memberAnchor(member)}`,
    deprecated: "deprecated" in member.tags,
    commentLinks: member.commentLinks,
  };
}
