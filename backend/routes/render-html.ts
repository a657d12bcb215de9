import { readFileSync } from "node:fs";
import type { ComponentChild } from "preact";
import { z } from "zod";
import type { PageInfo } from "../../frontend/layout/page-context.ts";
import { renderPage } from "../../frontend/layout/render-page.tsx";
import type { AppContext } from "../http/context.ts";
import { distPath } from "../paths.ts";

export const { hash: assetsHash } = z
  .object({ hash: z.string() })
  .parse(JSON.parse(readFileSync(distPath("assets.json"), "utf8")));

/** Renders a page, or a fragment of one, in the language and for the site of a request. */
export function renderHtml(
  c: AppContext,
  content: ComponentChild,
  view?: Partial<Pick<PageInfo, "path" | "embed" | "alias">>,
): string {
  const { parts, locale, origin, path } = c.var;
  return renderPage({ site: parts.site, locale, origin, path, assets: `/assets/${assetsHash}`, ...view }, content);
}
