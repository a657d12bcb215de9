import { groupBy } from "../../../shared/collections.ts";
import type { Member, MemberKind, SourceLocation } from "../../../shared/manifest/parts.ts";
import { inheritComment, toDocumented } from "../comments/documented.ts";
import type { DocComment } from "../comments/parse.ts";
import { joinOverloads } from "../common/overloads.ts";
import type { TsTypeDef } from "./binding.ts";
import { type CallSource, publicOverloads, toOverload } from "./callables.ts";
import type { MemberHeader } from "./headers.ts";
import { literalOf, taggedType, typeOfValue } from "./inferred.ts";
import { type CodePosition, concat, type Linked, link, written } from "./linked.ts";

/** One declaration of a member. */
export interface MemberSource {
  header: MemberHeader;
  position: CodePosition;
  comment: DocComment;
  /** The name of the class that declares it, where a class does. */
  className?: string;
  /** What deno_doc makes of its value. */
  guess?: TsTypeDef;
  /** The type that declares it. It is direct where the symbol names that type itself. */
  origin?: { isDirect: boolean; name: string; url(): string | undefined };
}

const SHOWN_MODIFIERS = ["protected", "static", "abstract", "readonly"] as const;
const NAME_OF_KIND = new Map<MemberKind, string>([
  ["call", "()"],
  ["construct", "new()"],
]);

/** Members that share this are overloads or halves of one accessor, or one overrides the other. */
export function memberKey(source: MemberSource): string {
  const kind = kindOf(source);
  const isNamed = ["property", "accessor", "method"].includes(kind);
  return `${source.header.modifiers.has("static")} ${isNamed ? "" : kind} ${nameOf(source)}`;
}

/** Makes one member of each group of declarations, leaving out the private and the hidden. */
export function toMembers(
  sources: MemberSource[],
  locate: (position: CodePosition, index: number) => SourceLocation,
): Member[] {
  const groups = groupBy(sources, memberKey);
  return [...groups.values()].flatMap((group) => {
    const [first] = group;
    if (
      !first ||
      first.header.modifiers.has("private") ||
      first.position.scope.file.code.at(first.header.name.from).startsWith("#")
    )
      return [];
    const { header, origin, position } = first;
    const kind = kindOf(first);
    const described = ["property", "accessor", "index"].includes(kind)
      ? describeValue(first, group)
      : describeCalls(group);
    if (!described) return [];
    return {
      name: nameOf(first),
      kind,
      ...described,
      ...(header.optional && { optional: true }),
      ...Object.fromEntries(SHOWN_MODIFIERS.filter((each) => header.modifiers.has(each)).map((each) => [each, true])),
      ...(origin && { inheritedFrom: origin.name, inheritedFromUrl: origin.url() }),
      sourceLocation: locate(position, header.name.from),
    };
  });
}

/** A member with no comment, or with `@inheritDoc`, takes that of the member that it overrides. */
export function withInheritedComment(source: MemberSource, overridden: MemberSource | undefined): MemberSource {
  const inherits = source.comment.inheritDoc !== undefined || source.comment.description === "";
  return overridden && inherits ? { ...source, comment: inheritComment(source.comment, overridden.comment) } : source;
}

function kindOf({ header: { name, call, modifiers }, position, className }: MemberSource): MemberKind {
  const { code } = position.scope.file;
  if (modifiers.has("get") || modifiers.has("set") || modifiers.has("accessor")) return "accessor";
  if (!call) return code.at(name.from) === "[" && code.at(name.from + 2) === ":" ? "index" : "property";
  if (name.from === name.to) return "call";
  if (className === undefined) return code.at(name.from) === "new" && call.body === undefined ? "construct" : "method";
  return code.at(name.from) === "constructor" ? "constructor" : "method";
}

export function nameOf(source: MemberSource): string {
  const { code } = source.position.scope.file;
  const { name } = source.header;
  return NAME_OF_KIND.get(kindOf(source)) ?? (code.at(name.from) === "[" ? code.slice(name) : code.nameAt(name.from));
}

/** Its modifiers and name. */
function headOf({ header, position }: MemberSource): string {
  const modifiers = [...SHOWN_MODIFIERS, "async", "accessor", "get", "set"].filter((each) =>
    header.modifiers.has(each),
  );
  const name = position.scope.file.code.slice(header.name);
  return [...modifiers, name === "new" ? "new " : name].join(" ") + (header.optional ? "?" : "");
}

function callOf(source: MemberSource): CallSource[] {
  const { header, position, comment, className } = source;
  const returns = kindOf(source) === "constructor" ? className : header.modifiers.has("set") ? "void" : undefined;
  return header.call ? [{ head: headOf(source), call: header.call, comment, position, returns }] : [];
}

function describeCalls(group: MemberSource[]) {
  const overloads = publicOverloads(group.flatMap(callOf));
  const [first] = overloads;
  return first && joinOverloads(first, overloads);
}

function describeValue(first: MemberSource, group: MemberSource[]) {
  if (group.some(({ comment }) => comment.hidden)) return undefined;
  const documented = toDocumented((group.find(({ comment }) => comment.description !== "") ?? first).comment);
  const halves = group.flatMap(callOf).map(toOverload);
  if (halves.length > 0) {
    const { text, links } = concat(
      ...halves.map(({ signature, links }, index) => concat(index > 0 && "\n", { text: signature, links })),
    );
    const type = halves.map(({ params, returns }) => params[0]?.type ?? returns.type).find(Boolean);
    const isReadonly = group.every(({ header }) => header.modifiers.has("get"));
    return { ...documented, signature: text, links, ...(type && { type }), ...(isReadonly && { readonly: true }) };
  }
  const type = typeOfMember(first);
  if (!type) first.position.noteUntyped();
  const { text: signature, links } = concat(headOf(first), type && concat(": ", type));
  return { ...documented, signature, links, ...(type && { type: type.text }) };
}

function typeOfMember({
  header: { type, value, modifiers },
  position,
  comment,
  guess,
}: MemberSource): Linked | undefined {
  const { code, dialect, isJavaScript } = position.scope.file;
  if (type) return written(type, position);
  const tagged = isJavaScript ? taggedType(comment) : undefined;
  const literal = value && modifiers.has("readonly") ? literalOf(code, value) : undefined;
  const implied = tagged ?? literal ?? typeOfValue(code, value, guess) ?? (dialect === "d.ts" ? "any" : undefined);
  return implied === undefined ? undefined : link(implied, position);
}
