import { entryTitle } from "../../../frontend/text/entry.ts";
import { paginate } from "../../../frontend/text/paginate.ts";
import { joinReference, type ReferencePart, referenceParts } from "../../../frontend/text/reference.ts";
import { blocks, text } from "../../../frontend/text/syntax.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import { memoize } from "../../../shared/memoize.ts";

/** Kept free for a page's title, and for the line that says where the next one is. */
const FRAME_BYTES = 4000;

/** An entry point that can never be read, and why. */
export interface Unreadable {
  entry: string;
  reason: string;
}

interface ReferenceInput {
  /** The default entry point. In a later part, its symbols are only named. */
  first: DocManifest;
  isLaterPart: boolean;
  /** The first entry points of the part, or all of them. */
  entries: (DocManifest | Unreadable)[];
  isWhole: boolean;
  page: number;
  pageBytes: number;
}

/** One page of a part of the full reference. Gives nothing where the page depends on further entry points. */
export async function referencePart(
  input: ReferenceInput,
): Promise<{ markdown?: string; isLast: boolean } | undefined> {
  const { first, entries, page, pageBytes } = input;
  const titleOf = ({ entry }: { entry: string }) => `# ${entryTitle(first, entry)}`;
  const written = new Set(input.isLaterPart ? (await partsOf(first)).map(({ identity }) => identity) : []);
  let document = "";
  for (const entry of entries) {
    if ("reason" in entry) document = blocks(document, titleOf(entry), `Left out: ${text(entry.reason)}`);
    else document = blocks(document, joinReference(await partsOf(entry), written));
  }
  if (!input.isWhole && Buffer.byteLength(document) <= page * pageBytes) return undefined;

  const pages = paginate(document, pageBytes - FRAME_BYTES);
  const body = pages[page - 1];
  const before = new Set(pages.slice(0, page - 1).flatMap((earlier) => earlier.match(/^# .*/gm) ?? []));
  const title = entries.map(titleOf).findLast((candidate) => before.has(candidate));
  const markdown = title && body && !body.startsWith("# ") ? blocks(`${title}, continued`, body) : body;
  return { markdown, isLast: page >= pages.length };
}

export function entryPaths({ manifest }: { manifest: DocManifest }): { own: string; all: string[] } {
  return { own: manifest.entry, all: manifest.entryPoints.map(({ path }) => path) };
}

const partsOf = memoize(async (manifest: DocManifest) => {
  const parts: ReferencePart[] = [];
  // The time allowed for parsing Markdown is that of one synchronous run, and each symbol is to have its own.
  for await (const part of referenceParts(manifest)) parts.push(part);
  return parts;
});
