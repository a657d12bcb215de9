import { formatIdentifier } from "../../../shared/identifier.ts";
import { parseDocsTail } from "../../../shared/urls.ts";
import type { Release } from "../../package/package-files.ts";
import type { ToolContext } from "./context.ts";

/** What stands at an address of the site, as Markdown: a symbol, one member, a route, a section of a README or an entry point. */
export async function readAddress(url: string, home: Release, { catalog, caller }: ToolContext): Promise<string> {
  const [page = "", anchor] = url.split("#");
  const { id, symbol } = parseDocsTail(page.slice("/docs/".length));
  const release = formatIdentifier(id) === formatIdentifier(home) ? home : await catalog.resolve(id, caller);
  const { entry } = id;
  if (!symbol) {
    const outline = await catalog.outline(release, { entry }, caller);
    return catalog.render("text.agentEntry", { outline, anchor: decodeURIComponent(anchor ?? "") }, caller);
  }
  const alone = await catalog.symbol(release, { entry, symbol }, caller);
  return catalog.render("text.agentSymbol", { alone, page, anchor }, caller);
}
