import { readFileSync } from "node:fs";
import type { ComponentChild } from "preact";
import * as z from "zod";
import type { PageInfo } from "../../../frontend/context/page-context.ts";
import { renderPage } from "../../../frontend/layout/render-page.tsx";
import { distPath } from "../../paths.ts";
import type { AppContext } from "./context.ts";

export const { hash: assetsHash } = z
  .object({ hash: z.string() })
  .parse(JSON.parse(readFileSync(distPath("assets.json"), "utf8")));

/** Renders a page, or a fragment of one, in the language and for the site of a request. */
export function renderHtml(
  c: AppContext,
  content: ComponentChild,
  view?: Partial<Pick<PageInfo, "path" | "embed" | "alias">>,
): string {
  const { services, locale, origin } = c.var;
  const path = ownPath(c);
  return renderPage({ site: services.site, locale, origin, path, assets: `/assets/${assetsHash}`, ...view }, content);
}

/** The request's path, safe to link to: one that started with two slashes would lead to another site. */
export function ownPath(c: AppContext): string {
  return c.var.path.replace(/^[/\\]+/, "/");
}
