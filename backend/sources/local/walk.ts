import fs from "node:fs/promises";
import path from "node:path";
import ignore, { type Ignore } from "ignore";
import { TypeshelfError } from "../../../shared/errors.ts";
import { readableText } from "../../package/text-encoding.ts";

/** `typeshelf build` lists the files that it wrote in this one, so that they are never read as sources. */
export const BUILD_RECORD = ".typeshelf-files";

/** Stops a walk that was started in a home folder or at the root of a disk. */
const MAX_FOLDER_ENTRIES = 200_000;

interface WalkRules {
  /** Whether to list a file. Paths are relative to the root, with forward slashes. */
  wants(file: string): boolean;
  /** Whether to leave a folder out. */
  skips?(folder: string): boolean;
  /** Whether to read a path although `.gitignore` names it. */
  overridesIgnore(file: string): boolean;
}

export interface Listing {
  files: string[];
  /** Every folder that was entered; the root is the empty string. */
  folders: string[];
  /** Symbolic links that lead to a folder, out of the root or nowhere. */
  unfollowed: string[];
}

/** Lists a folder's files in a fixed order, without hidden files and `node_modules`. */
export async function walk(root: string, rules: WalkRules): Promise<Listing> {
  const listing: Listing = { files: [], folders: [], unfollowed: [] };
  const built = new Set<string>();
  let seen = 0;

  async function visit(prefix: string, outer: IgnoreFile[]): Promise<void> {
    const entries = await fs.readdir(path.join(root, prefix), { withFileTypes: true });
    listing.folders.push(prefix);
    seen += entries.length;
    if (seen > MAX_FOLDER_ENTRIES) {
      throw new TypeshelfError("TOO_LARGE", `The folder holds over ${MAX_FOLDER_ENTRIES} files. Name a smaller one.`);
    }
    const lines = async (name: string) =>
      entries.some((entry) => entry.name === name && entry.isFile()) ? readLines(path.join(root, prefix, name)) : [];
    for (const file of await lines(BUILD_RECORD)) built.add(prefix + file);
    const ignores = [...outer, { prefix, matcher: ignore().add(await lines(".gitignore")) }];
    for (const entry of entries.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
      if (isHidden(entry.name)) continue;
      const file = prefix + entry.name + (entry.isDirectory() ? "/" : "");
      if ((built.has(file) && !entry.isDirectory()) || (isIgnored(file, ignores) && !rules.overridesIgnore(file)))
        continue;
      if (entry.isDirectory()) {
        if (!rules.skips?.(file)) await visit(file, ignores);
      } else if (entry.isSymbolicLink() && !(await leadsToFileIn(root, file))) {
        listing.unfollowed.push(file);
      } else if ((entry.isFile() || entry.isSymbolicLink()) && rules.wants(file)) {
        listing.files.push(file);
      }
    }
  }

  await visit("", []);
  return listing;
}

export function isHidden(name: string): boolean {
  return name.startsWith(".") || name === "node_modules";
}

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}

interface IgnoreFile {
  prefix: string;
  matcher: Ignore;
}

function isIgnored(file: string, ignores: IgnoreFile[]): boolean {
  // The nearest file that has an opinion decides, as in git.
  for (const { prefix, matcher } of ignores.toReversed()) {
    const { ignored, unignored } = matcher.test(file.slice(prefix.length));
    if (ignored || unignored) return ignored;
  }
  return false;
}

async function readLines(file: string): Promise<string[]> {
  return readableText(await fs.readFile(file)).split(/\r\n?|\n/);
}

async function leadsToFileIn(root: string, link: string): Promise<boolean> {
  const file = path.join(root, link);
  return (await kindOfPath(file)) === "file" && isInside(root, await fs.realpath(file));
}

/** What a path leads to, following links. */
export async function kindOfPath(file: string): Promise<"file" | "folder" | undefined> {
  try {
    return (await fs.stat(file)).isDirectory() ? "folder" : "file";
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    if (["ENOENT", "ENOTDIR", "ELOOP", "ENAMETOOLONG", "EINVAL"].includes(code)) return undefined;
    throw error;
  }
}
