import GithubSlugger from "github-slugger";
import { entryMarkdown } from "../../../frontend/text/entry.ts";
import { routeMarkdown } from "../../../frontend/text/routes.ts";
import { memberMarkdown, symbolMarkdown } from "../../../frontend/text/symbol.ts";
import { formatIdentifier } from "../../../shared/identifier.ts";
import { symbolPages } from "../../../shared/symbols.ts";
import { memberAnchor, parseDocsTail } from "../../../shared/urls.ts";
import type { Release } from "../../package/package-files.ts";
import { type ToolContext, writerFor } from "./context.ts";

/** What stands at an address of the site, as Markdown: a symbol, one member, a route, a section of a README or an entry point. */
export async function readAddress(url: string, home: Release, { catalog, caller }: ToolContext): Promise<string> {
  const [page = "", anchor] = url.split("#");
  const { id, symbol } = parseDocsTail(page.slice("/docs/".length));
  const release = formatIdentifier(id) === formatIdentifier(home) ? home : await catalog.resolve(id, caller);
  const { entry } = id;
  if (!symbol) {
    const writer = writerFor((await catalog.outline(release, { entry }, caller)).value);
    const place = decodeURIComponent(anchor ?? "");
    const route = writer.manifest.routes?.find((each) => each.anchor === place);
    return route ? routeMarkdown(route, writer) : readmeSection(writer.readme(), place) || entryMarkdown(writer);
  }

  const { value: manifest } = await catalog.symbol(release, { entry, symbol }, caller);
  const symbols = symbolPages(manifest).get(page) ?? [];
  for (const owner of symbols) {
    const members =
      ("members" in owner.doc && owner.doc.members?.filter((each) => memberAnchor(each) === anchor)) || [];
    if (members.length > 0) return memberMarkdown(owner, members, writerFor(manifest));
  }
  return symbolMarkdown(symbols, writerFor(manifest), "page");
}

/** A heading, with all up to the next of its rank. The Markdown is our own, so each heading is a line outside fences. */
function readmeSection(markdown: string, anchor: string): string {
  const slugger = new GithubSlugger();
  const kept: string[] = [];
  let fence: string | undefined;
  let rank = 0;
  for (const line of markdown.split("\n")) {
    const [, hashes = "", title = ""] = (fence === undefined && line.match(/^(#{1,6}) (.*)/)) || [];
    if (fence === undefined) fence = line.match(/^`{3,}/)?.[0];
    else if (line === fence) fence = undefined;
    if (hashes && hashes.length <= rank) break;
    const shown = title.replace(/\]\([^()]{0,500}\)/g, "");
    if (hashes && !rank && `readme-${slugger.slug(shown)}` === anchor) rank = hashes.length;
    if (rank) kept.push(line);
  }
  return kept.join("\n").trim();
}
