import fs from "node:fs/promises";
import { isBuiltin } from "node:module";
import { TypeshelfError } from "../../../shared/errors.ts";
import { formatName, type PackageName } from "../../../shared/identifier.ts";
import type { Limits } from "../../limits.ts";
import { type ImportTarget, releaseKey, type Sources, type Unit } from "../source.ts";
import { readArchive } from "./archive.ts";
import { type FolderOptions, readFolder } from "./folder.ts";
import { findInstalled, type Installed } from "./installed.ts";
import { componentUnit } from "./unit.ts";
import { kindOfPath } from "./walk.ts";

/** The sources, and the folders and archives that this process was told to read. No request can name a path. */
export interface LocalSources extends Sources {
  /** Reads a folder or a tarball as it is now. Its name then resolves to this revision. */
  open(file: string, options?: FolderOptions): Promise<Unit>;
  /** Makes a project of one Svelte source, which is on no disk. */
  openComponent(filename: string, source: string): Unit;
}

/** A build that began before a save may still ask for the revision that it began with. */
const REVISIONS_KEPT = 4;
const BARE_IMPORT = /^((?:@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*)(\/.*)?$/;

export function withLocalSources(remote: Sources, limits: Limits): LocalSources {
  let opened: { unit: Unit; folder?: string }[] = [];
  const installed = new Map<string, Installed>();

  function keep(unit: Unit, folder?: string): Unit {
    const others = opened.filter((earlier) => releaseKey(earlier.unit.release) !== releaseKey(unit.release));
    opened = [...others, { unit, folder }].slice(-REVISIONS_KEPT);
    return unit;
  }

  function newest(pkg: PackageName): Unit {
    const found = opened.findLast(({ unit }) => unit.release.name === pkg.name);
    if (!found) throw new TypeshelfError("NOT_FOUND", `This server was not started for ${formatName(pkg)}.`);
    return found.unit;
  }

  function folderOf(key: string): string | undefined {
    return installed.get(key)?.folder ?? opened.find(({ unit }) => releaseKey(unit.release) === key)?.folder;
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

    openComponent: (filename, source) => keep(componentUnit(filename, source)),

    // A project has one version, so a page that is open while its number changes still leads to it.
    resolve: async (id, access) => (id.source === "local" ? newest(id).release : remote.resolve(id, access)),

    async versions(pkg, access) {
      if (pkg.source !== "local") return remote.versions(pkg, access);
      const { version } = newest(pkg).release;
      return { versions: [{ version }], tags: { latest: version } };
    },

    async load(release, access) {
      const key = releaseKey(release);
      const local = opened.find(({ unit }) => releaseKey(unit.release) === key)?.unit ?? installed.get(key)?.load();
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
