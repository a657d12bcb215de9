import fs from "node:fs/promises";
import path from "node:path";
import semver from "semver";
import * as z from "zod";
import { readJsonFile } from "../sources/local/json-file.ts";
import { projectPath, readProjectJson } from "../sources/local/project-json.ts";
import { kindOfPath } from "../sources/local/walk.ts";
import { LOCKFILES } from "./lockfiles.ts";

/** The release of an npm package that a project uses. */
export interface VersionInUse {
  /** The name that it is published under, which differs from the one asked for where the project has an alias. */
  name: string;
  version: string;
  /** `node_modules`, or the name of a lockfile. */
  foundIn: string;
  /** A linked one is a workspace's package or a checkout, which no registry has in that state. */
  installed?: { folder: string; isLinked: boolean };
}

const ranges = z.record(z.string(), z.unknown()).optional();
const dependentSchema = z.object({ dependencies: ranges, devDependencies: ranges, optionalDependencies: ranges });

/**
 * Finds the version of a package that code in `folder` gets: the installed one, or else the one in the nearest lockfile.
 * @throws `BAD_REQUEST` where that lockfile cannot be read.
 */
export async function findVersionInUse(folder: string, name: string): Promise<VersionInUse | undefined> {
  let project: string | undefined;
  let range: string | undefined;
  // What is installed above a project's lockfile belongs to another project.
  for (const current of foldersUpFrom(path.resolve(folder))) {
    const place = path.join(current, "node_modules", name);
    const own = await readProjectJson(place);
    if (own?.version) {
      const real = await fs.realpath(place);
      const installed = { folder: real, isLinked: !real.split(path.sep).includes("node_modules") };
      return { name: own.name ?? name, version: own.version, foundIn: "node_modules", installed };
    }

    const json = range ? undefined : await readJsonFile(path.join(current, "package.json"), dependentSchema);
    const declared = { ...json?.optionalDependencies, ...json?.devDependencies, ...json?.dependencies }[name];
    if (typeof declared === "string") [project, range] = [current, declared];
    else if (json) project ??= current;

    let hasLockfile = false;
    for (const [foundIn, read] of Object.entries(LOCKFILES)) {
      const file = path.join(current, foundIn);
      if ((await kindOfPath(file)) !== "file") continue;
      hasLockfile = true;
      const dependency = { name, range, project: projectPath(current, project ?? current) };
      const locked = read(await fs.readFile(file), foundIn, dependency)?.replace(/^npm:/, "") ?? "";
      const at = locked.lastIndexOf("@");
      const version = semver.valid(locked.slice(at + 1));
      if (version) return { name: at > 0 ? locked.slice(0, at) : name, version, foundIn };
    }
    if (hasLockfile) break;
  }
  return undefined;
}

function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}
