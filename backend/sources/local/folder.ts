import path from "node:path";
import * as z from "zod";
import { TypeshelfError } from "../../../shared/errors.ts";
import type { Metadata } from "../../../shared/manifest/metadata.ts";
import type { Limits } from "../../limits.ts";
import { readDenoConfig } from "../../package/deno-config.ts";
import { CODE_FILE, guessEntryPoints, listedEntryPoints } from "../../package/entry-points/folder-entries.ts";
import { declaresEntryPoints, pointAtSources, type SourceTree } from "../../package/entry-points/source-targets.ts";
import { canMatter } from "../../package/file-kinds.ts";
import { createFileSet, type FileSet, readText } from "../../package/file-set.ts";
import { aliasesOf } from "../../package/import-map.ts";
import type { PackageFiles } from "../../package/package-files.ts";
import { lenient, objectSchema, readMetadata, stringsSchema } from "../../package/package-json.ts";
import { readableText } from "../../package/text-encoding.ts";
import { readIncluded } from "./included.ts";
import { inheritFromRoot } from "./inherited.ts";
import { parseJson } from "./json-file.ts";
import { localRelease, readFiles, withRevision } from "./local-package.ts";
import { nameEntryFiles } from "./matched-entries.ts";
import { type Monorepo, missingRanges, withCatalogRanges } from "./monorepo.ts";
import { type Layout, projectPath, readLayout, readProjectJson } from "./project-json.ts";
import { kindOfPath, type Listing, walk } from "./walk.ts";

/** Tests a path that is relative to the folder. */
export type FileTest = (file: string) => boolean;

/** What an author may say about reading a folder. */
export interface FolderOptions {
  include?: FileTest;
  exclude?: FileTest;
  /** Files that are read, but whose declarations are not listed. */
  hide?: FileTest;
  /** Each entry point's file, by its path: `{ ".": "src/index.ts" }`. */
  entries?: Record<string, string>;
  /** The entry points' files, where their paths are not given. */
  entryFiles?: FileTest;
  frontPage?: PackageFiles["frontPage"];
  /** Takes the place of the name in `package.json`. */
  name?: string;
  conventions?: PackageFiles["conventions"];
  /** Takes the place of what `package.json` says. */
  metadata?: Metadata;
}

const TEST_FOLDER = /(?:^|\/)__\w+__\/$|^(?:tests?|e2e|fixtures|coverage)\/$/;
const IMAGE = /\.(?:svg|png|jpe?g|webp|gif|avif)$/i;
const LOCK_FILE = /(?:^|\/)(?:package-lock|npm-shrinkwrap)\.json$/;

const denoExportsSchema = lenient(z.union([z.string().transform((file) => ({ ".": file })), stringsSchema]));

export function isTestFile(file: string): boolean {
  return /\.(?:test|spec|test-d|stories|bench)\.(?:svelte\.)?\w+$|_test\.\w+$/.test(file);
}

/**
 * A folder's code, prose and images, without its tests and what git ignores.
 * @param keep Prefixes under which code is read although git ignores it.
 */
export function listFolder(folder: string, { include, exclude }: FolderOptions, keep: string[] = []): Promise<Listing> {
  return walk(folder, {
    skips: (name) => !include && TEST_FOLDER.test(name),
    wants(file) {
      if (exclude?.(file) || LOCK_FILE.test(file)) return false;
      if (!CODE_FILE.test(file)) return canMatter(file) || IMAGE.test(file);
      return include ? include(file) : !isTestFile(file);
    },
    // Code that is generated among the sources is imported like the rest.
    overridesIgnore: (file) =>
      ["src/", ...keep].some((prefix) => file.startsWith(prefix)) && (file.endsWith("/") || CODE_FILE.test(file)),
  });
}

/** Reads a project as it lies on disk, with sources in place of their builds. `folder` is a real path. */
export async function readFolder(
  folder: string,
  options: FolderOptions,
  limits: Limits,
  monorepo?: Monorepo,
): Promise<PackageFiles> {
  const own = await readOwnFiles(folder, options, limits, monorepo);
  const pkg = monorepo ? await inheritFromRoot(own, folder, monorepo) : own;
  const { hide, entryFiles, frontPage } = options;
  if (frontPage && !pkg.files.index.has(frontPage)) {
    throw new TypeshelfError("NOT_FOUND", `The front page ${frontPage} is missing, excluded or outside the project.`);
  }
  const named = entryFiles && nameEntryFiles(pkg, (file) => entryFiles(file) && !hide?.(file));
  return withRevision({
    ...pkg,
    entryPoints: named ? listedEntryPoints(pkg.release.name, named, pkg.files) : pkg.entryPoints,
    frontPage,
    hiddenFiles: hide && [...pkg.files.index.keys()].filter(hide),
    included: await readIncluded(folder, monorepo?.root.folder ?? folder, pkg.files, limits),
  });
}

async function readOwnFiles(
  folder: string,
  options: FolderOptions,
  limits: Limits,
  monorepo: Monorepo | undefined,
): Promise<PackageFiles> {
  const [json, layout] = await Promise.all([readProjectJson(folder), readLayout(folder)]);
  let listing = await listFolder(folder, options, Object.values(options.entries ?? {}).map(topOf));
  const retargeted = json && pointAtSources(json, treeOf(folder, layout, listing));
  const builds = await existing(folder, options.entries ? [] : (retargeted?.unmatched.map(topOf) ?? []));
  if (builds.length > 0) listing = await listFolder(folder, options, builds);

  const contents = await readContents(folder, listing.files, limits);
  const published = retargeted && (monorepo ? withCatalogRanges(retargeted.json, monorepo) : retargeted.json);
  if (JSON.stringify(published) !== JSON.stringify(json)) {
    contents.set("package.json", Buffer.from(JSON.stringify(published, null, 2)));
  }
  const files = createFileSet(contents);
  const deno = await readDenoConfig((file) => {
    // An author can mend a broken file, and without it the wrong modules would be documented.
    const bytes = contents.get(file);
    if (bytes) parseJson(bytes, file, objectSchema);
    return readText(files, file);
  });
  const release = localRelease(
    { ...deno.json, ...json, ...(options.name && { name: options.name }) },
    path.basename(folder),
  );
  const declared = declaresEntryPoints(json);
  const entries = options.entries ?? (declared ? undefined : denoEntries(deno.json.exports));
  return {
    release,
    files,
    metadata: { ...readMetadata(published ?? deno.json), ...options.metadata },
    entryPoints: entryPointsOf(release.name, files, entries, declared),
    runtime: !json && Object.keys(deno.json).length > 0 ? "deno" : "node",
    importMap: { ...deno.importMap, ...aliasesOf(folder, layout, listing.files) },
    jsxImportSource: deno.jsxImportSource,
    conventions: options.conventions,
    diagnostics: [...deno.diagnostics, ...listing.unfollowed.map(describeLink), ...missingRanges(published ?? {})],
  };
}

/** Of the images, only those that a README or a guide names. */
async function readContents(folder: string, files: string[], limits: Limits): Promise<Map<string, Buffer>> {
  const texts = await readFiles(
    folder,
    files.filter((file) => !IMAGE.test(file)),
    limits,
  );
  const prose = [...texts].flatMap(([file, bytes]) => (/\.(?:md|markdown)$/i.test(file) ? readableText(bytes) : []));
  const isNamed = (name: string) => prose.some((text) => text.includes(name) || text.includes(encodeURI(name)));
  const images = files.filter((file) => IMAGE.test(file) && isNamed(path.posix.basename(file)));
  return new Map([...texts, ...(await readFiles(folder, images, limits))]);
}

function describeLink(file: string) {
  const message = `${file} is a symbolic link that does not lead to a file in the project, so it was not read.`;
  return { code: "link-not-followed", message, file };
}

/** Left to the engine where `package.json` declares them. */
function entryPointsOf(name: string, files: FileSet, entries: FolderOptions["entries"], declared: boolean) {
  if (entries) return listedEntryPoints(name, entries, files);
  return declared ? undefined : guessEntryPoints(name, files);
}

function denoEntries(exports: unknown): FolderOptions["entries"] {
  const code = Object.entries(denoExportsSchema.parse(exports) ?? {}).filter(([, file]) => CODE_FILE.test(file));
  if (code.length === 0) return undefined;
  return Object.fromEntries(code.map(([entry, file]) => [entry, path.posix.normalize(file)]));
}

function treeOf(folder: string, { outDir, declarationDir, rootDir }: Layout, listing: Listing): SourceTree {
  return {
    files: new Set(listing.files),
    outputs: [declarationDir, outDir].flatMap((output) => (output && projectPath(folder, output)) || []),
    rootDir: rootDir && projectPath(folder, rootDir),
  };
}

/** `dist/` of `dist/esm/a.js`, and `a.js` of `a.js`. */
function topOf(file: string): string {
  return file.replace(/\/.*/, "/");
}

async function existing(folder: string, names: string[]): Promise<string[]> {
  const kinds = await Promise.all(names.map((name) => kindOfPath(path.join(folder, name))));
  return names.filter((_, index) => kinds[index]);
}
