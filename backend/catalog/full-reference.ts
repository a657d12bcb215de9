import { setImmediate as nextTurn } from "node:timers/promises";
import { entryTitle } from "../../frontend/text/entry.ts";
import { paginate } from "../../frontend/text/paginate.ts";
import { joinReference, type ReferencePart, referenceParts } from "../../frontend/text/reference.ts";
import { blocks, text } from "../../frontend/text/syntax.ts";
import { hasCode, TypeshelfError } from "../../shared/errors.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import { memoize } from "../../shared/memoize.ts";
import type { Release } from "../package/package-files.ts";
import type { Caller, Catalog } from "./catalog.ts";

/** The most that a page of `llms-full.txt` holds: about 50,000 tokens. */
export const PAGE_BYTES = 200_000;
/** Kept free for a page's title, and for the line that says where the next one is. */
const FRAME_BYTES = 4000;
/** A page depends on all the entry points before it in its part, and each of them may cost a build. */
const ENTRY_POINTS_PER_PART = 20;
/** The longest that writing one entry point may take, and the longest that it keeps other requests waiting. */
const WRITE_TIME_MS = 60_000;
const TURN_MS = 20;

/** Both count from 1. */
export interface Position {
  part: number;
  page: number;
}

/**
 * One page of a release's whole reference, or of one entry point's. It builds only the entry points that it needs.
 * @throws `NOT_FOUND` past the end.
 */
export async function referencePage(
  catalog: Catalog,
  release: Release,
  { entry, part, page }: Position & { entry?: string },
  caller: Caller,
): Promise<{ markdown: string; next?: Position }> {
  const first = (await catalog.manifest(release, { entry }, caller)).value;
  const entries = entry ? [first.entry] : first.entryPoints.map(({ path }) => path);
  const end = part * ENTRY_POINTS_PER_PART;
  const paths = entries.slice(end - ENTRY_POINTS_PER_PART, end);
  const titleOf = (path: string) => `# ${entryTitle(release, path)}`;
  const written = new Set(part > 1 ? (await partsOf(first)).map(({ identity }) => identity) : []);

  let document = "";
  for (const path of paths) {
    if (Buffer.byteLength(document) > page * PAGE_BYTES) break;
    try {
      const manifest = (await catalog.manifest(release, { entry: path }, caller)).value;
      document = blocks(document, joinReference(await partsOf(manifest), written));
    } catch (error) {
      // One entry point that can never be read does not stand in the way of those after it.
      if (!hasCode(error, "NO_API", "TOO_LARGE")) throw error;
      document = blocks(document, titleOf(path), `Left out: ${text(error.message)}`);
    }
  }

  const pages = paginate(document, PAGE_BYTES - FRAME_BYTES);
  const body = pages[page - 1];
  if (!body) throw new TypeshelfError("NOT_FOUND", "There is no such page. The last line of each page names the next.");
  const before = new Set(pages.slice(0, page - 1).flatMap((earlier) => earlier.match(/^# .*/gm) ?? []));
  const title = paths.map(titleOf).findLast((candidate) => before.has(candidate));
  const markdown = title && !body.startsWith("# ") ? blocks(`${title}, continued`, body) : body;
  if (page < pages.length) return { markdown, next: { part, page: page + 1 } };
  return { markdown, next: end < entries.length ? { part: part + 1, page: 1 } : undefined };
}

const partsOf = memoize(writeParts);

async function writeParts(manifest: DocManifest): Promise<ReferencePart[]> {
  const start = performance.now();
  let turnStart = start;
  const options: ReferencePart[] = [];
  for (const part of referenceParts(manifest)) {
    options.push(part);
    if (performance.now() - turnStart < TURN_MS) continue;
    await nextTurn();
    turnStart = performance.now();
    if (turnStart - start > WRITE_TIME_MS) {
      throw new TypeshelfError("TOO_LARGE", "It is too large for one file. Its llms.txt links to each symbol.");
    }
  }
  return options;
}
