import { escapeHtml } from "../../../frontend/highlight/tokens.ts";

/** Where a root path leads now. Without an answer, the attribute is dropped. */
export type Relink = (url: string, use: "link" | "metadata") => string | undefined;

// Only our own renderers write these pages: every value is in double quotes, and every `<` in text is escaped.
// regex-safe: every tag is therefore closed.
const TAG = /<[a-z][\w-]*\s(?:[^">]|"[^"]*")*>/g;
const ATTRIBUTE = / ([\w-]+)="([^"]*)"/g;
const HOLDS_URL = /^(?:href|src|srcset|action|data-[\w-]*url)$/;
const METADATA = /^<(?:meta property="og:(?:image|url)"|link rel="canonical")/;

/** Passes each root path in a page's attributes through `relink`. Those of metadata may start with `origin`. */
export function rewriteLinks(html: string, relink: Relink, origin = ""): string {
  return html.replace(TAG, (tag) => {
    const isMetadata = METADATA.test(tag);
    let dropped = false;
    const rewritten = tag.replace(ATTRIBUTE, (attribute, name: string, value: string) => {
      if (!HOLDS_URL.test(name) && !(isMetadata && name === "content")) return attribute;
      const written = value.replace(/&(?:amp|#x26);/g, "&");
      const url = isMetadata && written.startsWith(origin) ? written.slice(origin.length) : written;
      if (!/^\/(?!\/)/.test(url)) return attribute;
      const target = relink(url, isMetadata ? "metadata" : "link");
      dropped = target === undefined;
      return target === undefined ? "" : ` ${name}="${escapeHtml(target)}"`;
    });
    return dropped && /^<(?:meta|link)\b/.test(tag) ? "" : rewritten;
  });
}
