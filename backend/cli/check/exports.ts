import { walkComments } from "../../../shared/comments.ts";
import { coverageOf } from "../../../shared/coverage.ts";
import { shownName } from "../../../shared/imports.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import { type PlacedSymbol, symbolPages, walkSymbols } from "../../../shared/symbols.ts";
import type { Finding } from "./finding.ts";

/** One declaration has this same key in every entry point that exports it. */
function keyOf({ doc }: PlacedSymbol): string {
  return `${doc.sourceLocation.file}:${doc.sourceLocation.line}:${doc.displayName ?? doc.name}`;
}

function findingAt(symbol: PlacedSymbol, rule: Finding["rule"], message: string): Finding {
  const { file, line } = symbol.doc.sourceLocation;
  return { rule, file, line, message };
}

/** The package's own types that an export mentions, and that none of its entry points exports. */
export function checkUnexported(manifests: DocManifest[]): Finding[] {
  const symbols = manifests.flatMap((manifest) => [...walkSymbols(manifest)]);
  const exports = symbols.filter(({ scope }) => scope !== "referenced");
  const exported = new Set(exports.map(keyOf));
  const users = new Map<string, string>();
  for (const { doc, symbol, location } of manifests.flatMap((manifest) => [...walkComments(manifest)])) {
    if (symbol.scope === "referenced" || location.package || doc.inheritedFrom) continue;
    for (const { url } of doc.links ?? []) if (!users.has(url)) users.set(url, shownName(symbol));
  }
  const findings = new Map<string, Finding>();
  for (const symbol of symbols) {
    const user = users.get(symbol.doc.url);
    // `typeof value` mentions a constant or a function, which users have no need to import.
    const isType = symbol.kind !== "constant" && symbol.kind !== "function";
    if (!user || !isType || symbol.doc.sourceLocation.package || exported.has(keyOf(symbol))) continue;
    findings.set(
      keyOf(symbol),
      findingAt(symbol, "unexported", `${user} uses ${symbol.doc.name}, which is not exported.`),
    );
  }
  return [...findings.values()];
}

/** What a package declares and exports, each once, and a finding for each that has no comment anywhere. */
export function checkUndocumented(manifests: DocManifest[]): { total: number; findings: Finding[] } {
  const all = new Map<string, PlacedSymbol>();
  const documented = new Set<string>();
  for (const manifest of manifests) {
    const missing = new Set(coverageOf(manifest).missing.map(({ url }) => url));
    for (const [url, declarations] of symbolPages(manifest)) {
      const symbol = declarations.find(({ kind, scope }) => kind !== "namespace" && scope !== "referenced");
      // What is passed on from a dependency is not the author's to explain.
      if (!symbol || symbol.doc.sourceLocation.package) continue;
      if (!all.has(keyOf(symbol))) all.set(keyOf(symbol), symbol);
      if (!missing.has(url)) documented.add(keyOf(symbol));
    }
  }
  const findings = [...all]
    .filter(([key]) => !documented.has(key))
    .map(([, symbol]) => findingAt(symbol, "undocumented", `${shownName(symbol)} has no comment.`));
  return { total: all.size, findings };
}
