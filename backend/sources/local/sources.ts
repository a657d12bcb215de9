import fs from "node:fs/promises";
import { isBuiltin } from "node:module";
import { TypeshelfError } from "../../../shared/errors.ts";
import { formatName, type PackageName } from "../../../shared/identifier.ts";
import type { Limits } from "../../limits.ts";
import { applyImportMap } from "../../package/import-map.ts";
import { type ImportTarget, type PackageFiles, type Release, releaseKey } from "../../package/package-files.ts";
import { declaredDependencies, readPackageJson } from "../../package/package-json.ts";
import { typesPackageName } from "../npm/types-release.ts";
import type { Sources } from "../source.ts";
import { readArchive } from "./archive.ts";
import { type DiskPackage, DiskPackages, type FolderRequest } from "./disk-packages.ts";
import type { FolderOptions } from "./folder.ts";
import { componentPackage } from "./local-package.ts";
import { kindOfPath } from "./walk.ts";

/** The sources, and the folders and archives that this process was told to read. No request can name a path. */
export interface LocalSources extends Sources {
  /** Reads a folder or a tarball as it is now. Its name then resolves to this revision. */
  open(file: string, options?: FolderOptions): Promise<PackageFiles>;
  /** Reads several folders, whose imports of each other then lead to these revisions. */
  openAll(requests: FolderRequest[]): Promise<PackageFiles[]>;
  /** Makes a project of one Svelte source, which is on no disk. */
  openComponent(filename: string, source: string): PackageFiles;
}

/** What one call opened, and the dependencies that have been found for it since. */
interface Opening {
  packages: Map<string, Omit<DiskPackage, "folder"> & { folder?: string }>;
  disk?: DiskPackages;
}

/** A build that began before a save may still ask for the revision that it began with. */
const OPENINGS_KEPT = 4;
const PACKAGE_IMPORT = /^(jsr:\/?)?((?:@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*)(?:@[^/]*)?(\/.*)?$/;

/** @param servesLinked Whether this process shows the pages of the folders that a project depends on. */
export function withLocalSources(remote: Sources, limits: Limits, servesLinked = false): LocalSources {
  /** Newest first. */
  let openings: Opening[] = [];

  function keep(opened: { pkg: PackageFiles; folder?: string }[], disk?: DiskPackages): void {
    const keys = opened.map(({ pkg }) => releaseKey(pkg.release));
    // The same files keep the dependencies that their cached docs were made with.
    const same = openings.find(({ packages }) => keys.every((key) => packages.has(key)));
    const packages = opened.map(
      ({ pkg, folder }) => [releaseKey(pkg.release), { release: pkg.release, folder, load: async () => pkg }] as const,
    );
    const opening = same ?? { packages: new Map(packages), disk };
    openings = [opening, ...openings.filter((other) => other !== same)].slice(0, OPENINGS_KEPT);
  }

  async function openAll(requests: FolderRequest[]): Promise<PackageFiles[]> {
    const disk = new DiskPackages(limits, servesLinked);
    const packages = await disk.open(requests);
    keep(
      packages.map((pkg, index) => ({ pkg, folder: requests[index]?.folder })),
      disk,
    );
    return packages;
  }

  function keepAlone(pkg: PackageFiles): PackageFiles {
    keep([{ pkg }]);
    return pkg;
  }

  function newest(name: PackageName): Release {
    const releases = openings.flatMap(({ packages }) => [...packages.values()].map(({ release }) => release));
    const found = releases.find((release) => release.source === "local" && release.name === name.name);
    if (!found) throw new TypeshelfError("NOT_FOUND", `This server was not started for ${formatName(name)}.`);
    return found;
  }

  function openingOf(release: Release): Opening | undefined {
    return openings.find(({ packages }) => packages.has(releaseKey(release)));
  }

  /** Looks on the disk around a release, where it lies on one. */
  async function findAround(
    importer: Release,
    find: (disk: DiskPackages, folder: string) => Promise<DiskPackage | undefined>,
  ): Promise<Release | undefined> {
    const opening = openingOf(importer);
    const folder = opening?.packages.get(releaseKey(importer))?.folder;
    const found = folder && opening.disk && (await find(opening.disk, folder));
    if (!found) return undefined;
    const key = releaseKey(found.release);
    if (!opening.packages.has(key)) opening.packages.set(key, found);
    return found.release;
  }

  async function findTypes(importer: Release, name: string, entry = "."): Promise<ImportTarget | undefined> {
    const release = await findAround(importer, (disk, folder) => disk.find(folder, typesPackageName(name)));
    return release && { release, entry, typesFor: name };
  }

  async function findImport(from: PackageFiles, specifier: string): Promise<ImportTarget | undefined> {
    if (!openingOf(from.release)) return undefined;
    if (specifier === "node" || isBuiltin(specifier)) return findTypes(from.release, "node");
    const [, onJsr, name, subpath = ""] = applyImportMap(from.importMap, specifier).match(PACKAGE_IMPORT) ?? [];
    if (!name) return undefined;
    const declared = declaredDependencies(readPackageJson(from.files) ?? {}).get(name);
    // Deno takes a member of the workspace for the JSR package of its name.
    const release = await findAround(from.release, (disk, folder) =>
      onJsr ? disk.findSibling(folder, name) : disk.find(folder, name, declared),
    );
    const entry = `.${subpath}`;
    if (release) return { release, entry };
    return onJsr ? undefined : findTypes(from.release, name, entry);
  }

  return {
    async open(file, options = {}) {
      const real = await fs.realpath(file);
      const [pkg] = (await kindOfPath(real)) === "folder" ? await openAll([{ folder: real, options }]) : [];
      return pkg ?? keepAlone(await readArchive(real, options, limits));
    },

    openAll,

    openComponent: (filename, source) => keepAlone(componentPackage(filename, source)),

    // A project has one version, so a page that is open while its number changes still leads to it.
    resolve: async (id, access) => (id.source === "local" ? newest(id) : remote.resolve(id, access)),

    async versions(name, access) {
      if (name.source !== "local") return remote.versions(name, access);
      const { version } = newest(name);
      return { versions: [{ version }], tags: { latest: version } };
    },

    async load(release, access) {
      const local = openingOf(release)?.packages.get(releaseKey(release));
      if (local) return local.load();
      if (release.source !== "local" && !release.revision?.startsWith("local-")) return remote.load(release, access);
      throw new TypeshelfError("BUSY", "The files changed while they were being read. Try again.");
    },

    resolveImport: async (from, specifier, access) =>
      (await findImport(from, specifier)) ?? remote.resolveImport(from, specifier, access),

    async resolveTypes(release, importer, access) {
      const found = release.source === "npm" ? await findTypes(importer?.release ?? release, release.name) : undefined;
      const onDisk = openingOf(release)?.packages.get(releaseKey(release));
      // The registry's `@types` for the name of an author's own folder may describe somebody else's package.
      return found ?? (onDisk && !onDisk.isInstalled ? undefined : remote.resolveTypes(release, importer, access));
    },

    suggest: (text) => remote.suggest(text),
  };
}
