import type { Import } from "../../shared/manifest/manifest.ts";

export interface ImportNode {
  imported: Import;
  /** What a file of the same val imports in turn. A file is opened once, where it is first met. */
  children: ImportNode[];
}

/** Nests an entry point's imports by who imports them, starting from its own file. */
export function importTree(imports: Import[], entryFile: string): ImportNode[] {
  const opened = new Set([entryFile]);
  const placed = new Set<Import>();

  function importsOf(file: string): ImportNode[] {
    return imports
      .filter(({ files }) => files?.includes(file))
      .map((imported) => {
        placed.add(imported);
        const target = imported.kind === "local" ? resolveFile(file, imported.specifier) : undefined;
        if (target === undefined || opened.has(target)) return { imported, children: [] };
        opened.add(target);
        return { imported, children: importsOf(target) };
      });
  }

  const tree = importsOf(entryFile);
  return [
    ...tree,
    ...imports.filter((imported) => !placed.has(imported)).map((imported) => ({ imported, children: [] })),
  ];
}

function resolveFile(importer: string, specifier: string): string {
  const segments = specifier.startsWith("/") ? [] : importer.split("/").slice(0, -1);
  for (const segment of specifier.split("/")) {
    if (segment === "..") segments.pop();
    else if (segment !== "." && segment !== "") segments.push(segment);
  }
  return segments.join("/");
}
