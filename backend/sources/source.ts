import type { Identifier, PackageName, PackageVersion } from "../../shared/identifier.ts";
import type { AuthorProfile } from "../../shared/manifest/conventions.ts";
import type { Metadata } from "../../shared/manifest/metadata.ts";
import type { Diagnostic } from "../../shared/manifest/parts.ts";
import type { FileSet } from "./file-set.ts";

/** One exact version, whose files never change. */
export interface Release extends PackageVersion {
  /** Tells apart contents that share a name and version: a val's id and branch, a folder's hash. */
  revision?: string;
  /** It opened only for the caller's token, so nothing of it may be shared. */
  private?: boolean;
}

/** A release with its files: all that an engine gets to see of it. */
export interface Unit {
  release: Release;
  files: FileSet;
  metadata: Metadata;
  /**
   * Set where the source knows them (a val, JSR, a folder), the default first.
   * Otherwise the engine works them out from `package.json`.
   */
  entryPoints?: { path: string; importPath: string; file: string; aliases?: string[] }[];
  /** Deno's code sees the `Deno` global and imports URLs. */
  runtime: "node" | "deno";
  /** Specifier, or prefix ending in `/`, to its target. A relative target starts at the unit's root. */
  importMap?: Record<string, string>;
  /** esm.sh stood in for a failing registry, so a later load may find more. */
  provisional?: boolean;
  /** From `deno.json`. A file's own `@jsxImportSource` comment overrides it. */
  jsxImportSource?: string;
  /** Options of the comment conventions, from an author's config file. */
  conventions?: { notesPrefix?: string; authors?: Record<string, AuthorProfile> };
  diagnostics: Diagnostic[];
}

/** On whose behalf a source is asked. */
export interface Access {
  /** The visitor's own Val Town token. */
  token?: string;
  /** Go to the upstream even if its answer is remembered. */
  refresh?: boolean;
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
  versions(pkg: PackageName, access: Access): Promise<VersionList>;
  load(release: Release, access: Access): Promise<Unit>;
}

/** Where an import leads. */
export interface ImportTarget {
  release: Release;
  /** The entry point of it that is meant: `.` or `./sub`. */
  entry: string;
  /** Set where the import names a file, not an entry point. */
  file?: string;
  /** For an `@types` release, the package that it describes. */
  typesFor?: string;
  /** A sentence for a diagnostic, where the release may not be the right one. */
  caveat?: string;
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
  resolveImport(from: Unit, specifier: string, access: Access): Promise<ImportTarget>;
  /** The `@types` release that matches a package, preferring the one that its importer declares. */
  resolveTypes(release: Release, importer: Unit | undefined, access: Access): Promise<ImportTarget | undefined>;
  /** Searches the npm registry. */
  suggest(text: string): Promise<PackageSuggestion[]>;
  /** Reads npm's configuration and loads its libraries ahead of the first request. */
  warm?(): Promise<void>;
}

/** Names a release in caches and workspaces. */
export function releaseKey({ source, name, version, revision }: Release): string {
  return `${source}:${name}@${version}${revision ? `#${revision}` : ""}`;
}
