import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { Expansion, Field, LinkSpan, Member, ObjectType, Param } from "../../shared/manifest/parts.ts";
import type { SymbolDoc } from "../../shared/manifest/symbols.ts";
import { symbolPages } from "../../shared/symbols.ts";
import { memberAnchor } from "../../shared/urls.ts";
import { linksIn } from "./links.ts";

/** A parameter, a result, a property or a field: whatever has a type that may be an object. */
export type Typed = Expansion & Partial<Pick<Param, "type" | "links" | "fields">>;

/** Finds the fields to show under a type. */
export type FieldFinder = (typed: Typed) => ObjectType | undefined;

/**
 * For the page of a symbol. One that was described alone has its object types from the checker. In a whole manifest,
 * which is all that the deno-doc engine makes, a parameter's are looked up among the other symbols.
 */
export function fieldFinder(manifest: DocManifest | undefined, owner: SymbolDoc | undefined): FieldFinder {
  const table = owner?.objectTypes;
  return (typed) => {
    const declared = table
      ? table[typed.objectType ?? -1]
      : manifest && "optional" in typed && !("kind" in typed)
        ? linkedObject(typed, manifest)
        : undefined;
    const object = typed.fields ? withWritten(typed.fields, declared) : declared;
    return object && saysMoreThan(typed.type ?? "", object) ? object : undefined;
  };
}

/** How many of an object's `others` are named. The platform's attributes run to hundreds. */
export const MAX_OTHERS = 60;

export function allFields({ fields, branches = [] }: ObjectType): Field[] {
  return [...fields, ...branches.flatMap((branch) => branch.fields)];
}

/** A default as code, without the backticks that its author put around it. Undefined where it is a sentence. */
export function defaultCode(text: string): string | undefined {
  const code = text.replace(/^`([^`]*)`$/, "$1").replace(/^```\w*\n(.*)\n```$/s, "$1");
  return code === text && /`|\{@link|^\p{L}+ \p{L}+ \p{L}/u.test(text) ? undefined : code;
}

/** Whether a tag's text is a value such as `[]` or `"auto"`, which Markdown would misread. */
export function isBareValue(text: string): boolean {
  return /^(?:[^\s`]+|["'[{(][^`\n]*["'\]})])$/.test(text);
}

/** An object type that is written in place may have nothing to add to its own text. */
function saysMoreThan(type: string, object: ObjectType): boolean {
  return allFields(object).some(
    (field) =>
      field.description ||
      field.default ||
      field.values ||
      field.objectType !== undefined ||
      !type.includes(field.name),
  );
}

/** The fields that a comment or a destructuring pattern names come first, and keep what it says of them. */
function withWritten(written: Field[], declared: ObjectType | undefined): ObjectType {
  const rest = new Map(declared?.fields.map((field) => [field.name, field]));
  const inBranches = new Set(declared?.branches?.flatMap(({ fields }) => fields.map(({ name }) => name)));
  const named = written.flatMap((field) => {
    const twin = rest.get(field.name);
    const parent = declared?.fields.find(({ name }) => field.name.startsWith(`${name}.`));
    rest.delete(field.name);
    if (twin)
      return { ...twin, description: field.description || twin.description, default: field.default ?? twin.default };
    const isShownElsewhere = inBranches.has(field.name) || parent?.objectType !== undefined;
    return isShownElsewhere && !field.description ? [] : field;
  });
  return { ...declared, fields: [...named, ...rest.values()] };
}

function linkedObject({ type = "", links = [] }: Typed, manifest: DocManifest): ObjectType | undefined {
  const isPartial = type.startsWith("Partial<");
  const branches = links
    .filter((link) => isWholeOperand(type, link))
    .map(({ start, end, url }) => ({
      name: type.slice(start, end),
      fields: optionsAt(url, manifest).map((field) => ({ ...field, optional: field.optional || isPartial })),
    }))
    .filter(({ fields }) => fields.length > 0);
  if (branches.length > 1 && !type.includes("&")) return { fields: [], branches };
  return branches.length > 0 ? { fields: branches.flatMap(({ fields }) => fields) } : undefined;
}

// Generous estimates of the bytes that a field takes on a page.
const FIELD_BYTES = 300;
const BYTES_PER_CODE_CHARACTER = 6;

export function weightOfField({ type, description }: Field): number {
  return FIELD_BYTES + type.length * BYTES_PER_CODE_CHARACTER + description.length * 1.5;
}

/** The same for the copies of a field in related types, such as the options of each overload. */
export function keyOfField({ name, type, optional, description }: Field): string {
  return [name, type, optional, description].join();
}

/** A longer type is more than a choice between a few names. */
const MAX_TYPE_LENGTH = 2000;

/** True for `Options`, `string | Options<T>` and `Partial<Options>`; false for `Options[]` and `Map<K, Options>`. */
function isWholeOperand(type: string, { start, end }: LinkSpan): boolean {
  if (type.length > MAX_TYPE_LENGTH) return false;
  // regex-safe: the type has at most MAX_TYPE_LENGTH characters.
  const before = type.slice(0, start).replace(/(?:(?:Partial|Readonly)<\s*)*(?:[\w$]+\.)*$/, "");
  const depth = before.split(/[<({[]/).length - before.split(/[>)}\]]/).length;
  const isAlone = /(?:^|[|&])\s*$/.test(before) && !/=>|\bextends\b/.test(before);
  // regex-safe: as above.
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
  const type = member.type ?? member.signature.slice(member.signature.search(/[(<]/));
  return {
    name: member.name,
    type,
    links: linksIn(type, member),
    optional: member.optional ?? false,
    default: member.tags.default,
    description: member.description,
    url: `${ownerUrl}#${memberAnchor(member)}`,
    deprecated: member.tags.deprecated,
    commentLinks: member.commentLinks,
  };
}
