import type { Import } from "../../../shared/manifest/manifest.ts";
import { entryUrl } from "../../../shared/urls.ts";
import type { PackageFiles, Release } from "../../package/package-files.ts";
import { describeImport } from "../links/import-urls.ts";
import type { Graph } from "./graph.ts";

/** What the files behind an entry point import from outside the package, and what a val's file imports from its others. */
export function listImports(graph: Graph, pkg: PackageFiles, release: Release): Import[] {
  const imports = new Map<string, Import>();
  for (const file of graph.files.filter((each) => each.pkg === pkg)) {
    for (const [specifier, { isOwn, target, file: imported }] of graph.destinationsOf(file)) {
      if (isOwn && (!pkg.entryPoints || file !== graph.entry.file)) continue;
      const page = pkg.entryPoints?.find((entry) => entry.file === imported?.path);
      const local: Import = { specifier, kind: "local", ...(page && { url: entryUrl(release, page.path) }) };
      const known = imports.get(specifier) ?? { ...(isOwn ? local : describeImport(specifier, target)), files: [] };
      known.files?.push(file.path);
      imports.set(specifier, known);
    }
  }
  return [...imports.values()].sort((a, b) => (a.specifier < b.specifier ? -1 : 1));
}
