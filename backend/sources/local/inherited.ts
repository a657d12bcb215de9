import fs from "node:fs/promises";
import path from "node:path";
import type { Metadata } from "../../../shared/manifest/metadata.ts";
import { readDenoConfig } from "../../package/deno-config.ts";
import type { PackageFiles } from "../../package/package-files.ts";
import { readMetadata } from "../../package/package-json.ts";
import { readableText } from "../../package/text-encoding.ts";
import type { Monorepo } from "./monorepo.ts";
import { projectPath } from "./project-json.ts";
import { isInside, kindOfPath } from "./walk.ts";

/** Adds to a member what the root of its workspace says for all: the repository, and Deno's imports. */
export async function inheritFromRoot(pkg: PackageFiles, folder: string, { root }: Monorepo): Promise<PackageFiles> {
  if (folder === root.folder) return pkg;
  const deno = await readDenoConfig(async (name) => {
    const file = path.join(root.folder, name);
    return (await kindOfPath(file)) === "file" ? readableText(await fs.readFile(file)) : undefined;
  });
  const imports = Object.entries(deno.importMap ?? {}).flatMap(([specifier, target]) => {
    if (!target.startsWith("./")) return [[specifier, target]];
    const file = path.join(root.folder, target);
    const own = `./${projectPath(folder, file)}${target.endsWith("/") ? "/" : ""}`.replace(".//", "./");
    return isInside(folder, file) ? [[specifier, own]] : [];
  });
  return {
    ...pkg,
    metadata: withRepository(pkg.metadata, readMetadata(root.json), projectPath(root.folder, folder)),
    importMap: { ...Object.fromEntries(imports), ...pkg.importMap },
    jsxImportSource: pkg.jsxImportSource ?? deno.jsxImportSource,
  };
}

function withRepository(own: Metadata, root: Metadata, directory: string): Metadata {
  const repository = own.repository ?? root.repository;
  // An address that names a folder needs no more.
  if (!repository || own.repositoryDirectory || own.repository?.includes("/tree/")) return own;
  return { ...own, repository, repositoryDirectory: path.posix.join(root.repositoryDirectory ?? "", directory) };
}
