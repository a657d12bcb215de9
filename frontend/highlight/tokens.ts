import type { LinkSpan } from "../../shared/manifest/parts.ts";

/** Each kind has a `tk-` class in `highlight.css`. */
export type TokenKind =
  "keyword" | "string" | "constant" | "comment" | "function" | "type" | "tag" | "inserted" | "deleted";

/** A run of code in one colour. The tokens of a piece of code, joined, are that code. */
export interface Token {
  text: string;
  kind?: TokenKind;
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);
}

export function isSitePath(url: string): boolean {
  return /^\/(?![/\\\s])/.test(url);
}

export function tokensToHtml(tokens: Token[]): string {
  let html = "";
  for (const { text, kind } of tokens) {
    html += kind ? `<span class="tk-${kind}">${escapeHtml(text)}</span>` : escapeHtml(text);
  }
  return html;
}

/** Wraps each link around the tokens that it covers, cutting tokens where a link starts or ends inside one. */
export function linkedTokensToHtml(tokens: Token[], links: readonly LinkSpan[]): string {
  const takeUpTo = tokenReader(tokens);
  let html = "";
  let position = 0;
  for (const { start, end, url } of links.toSorted((a, b) => a.start - b.start)) {
    if (start < position || end <= start || !(isSitePath(url) || /^(?:https?:\/\/|#)/.test(url))) continue;
    html += tokensToHtml(takeUpTo(start));
    const label = tokensToHtml(takeUpTo(end));
    if (label) html += `<a href="${escapeHtml(url)}">${label}</a>`;
    position = end;
  }
  return html + tokensToHtml(takeUpTo(Number.POSITIVE_INFINITY));
}

function tokenReader(tokens: Token[]): (end: number) => Token[] {
  let index = 0;
  let tokenStart = 0;
  let position = 0;
  return (end) => {
    const taken: Token[] = [];
    for (let token = tokens[index]; token && position < end; token = tokens[index]) {
      const text = token.text.slice(position - tokenStart, end - tokenStart);
      taken.push({ text, kind: token.kind });
      position += text.length;
      if (position === tokenStart + token.text.length) {
        index++;
        tokenStart = position;
      }
    }
    return taken;
  };
}
