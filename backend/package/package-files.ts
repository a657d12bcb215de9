import type { PackageVersion } from "../../shared/identifier.ts";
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
export interface PackageFiles {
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
  /** Specifier, or prefix ending in `/`, to its target. A relative target starts at the package's root. */
  importMap?: Record<string, string>;
  /** esm.sh stood in for a failing registry, so a later load may find more. */
  provisional?: boolean;
  /** From `deno.json`. A file's own `@jsxImportSource` comment overrides it. */
  jsxImportSource?: string;
  /** Options of the comment conventions, from an author's config file. */
  conventions?: { notesPrefix?: string; authors?: Record<string, AuthorProfile> };
  /** The file that an author chose in place of the README, or `false` for none. */
  frontPage?: string | false;
  /** Files that are read for their types, but whose declarations an author does not want listed. */
  hiddenFiles?: string[];
  /** What a folder's `{@include}` tags name beyond `files`. In a workspace, a path may start with `../`. */
  included?: { file: string; text: string }[];
  diagnostics: Diagnostic[];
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

/** Names a release in caches and workspaces. */
export function releaseKey({ source, name, version, revision }: Release): string {
  return `${source}:${name}@${version}${revision ? `#${revision}` : ""}`;
}
