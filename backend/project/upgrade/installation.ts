import path from "node:path";
import semver from "semver";
import { hasCode } from "../../../shared/errors.ts";
import type { Overlay } from "../../diff/upgrade/project-program.ts";
import { packageNameOf } from "../../extract/typescript/program/find-import.ts";
import { shipsTypes } from "../../package/entry-points/entry-points.ts";
import { isCodeFile, isTypedFile } from "../../package/entry-points/probe.ts";
import { scanFile } from "../../package/entry-points/scan.ts";
import { readText } from "../../package/file-set.ts";
import { type PackageFiles, releaseKey } from "../../package/package-files.ts";
import { declaredDependencies, readMetadata } from "../../package/package-json.ts";
import { parseDependency } from "../../sources/imports/specifier.ts";
import { DiskPackages } from "../../sources/local/disk-packages.ts";
import { readProjectJson } from "../../sources/local/project-json.ts";
import type { LocalContext } from "../local-context.ts";

/** A package on the disk that another release takes the place of. */
interface Replacement {
  name: string;
  oldFolder: string | undefined;
  version: string;
  folder: string;
}

/** What a package manager would do to a project's `node_modules`, as files and links that exist only for the compiler. */
export class Installation implements Overlay {
  readonly files = new Map<string, string>();
  readonly links = new Map<string, string>();
  /** What could not be fetched, as sentences. */
  readonly notes: string[] = [];
  /** The folders on the disk that the new releases take the place of, nested ones too. */
  readonly oldFolders = new Set<string>();

  readonly #local: LocalContext;
  readonly #disk: DiskPackages;
  readonly #project: string;
  readonly #folders = new Map<string, string>();
  readonly #replacements: Replacement[] = [];

  constructor(local: LocalContext, project: string) {
    this.#local = local;
    this.#disk = new DiskPackages(local.services.config.limits, false);
    this.#project = project;
  }

  /** Makes `name` stand for a release in the project, with the dependencies that its types need. */
  async add(name: string, pkg: PackageFiles): Promise<void> {
    const oldFolder = (await this.#find(this.#project, name))?.folder;
    this.#replace({ name, oldFolder, version: pkg.release.version, folder: await this.#unpack(pkg, oldFolder) });
  }

  /**
   * Gives each package that shared a replaced one with the project the new release, or the old one if it insists.
   * @param paths The files that the project's programs read today.
   */
  async relink(paths: readonly string[]): Promise<void> {
    for (const dependent of await packageFoldersOf(paths)) {
      if (dependent === this.#project || this.oldFolders.has(dependent)) continue;
      const { dependencies = {} } = readMetadata((await readProjectJson(dependent)) ?? {});
      for (const { name, oldFolder, version, folder } of this.#replacements) {
        const installed = await this.#find(dependent, name);
        if (!installed || installed.folder !== oldFolder) continue;
        const range = dependent.split(path.sep).includes("node_modules") ? dependencies[name] : undefined;
        const insists = range !== undefined && !semver.satisfies(version, range);
        this.links.set(placeIn(dependent, name), insists ? this.#write(await installed.load()) : folder);
      }
    }
  }

  /** A path as it would be once the release is really installed. */
  asInstalled(file: string): string {
    return file.replace(/node_modules\/\.typeshelf\/\d+\//g, "");
  }

  #replace(replacement: Replacement): void {
    this.#replacements.push(replacement);
    this.links.set(placeIn(this.#project, replacement.name), replacement.folder);
  }

  async #unpack(pkg: PackageFiles, oldFolder: string | undefined): Promise<string> {
    if (oldFolder) this.oldFolders.add(oldFolder);
    const known = this.#folders.get(releaseKey(pkg.release));
    if (known) return known;
    const folder = this.#write(pkg);
    const { dependencies = {}, peerDependencies = {} } = pkg.metadata;
    const imported = importedBy(pkg);
    const isNeeded = ([name]: [string, string]) => name.startsWith("@types/") || imported.has(name);
    const own = Object.entries(dependencies).filter(isNeeded);
    const peers = Object.entries(peerDependencies).filter(isNeeded);
    await Promise.all([
      ...own.map(([name, range]) => this.#provide(folder, name, range, oldFolder)),
      // A peer is the project's to choose, and is fetched only where the project has none.
      ...peers.map(async ([name, range]) => {
        if (!(await this.#find(this.#project, name))) await this.#provide(folder, name, range, oldFolder);
      }),
    ]);
    return folder;
  }

  /** Keeps an installed dependency that is still in range, since a second copy of a type may not fit the first. */
  async #provide(dependent: string, name: string, range: string, oldDependent: string | undefined): Promise<void> {
    const old = await this.#find(oldDependent ?? this.#project, name);
    const shared = await this.#find(this.#project, name);
    const kept = [old, shared].find((one) => one && semver.satisfies(one.release.version, range));
    if (kept) {
      this.links.set(placeIn(dependent, name), kept.folder);
      return;
    }
    const pkg = await this.#fetch(name, range);
    if (!pkg) return;
    const folder = await this.#unpack(pkg, old?.folder);
    this.links.set(placeIn(dependent, name), folder);
    // npm puts a dependency's dependency where the project can import it too, unless the project asks for its own.
    const isDeclared = declaredDependencies((await readProjectJson(this.#project)) ?? {}).has(name);
    const isTaken = this.links.has(placeIn(this.#project, name));
    if (old && old.folder === shared?.folder && !isDeclared && !isTaken) {
      this.#replace({ name, oldFolder: old.folder, version: pkg.release.version, folder });
    }
  }

  async #fetch(name: string, range: string): Promise<PackageFiles | undefined> {
    const { catalog } = this.#local.services;
    try {
      const release = await catalog.resolve(parseDependency(name, range), this.#local.caller());
      return await catalog.pkg(release, this.#local.caller(release));
    } catch (error) {
      if (!hasCode(error, "NOT_FOUND", "FORBIDDEN", "TOO_LARGE")) throw error;
      this.notes.push(`The types of ${name}@${range} are missing from the check. ${error.message}`);
      return undefined;
    }
  }

  #write(pkg: PackageFiles): string {
    const key = releaseKey(pkg.release);
    const known = this.#folders.get(key);
    if (known) return known;
    const folder = placeIn(
      path.join(this.#project, "node_modules", ".typeshelf", `${this.#folders.size}`),
      pkg.release.name,
    );
    this.#folders.set(key, folder);
    const isTyped = shipsTypes(pkg);
    for (const file of pkg.files.index.keys()) {
      if (!isCodeFile(file) && !file.endsWith(".json")) continue;
      // The compiler only needs to know that JavaScript with declarations exists.
      const isRead = !isTyped || isTypedFile(file) || file.endsWith(".json");
      this.files.set(path.join(folder, file), (isRead && readText(pkg.files, file)) || "");
    }
    return folder;
  }

  #find(importer: string, name: string) {
    return this.#disk.find(importer, name);
  }
}

function placeIn(folder: string, name: string): string {
  return path.join(folder, "node_modules", name);
}

/** The packages that a release's types import. */
function importedBy({ files, metadata }: PackageFiles): Set<string> {
  if (!metadata.dependencies && !metadata.peerDependencies) return new Set();
  const specifiers = [...files.index.keys()]
    .filter(isTypedFile)
    .flatMap((file) => [...scanFile(files, file).imports.keys()]);
  return new Set(specifiers.flatMap((specifier) => packageNameOf(specifier) ?? []));
}

/** The packages that some files belong to. */
async function packageFoldersOf(paths: readonly string[]): Promise<Set<string>> {
  const packages = new Set<string>();
  const folders = new Set(paths.map((file) => path.dirname(file)));
  for (const folder of folders) {
    if ((await readProjectJson(folder))?.name) packages.add(folder);
    else folders.add(path.dirname(folder));
  }
  return packages;
}
