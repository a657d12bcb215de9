import { scanTokens, type Token } from "../../package/tokens.ts";
import { countWhile, LineIndex } from "../comments/lines.ts";

/** The tokens from `from` up to, but without, `to`. */
export interface Range {
  from: number;
  to: number;
}

const INDENT = /[ \t]*/y;
const OPENER_OF = new Map([
  [")", "("],
  ["]", "["],
  ["}", "{"],
]);

/** A file as tokens, addressed by index, with its brackets paired. */
export class Code {
  readonly text: string;
  readonly tokens: Token[] = [];
  readonly comments: Token[] = [];
  readonly lines: LineIndex;
  readonly #partners = new Map<number, number>();

  constructor(text: string) {
    this.text = text;
    this.lines = new LineIndex(text);
    for (const token of scanTokens(text)) (token.kind === "comment" ? this.comments : this.tokens).push(token);
    this.#pairBrackets();
  }

  /** A token's text, which is empty outside the file. */
  at(index: number): string {
    return this.tokens[index]?.text ?? "";
  }

  is(index: number, kind: Token["kind"]): boolean {
    return this.tokens[index]?.kind === kind;
  }

  startsLine(index: number): boolean {
    return this.tokens[index]?.startsLine ?? true;
  }

  /** The index after a token, or after all that it encloses. */
  after(index: number): number {
    return Math.max(this.#partners.get(index) ?? index, index) + 1;
  }

  /** The opening bracket of a closing one; any other token itself. */
  opener(index: number): number {
    return Math.min(this.#partners.get(index) ?? index, index);
  }

  /** The first token at or after an offset. */
  indexAt(offset: number): number {
    return countWhile(this.tokens, (token) => token.start < offset);
  }

  lineOf(index: number): number {
    return this.lines.lineOf(this.tokens[index]?.start ?? 0);
  }

  /** The name that a token spells, without the quotes of a string. */
  nameAt(index: number): string {
    return this.is(index, "string") ? this.at(index).slice(1, -1) : this.at(index);
  }

  /** Code as it was written, less its comments, blank lines and the indentation of its first line. */
  slice({ from, to }: Range): string {
    const base = this.#indentAt(from).length;
    let text = "";
    for (let index = from; index < Math.min(to, this.tokens.length); index++) {
      const spaced = this.tokens[index - 1]?.end !== this.tokens[index]?.start;
      if (index > from && this.startsLine(index)) text += `\n${this.#indentAt(index).slice(base)}`;
      else if (index > from && spaced) text += " ";
      text += this.at(index);
    }
    return text;
  }

  #indentAt(index: number): string {
    INDENT.lastIndex = this.lines.startOf(this.lineOf(index)) ?? 0;
    return INDENT.exec(this.text)?.[0] ?? "";
  }

  // Brackets in JSX text need not pair, so a brace wins over the brackets that are still open inside it.
  #pairBrackets(): void {
    const open: number[] = [];
    for (const [index, { kind, text }] of this.tokens.entries()) {
      const isTemplate = kind === "template";
      const wanted = isTemplate ? undefined : OPENER_OF.get(text);
      if (wanted === "{") while (["(", "["].includes(this.at(open.at(-1) ?? -1))) open.pop();
      const top = open.at(-1) ?? -1;
      const closes = isTemplate ? text.startsWith("}") && text.endsWith("`") : this.at(top) === wanted;
      const opens = isTemplate ? text.startsWith("`") && text.endsWith("${") : ["(", "[", "{"].includes(text);
      if (closes && open.pop() !== undefined) this.#partners.set(top, index).set(index, top);
      else if (opens) open.push(index);
    }
  }
}
