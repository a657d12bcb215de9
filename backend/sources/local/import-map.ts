import path from "node:path";
import { type Layout, projectPath } from "./project-json.ts";
import { isInside } from "./walk.ts";

/** The aliases by which a project imports its own files: SvelteKit's `$lib`, `baseUrl` and `paths`. */
export function aliasesOf(folder: string, layout: Layout, files: string[]): Record<string, string> {
  const aliases = new Map<string, string>();
  const add = (specifier: string, target: string) => {
    if (!isInside(folder, target)) return;
    const file = projectPath(folder, target);
    aliases.set(specifier, specifier.endsWith("/") && file ? `./${file}/` : `./${file}`);
  };

  if (files.some((file) => file.startsWith("src/lib/"))) {
    for (const specifier of ["$lib", "$lib/"]) add(specifier, path.join(folder, "src/lib"));
  }
  const { baseUrl, paths } = layout;
  if (baseUrl) {
    for (const file of files.map((name) => projectPath(baseUrl, path.join(folder, name)))) {
      const [, top] = file.match(/^([^./]+)\//) ?? [];
      if (top) add(`${top}/`, path.join(baseUrl, top));
      const [, module] = file.match(/^([^./]+)(?:\/index)?\.[jt]sx?$/) ?? [];
      if (module) add(module, path.join(baseUrl, module));
    }
  }
  for (const [pattern, [target]] of Object.entries(paths?.patterns ?? {})) {
    const specifier = pattern.replace(/\/\*$/, "/");
    if (!paths || !target || specifier.includes("*")) continue;
    const expanded = target.replace(/^\$\{configDir\}/, () => folder).replace(/\*.*$/, "");
    add(specifier, path.resolve(baseUrl ?? paths.base, expanded));
  }
  return Object.fromEntries(aliases);
}
