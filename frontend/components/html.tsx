import { h } from "preact";

/** The one door for markup that is already safe: the output of the highlighter and of the Markdown sanitiser. */
export function Html({ as, html, ...attributes }: { as: string; html: string; class?: string; dir?: string }) {
  return h(as, { ...attributes, dangerouslySetInnerHTML: { __html: html } });
}
