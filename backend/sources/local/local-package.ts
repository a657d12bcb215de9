import { createHash } from "node:crypto";
import fs from "node:fs/promises";
import path from "node:path";
import pLimit from "p-limit";
import { TypeshelfError } from "../../../shared/errors.ts";
import type { Limits } from "../../limits.ts";
import { createFileSet } from "../../package/file-set.ts";
import type { PackageFiles, Release } from "../../package/package-files.ts";
import type { PackageJson } from "../../package/package-json.ts";

/** Well under any system's limit on open files. */
const PARALLEL_READS = 32;

/** @throws `TOO_LARGE` past the limits that a downloaded package has. */
export async function readFiles(folder: string, files: string[], limits: Limits): Promise<Map<string, Buffer>> {
  const tooLarge = (what: string) =>
    new TypeshelfError("TOO_LARGE", `${path.basename(folder)} holds more than ${what}. Leave some out with exclude.`);
  if (files.length > limits.fileCount) throw tooLarge(`${limits.fileCount} files`);
  const limit = pLimit(PARALLEL_READS);
  const sizes = await limit.map(files, async (file) => (await fs.stat(path.join(folder, file))).size);
  if (sizes.reduce((sum, size) => sum + size, 0) > limits.unpackedBytes) {
    throw tooLarge(`${limits.unpackedBytes} bytes of code`);
  }
  return new Map(await limit.map(files, async (file) => [file, await fs.readFile(path.join(folder, file))] as const));
}

/** The name and version that a project's URLs use. `fallback` is the name of its folder or archive. */
export function localRelease(json: PackageJson, fallback: string): Release {
  const [, scope, name = ""] = (textOf(json.name) || fallback).match(/^(?:@([^/]+)\/)?(.*)$/s) ?? [];
  const version = textOf(json.version).replace(/^v/, "");
  return {
    source: "local",
    name: scope ? `@${nameSegment(scope)}/${nameSegment(name)}` : nameSegment(name),
    version: /^\d[\w.+-]{0,127}$/.test(version) ? version : "0.0.0",
  };
}

function textOf(value: unknown): string {
  return typeof value === "string" ? value.trim() : "";
}

function nameSegment(text: string): string {
  const plain = text.normalize("NFKD").replace(/\p{M}/gu, "");
  return plain.replace(/[^\w.~-]+/g, "-").replace(/^[.-]+|(?<!-)-+$/g, "") || "project";
}

export function componentPackage(filename: string, source: string): PackageFiles {
  const name = nameSegment(path.basename(filename, ".svelte"));
  const file = `${name}.svelte`;
  return withRevision({
    release: localRelease({}, name),
    files: createFileSet([[file, source]]),
    metadata: {},
    entryPoints: [{ path: ".", importPath: `./${file}`, file }],
    runtime: "node",
    diagnostics: [],
  });
}

/** Gives the package a revision that changes with anything that its docs depend on. */
export function withRevision(pkg: PackageFiles): PackageFiles {
  const { files, ...rest } = pkg;
  const hash = createHash("sha256").update(JSON.stringify([rest, [...files.index]]));
  const revision = hash.update(new Uint8Array(files.buffer)).digest("hex").slice(0, 16);
  return { ...pkg, release: { ...pkg.release, revision } };
}
