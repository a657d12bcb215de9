import { setImmediate as nextTurn } from "node:timers/promises";
import { z } from "zod";
import { entryTitle } from "../../frontend/text/entry.ts";
import { llmsIndex } from "../../frontend/text/llms-index.ts";
import { paginate } from "../../frontend/text/paginate.ts";
import { referenceParts } from "../../frontend/text/reference.ts";
import { blocks, text } from "../../frontend/text/syntax.ts";
import { hasCode, TypeshelfError } from "../../shared/errors.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import { entryUrl, parseDocsTail } from "../../shared/urls.ts";
import { policyFor } from "../http/cache-policy.ts";
import { type AppContext, type Handler, tailOf } from "../http/context.ts";
import { parseQuery } from "../http/query.ts";
import { send } from "../http/send.ts";
import type { Release } from "../sources/source.ts";
import { markdownLinks } from "./markdown.ts";
import { loadSubject } from "./page-subject.ts";

/** The most that a page of `llms-full.txt` holds: about 50,000 tokens. */
const PAGE_BYTES = 200_000;
/** Kept free for the line that says where the next page is. */
const NOTE_BYTES = 4000;
/** Each entry point on a page may cost a build. */
const MAX_ENTRY_POINTS_PER_PAGE = 20;
/** The longest that writing one entry point may take, and the longest that it keeps other requests waiting. */
const WRITE_TIME_MS = 60_000;
const TURN_MS = 20;

const querySchema = z.object({ page: z.coerce.number().int().min(1).default(1) });

export const llms: Handler = async (c) => {
  const { parts, caller } = c.var;
  const { id, symbol, attachment } = parseDocsTail(tailOf(c));
  if (symbol) throw new TypeshelfError("NOT_FOUND", `A symbol has no ${attachment}: ask for its page with ?format=md.`);
  if (attachment === "llms.txt") {
    const { manifest, policy } = await loadSubject(c);
    return send(c, llmsIndex(manifest, markdownLinks(c)), { type: "text", policy });
  }
  const { page } = parseQuery(c, querySchema);
  const release = await parts.catalog.resolve(id, caller);
  return send(c, await fullPage(c, release, id.entry, page), { type: "text", policy: policyFor(id, release) });
};

/** A page of one entry point's reference. Its last page is filled up with the entry points that follow. */
async function fullPage(c: AppContext, release: Release, asked: string | undefined, page: number): Promise<string> {
  const urlOf = (entry: string) => `${c.var.origin}${entryUrl(release, entry)}/llms-full.txt`;
  const main = (await c.var.parts.catalog.manifest(release, {}, c.var.caller)).value;
  const start = main.entryPoints.find(({ path, aliases }) => asked && [path, ...(aliases ?? [])].includes(asked));
  const current = start?.path ?? asked ?? main.entry;
  const pages = await pagesOfEntry(c, release, current);
  let body = pages[page - 1];
  if (body === undefined) {
    const message = `This entry point ends on page ${pages.length}. The last line of each page says where to go on.`;
    throw new TypeshelfError("NOT_FOUND", message);
  }
  if (page > 1) body = blocks(`# ${entryTitle(release, current)}, page ${page} of ${pages.length}`, body);
  if (page < pages.length) return withNote(body, `${urlOf(current)}?page=${page + 1}`);

  const paths = main.entryPoints.map(({ path }) => path);
  for (const [index, entry] of paths.slice(paths.indexOf(current) + 1).entries()) {
    if (index + 1 === MAX_ENTRY_POINTS_PER_PAGE) return withNote(body, urlOf(entry));
    const [first = "", ...rest] = await pagesOfEntry(c, release, entry);
    const joined = blocks(body, first);
    if (rest.length > 0 || Buffer.byteLength(joined) > PAGE_BYTES - NOTE_BYTES) return withNote(body, urlOf(entry));
    body = joined;
  }
  return withNote(body, undefined);
}

/** One entry point that cannot be read does not stand in the way of those after it. */
async function pagesOfEntry(c: AppContext, release: Release, entry: string): Promise<string[]> {
  try {
    return await pagesOf((await c.var.parts.catalog.manifest(release, { entry }, c.var.caller)).value);
  } catch (error) {
    if (!hasCode(error, "NO_API", "TOO_LARGE")) throw error;
    return [blocks(`# ${entryTitle(release, entry)}`, `Left out: ${text(error.message)}`)];
  }
}

function withNote(body: string, next: string | undefined): string {
  const note = next ? `Pages hold up to ${PAGE_BYTES / 1000} kB. Next page: ${next}` : "End of the reference.";
  return `${blocks(body, "---", note)}\n`;
}

const pagesByManifest = new WeakMap<DocManifest, Promise<string[]>>();

function pagesOf(manifest: DocManifest): Promise<string[]> {
  const pages = pagesByManifest.get(manifest) ?? writePages(manifest);
  pagesByManifest.set(manifest, pages);
  return pages;
}

async function writePages(manifest: DocManifest): Promise<string[]> {
  const start = performance.now();
  let turnStart = start;
  const parts: string[] = [];
  // Every name is defined in the same file, so links within the site would only spend a reader's tokens.
  for (const part of referenceParts(manifest, { link: () => undefined })) {
    parts.push(part);
    if (performance.now() - turnStart < TURN_MS) continue;
    await nextTurn();
    turnStart = performance.now();
    if (turnStart - start > WRITE_TIME_MS) {
      throw new TypeshelfError(
        "TOO_LARGE",
        "This entry point is too large for one file. Its llms.txt links to each symbol.",
      );
    }
  }
  return paginate(blocks(parts), PAGE_BYTES - NOTE_BYTES);
}
