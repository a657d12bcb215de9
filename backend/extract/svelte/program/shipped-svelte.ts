import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import satisfies from "semver/functions/satisfies.js";
import validRange from "semver/ranges/valid.js";
import { z } from "zod";
import { createFileSet } from "../../../sources/file-set.ts";
import type { Unit } from "../../../sources/source.ts";

import { findModuleFile } from "../../entry-points/entry-points.ts";
import type { FoundImport } from "../../typescript/program/find-import.ts";

const FILES = ["package.json", "types/index.d.ts", "elements.d.ts"];

let shipped: Unit | undefined;

/** The declarations of the Svelte that Typeshelf itself depends on, as if they had been downloaded. */
export function shippedSvelte(): Unit {
  if (shipped) return shipped;
  const require = createRequire(import.meta.url);
  const folder = path.dirname(require.resolve("svelte/package.json"));
  const { version } = z.object({ version: z.string() }).parse(require("svelte/package.json"));
  shipped = {
    release: { source: "npm", name: "svelte", version },
    files: createFileSet(FILES.map((file) => [file, readFileSync(path.join(folder, file))])),
    metadata: {},
    runtime: "node",
    diagnostics: [],
  };
  return shipped;
}

/**
 * Our copy of one of Svelte's modules, for a package that accepts its version or whose own could not be fetched.
 * Undefined where the supplied answer stands.
 */
export function findShippedSvelte(from: Unit, specifier: string, supplied: FoundImport): FoundImport | undefined {
  if (from === shipped) return { status: "missing", reason: "Typeshelf's own copy of Svelte has no dependencies." };
  if (!/^svelte(?:\/|$)/.test(specifier)) return undefined;
  if (supplied.status !== "missing" && !acceptsShippedSvelte(from)) return undefined;
  const unit = shippedSvelte();
  const target = { release: unit.release, entry: `.${specifier.slice("svelte".length)}` };
  const file = findModuleFile(unit, target);
  return file === undefined ? undefined : { status: "loaded", unit, file, target, native: true };
}

function acceptsShippedSvelte({ metadata }: Unit): boolean {
  const range = metadata.dependencies?.svelte ?? metadata.peerDependencies?.svelte;
  return range === undefined || !validRange(range) || satisfies(shippedSvelte().release.version, range);
}

export function isSvelte(unit: Unit | undefined): boolean {
  return unit?.release.source === "npm" && unit.release.name === "svelte";
}
