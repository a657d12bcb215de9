import { diffMarkdown } from "../../../frontend/diff/diff-markdown.ts";
import { llmsIndex } from "../../../frontend/text/llms-index.ts";
import { pageMarkdown } from "../../../frontend/text/page.ts";
import type { TextOptions } from "../../../frontend/text/writer.ts";
import type { ApiDiff } from "../../../shared/diff.ts";
import { type PageForms, pageOf } from "./page.ts";

type MarkdownInput = PageForms & { origin: string };

export function markdownPage(input: MarkdownInput): string {
  const { manifest, symbols, diagnostics } = pageOf(input);
  return pageMarkdown(manifest, symbols, { ...linksTo(input.origin), diagnostics });
}

export function llmsText({ outline, origin }: MarkdownInput): string {
  return llmsIndex(outline, linksTo(origin));
}

export function diffText({ diff }: { diff: ApiDiff }): string {
  return diffMarkdown(diff);
}

/** Markdown gets copied elsewhere, so its links are absolute, and those to docs pages lead to more Markdown. */
function linksTo(origin: string): TextOptions {
  return {
    link(path) {
      const isPage = path.startsWith("/docs/") && !/\/llms(?:-full)?\.txt$/.test(path);
      return origin + (isPage ? path.replace(/(?=#)|$/, "?format=md") : path);
    },
  };
}
