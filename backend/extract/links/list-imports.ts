import { isBuiltin } from "node:module";
import type { Import } from "../../../shared/manifest/manifest.ts";
import { entryUrl } from "../../../shared/urls.ts";
import type { ImportTarget, PackageFiles, Release } from "../../package/package-files.ts";
import { targetUrl } from "./import-urls.ts";
import { nodeModuleUrl } from "./platform-urls.ts";

export interface FoundImport {
  specifier: string;
  from: string;
  target?: ImportTarget;
  /** Set where the entry point imports another of the package's files. */
  local?: { file?: string };
}

/** A manifest's imports. Local ones are listed only where each file is an entry point, as in a val. */
export function listImports(release: Release, { entryPoints }: PackageFiles, found: Iterable<FoundImport>): Import[] {
  const imports = new Map<string, Import>();
  for (const { specifier, from, target, local } of found) {
    if (local && !entryPoints) continue;
    const page = local && entryPoints?.find(({ file }) => file === local.file);
    const described: Import = local
      ? { specifier, kind: "local", ...(page && { url: entryUrl(release, page.path) }) }
      : describeImport(specifier, target);
    const known = imports.get(specifier) ?? { ...described, files: [] };
    known.files?.push(from);
    imports.set(specifier, known);
  }
  return [...imports.values()].sort((a, b) => (a.specifier < b.specifier ? -1 : 1));
}

function describeImport(specifier: string, target: ImportTarget | undefined): Import {
  if (isBuiltin(specifier) || specifier.startsWith("node:"))
    return { specifier, kind: "node", url: nodeModuleUrl(specifier) };
  const isUrl = /^https?:/.test(specifier);
  const source =
    target?.release.source ??
    (/^https:\/\/esm\.town\//.test(specifier) ? "val" : specifier.startsWith("jsr:") ? "jsr" : "npm");
  return { specifier, kind: isUrl && source !== "val" ? "url" : source, ...(target && { url: targetUrl(target) }) };
}
