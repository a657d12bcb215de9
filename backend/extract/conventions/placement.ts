import GithubSlugger from "github-slugger";
import { append } from "../../../shared/collections.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import type { Param, Returns, SourceLocation } from "../../../shared/manifest/parts.ts";
import type { SymbolDoc } from "../../../shared/manifest/symbols.ts";
import { walkSymbols } from "../../../shared/symbols.ts";

interface Entry {
  title: string;
  subject?: string;
  params: Param[];
  returns?: Returns;
  sourceLocation: SourceLocation;
}

/**
 * Gives each entry an anchor and, where its comment stands on a symbol, that symbol's page and types.
 * @param prefix Starts each anchor.
 * @param fits Whether a symbol's own comment may be that of the entry.
 */
export function place<T extends Entry>(
  entries: T[],
  manifest: DocManifest,
  prefix: string,
  fits: (doc: SymbolDoc, entry: T) => boolean,
): (Omit<T, "subject"> & { anchor: string; url?: string })[] {
  if (entries.length === 0) return [];
  const byName = new Map<string | undefined, SymbolDoc[]>();
  for (const { doc } of walkSymbols(manifest)) {
    for (const name of [doc.name, doc.displayName ?? []].flat()) append(byName, name, doc);
  }
  const slugger = new GithubSlugger();
  return entries.map((whole) => {
    const { subject, ...entry } = whole;
    const symbol = closest(byName.get(subject)?.filter((doc) => fits(doc, whole)) ?? [], entry.sourceLocation);
    const anchor = slugger.slug(`${prefix} ${entry.title}`);
    return { ...entry, anchor, ...(symbol && { url: symbol.url, ...withTypesOf(symbol, entry) }) };
  });
}

/** A file's name without its folder and extensions, which a build leaves as it is. */
export function stemOf(file: string): string {
  return file.slice(file.lastIndexOf("/") + 1).replace(/\..*/, "");
}

function closest(symbols: SymbolDoc[], { file, line }: SourceLocation): SymbolDoc | undefined {
  const distance = ({ sourceLocation }: SymbolDoc) => sourceLocation.line - line;
  const below = symbols.filter((symbol) => symbol.sourceLocation.file === file && distance(symbol) >= 0);
  // A declaration file was built from some other file, perhaps this one.
  const built = symbols.filter(({ sourceLocation }) => /\.d\.[cm]?ts$/.test(sourceLocation.file));
  const sameStem = built.find(({ sourceLocation }) => stemOf(sourceLocation.file) === stemOf(file));
  return below.sort((a, b) => distance(a) - distance(b))[0] ?? sameStem ?? (built.length === 1 ? built[0] : undefined);
}

function withTypesOf(symbol: SymbolDoc, { params, returns }: Pick<Entry, "params" | "returns">) {
  if (!("params" in symbol) || symbol.signature === "") return {};
  return {
    params: params.map((param) => {
      const declared = param.type ? undefined : symbol.params.find(({ name }) => name === param.name);
      return declared ? { ...declared, description: param.description } : param;
    }),
    returns: returns?.type === "" ? { ...symbol.returns, description: returns.description } : returns,
  };
}
