import type { Param, SourceLocation } from "../../../shared/manifest/parts.ts";
import { scanTokens } from "../../package/tokens.ts";
import type { DocComment } from "../comments/parse.ts";

/** What a reader gives for a comment, before it has its place on a page. */
export type Unplaced<T extends { sourceLocation: SourceLocation }> = Omit<T, "anchor" | "url"> & {
  /** The name of the declaration below the comment. */
  subject?: string;
};

/** No declaration has its name further from its comment than this many characters. */
const REACH = 400;

const KEYWORDS = new Set(
  `abstract async class const declare default enum export function get interface let module namespace private protected
  public readonly set static type var *`.split(/\s+/),
);

/** The name that the code after a comment declares. */
export function subjectAfter(text: string, commentEnd: number): string | undefined {
  let last: string | undefined;
  for (const token of scanTokens(text, commentEnd, Math.min(text.length, commentEnd + REACH))) {
    if (token.kind === "comment" && token.text.startsWith("//")) continue;
    if (!KEYWORDS.has(token.text)) return token.kind === "word" && token.text !== "import" ? token.text : last;
    if (last !== "default") last = token.text;
  }
  return undefined;
}

/** A comment's `@param` tags, in their order, with the types that they give. */
export function paramsOf(comment: DocComment): Param[] {
  return comment.params.map(({ type = "", ...tag }) => {
    if (!type.startsWith("...")) return { ...tag, type };
    // JSDoc gives a rest parameter the type of one argument.
    const element = type.slice("...".length);
    const isSimple = !/[|&]|=>/.test(element) || /^\([^()]*\)$/.test(element);
    return { ...tag, rest: true, type: `${isSimple ? element : `(${element})`}[]` };
  });
}
