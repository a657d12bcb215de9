import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import satisfies from "semver/functions/satisfies.js";
import validRange from "semver/ranges/valid.js";
import * as z from "zod";
import { createFileSet } from "../../../sources/file-set.ts";
import type { Unit } from "../../../sources/source.ts";
import { findModuleFile } from "../../entry-points/entry-points.ts";
import type { FoundImport } from "../../typescript/program/find-import.ts";

const SVELTE_MODULE = /^svelte(?:\/|$)/;

/** `clsx` gives the `class` attribute its type. */
let shipped: { svelte: Unit; clsx: Unit } | undefined;

/** The declarations of the Svelte that Typeshelf itself depends on, as if they had been downloaded. */
export function shippedSvelte(): Unit {
  if (!shipped) {
    const manifest = createRequire(import.meta.url).resolve("svelte/package.json");
    const clsxFolder = path.join(createRequire(manifest).resolve("clsx"), "../..");
    shipped = {
      svelte: readUnit(path.dirname(manifest), ["types/index.d.ts", "elements.d.ts"]),
      clsx: readUnit(clsxFolder, ["clsx.d.mts"]),
    };
  }
  return shipped.svelte;
}

/**
 * Our copy of one of Svelte's modules, for a package that accepts its version or whose own could not be fetched.
 * Undefined where the supplied answer stands.
 */
export function findShippedSvelte(from: Unit, specifier: string, supplied: FoundImport): FoundImport | undefined {
  if (from === shipped?.svelte || from === shipped?.clsx) {
    const reason = "Typeshelf's own copy of Svelte comes without it.";
    return (specifier === "clsx" && moduleOf(shipped.clsx, specifier)) || { status: "missing", reason };
  }
  const isWanted = SVELTE_MODULE.test(specifier) && (supplied.status === "missing" || acceptsShippedSvelte(from));
  return isWanted ? moduleOf(shippedSvelte(), specifier) : undefined;
}

export function isSvelte(unit: Unit | undefined): boolean {
  return unit?.release.source === "npm" && unit.release.name === "svelte";
}

function acceptsShippedSvelte({ metadata }: Unit): boolean {
  const range = metadata.dependencies?.svelte ?? metadata.peerDependencies?.svelte;
  return range === undefined || !validRange(range) || satisfies(shippedSvelte().release.version, range);
}

function moduleOf(unit: Unit, specifier: string): FoundImport | undefined {
  const target = { release: unit.release, entry: `.${specifier.slice(unit.release.name.length)}` };
  const file = findModuleFile(unit, target);
  return file === undefined ? undefined : { status: "loaded", unit, file, target, native: true };
}

function readUnit(folder: string, declarations: string[]): Unit {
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
