import { TypeshelfError } from "../../../shared/errors.ts";
import { parseIdentifier } from "../../../shared/identifier.ts";
import { shipsTypes } from "../../package/entry-points/entry-points.ts";
import type { PackageFiles, Release } from "../../package/package-files.ts";
import { DiskPackages } from "../../sources/local/disk-packages.ts";
import { typesPackageName } from "../../sources/npm/types-release.ts";
import type { LocalContext } from "../local-context.ts";
import { findVersionInUse } from "../version-in-use.ts";

/** One end of an upgrade. */
export interface End {
  pkg: PackageFiles;
  /** Its `@types` release, where it ships no types. */
  types?: PackageFiles;
  /** Those of the two that are not in the project's `node_modules`, by the name under which each would be. */
  absent: Map<string, PackageFiles>;
}

/** The release of a package that a project uses, and the one that `text` names. */
export async function loadEnds(local: LocalContext, folder: string, text: string) {
  const { source, name, version, entry } = parseIdentifier(text);
  if (source !== "npm" || entry) throw new TypeshelfError("BAD_REQUEST", "Name an npm package, such as zod or zod@4.");
  const inUse = await findVersionInUse(folder, name);
  if (!inUse)
    throw new TypeshelfError("NOT_FOUND", `The project in ${folder} has neither installed nor locked ${name}.`);
  const { catalog, config } = local.services;
  const disk = new DiskPackages(config.limits, false);
  const download = (release: Release) => catalog.pkg(release, local.caller(release));
  const published = (wanted: string | undefined) =>
    catalog.resolve({ source, name: inUse.name, version: wanted }, local.caller());

  async function load(end: "before" | "after"): Promise<End> {
    const absent = new Map<string, PackageFiles>();
    async function obtain(as: string, find: () => Promise<Release | undefined>): Promise<PackageFiles | undefined> {
      const installed = end === "before" ? await disk.find(folder, as) : undefined;
      if (installed) return installed.load();
      const release = await find();
      if (release) absent.set(as, await download(release));
      return absent.get(as);
    }
    const pkg = await obtain(name, () => published(end === "before" ? inUse?.version : version));
    if (!pkg) throw new Error(`${name} resolved to nothing`);
    const findTypes = async () =>
      (await local.sources.resolveTypes({ ...pkg.release, revision: undefined }, undefined, {}))?.release;
    const isTyped = shipsTypes(pkg) || name.startsWith("@types/");
    return { pkg, types: isTyped ? undefined : await obtain(typesPackageName(name), findTypes), absent };
  }
  const [before, after] = await Promise.all([load("before"), load("after")]);
  return { name, before, after };
}
