// deno_doc's nodes leave out defaults, tuple labels, `const` type parameters and the comments in object types.
// So they say what is declared and where, and these readers take the words from the source at that place.
import type { Code, Range } from "./code.ts";
import { afterAngles, afterDottedName, afterExpression, afterType, dottedName, readList } from "./extents.ts";

/** `: type = value`, of which either may be missing. */
export interface Annotated {
  type?: Range;
  value?: Range;
  end: number;
}

interface TypeParamHeader extends Annotated {
  name: string;
}

export interface ParamHeader extends Annotated {
  start: number;
  name: Range;
  modifiers: Set<string>;
  rest: boolean;
  optional: boolean;
}

export interface CallHeader {
  /** With its angle brackets; empty where there are none. */
  generics: Range;
  params: ParamHeader[];
  returnType?: Range;
  /** The first token of its body. */
  body?: number;
  async: boolean;
  generator: boolean;
  end: number;
}

export interface MemberHeader extends Annotated {
  start: number;
  modifiers: Set<string>;
  /** Empty for a call signature. */
  name: Range;
  optional: boolean;
  call?: CallHeader;
}

/** A type that a class or interface extends. */
export interface BaseHeader {
  names: string[];
  typeArguments: Range[];
  range: Range;
  end: number;
}

const MODIFIERS = new Set(
  "abstract accessor async declare get override private protected public readonly set static *".split(" "),
);
const AFTER_NAME = new Set(["(", "<", "?", "!", ":", "=", ";", ",", ")", "}"]);

export function readAnnotated(code: Code, start: number): Annotated {
  const type = code.at(start) === ":" ? { from: start + 1, to: afterType(code, start + 1) } : undefined;
  const equals = type?.to ?? start;
  const value = code.at(equals) === "=" ? { from: equals + 1, to: afterExpression(code, equals + 1) } : undefined;
  return { type, value, end: value?.to ?? equals };
}

export function readTypeParams(code: Code, generics: Range): TypeParamHeader[] {
  return readList(code, generics.from + 1, generics.to - 1, (start) => {
    let name = start;
    while (
      ["const", "in", "out"].includes(code.at(name)) &&
      code.is(name + 1, "word") &&
      code.at(name + 1) !== "extends"
    )
      name++;
    const type = code.at(name + 1) === "extends" ? { from: name + 2, to: afterType(code, name + 2) } : undefined;
    const equals = type?.to ?? name + 1;
    const value = code.at(equals) === "=" ? { from: equals + 1, to: afterType(code, equals + 1) } : undefined;
    return { name: code.at(name), type, value, end: value?.to ?? equals };
  });
}

/** Reads `<T>(params): type`, and finds the body or the `=>` after it. */
function readCall(code: Code, start: number, modifiers: ReadonlySet<string> = new Set()): CallHeader {
  const open = afterAngles(code, start);
  const close = code.after(open);
  const bare = code.at(open) !== "(";
  const params = readList(code, bare ? open : open + 1, bare ? close : close - 1, (index) => readParam(code, index));
  const returnType = code.at(close) === ":" ? { from: close + 1, to: afterType(code, close + 1) } : undefined;
  const end = returnType?.to ?? close;
  return {
    generics: { from: start, to: open },
    params,
    returnType,
    body: code.at(end) === "{" ? end : code.at(end) === "=>" ? end + 1 : undefined,
    async: modifiers.has("async"),
    generator: modifiers.has("*"),
    end: code.at(end) === "{" ? code.after(end) : end,
  };
}

/** The function that starts at `start`, where that is a declaration, a function expression or an arrow function. */
export function readFunction(code: Code, start: number): CallHeader | undefined {
  const modifiers = new Set(code.at(start) === "async" && code.at(start + 1) !== "=>" ? ["async"] : []);
  let index = start + modifiers.size;
  if (code.at(index) !== "function") {
    const arrow =
      code.is(index, "word") || code.at(afterAngles(code, index)) === "("
        ? readCall(code, index, modifiers)
        : undefined;
    return arrow && code.at(arrow.end) === "=>" ? arrow : undefined;
  }
  if (code.at(++index) === "*") modifiers.add(code.at(index++));
  return readCall(code, code.is(index, "word") ? index + 1 : index, modifiers);
}

/** Reads a member of a class, an interface or an object type. */
export function readMember(code: Code, start: number): MemberHeader {
  const { modifiers, end: from } = readModifiers(code, start);
  const name = { from, to: ["(", "<"].includes(code.at(from)) ? from : code.after(from) };
  const optional = code.at(name.to) === "?";
  const next = optional || code.at(name.to) === "!" ? name.to + 1 : name.to;
  if (!["(", "<"].includes(code.at(next))) return { start, modifiers, name, optional, ...readAnnotated(code, next) };
  const call = readCall(code, next, modifiers);
  return { start, modifiers, name, optional, call, end: call.end };
}

/** The members of the interface or object type whose brace is at `open`. */
export function readTypeMembers(code: Code, open: number): MemberHeader[] {
  return readList(code, open + 1, code.after(open) - 1, (index) => readMember(code, index));
}

/** The members of an object literal. A spread has `...` for its name. */
export function readObjectMembers(code: Code, open: number): MemberHeader[] {
  return readList(code, open + 1, code.after(open) - 1, (start) => {
    const member = readMember(code, start);
    if (member.call) return member;
    const from = member.name.to + (code.at(member.name.to) === ":" ? 1 : 0);
    const value = { from, to: afterExpression(code, from) };
    return { ...member, type: undefined, value: value.to > from ? value : undefined, end: value.to };
  });
}

/** Reads what follows the name of a class or interface, up to the brace of its body. */
export function readHeritage(code: Code, start: number): { generics: Range; bases: BaseHeader[]; body: number } {
  const generics = { from: start, to: afterAngles(code, start) };
  let body = generics.to;
  let endOfBases: number | undefined;
  while (!["{", ";", "}", ")", ""].includes(code.at(body))) {
    if (code.at(body) === "implements") endOfBases = body;
    body = Math.max(afterAngles(code, body), code.after(body));
  }
  const from = code.at(generics.to) === "extends" ? generics.to + 1 : body;
  return { generics, bases: readList(code, from, endOfBases ?? body, (index) => readBase(code, index)), body };
}

/** Reads `a.B<C, D>`, or a call such as `mixin(B)`, which has no names. */
export function readBase(code: Code, from: number): BaseHeader {
  const open = afterDottedName(code, from);
  const close = afterAngles(code, open);
  const typeArguments = readList(code, open + 1, close - 1, (index) => ({ from: index, end: afterType(code, index) }));
  const isCall = code.at(close) === "(";
  const end = isCall ? code.after(close) : Math.max(close, code.after(from));
  return {
    names: isCall || !code.is(from, "word") ? [] : dottedName(code, from),
    typeArguments: typeArguments.map((argument) => ({ from: argument.from, to: argument.end })),
    range: { from, to: end },
    end,
  };
}

function readParam(code: Code, start: number): ParamHeader {
  const { modifiers, end } = readModifiers(code, start);
  const rest = code.at(end) === "...";
  const from = rest ? end + 1 : end;
  const name = { from, to: code.after(from) };
  const optional = code.at(name.to) === "?";
  return { start, name, modifiers, rest, optional, ...readAnnotated(code, optional ? name.to + 1 : name.to) };
}

function readModifiers(code: Code, start: number): { modifiers: Set<string>; end: number } {
  const modifiers = new Set<string>();
  let index = afterDecorators(code, start);
  while (MODIFIERS.has(code.at(index)) && !AFTER_NAME.has(code.at(index + 1))) modifiers.add(code.at(index++));
  return { modifiers, end: index };
}

export function afterDecorators(code: Code, start: number): number {
  let index = start;
  while (code.at(index) === "@") {
    index = afterDottedName(code, index + 1);
    if (code.at(index) === "(") index = code.after(index);
  }
  return index;
}
