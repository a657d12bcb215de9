import fs from "node:fs/promises";
import { isBuiltin } from "node:module";
import { TypeshelfError } from "../../../shared/errors.ts";
import { formatName, type PackageName } from "../../../shared/identifier.ts";
import type { Limits } from "../../limits.ts";
import { type ImportTarget, type PackageFiles, releaseKey } from "../../package/package-files.ts";
import type { Sources } from "../source.ts";
import { readArchive } from "./archive.ts";
import { type FolderOptions, readFolder } from "./folder.ts";
import { findInstalled, type Installed } from "./installed.ts";
import { componentPackage } from "./local-package.ts";
import { kindOfPath } from "./walk.ts";

/** The sources, and the folders and archives that this process was told to read. No request can name a path. */
export interface LocalSources extends Sources {
  /** Reads a folder or a tarball as it is now. Its name then resolves to this revision. */
  open(file: string, options?: FolderOptions): Promise<PackageFiles>;
  /** Makes a project of one Svelte source, which is on no disk. */
  openComponent(filename: string, source: string): PackageFiles;
}

/** A build that began before a save may still ask for the revision that it began with. */
const REVISIONS_KEPT = 4;
const BARE_IMPORT = /^((?:@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*)(\/.*)?$/;

export function withLocalSources(remote: Sources, limits: Limits): LocalSources {
  let opened: { pkg: PackageFiles; folder?: string }[] = [];
  const installed = new Map<string, Installed>();

  function keep(pkg: PackageFiles, folder?: string): PackageFiles {
    const others = opened.filter((earlier) => releaseKey(earlier.pkg.release) !== releaseKey(pkg.release));
    opened = [...others, { pkg, folder }].slice(-REVISIONS_KEPT);
    return pkg;
  }

  function newest(name: PackageName): PackageFiles {
    const found = opened.findLast(({ pkg }) => pkg.release.name === name.name);
    if (!found) throw new TypeshelfError("NOT_FOUND", `This server was not started for ${formatName(name)}.`);
    return found.pkg;
  }

  function folderOf(key: string): string | undefined {
    return installed.get(key)?.folder ?? opened.find(({ pkg }) => releaseKey(pkg.release) === key)?.folder;
  }

  async function findFrom(importer: string | undefined, name: string, entry = "."): Promise<ImportTarget | undefined> {
    const found = importer && (await findInstalled(importer, name, limits));
    if (!found) return undefined;
    installed.set(releaseKey(found.release), found);
    return { release: found.release, entry };
  }

  async function findTypesFrom(importer: string | undefined, name: string, entry = ".") {
    const target = await findFrom(importer, `@types/${name.replace(/^@(.*)\//, "$1__")}`, entry);
    return target && { ...target, typesFor: name };
  }

  return {
    async open(file, options = {}) {
      const real = await fs.realpath(file);
      const folder = (await kindOfPath(real)) === "folder" ? real : undefined;
      return keep(await (folder ? readFolder : readArchive)(real, options, limits), folder);
    },

    openComponent: (filename, source) => keep(componentPackage(filename, source)),

    // A project has one version, so a page that is open while its number changes still leads to it.
    resolve: async (id, access) => (id.source === "local" ? newest(id).release : remote.resolve(id, access)),

    async versions(name, access) {
      if (name.source !== "local") return remote.versions(name, access);
      const { version } = newest(name).release;
      return { versions: [{ version }], tags: { latest: version } };
    },

    async load(release, access) {
      const key = releaseKey(release);
      const local = opened.find(({ pkg }) => releaseKey(pkg.release) === key)?.pkg ?? installed.get(key)?.load();
      if (local) return local;
      if (release.source !== "local") return remote.load(release, access);
      throw new TypeshelfError("BUSY", "The files changed while they were being read. Try again.");
    },

    async resolveImport(from, specifier, access) {
      const importer = folderOf(releaseKey(from.release));
      const [, name, subpath = ""] = specifier.match(BARE_IMPORT) ?? [];
      let target: ImportTarget | undefined;
      if (specifier === "node" || isBuiltin(specifier)) {
        target = await findTypesFrom(importer, "node");
      } else if (name && !from.importMap?.[name]) {
        const entry = `.${subpath}`;
        target = (await findFrom(importer, name, entry)) ?? (await findTypesFrom(importer, name, entry));
      }
      return target ?? remote.resolveImport(from, specifier, access);
    },

    async resolveTypes(release, importer, access) {
      const folder = folderOf(releaseKey(importer?.release ?? release));
      const found = release.source === "npm" ? await findTypesFrom(folder, release.name) : undefined;
      return found ?? (release.source === "local" ? undefined : remote.resolveTypes(release, importer, access));
    },

    suggest: (text) => remote.suggest(text),
  };
}
