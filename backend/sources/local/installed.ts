import { createHash } from "node:crypto";
import fs from "node:fs/promises";
import path from "node:path";
import type { Limits } from "../../limits.ts";
import { canMatter } from "../../package/file-kinds.ts";
import { createFileSet } from "../../package/file-set.ts";
import type { PackageFiles, Release } from "../../package/package-files.ts";
import { readMetadata } from "../../package/package-json.ts";
import { readFolder } from "./folder.ts";
import { readFiles } from "./local-package.ts";
import { readProjectJson } from "./project-json.ts";
import { walk } from "./walk.ts";

/** A dependency on disk. Its release is the npm one that links lead to, with a revision that keeps it apart. */
export interface Installed {
  folder: string;
  release: Release;
  load(): Promise<PackageFiles>;
}

/** Finds a package as Node would from `importer`, a folder. */
export async function findInstalled(importer: string, name: string, limits: Limits): Promise<Installed | undefined> {
  const candidate = path.join(importer, "node_modules", name);
  const json = await readProjectJson(candidate);
  if (!json) {
    const parent = path.dirname(importer);
    return parent === importer ? undefined : findInstalled(parent, name, limits);
  }
  const folder = await fs.realpath(candidate);
  const published = { source: "npm", name: json.name ?? name, version: json.version ?? "0.0.0" } as const;

  if (!folder.split(path.sep).includes("node_modules")) {
    // A workspace or a linked package, which may never have been built.
    const pkg = await readFolder(folder, {}, limits);
    const release = { ...published, revision: `local-${pkg.release.revision}` };
    return { folder, release, load: async () => ({ ...pkg, release }) };
  }
  const { ctimeMs } = await fs.stat(path.join(folder, "package.json"));
  const place = createHash("sha256").update(`${folder}\0${ctimeMs}`).digest("hex").slice(0, 16);
  const release = { ...published, revision: `local-${place}` };
  return {
    folder,
    release,
    async load() {
      const { files } = await walk(folder, { wants: canMatter, overridesIgnore: () => true });
      const contents = createFileSet(await readFiles(folder, files, limits));
      return { release, files: contents, metadata: readMetadata(json), runtime: "node", diagnostics: [] };
    },
  };
}
