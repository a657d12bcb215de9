import type { ComponentChild } from "preact";
import { renderToString } from "preact-render-to-string";
import { Allowance } from "../context/allowance.ts";
import { applyAlias, PageContext, type PageInfo } from "../context/page-context.ts";
import { localizePath } from "../i18n/locales.ts";

/** Renders a whole page, or a fragment of one, to HTML. */
export function renderPage(page: PageInfo, content: ComponentChild): string {
  const state = { ...page, allowance: new Allowance() };
  const html = renderToString(<PageContext.Provider value={state}>{content}</PageContext.Provider>);
  const doctype = html.startsWith("<html") ? "<!doctype html>" : "";
  return doctype + (page.locale === "en" && !page.embed && !page.alias ? html : adaptLinks(html, page));
}

// regex-safe: it reads HTML of our own making, in which every tag is closed.
const LINK_TAG = /<(?:a|form)\s(?:[^">]|"[^"]*")*>/g;

/**
 * Keeps readers in their language and on the latest version, and sends an embed's anchors to the full page.
 * Doing it last covers the links in manifests, Markdown and highlighted code alike.
 */
function adaptLinks(html: string, { locale, embed, path, alias }: PageInfo): string {
  const fullPage = path.replace(/["&<]/g, encodeURIComponent);
  return html.replace(LINK_TAG, (tag) => {
    if (tag.includes(' hreflang="')) return tag;
    return tag.replace(/(?<= (?:href|action)=")[^"]*/, (written) => {
      const url = embed && /^[#?]/.test(written) ? fullPage + written : written;
      return localizePath(tag.includes(' rel="bookmark"') ? url : applyAlias(url, alias), locale);
    });
  });
}
