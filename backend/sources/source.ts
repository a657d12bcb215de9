import type { Identifier, PackageName } from "../../shared/identifier.ts";
import type { ImportTarget, PackageFiles, Release } from "../package/package-files.ts";

/** On whose behalf a source is asked. */
export interface Access {
  /** The visitor's own Val Town token. */
  token?: string;
  /** Go to the upstream even if its answer is remembered. */
  refresh?: boolean;
  /** Told when a remembered answer was fetched, so that a cache further up counts its TTL from then. */
  onReuse?: (fetchedAt: number) => void;
  /** Told of a package that an import names, and that is not there or is closed to us. */
  onMissing?: (id: Identifier) => void;
}

export interface VersionList {
  /** Newest first. */
  versions: { version: string; deprecated?: boolean }[];
  tags: Record<string, string>;
}

/** Where releases come from. Every failure is a `TypeshelfError`. */
export interface Source {
  /** An exact version of a package resolves with no request; `load` finds out whether it exists. */
  resolve(id: Identifier, access: Access): Promise<Release>;
  versions(name: PackageName, access: Access): Promise<VersionList>;
  load(release: Release, access: Access): Promise<PackageFiles>;
}

export interface PackageSuggestion {
  name: string;
  version: string;
  description?: string;
}

/** Every source behind one door, and the rules by which one release leads to another. */
export interface Sources extends Source {
  /**
   * The release that a non-relative import in `from` means, without downloading it.
   * @throws Saying why, where it is unknown or is not on a configured service.
   */
  resolveImport(from: PackageFiles, specifier: string, access: Access): Promise<ImportTarget>;
  /** The `@types` release that matches a package, preferring the one that its importer declares. */
  resolveTypes(release: Release, importer: PackageFiles | undefined, access: Access): Promise<ImportTarget | undefined>;
  /** Searches the npm registry. */
  suggest(text: string): Promise<PackageSuggestion[]>;
  /** Reads npm's configuration and loads its libraries ahead of the first request. */
  warm?(): Promise<void>;
}
