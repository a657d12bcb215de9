import { isBuiltin } from "node:module";
import type { Import } from "../../../shared/manifest/manifest.ts";
import { entryUrl, symbolUrl } from "../../../shared/urls.ts";
import type { ImportTarget } from "../../package/package-files.ts";
import { nodeModuleUrl } from "./platform-urls.ts";

/** The page of the entry point that an import leads to, or of a symbol of it. */
export function targetUrl({ release, entry, file }: ImportTarget, names: string[] = []): string {
  const path = file !== undefined && release.source === "val" ? `./${file}` : entry;
  return names.length > 0 ? symbolUrl(release, path, { names }) : entryUrl(release, path);
}

/** An import from outside a package, as manifests list it. */
export function describeImport(specifier: string, target: ImportTarget | undefined): Import {
  if (isBuiltin(specifier) || specifier.startsWith("node:"))
    return { specifier, kind: "node", url: nodeModuleUrl(specifier) };
  const isUrl = /^https?:/.test(specifier);
  const source =
    target?.release.source ??
    (/^https:\/\/esm\.town\//.test(specifier) ? "val" : specifier.startsWith("jsr:") ? "jsr" : "npm");
  return { specifier, kind: isUrl && source !== "val" ? "url" : source, ...(target && { url: targetUrl(target) }) };
}
