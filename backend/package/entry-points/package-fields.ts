import satisfies from "semver/functions/satisfies.js";
import * as z from "zod";
import { memoizeByName } from "../../../shared/memoize.ts";
import { MAX_PATH_LENGTH } from "../field-limits.ts";
import { type FileSet, readText } from "../file-set.ts";
import { parseJsonObject } from "../package-json.ts";
import { joinPath } from "./probe.ts";

/** What `typesVersions` ranges and `types@…` conditions are matched against. */
const COMPILER_VERSION = "7.1.0";

const pathText = z.string().max(MAX_PATH_LENGTH);
const path = pathText.min(1).optional().catch(undefined);
const pathList = z.union([z.array(pathText), pathText.transform((one) => [one])]).catch([]);

// Publishers give any field any type, and a wrong one counts as absent.
const fieldsSchema = z.object({
  types: path,
  typings: path,
  main: path,
  module: path,
  svelte: path,
  source: path,
  browser: path,
  exports: z.unknown().optional(),
  imports: z.unknown().optional(),
  typesVersions: z.record(pathText, z.record(pathText, pathList).catch({})).optional().catch(undefined),
});

/** Where a folder's `package.json` says that its code is. One that is absent or is no JSON object names nothing. */
export const readPackageFields = memoizeByName((files: FileSet, folder: string) =>
  fieldsSchema.parse(parseJsonObject(readText(files, joinPath(folder, "package.json")) ?? "{}") ?? {}),
);

export function admitsCompiler(range: string): boolean {
  return satisfies(COMPILER_VERSION, range);
}
