import type { Code, Range } from "./code.ts";
import { commentAt } from "./comments.ts";
import { type MemberHeader, readFunction, readMember, readObjectMembers, readTypeMembers } from "./headers.ts";
import type { CodePosition } from "./linked.ts";
import type { MemberSource } from "./members.ts";
import type { Declaration } from "./scopes.ts";

/** The members of the interface or object type whose brace is at `open`. */
export function typeMembers(open: number, position: CodePosition): MemberSource[] {
  const { code } = position.scope.file;
  return readTypeMembers(code, open).map((header) => ({ header, position, comment: commentAt(code, header.start) }));
}

export function isOfClassItself({ header, position, className }: MemberSource): boolean {
  return (
    header.modifiers.has("static") ||
    (className !== undefined && position.scope.file.code.at(header.name.from) === "constructor")
  );
}

/** The members of an object literal. */
export function objectMembers({ from: open, to }: Range, position: CodePosition): MemberSource[] {
  const { code } = position.scope.file;
  const isFrozen = code.slice({ from: code.after(open), to }) === "as const";
  return readObjectMembers(code, open)
    .filter(({ name }) => code.at(name.from) !== "...")
    .map((header) => (isFrozen ? asReadonly(header) : header))
    .map((header) => ({ header: asMethod(code, header), position, comment: commentAt(code, header.start) }));
}

export function asReadonly(header: MemberHeader): MemberHeader {
  return header.call ? header : { ...header, modifiers: new Set([...header.modifiers, "readonly"]) };
}

/** A property whose value is a function literal is a method. */
function asMethod(code: Code, header: MemberHeader): MemberHeader {
  const call = header.value && !header.type ? readFunction(code, header.value.from) : undefined;
  if (!call) return header;
  return { ...header, call, modifiers: new Set([...header.modifiers, ...(call.async ? ["async"] : [])]) };
}

export function classMembers({ node, name, scope }: Declaration, body: number, position: CodePosition): MemberSource[] {
  if (node.kind !== "class") return [];
  const { code } = scope.file;
  const { constructors, properties, methods } = node.classDef;
  const found = [...constructors, ...properties, ...methods].map((member) => ({
    start: startOfMember(code, scope.indexOf(member.location)),
    guess: "tsType" in member ? member.tsType : undefined,
  }));
  // deno_doc gives no place for an index signature.
  for (let index = body + 1; index < code.after(body); index = code.after(index)) {
    const isIndex = code.at(index) === "[" && code.at(index + 2) === ":" && code.at(code.after(index)) === ":";
    if (isIndex) found.push({ start: startOfMember(code, index), guess: undefined });
  }
  return found
    .sort((a, b) => a.start - b.start)
    .flatMap(({ start, guess }) => {
      const source = {
        header: asMethod(code, readMember(code, start)),
        position,
        comment: commentAt(code, start),
        className: name || "default",
        guess,
      };
      return [source, ...parameterProperties(source)];
    });
}

function startOfMember(code: Code, index: number): number {
  let start = index;
  while (["accessor", "readonly", "static"].includes(code.at(start - 1)) && !code.startsLine(start)) start--;
  return start;
}

/** `constructor(readonly size: number)` also declares a property. */
function parameterProperties(source: MemberSource): MemberSource[] {
  const { code } = source.position.scope.file;
  return (source.header.call?.params ?? [])
    .filter(({ modifiers }) => modifiers.size > 0)
    .map((header) => {
      const own = commentAt(code, header.start);
      const tagged = source.comment.params.find(({ name }) => name === code.at(header.name.from));
      return { ...source, header, comment: { ...own, description: own.description || (tagged?.description ?? "") } };
    });
}
