import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { PlacedSymbol } from "../../shared/symbols.ts";
import { usePage } from "../context/page-context.ts";
import { useT } from "../locales/common/messages.ts";
import { linkResolver } from "../markdown/links.ts";
import type { MarkdownOptions } from "../markdown/options.ts";
import { renderMarkdown } from "../markdown/render.ts";
import { Html } from "./html.tsx";
import { HeadingLevel } from "./section.tsx";

/** What the comments on a page are about. The names in their links are looked up there. */
export const Subject = createContext<{ manifest: DocManifest; symbol?: PlacedSymbol } | undefined>(undefined);

interface ProseProps {
  /** An author's Markdown. */
  text: string;
  /** Where its `{@link}` targets lead: the `commentLinks` of whatever it describes. */
  links?: Record<string, string>;
  class?: string;
}

/** An author's Markdown, sanitised. Renders nothing for empty text. Await `warmHighlighter()` first. */
export function Prose({ text, links, class: className }: ProseProps) {
  const { allowance } = usePage();
  const options = useMarkdownOptions(links);
  if (!text) return null;
  const idPrefix = `doc${allowance.nextPiece()}-`;
  const html = allowance.fit(text, (shown) => renderMarkdown(shown, { ...options, idPrefix }));
  return <Html as="div" class={className ? `prose ${className}` : "prose"} dir="auto" html={html} />;
}

/** How Markdown is rendered at this place of the page. */
export function useMarkdownOptions(commentLinks?: Record<string, string>): MarkdownOptions {
  const subject = useContext(Subject);
  const t = useT();
  const fromComment = (target: string) =>
    commentLinks && Object.hasOwn(commentLinks, target) ? commentLinks[target] : undefined;
  return {
    resolveLink: subject ? linkResolver(subject.manifest, { commentLinks }, subject.symbol?.doc) : fromComment,
    headingLevel: useContext(HeadingLevel),
    alertLabel: (kind) => t(`alert.${kind}`),
  };
}
