import type { AuthorProfile, AutoDoc, DocsSection, Note } from "../../shared/manifest/conventions.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { SymbolDoc } from "../../shared/manifest/symbols.ts";

export interface SectionTree {
  section: DocsSection;
  children: SectionTree[];
}

export interface Group {
  /** Its path, as `API / Users`. Empty for the blocks that have none. */
  title: string;
  blocks: AutoDoc[];
}

/** Puts each section under the nearest shallower one before it. */
export function nestSections(sections: DocsSection[]): SectionTree[] {
  const roots: SectionTree[] = [];
  let open: SectionTree[] = [];
  for (const section of sections) {
    open = open.filter((tree) => tree.section.depth < section.depth);
    const tree = { section, children: [] };
    (open.at(-1)?.children ?? roots).push(tree);
    open.push(tree);
  }
  return roots;
}

/** What a table of contents lists below a section: nothing below a subsection, which has a table of its own. */
export function listedBelow({ section, children }: SectionTree): SectionTree[] {
  return section.subsection ? [] : children;
}

export function groupBlocks(blocks: AutoDoc[]): Group[] {
  const groups = new Map<string, Group>();
  for (const block of blocks) {
    const title = block.group.join(" / ");
    const group = groups.get(title) ?? { title, blocks: [] };
    group.blocks.push(block);
    groups.set(title, group);
  }
  return [...groups.values()];
}

/** Each note that has comments, under its whole path. */
export function listNotes(notes: Note[], parents: string[] = []): { path: string; texts: string[] }[] {
  return notes.flatMap(({ name, comments, children }) => {
    const path = [...parents, name];
    const own = comments.length > 0 ? [{ path: path.join("."), texts: comments.map(({ text }) => text) }] : [];
    return [...own, ...listNotes(children, path)];
  });
}

export function profileOf({ authors = {} }: DocManifest, key: string): AuthorProfile | undefined {
  return Object.hasOwn(authors, key) ? authors[key] : undefined;
}

/** What the conventions add to the page of one symbol. */
export function conventionsOfSymbol(manifest: DocManifest, { url, tags, repeatedTags }: SymbolDoc) {
  const block = manifest.autoDocs?.find((each) => each.url === url);
  const speaksOfHttp =
    block && (block.method || block.route || block.headers || block.body || block.responses.length > 0);
  return {
    endpoint: speaksOfHttp ? block : undefined,
    section: manifest.sections?.find((each) => each.url === url && each.accessors.length > 0),
    notes: manifest.notes?.find((each) => each.url === url)?.nodes,
    profiles: (repeatedTags?.author ?? [tags.author ?? ""]).flatMap((key) => profileOf(manifest, key) ?? []),
  };
}
