import fs from "node:fs/promises";
import path from "node:path";
import { hasCode, TypeshelfError } from "../../../shared/errors.ts";
import type { Limits } from "../../limits.ts";
import { createFileSet } from "../../package/file-set.ts";
import type { PackageFiles } from "../../package/package-files.ts";
import { readMetadata } from "../../package/package-json.ts";
import { readTarball } from "../npm/tarball.ts";
import type { FolderOptions } from "./folder.ts";
import { parseJson } from "./json-file.ts";
import { localRelease, withRevision } from "./local-package.ts";
import { packageJsonSchema } from "./project-json.ts";

/** Reads a tarball from `npm pack` exactly as it would be read once published. */
export async function readArchive(file: string, options: FolderOptions, limits: Limits): Promise<PackageFiles> {
  const name = path.basename(file);
  if ((await fs.stat(file)).size > limits.downloadBytes) {
    throw new TypeshelfError("TOO_LARGE", `${name} is larger than the limit of ${limits.downloadBytes} bytes.`);
  }
  const { files, diagnostics } = await unpack(file, limits);
  const bytes = files.get("package.json");
  if (!bytes) throw new TypeshelfError("BAD_REQUEST", `${name} holds no package.json. Make it with npm pack.`);
  const json = parseJson(bytes, `The package.json in ${name}`, packageJsonSchema);
  return withRevision({
    release: localRelease(json, path.parse(name).name),
    files: createFileSet(files),
    metadata: { ...readMetadata(json), ...options.metadata },
    runtime: "node",
    conventions: options.conventions,
    diagnostics,
  });
}

async function unpack(file: string, limits: Limits) {
  try {
    return await readTarball(await fs.readFile(file), limits, path.basename(file));
  } catch (cause) {
    if (!hasCode(cause, "UPSTREAM_ERROR")) throw cause;
    throw new TypeshelfError("BAD_REQUEST", cause.message, undefined, { cause });
  }
}
