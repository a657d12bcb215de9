import * as z from "zod";
import type { Metadata } from "../../../shared/manifest/metadata.ts";
import { DENO_CONFIG_FILES, readDenoConfig } from "../../package/deno-config.ts";
import { MAX_PATH_LENGTH } from "../../package/field-limits.ts";
import { isCode, isReadme, safePath } from "../../package/file-kinds.ts";
import { createFileSet, readText } from "../../package/file-set.ts";
import type { PackageFiles, Release } from "../../package/package-files.ts";
import { lenient, readMetadata, readPackageJson, stringsSchema, withoutEmpty } from "../../package/package-json.ts";
import { bodyOf, type Reply, type Service } from "../http/client.ts";
import { digest, IntegrityError } from "../npm/integrity.ts";

const TESTS = /(?:^|\/)(?:testdata|__tests__|tests?)\/|[._](?:test|spec|bench)\.\w+$/;

const graphSchema = lenient(z.record(z.string(), z.unknown()));

export const versionMetaSchema = z.object({
  manifest: z.record(z.string(), z.object({ checksum: z.string() })),
  exports: stringsSchema.catch({}),
  moduleGraph1: graphSchema,
  moduleGraph2: graphSchema,
});
type VersionMeta = z.infer<typeof versionMetaSchema>;

/** Downloads the code, the README and the configuration, and checks each file against its checksum. */
export async function downloadJsrFiles(
  service: Service,
  { name, version }: Release,
  meta: VersionMeta,
  fetchFile: (file: string) => Promise<Reply>,
): Promise<[string, Buffer][]> {
  const modules = [...Object.values(meta.exports), ...Object.keys({ ...meta.moduleGraph1, ...meta.moduleGraph2 })];
  const reached = new Set([...modules.map(relative), ...DENO_CONFIG_FILES, "package.json"]);
  const isWanted = (file: string) =>
    reached.has(file) || isReadme(file) || ((isCode(file) || file.endsWith(".json")) && !TESTS.test(file));

  const wanted = Object.entries(meta.manifest)
    .map(([path, { checksum }]) => ({ file: relative(path), checksum }))
    .filter(({ file }) => safePath(file) === file && isWanted(file));
  return Promise.all(
    wanted.map(async ({ file, checksum }): Promise<[string, Buffer]> => {
      const bytes = bodyOf(service, await fetchFile(file));
      const actual = `sha256-${(await digest("256", bytes)).toString("hex")}`;
      if (actual !== checksum) throw new IntegrityError(`The file ${file} of jsr:${name}@${version}`);
      return [file, bytes];
    }),
  );
}

export async function buildJsrPackage(
  release: Release,
  meta: VersionMeta,
  contents: [string, Buffer][],
  known: Metadata,
): Promise<PackageFiles> {
  const files = createFileSet(contents);
  const { json, ...config } = await readDenoConfig((file) => readText(files, file));
  const entryPoints = Object.entries(meta.exports)
    .filter(([path, target]) => isCode(target) && Math.max(path.length, target.length) <= MAX_PATH_LENGTH)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([path, target]) => ({ path, importPath: `jsr:${release.name}${path.slice(1)}`, file: relative(target) }));
  const metadata = { ...readMetadata({ ...readPackageJson(files), ...json }), ...withoutEmpty(known) };
  return { release, files, metadata, entryPoints, runtime: "deno", ...config };
}

function relative(path: string): string {
  return path.replace(/^\.?\//, "");
}
