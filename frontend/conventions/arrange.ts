import type { AuthorProfile, AutoDoc, DocsSection, Note } from "../../shared/manifest/conventions.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { SymbolDoc } from "../../shared/manifest/symbols.ts";

export interface SectionTree {
  section: DocsSection;
  children: SectionTree[];
}

export interface Group {
  /** From the outermost group to itself. */
  path: string[];
  blocks: AutoDoc[];
  groups: Group[];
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

/** The blocks with no group, and the groups. Blocks come sorted by group. */
export function nestGroups(blocks: AutoDoc[]): Group {
  const root: Group = { path: [], blocks: [], groups: [] };
  for (const block of blocks) {
    let group = root;
    for (const name of block.group) {
      const last = group.groups.at(-1);
      const next = last?.path.at(-1) === name ? last : { path: [...group.path, name], blocks: [], groups: [] };
      if (next !== last) group.groups.push(next);
      group = next;
    }
    group.blocks.push(block);
  }
  return root;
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
