import type { Code } from "./code.ts";

const TYPE_PREFIXES = new Set("| & - keyof typeof readonly unique infer new abstract asserts".split(" "));
const CLOSERS = new Set([")", "]", "}", ";", ""]);
const INFIX_WORDS = new Set(["as", "satisfies", "in", "instanceof"]);
const PREFIX_WORDS = new Set([...INFIX_WORDS, "new", "await", "async", "typeof", "function", "class", "extends"]);

/** The index after the `>` that closes the `<` at `start`; `start` itself where there is no such pair. */
export function afterAngles(code: Code, start: number): number {
  if (code.at(start) !== "<") return start;
  let depth = 0;
  for (let index = start; !CLOSERS.has(code.at(index)) && code.at(index) !== "&&"; index = code.after(index)) {
    if (code.at(index) === "<") depth++;
    else if (code.at(index) === ">" && --depth === 0) return index + 1;
  }
  return start;
}

/** The index after the type that starts at `start`. */
export function afterType(code: Code, start: number): number {
  let index = afterOperand(code, start);
  let conditions = 0;
  let branches = 0;
  for (;;) {
    const token = code.at(index);
    const sameLine = !code.startsLine(index);
    const isExtends = token === "extends" && !["?", ":"].includes(code.at(index + 1));
    if (isExtends) conditions++;
    else if (token === "?" && conditions > 0) [conditions, branches] = [conditions - 1, branches + 1];
    else if (token === ":" && branches > 0) branches--;
    else if (sameLine && (token === "[" || afterAngles(code, index) > index)) {
      index = token === "[" ? code.after(index) : afterAngles(code, index);
      continue;
    } else if (!["|", "&", "."].includes(token) && !(token === "is" && sameLine)) return index;
    index = afterOperand(code, index + 1);
  }
}

function afterOperand(code: Code, start: number): number {
  let index = start;
  for (;;) {
    const token = code.at(index);
    if (TYPE_PREFIXES.has(token) && code.at(index - 1) !== ".") index++;
    else if (afterAngles(code, index) > index) index = afterAngles(code, index);
    else if (token === "(" && code.at(code.after(index)) === "=>" && opensParams(code, index))
      index = code.after(index) + 1;
    else if (token === "import") return code.after(index + 1);
    else return code.is(index, "punctuation") && code.after(index) === index + 1 ? index : code.after(index);
  }
}

/** Tells `(a: A) => B` from the bracketed return type of an arrow function, `(): (() => B) => …`. */
function opensParams(code: Code, open: number): boolean {
  const first = code.at(open + 1);
  return (
    first === ")" || first === "..." || (first !== "(" && [":", ",", "?", ")"].includes(code.at(code.after(open + 1))))
  );
}

/** The index after the expression that starts at `start`. */
export function afterExpression(code: Code, start: number): number {
  let index = start;
  while (!CLOSERS.has(code.at(index)) && code.at(index) !== ",") {
    if (index > start && startsStatement(code, index)) break;
    index = index > start && compares(code, index) ? index + 1 : Math.max(afterAngles(code, index), code.after(index));
  }
  return index;
}

/** In `a < b, c > d` the angles compare: no operand can follow type arguments. */
function compares(code: Code, open: number): boolean {
  const next = afterAngles(code, open);
  const startsOperand = code.is(next, "punctuation") ? "-+![".includes(code.at(next)) : !code.startsLine(next);
  const isEmptyBrackets = code.at(next) === "[" && code.at(next + 1) === "]";
  return next > open && startsOperand && !isEmptyBrackets && !PREFIX_WORDS.has(code.at(next));
}

function startsStatement(code: Code, index: number): boolean {
  const previous = code.at(index - 1);
  const endsOperand = code.is(index - 1, "punctuation") ? ")]}>".includes(previous) : !PREFIX_WORDS.has(previous);
  const startsAnew = code.at(index) === "@" || (code.is(index, "word") && !INFIX_WORDS.has(code.at(index)));
  return code.startsLine(index) && endsOperand && startsAnew;
}

/** The index after `a.b.c`. */
export function afterDottedName(code: Code, start: number): number {
  let index = start + 1;
  while (code.at(index) === "." && code.is(index + 1, "word")) index += 2;
  return index;
}

/** The parts of `a.b.c`. */
export function dottedName(code: Code, start: number): string[] {
  return code.tokens
    .slice(start, afterDottedName(code, start))
    .map((token) => token.text)
    .filter((text) => text !== ".");
}

/** Reads a list of items between `from` and `to`. `read` gives each item with the index after it. */
export function readList<T extends { end: number }>(
  code: Code,
  from: number,
  to: number,
  read: (index: number) => T,
): T[] {
  const items: T[] = [];
  for (let index = from; index < to; ) {
    if (code.at(index) === "," || code.at(index) === ";") {
      index++;
      continue;
    }
    const item = read(index);
    items.push(item);
    index = Math.max(item.end, code.after(index));
  }
  return items;
}
