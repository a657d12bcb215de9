import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { SymbolIndex } from "../../shared/manifest/symbol-index.ts";
import { type PlacedSymbol, walkSymbols } from "../../shared/symbols.ts";
import { memberAnchor } from "../../shared/urls.ts";
import { isLasting } from "./failures.ts";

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
  const index: SymbolIndex = { symbols: indexOf(first), diagnostics: [FALLBACK] };
  const leaveOut = (message: string) => index.diagnostics.push({ code: FALLBACK.code, message });
  for (const { path } of first.entryPoints.slice(1, MAX_INDEXED_ENTRY_POINTS)) {
    try {
      index.symbols = index.symbols.concat(indexOf(await read(path)));
    } catch (error) {
      if (!isLasting(error)) throw error;
      leaveOut(`${path} is not searched: ${error.message}`);
    }
  }
  if (first.entryPoints.length > MAX_INDEXED_ENTRY_POINTS) {
    leaveOut(`Only the first ${MAX_INDEXED_ENTRY_POINTS} of ${first.entryPoints.length} entry points are searched.`);
  }
  return index;
}

function indexOf(manifest: DocManifest): SymbolIndex["symbols"] {
  const exported = [...walkSymbols(manifest)].filter(({ scope }) => scope !== "referenced");
  return exported.map((symbol) => ({
    name: symbol.names.join("."),
    displayName: symbol.doc.displayName,
    kind: symbol.kind,
    entry: manifest.entry,
    url: symbol.doc.url,
    members: ownMembers(symbol),
  }));
}

function ownMembers({ doc }: PlacedSymbol): SymbolIndex["symbols"][number]["members"] {
  const members = "members" in doc ? doc.members?.filter((member) => !member.inheritedFrom) : undefined;
  return members?.map((member) => ({ name: member.name, kind: member.kind, anchor: memberAnchor(member) }));
}
