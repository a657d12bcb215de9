import { pageMarkdown } from "../../../frontend/text/page.ts";
import type { TextOptions } from "../../../frontend/text/writer.ts";
import type { AppContext, Handler } from "../http/context.ts";
import { send } from "../http/send.ts";
import { loadSubject } from "./page-subject.ts";

export const markdown: Handler = async (c) => {
  const { manifest, symbols, policy } = await loadSubject(c);
  return send(c, pageMarkdown(manifest, symbols, markdownLinks(c)), { type: "markdown", policy });
};

/** Markdown gets copied elsewhere, so its links are absolute, and those to docs pages lead to more Markdown. */
export function markdownLinks(c: AppContext): TextOptions {
  return {
    link(path) {
      const isPage = path.startsWith("/docs/") && !/\/llms(?:-full)?\.txt$/.test(path);
      return c.var.origin + (isPage ? path.replace(/(?=#)|$/, "?format=md") : path);
    },
  };
}
