import { dedent } from "../../../shared/text.ts";
import { scanTokens, type Token } from "../../package/tokens.ts";

/** In characters. A declaration whose head is longer than this shows none. */
const REACH = 2_000;
const DECLARES = new Set("class const enum function interface let type var".split(" "));
const MODIFIERS = new Set(
  "abstract async declare default export get private protected public readonly set static".split(" "),
);
/** After these, a brace opens an object type, and a new line goes on with the same declaration. */
const EXPECTS_MORE = /^(?:[:|&,=<?.]|=>|extends|implements|keyof)$/;

/** The head of the declaration that follows a comment: all of it but its body or its value. */
export function signatureAfter(text: string, commentEnd: number): string | undefined {
  const tokens = [...scanTokens(text, commentEnd, Math.min(text.length, commentEnd + REACH))].filter(
    ({ kind }) => kind !== "comment",
  );
  const start = tokens.findIndex((token) => !MODIFIERS.has(token.text));
  const keyword = tokens[start]?.text ?? "";
  const isMethod = !DECLARES.has(keyword) && /^[(<]$/.test(tokens[start + 1]?.text ?? "");
  if (!DECLARES.has(keyword) && !isMethod) return undefined;
  const end = endOfHead(tokens, keyword === "type");
  // A call looks like a method, up to its body.
  const isCall = isMethod && tokens[end]?.text !== "{" && tokens[end - 1]?.text === ")";
  if (isCall || (end === tokens.length && text.length > commentEnd + REACH)) return undefined;
  const [first = "", ...rest] = text.slice(tokens[0]?.start, tokens[end - 1]?.end).split("\n");
  return [first, ...dedent(rest)].join("\n");
}

function endOfHead(tokens: Token[], isAlias: boolean): number {
  let depth = 0;
  let isValue = false;
  for (const [index, { text, kind, startsLine }] of tokens.entries()) {
    const goesOn = EXPECTS_MORE.test(tokens[index - 1]?.text ?? ":");
    if (depth === 0) {
      const isNext = startsLine && kind === "word" && !goesOn && !EXPECTS_MORE.test(text);
      if (text === ";" || text === "}" || isNext || (text === "{" && !goesOn) || (text === "=>" && isValue))
        return index;
      if (text === "=" && !isAlias) {
        if (!/^(?:[(<]|async|function)$/.test(tokens[index + 1]?.text ?? "")) return index;
        isValue = true;
      }
    }
    if (kind === "punctuation")
      depth += Number(/^[{[(<]$/.test(text)) - (/^(?:[}\])]|>+)$/.test(text) ? text.length : 0);
  }
  return tokens.length;
}
