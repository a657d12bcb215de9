import { hasCode, TypeshelfError } from "../../../shared/errors.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import type { Release } from "../../package/package-files.ts";
import type { Unreadable } from "../../workers/render/reference-part.ts";
import type { Cached, Caller, Catalog } from "../catalog.ts";

/** The most that a page of `llms-full.txt` holds: about 50,000 tokens. */
export const PAGE_BYTES = 200_000;
/** A page depends on all the entry points before it in its part, and each of them may cost a build. */
const ENTRY_POINTS_PER_PART = 20;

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
  const first = await catalog.manifest(release, { entry }, caller);
  const { own, all } = await catalog.render("text.entryPaths", { manifest: first }, caller);
  const end = part * ENTRY_POINTS_PER_PART;
  const paths = (entry ? [own] : all).slice(end - ENTRY_POINTS_PER_PART, end);

  const entries: (Cached<DocManifest> | Unreadable)[] = [];
  for (const path of paths) {
    entries.push(await catalog.manifest(release, { entry: path }, caller).catch((error) => unreadable(path, error)));
    const isWhole = entries.length === paths.length;
    const input = { first, isLaterPart: part > 1, entries: [...entries], isWhole, page, pageBytes: PAGE_BYTES };
    const { markdown, isLast } = (await catalog.render("text.referencePart", input, caller)) ?? {};
    if (!markdown) continue;
    if (!isLast) return { markdown, next: { part, page: page + 1 } };
    return { markdown, next: !entry && end < all.length ? { part: part + 1, page: 1 } : undefined };
  }
  throw new TypeshelfError("NOT_FOUND", "There is no such page. The last line of each page names the next.");
}

/** One entry point that can never be read does not stand in the way of those after it. */
function unreadable(entry: string, error: unknown): Unreadable {
  if (!hasCode(error, "NO_API", "TOO_LARGE")) throw error;
  return { entry, reason: error.message };
}
