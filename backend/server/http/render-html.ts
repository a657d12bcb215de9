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

type ViewOptions = Partial<Pick<PageInfo, "path" | "embed" | "alias">>;

/** The language, site and address for which a request's page is drawn. */
export function viewOf(c: AppContext, options?: ViewOptions): PageInfo {
  const { services, locale, origin } = c.var;
  return { site: services.site, locale, origin, path: ownPath(c), assets: `/assets/${assetsHash}`, ...options };
}

/** Draws a page of bounded size on the spot. One that grows with an author's input goes through `catalog.render`. */
export function renderHtml(c: AppContext, content: ComponentChild, options?: ViewOptions): string {
  return renderPage(viewOf(c, options), content);
}

/** The request's path, safe to link to: one that started with two slashes would lead to another site. */
export function ownPath(c: AppContext): string {
  return c.var.path.replace(/^[/\\]+/, "/");
}
