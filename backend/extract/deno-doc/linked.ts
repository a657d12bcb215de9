import type { LinkSpan } from "../../../shared/manifest/parts.ts";
import { memoize } from "../../../shared/memoize.ts";
import { MAX_TYPE_ARGUMENT_LENGTH } from "../limits.ts";
import type { Reference } from "./clauses.ts";
import { Code, type Range } from "./code.ts";
import { afterDottedName, dottedName } from "./extents.ts";
import type { LexicalScope } from "./scopes.ts";

/** Code with the names in it that lead somewhere. */
export interface Linked {
  text: string;
  links: LinkSpan[];
}

/** A type argument, where it is written. */
export interface Argument {
  range: Range;
  position: CodePosition;
}

/** Where a piece of code stands. */
export interface CodePosition {
  scope: LexicalScope;
  /** The type parameters in force, each with its argument where a subtype has filled it in. */
  bound: ReadonlyMap<string, Argument | undefined>;
  urlOf(scope: LexicalScope, reference: Reference, use: "type" | "value"): string | undefined;
  /** Told of each thing whose type is not written and cannot be worked out. */
  noteUntyped(): void;
}

const BEFORE_LABEL = new Set(["(", ",", "{", ";", "[", "...", "readonly", "get", "set", ""]);
const KEYWORDS = new Set(
  `any asserts bigint boolean const extends false implements in infer is keyof never new null number object readonly
  string symbol this true typeof undefined unique unknown void`.split(/\s+/),
);

export function concat(...parts: (Linked | string | undefined | false)[]): Linked {
  const result: Linked = { text: "", links: [] };
  for (const part of parts) {
    if (!part) continue;
    const offset = result.text.length;
    for (const { start, end, url } of typeof part === "string" ? [] : part.links) {
      result.links.push({ start: start + offset, end: end + offset, url });
    }
    result.text += typeof part === "string" ? part : part.text;
  }
  return result;
}

export function join(parts: Linked[], separator: string): Linked {
  return parts.reduce((all, part, index) => concat(all, index > 0 && separator, part), concat());
}

/** Types as they stand in the source. */
export function written(range: Range, position: CodePosition): Linked {
  return link(position.scope.file.code.slice(range), position);
}

/** Links the names in some types, and fills in type arguments. */
export function link(text: string, position: CodePosition): Linked {
  const code = new Code(text);
  const result = concat();
  let copied = 0;
  for (const [index, token] of code.tokens.entries()) {
    if (token.kind !== "word" || token.start < copied || !isReference(code, index)) continue;
    const isImport = token.text === "import" && code.is(index + 2, "string");
    const last = afterDottedName(code, isImport ? code.after(index + 1) - 1 : index) - 1;
    const start = isImport ? (code.tokens[last]?.start ?? 0) : token.start;
    const end = code.tokens[last]?.end ?? 0;
    const argument = argumentFor(token.text, position);
    result.text += text.slice(copied, start);
    const name = argument ? bracketed(argument, code, index) : linkName(code, index, text.slice(start, end), position);
    for (const span of concat(result.text, name).links) result.links.push(span);
    result.text += name.text;
    copied = end;
  }
  result.text += text.slice(copied);
  return result;
}

const writtenArgument = memoize(({ range, position }: Argument): Linked => written(range, position));

function argumentFor(name: string, position: CodePosition): Linked | undefined {
  const argument = position.bound.get(name);
  const linked = argument && writtenArgument(argument);
  return linked && linked.text.length <= MAX_TYPE_ARGUMENT_LENGTH ? linked : undefined;
}

function linkName(code: Code, index: number, text: string, position: CodePosition): Linked {
  const reference: Reference =
    code.at(index) === "import"
      ? { specifier: code.nameAt(index + 2), names: dottedName(code, code.after(index + 1) - 1).slice(1) }
      : { names: dottedName(code, index) };
  const isNamed = reference.names.length > 0 && !position.bound.has(code.at(index));
  const url = isNamed && position.urlOf(position.scope, reference, code.at(index - 1) === "typeof" ? "value" : "type");
  return { text, links: url ? [{ start: 0, end: text.length, url }] : [] };
}

function isReference(code: Code, index: number): boolean {
  const [before, name, next] = [code.at(index - 1), code.at(index), code.at(index + 1)];
  if (name === "import") return next === "(";
  if (KEYWORDS.has(name) || /^\d/.test(name) || before === "." || before === "infer" || next === "is") return false;
  const labels = next === ":" || next === "(" || (next === "?" && [":", "(", "<"].includes(code.at(index + 2)));
  const mayBeLabel =
    BEFORE_LABEL.has(before) || (code.startsLine(index) && !["?", ":", "|", "&", "=>"].includes(before));
  return !(labels && mayBeLabel);
}

/** `A | B` in place of the `T` of `T[]` needs brackets. */
function bracketed(argument: Linked, code: Code, index: number): Linked {
  const bindsTightly = ["[", "&", "|"].includes(code.at(index + 1)) || ["keyof", "&", "|"].includes(code.at(index - 1));
  if (!bindsTightly) return argument;
  const inUnion =
    code.at(index + 1) !== "[" &&
    ![code.at(index - 1), code.at(index + 1)].some((each) => ["&", "keyof"].includes(each));
  const isLoose = inUnion ? /=>| extends / : /=>| extends |[|&]|^(?:keyof|typeof|readonly) /;
  return isLoose.test(argument.text) ? concat("(", argument, ")") : argument;
}
