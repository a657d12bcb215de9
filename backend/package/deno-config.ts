import path from "node:path/posix";
import * as z from "zod";
import type { Diagnostic } from "../../shared/manifest/parts.ts";
import { MAX_CONFIG_LENGTH, urlSchema } from "./field-limits.ts";
import { expandImports } from "./import-map.ts";
import { parseJsonc } from "./jsonc.ts";
import type { PackageFiles } from "./package-files.ts";
import { lenient, objectSchema, stringsSchema } from "./package-json.ts";

/** The first of these that a release has is its configuration. */
export const DENO_CONFIG_FILES = ["deno.json", "deno.jsonc", "jsr.json", "jsr.jsonc", "import_map.json"];

const configSchema = z.object({
  imports: lenient(stringsSchema),
  importMap: lenient(urlSchema),
  scopes: lenient(z.record(z.string(), z.unknown())),
  compilerOptions: lenient(z.object({ jsxImportSource: lenient(urlSchema) })),
});

interface DenoConfig extends Pick<PackageFiles, "importMap" | "jsxImportSource" | "diagnostics"> {
  /** The configuration file as it was written. */
  json: Record<string, unknown>;
}

/** Reads `deno.json`, or a file that stands for it, and the import map that it holds or names. */
export async function readDenoConfig(
  read: (file: string) => Promise<string | undefined> | string | undefined,
): Promise<DenoConfig> {
  const diagnostics: Diagnostic[] = [];
  const report = (file: string, message: string, line?: number) =>
    diagnostics.push({ code: "invalid-config", message, file, ...(line && { line }) });

  async function readObject(file: string): Promise<Record<string, unknown> | undefined> {
    const text = await read(file);
    if (text === undefined) return undefined;
    const { value, error } = text.length > MAX_CONFIG_LENGTH ? { value: undefined } : parseJsonc(text);
    const json = objectSchema.safeParse(value).data;
    const problem =
      text.length > MAX_CONFIG_LENGTH ? `is over ${MAX_CONFIG_LENGTH} characters long` : "is not a JSON object";
    if (!json) report(file, `${file} ${problem}, so the imports that it maps are not resolved.`, error?.line);
    return json;
  }

  for (const file of DENO_CONFIG_FILES) {
    const json = await readObject(file);
    if (!json) continue;
    const config = configSchema.parse(json);
    const mapFile = config.imports || !config.importMap ? file : path.normalize(config.importMap);
    const mapJson = mapFile === file ? json : await readObject(mapFile);
    if (!mapJson) report(file, `The import map ${config.importMap} could not be read from this release.`);
    const { imports, scopes = {} } = configSchema.parse(mapJson ?? {});
    if (Object.keys(scopes).length > 0) report(mapFile, "The scopes of an import map are not applied.");
    const importMap = imports && expandImports(imports, path.dirname(mapFile));
    return { json, importMap, jsxImportSource: config.compilerOptions?.jsxImportSource, diagnostics };
  }
  return { json: {}, diagnostics };
}
