import path from "node:path";

export const SVELTE_KIT_ALIASES = { $lib: "./src/lib", "$lib/": "./src/lib/" };

/** Where an import map sends a specifier: by its own entry, else by the longest prefix, else nowhere new. */
export function applyImportMap(importMap: Record<string, string> | undefined, specifier: string): string {
  const [match] = Object.entries(importMap ?? {})
    .filter(([name]) => name === specifier || (name.endsWith("/") && specifier.startsWith(name)))
    .sort(([a], [b]) => b.length - a.length);
  return match ? match[1] + specifier.slice(match[0].length) : specifier;
}

/** Makes relative targets start at the root. As in Deno, a name that maps to a package also maps its subpaths. */
export function expandImports(imports: Record<string, string>, folder: string): Record<string, string> {
  const subpaths = Object.entries(imports)
    .filter(([name, target]) => !name.endsWith("/") && /^(?:npm|jsr):/.test(target))
    .map(([name, target]) => [`${name}/`, `${target}/`]);
  const given = Object.entries(imports).map(([name, target]) => [
    name,
    /^\.\.?\//.test(target) ? `./${path.posix.join(folder, target)}`.replace(/^\.\/\.\/$/, "./") : target,
  ]);
  return Object.fromEntries([...subpaths, ...given]);
}

/** What a `tsconfig.json` says of imports. Every folder is absolute, and `base` is that of the file that set `paths`. */
export interface PathOptions {
  baseUrl?: string;
  paths?: { base: string; patterns: Record<string, string[]> };
}

/** The aliases by which a project imports its own files: SvelteKit's `$lib`, `baseUrl` and `paths`. */
export function aliasesOf(folder: string, { baseUrl, paths }: PathOptions, files: string[]): Record<string, string> {
  const aliases = new Map(files.some((file) => file.startsWith("src/lib/")) ? Object.entries(SVELTE_KIT_ALIASES) : []);
  const relative = (from: string, to: string) => path.relative(from, to).replaceAll(path.sep, "/");
  const add = (specifier: string, target: string) => {
    const file = relative(folder, target);
    if (file.split("/")[0] === ".." || path.isAbsolute(file)) return;
    aliases.set(specifier, specifier.endsWith("/") && file ? `./${file}/` : `./${file}`);
  };

  if (baseUrl) {
    for (const file of files.map((name) => relative(baseUrl, path.join(folder, name)))) {
      const [, top] = file.match(/^([^./]+)\//) ?? [];
      if (top) add(`${top}/`, path.join(baseUrl, top));
      const [, module] = file.match(/^([^./]+)(?:\/index)?\.[jt]sx?$/) ?? [];
      if (module) add(module, path.join(baseUrl, module));
    }
  }
  for (const [pattern, [target]] of Object.entries(paths?.patterns ?? {})) {
    const specifier = pattern.replace(/\/\*$/, "/");
    if (!paths || !target || specifier.includes("*")) continue;
    const expanded = target.replace(/^\$\{configDir\}/, () => folder).replace(/\*.*/s, "");
    add(specifier, path.resolve(baseUrl ?? paths.base, expanded));
  }
  return Object.fromEntries(aliases);
}
