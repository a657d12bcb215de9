import GithubSlugger from "github-slugger";
import { componentMemberMarkdown } from "../../../frontend/text/component.ts";
import { entryMarkdown } from "../../../frontend/text/entry.ts";
import { paginate } from "../../../frontend/text/paginate.ts";
import { routeMarkdown } from "../../../frontend/text/routes.ts";
import { memberMarkdown, symbolMarkdown } from "../../../frontend/text/symbol.ts";
import { MarkdownWriter } from "../../../frontend/text/writer.ts";
import { describedComponent } from "../../../shared/components.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import { membersOf } from "../../../shared/members.ts";
import { symbolPages } from "../../../shared/symbols.ts";
import { memberAnchor } from "../../../shared/urls.ts";
import { blankFences } from "../../extract/comments/fences.ts";

/** An agent goes on by name, with another call, so links within the site would only spend its tokens. */
export function writerFor(manifest: DocManifest): MarkdownWriter {
  return new MarkdownWriter(manifest, { link: () => undefined });
}

/** An entry point's list of exports, or its README, which may be empty. */
export function agentOverview({ outline, section }: { outline: DocManifest; section: "api" | "readme" }): string {
  const writer = writerFor(outline);
  if (section === "readme") return writer.readme();
  const hint = `Read a symbol with get_symbol${outline.readme ? ', and the README with section: "readme"' : ""}.`;
  return entryMarkdown(writer, hint);
}

/** The route or the section of the README that an anchor names, else the entry point. */
export function agentEntry({ outline, anchor }: { outline: DocManifest; anchor: string }): string {
  const writer = writerFor(outline);
  const route = outline.routes?.find((each) => each.anchor === anchor);
  return route ? routeMarkdown(route, writer) : readmeSection(writer.readme(), anchor) || entryMarkdown(writer);
}

/** The member or prop that an anchor names, else the symbol whose page that is. */
export function agentSymbol({ alone, page, anchor }: { alone: DocManifest; page: string; anchor?: string }): string {
  const symbols = symbolPages(alone).get(page) ?? [];
  for (const owner of symbols) {
    const members = membersOf(owner.doc).filter((each) => memberAnchor(each) === anchor);
    if (members.length > 0) return memberMarkdown(owner, members, writerFor(alone));
    const component = describedComponent(owner);
    const part = component && anchor && componentMemberMarkdown(component, owner, anchor, writerFor(alone));
    if (part) return part;
  }
  return symbolMarkdown(symbols, writerFor(alone), "page");
}

/** One page of a long answer, counted from 1, and how many there are. */
export function pageOfText({ markdown, page, pageBytes }: { markdown: string; page: number; pageBytes: number }) {
  const pages = paginate(markdown, pageBytes);
  return { part: pages[page - 1], pages: pages.length };
}

/** A heading, with all up to the next of its rank. The Markdown is our own, so each heading is a line outside fences. */
function readmeSection(markdown: string, anchor: string): string {
  const slugger = new GithubSlugger();
  const kept: string[] = [];
  const lines = markdown.split("\n");
  const prose = blankFences(lines);
  let rank = 0;
  for (const [index, line] of lines.entries()) {
    const [, hashes = "", title = ""] = prose[index]?.match(/^(#{1,6}) (.*)/) ?? [];
    if (hashes && hashes.length <= rank) break;
    const shown = title.replace(/\]\([^()]{0,500}\)/g, "");
    if (hashes && !rank && `readme-${slugger.slug(shown)}` === anchor) rank = hashes.length;
    if (rank) kept.push(line);
  }
  return kept.join("\n").trim();
}
