import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { Diagnostic } from "../../shared/manifest/parts.ts";
import { type IndexItem, packIndex, type SymbolIndex } from "../../shared/manifest/symbol-index.ts";
import { isLasting } from "./failures.ts";
import { indexManifest } from "./index-manifest.ts";

/** Without the compiler each entry point costs a build of its own. */
const MAX_INDEXED_ENTRY_POINTS = 30;

const FALLBACK = {
  code: "engine-fallback",
  message:
    "The TypeScript compiler could not start or failed on this input, so deno-doc read it. Inferred types and inherited members may be missing.",
};

/** Gives an entry point's docs from the deno-doc engine. */
export type ReadWithDenoDoc = (entry?: string) => Promise<DocManifest>;

export async function fallbackManifest(read: ReadWithDenoDoc, entry: string | undefined): Promise<DocManifest> {
  const manifest = await read(entry);
  return { ...manifest, diagnostics: [FALLBACK, ...manifest.diagnostics] };
}

export async function fallbackIndex(read: ReadWithDenoDoc): Promise<SymbolIndex> {
  const first = await read();
  const [items, diagnostics]: [IndexItem[], Diagnostic[]] = [[], [FALLBACK]];
  indexManifest(items, first);
  const leaveOut = (message: string) => diagnostics.push({ code: FALLBACK.code, message });
  for (const { path } of first.entryPoints.slice(1, MAX_INDEXED_ENTRY_POINTS)) {
    try {
      indexManifest(items, await read(path));
    } catch (error) {
      if (!isLasting(error)) throw error;
      leaveOut(`${path} is not searched: ${error.message}`);
    }
  }
  if (first.entryPoints.length > MAX_INDEXED_ENTRY_POINTS) {
    leaveOut(`Only the first ${MAX_INDEXED_ENTRY_POINTS} of ${first.entryPoints.length} entry points are searched.`);
  }
  return packIndex(items, diagnostics);
}
