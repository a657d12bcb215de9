import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import satisfies from "semver/functions/satisfies.js";
import validRange from "semver/ranges/valid.js";
import * as z from "zod";
import { findModuleFile } from "../../../../package/entry-points/entry-points.ts";
import { createFileSet } from "../../../../package/file-set.ts";
import type { PackageFiles } from "../../../../package/package-files.ts";
import type { FoundImport } from "../find-import.ts";

const SVELTE_MODULE = /^svelte(?:\/|$)/;

/** `clsx` gives the `class` attribute its type. */
let shipped: { svelte: PackageFiles; clsx: PackageFiles } | undefined;

/** The declarations of the Svelte that Typeshelf itself depends on, as if they had been downloaded. */
export function shippedSvelte(): PackageFiles {
  if (!shipped) {
    const manifest = createRequire(import.meta.url).resolve("svelte/package.json");
    const clsxFolder = path.join(createRequire(manifest).resolve("clsx"), "../..");
    shipped = {
      svelte: readPackage(path.dirname(manifest), ["types/index.d.ts", "elements.d.ts"]),
      clsx: readPackage(clsxFolder, ["clsx.d.mts"]),
    };
  }
  return shipped.svelte;
}

/**
 * Our copy of one of Svelte's modules, for a package that accepts its version or whose own could not be fetched.
 * Undefined where the supplied answer stands.
 */
export function findShippedSvelte(
  from: PackageFiles,
  specifier: string,
  supplied: FoundImport,
): FoundImport | undefined {
  if (from === shipped?.svelte || from === shipped?.clsx) {
    const reason = "Typeshelf's own copy of Svelte comes without it.";
    return (specifier === "clsx" && moduleOf(shipped.clsx, specifier)) || { status: "missing", reason };
  }
  const isWanted = SVELTE_MODULE.test(specifier) && (supplied.status === "missing" || acceptsShippedSvelte(from));
  return isWanted ? moduleOf(shippedSvelte(), specifier) : undefined;
}

export function isSvelte(pkg: PackageFiles | undefined): boolean {
  return pkg?.release.source === "npm" && pkg.release.name === "svelte";
}

function acceptsShippedSvelte({ metadata }: PackageFiles): boolean {
  const range = metadata.dependencies?.svelte ?? metadata.peerDependencies?.svelte;
  return range === undefined || !validRange(range) || satisfies(shippedSvelte().release.version, range);
}

function moduleOf(pkg: PackageFiles, specifier: string): FoundImport | undefined {
  const target = { release: pkg.release, entry: `.${specifier.slice(pkg.release.name.length)}` };
  const file = findModuleFile(pkg, target);
  return file === undefined ? undefined : { status: "loaded", pkg, file, target, native: true };
}

function readPackage(folder: string, declarations: string[]): PackageFiles {
  const read = (file: string) => readFileSync(path.join(folder, file), "utf8");
  const { name, version } = z.object({ name: z.string(), version: z.string() }).parse(JSON.parse(read("package.json")));
  const files = createFileSet(["package.json", ...declarations].map((file) => [file, read(file)]));
  // The revision keeps it apart from a download of the same version, which has more files.
  return {
    release: { source: "npm", name, version, revision: "shipped" },
    files,
    metadata: {},
    runtime: "node",
    diagnostics: [],
  };
}
