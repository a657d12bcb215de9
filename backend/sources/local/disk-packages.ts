import { createHash } from "node:crypto";
import fs from "node:fs/promises";
import path from "node:path";
import semver from "semver";
import { TypeshelfError } from "../../../shared/errors.ts";
import type { Limits } from "../../limits.ts";
import { canMatter } from "../../package/file-kinds.ts";
import { createFileSet } from "../../package/file-set.ts";
import type { PackageFiles, Release } from "../../package/package-files.ts";
import { readMetadata } from "../../package/package-json.ts";
import { readArchive } from "./archive.ts";
import { type FolderOptions, readFolder } from "./folder.ts";
import { readFiles } from "./local-package.ts";
import { findMonorepo, isPublic, type Member, type Monorepo, readMember, readMonorepo } from "./monorepo.ts";
import { readProjectJson } from "./project-json.ts";
import { kindOfPath, walk } from "./walk.ts";

/** A package on disk. A dependency's release is the one that links lead to, with a revision that keeps it apart. */
export interface DiskPackage {
  /** Where its imports are looked up from. */
  folder: string;
  release: Release;
  /** It lies in `node_modules`, as it came from a registry. */
  isInstalled?: boolean;
  load(): Promise<PackageFiles>;
}

/** A folder to document. */
export interface FolderRequest {
  /** Its real path. */
  folder: string;
  options: FolderOptions;
}

const BY_PATH = /^(?:(?:file|link|portal):|workspace:(?=\.)|(?=\.\.?\/))(.+)$/;
const BY_SIBLING = /^workspace:(?:(@?[^@]+)@)?/;

/** Some folders that are documented together, and the packages around them, each read once. */
export class DiskPackages {
  readonly #limits: Limits;
  readonly #servesLinked: boolean;
  readonly #monorepos = new Map<string, Promise<Monorepo | undefined>>();
  readonly #packages = new Map<string, Promise<DiskPackage>>();
  #documented: Member[] = [];

  /** @param servesLinked Links to a folder beside them lead to its pages here, although it is also published. */
  constructor(limits: Limits, servesLinked: boolean) {
    this.#limits = limits;
    this.#servesLinked = servesLinked;
  }

  /** Reads the folders to document. They may import each other, so a change in one gives all a new revision. */
  async open(requests: FolderRequest[]): Promise<PackageFiles[]> {
    const read: { folder: string; pkg: PackageFiles }[] = [];
    for (const { folder, options } of requests) read.push({ folder, pkg: await this.#readFolder(folder, options) });
    const members = await Promise.all(requests.map(({ folder }) => readMember(folder)));
    this.#documented = members.filter((member) => member !== undefined);
    const revision = digest(read.flatMap(({ folder, pkg }) => [folder, pkg.release.revision]));
    return read.map(({ folder, pkg }) => {
      const release = { ...pkg.release, revision };
      this.#packages.set(folder, Promise.resolve(loaded(folder, pkg, release)));
      return { ...pkg, release };
    });
  }

  /**
   * The package that a name means in the folder `importer`, where it is on disk.
   * @param declared What its `package.json` asks for.
   * @throws `NOT_FOUND` for a missing folder. The registry's package of that name may well be somebody else's.
   */
  async find(importer: string, name: string, declared = ""): Promise<DiskPackage | undefined> {
    // An installed package's paths are those of its author's machine.
    if (isInstalled(importer)) return this.#findInstalled(importer, name);
    const [, file] = declared.match(BY_PATH) ?? [];
    const [inWorkspace, siblingName = name] = declared.match(BY_SIBLING) ?? [];
    const place = file ? path.resolve(importer, file) : undefined;
    if (place && (await kindOfPath(place))) return this.#at(await fs.realpath(place), name);

    const sibling = place || /^(?:npm|jsr):/.test(declared) ? undefined : await this.#sibling(importer, siblingName);
    const fits = !semver.validRange(declared) || semver.satisfies(sibling?.json.version ?? "", declared);
    if (sibling && fits) return this.#at(sibling.folder, name);
    const found = (await this.#findInstalled(importer, name)) ?? (sibling && (await this.#at(sibling.folder, name)));
    if (found || !(place || inWorkspace)) return found;
    const missing = place ? `there is no ${file}` : `the workspace has no package named ${siblingName}`;
    throw new TypeshelfError("NOT_FOUND", `${name} is declared as "${declared}", but ${missing}.`);
  }

  /** The member of the importer's workspace that has this name. */
  async findSibling(importer: string, name: string): Promise<DiskPackage | undefined> {
    const sibling = await this.#sibling(importer, name);
    return sibling && this.#at(sibling.folder, name);
  }

  async #sibling(importer: string, name: string): Promise<Member | undefined> {
    const monorepo = await this.#monorepoOf(importer);
    const all = [...(monorepo ? [...monorepo.members, monorepo.root] : []), ...this.#documented];
    return all.find(({ json }) => json.name === name);
  }

  #monorepoOf(folder: string): Promise<Monorepo | undefined> {
    return findMonorepo(folder, (root) => remember(this.#monorepos, root, () => readMonorepo(root)));
  }

  async #readFolder(folder: string, options: FolderOptions): Promise<PackageFiles> {
    return readFolder(folder, options, this.#limits, await this.#monorepoOf(folder));
  }

  /** Finds a package as Node would. */
  async #findInstalled(importer: string, name: string): Promise<DiskPackage | undefined> {
    const candidate = path.join(importer, "node_modules", name);
    if (await readProjectJson(candidate)) return this.#at(await fs.realpath(candidate), name);
    const parent = path.dirname(importer);
    return parent === importer ? undefined : this.#findInstalled(parent, name);
  }

  #at(place: string, name: string): Promise<DiskPackage> {
    return remember(this.#packages, place, () =>
      isInstalled(place) ? this.#readInstalled(place, name) : this.#readLinked(place),
    );
  }

  /** A folder of the author's, which may never have been built, or a tarball. */
  async #readLinked(place: string): Promise<DiskPackage> {
    const isFolder = (await kindOfPath(place)) === "folder";
    const pkg = isFolder ? await this.#readFolder(place, {}) : await readArchive(place, {}, this.#limits);
    const member = isFolder ? await readMember(place) : undefined;
    const source = member && isPublic(member) && !this.#servesLinked ? member.registry : "local";
    const revision = `local-${digest([place, pkg.release.revision])}`;
    return loaded(isFolder ? place : path.dirname(place), pkg, { ...pkg.release, source, revision });
  }

  async #readInstalled(folder: string, name: string): Promise<DiskPackage> {
    const json = (await readProjectJson(folder)) ?? {};
    const { ctimeMs } = await fs.stat(path.join(folder, "package.json"));
    const revision = `local-${digest([folder, ctimeMs])}`;
    const release = { source: "npm", name: json.name ?? name, version: json.version ?? "0.0.0", revision } as const;
    const load = async (): Promise<PackageFiles> => {
      const { files } = await walk(folder, { wants: canMatter, overridesIgnore: () => true });
      const contents = createFileSet(await readFiles(folder, files, this.#limits));
      return { release, files: contents, metadata: readMetadata(json), runtime: "node", diagnostics: [] };
    };
    return { folder, release, isInstalled: true, load };
  }
}

function loaded(folder: string, pkg: PackageFiles, release: Release): DiskPackage {
  return { folder, release, load: async () => ({ ...pkg, release }) };
}

function isInstalled(folder: string): boolean {
  return folder.split(path.sep).includes("node_modules");
}

function digest(parts: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 16);
}

function remember<T>(known: Map<string, T>, key: string, make: () => T): T {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}
