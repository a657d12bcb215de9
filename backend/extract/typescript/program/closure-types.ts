import { endOfBrackets } from "../../comments/text.ts";

const DOC_COMMENT = /\/\*\*(?:[^*]|\*(?!\/))*(?:\*\/|$)/g;
const TAG_TYPE = /(?<=@[a-z]{3,9}[ \t]{1,8})\{[^\n]{1,400}\}/g;
const FUNCTION = /\bfunction ?\(/;
const MAP = /\bObject\.?<(?=[^<>]*,)/g;

/** Respells the types of Closure's JSDoc that TypeScript 7 no longer reads: `function(string): void`, `Object<K, V>`. */
export function withoutClosureTypes(text: string): string {
  if (!/[{|<?!(] ?(?:function ?\(|Object\.?<)/.test(text)) return text;
  return text.replace(DOC_COMMENT, (comment) =>
    comment.replace(TAG_TYPE, (type) => withArrows(type.replace(MAP, "Record<"))),
  );
}

function withArrows(type: string): string {
  const match = FUNCTION.exec(type);
  const open = match ? match.index + match[0].length - 1 : -1;
  const close = match ? endOfBrackets(type, open, "(", ")") : -1;
  if (!match || close < 0) return type;
  const colon = type.slice(close).match(/^ *: */)?.[0].length;
  const end = colon ? endOfType(type, close + colon, ",|=") : close;
  const result = colon ? withArrows(type.slice(close + colon, end)) : "any";
  const written = splitList(type.slice(open + 1, close - 1)).map(withArrows);
  const made = written[0]?.match(/^new *: *[!?]?(.*)/)?.[1];
  const parameters = written
    .slice(made ? 1 : 0)
    .map(toParameter)
    .join(", ");
  const arrow = made ? `new (${parameters}) => ${made}` : `(${parameters}) => ${result}`;
  const [before, rest] = [type.slice(0, match.index), type.slice(end)];
  const standsAlone = /^\{?$/.test(before) && /^\}?$/.test(rest);
  return before + (standsAlone ? arrow : `(${arrow})`) + withArrows(rest);
}

/** Where a type ends: at one of `stops` outside its brackets, or at a bracket that it did not open. */
function endOfType(text: string, start: number, stops: string): number {
  let depth = 0;
  for (let index = start; index < text.length; index++) {
    const character = text.charAt(index);
    if ("(<[{".includes(character)) depth++;
    else if (")>]}".includes(character) && text.slice(index - 1, index + 1) !== "=>") depth--;
    if (depth < 0 || (depth === 0 && stops.includes(character))) return index;
  }
  return text.length;
}

function splitList(list: string): string[] {
  if (list.trim() === "") return [];
  const end = endOfType(list, 0, ",");
  return [list.slice(0, end).trim(), ...splitList(list.slice(end + 1))];
}

function toParameter(type: string, index: number): string {
  if (/^[\w$]+\?? *:/.test(type)) return type;
  if (type.startsWith("...")) return `...args: ${type.slice("...".length) || "any"}[]`;
  return type.endsWith("=") ? `arg${index}?: ${type.slice(0, -1)}` : `arg${index}: ${type}`;
}
