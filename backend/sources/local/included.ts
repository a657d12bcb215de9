import fs from "node:fs/promises";
import path from "node:path";
import type { Limits } from "../../limits.ts";
import { createFileSet, type FileSet, readBytes, readText } from "../../package/file-set.ts";
import { includedFiles } from "../../package/includes.ts";
import type { PackageFiles } from "../../package/package-files.ts";
import { readFiles } from "./local-package.ts";
import { isHidden, isInside, kindOfPath } from "./walk.ts";

/**
 * The files that `{@include}` tags name and that were not read with the rest, such as a test that serves as an example.
 * @param root The project, or its workspace. Nothing outside it is read, and no hidden file such as `.env`.
 */
export async function readIncluded(
  folder: string,
  root: string,
  files: FileSet,
  limits: Limits,
): Promise<PackageFiles["included"]> {
  const named = new Set<string>();
  const included: NonNullable<PackageFiles["included"]> = [];
  const addNamedIn = (file: string, text = "") => {
    for (const name of includedFiles(text, file)) if (!files.index.has(name)) named.add(name);
  };
  for (const file of files.index.keys()) {
    if (readBytes(files, file)?.includes("{@include")) addNamedIn(file, readText(files, file));
  }
  for (const file of named) {
    if (!(await isReadable(path.join(folder, file), root))) continue;
    const text = readText(createFileSet(await readFiles(folder, [file], limits)), file) ?? "";
    included.push({ file, text });
    addNamedIn(file, text);
  }
  return included.length > 0 ? included : undefined;
}

async function isReadable(file: string, root: string): Promise<boolean> {
  if ((await kindOfPath(file)) !== "file") return false;
  const real = await fs.realpath(file);
  return isInside(root, real) && !path.relative(root, real).split(path.sep).some(isHidden);
}
