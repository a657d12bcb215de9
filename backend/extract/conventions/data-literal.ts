import { scanTokens, type Token } from "../../package/tokens.ts";

/** Deeper values become placeholders, which bounds the recursion and the indentation. */
const MAX_DEPTH = 32;
const PLAIN_VALUE = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;
const ESCAPES = new Map([
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
]);

/**
 * A literal that has the shape of an author's object or array, and holds nothing but data. Each key and value is written
 * anew, and a value that is no literal, such as a type or a call, becomes the placeholder `"<its text>"`.
 */
export function dataLiteral(text: string): string {
  const write = (tokens: Token[], depth: number): string => {
    const code = text.slice(tokens[0]?.start ?? 0, tokens.at(-1)?.end ?? 0);
    if (PLAIN_VALUE.test(code)) return code;
    if (tokens.length === 1 && tokens[0]?.kind === "string") return stringLiteral(stringIn(code));
    const items = depth < MAX_DEPTH ? itemsIn(tokens) : undefined;
    if (!items) return stringLiteral(`<${code.replace(/\s+/g, " ")}>`);
    const isObject = code.startsWith("{");
    const lines = items.flatMap((item) => (isObject ? property(item, depth + 1) : write(item, depth + 1)));
    const margin = `\n${"  ".repeat(depth)}`;
    const inside = lines.length > 0 ? `${lines.map((line) => `${margin}  ${line}`).join(",")}${margin}` : "";
    return isObject ? `{${inside}}` : `[${inside}]`;
  };
  const property = ([key, ...rest]: Token[], depth: number): string[] => {
    if (key?.kind !== "word" && key?.kind !== "string") return [];
    const name = key.kind === "string" ? stringIn(key.text) : key.text;
    const colon = rest.findIndex((token) => token.text === ":");
    // Without brackets, this key would set the object's prototype.
    const written = name === "__proto__" ? `[${stringLiteral(name)}]` : stringLiteral(name);
    return [`${written}: ${write(colon < 0 ? [key] : rest.slice(colon + 1), depth)}`];
  };
  return write(
    [...scanTokens(text)].filter(({ kind }) => kind !== "comment"),
    0,
  );
}

/** Older engines and many highlighters end a line at the two Unicode separators. */
export function stringLiteral(text: string): string {
  return JSON.stringify(text).replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
}

function stringIn(quoted: string): string {
  return quoted
    .slice(1, -1)
    .replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_, hex?: string, character = "") =>
      hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (ESCAPES.get(character) ?? character),
    );
}

/** The items of tokens that are one object or one array. Undefined for anything else. */
function itemsIn(tokens: Token[]): Token[][] | undefined {
  if (!["{}", "[]"].includes(`${tokens[0]?.text}${tokens.at(-1)?.text}`)) return undefined;
  const items: Token[][] = [[]];
  let depth = 0;
  const inside = tokens.slice(1, -1);
  for (const [index, token] of inside.entries()) {
    const mark = token.kind === "punctuation" ? token.text : "";
    depth += Number(/^[{[(<]$/.test(mark)) - (/^(?:[}\])]|>+)$/.test(mark) ? mark.length : 0);
    if (depth < 0) return undefined;
    const isSeparator = depth === 0 && (mark === "," || mark === ";");
    const isNextKey = depth === 0 && token.startsLine && /^[?:]$/.test(inside[index + 1]?.text ?? "");
    if (isSeparator || isNextKey) items.push([]);
    if (!isSeparator) items.at(-1)?.push(token);
  }
  return items.filter((item) => item.length > 0);
}
