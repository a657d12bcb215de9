/** Where an import map sends a specifier: by its own entry, else by the longest prefix, else nowhere new. */
export function applyImportMap(importMap: Record<string, string> | undefined, specifier: string): string {
  const [match] = Object.entries(importMap ?? {})
    .filter(([name]) => name === specifier || (name.endsWith("/") && specifier.startsWith(name)))
    .sort(([a], [b]) => b.length - a.length);
  return match ? match[1] + specifier.slice(match[0].length) : specifier;
}
