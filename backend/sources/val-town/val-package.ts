import path from "node:path/posix";
import type { Metadata } from "../../../shared/manifest/metadata.ts";
import { DENO_CONFIG_FILES, readDenoConfig } from "../../package/deno-config.ts";
import { isRelative } from "../../package/entry-points/scan.ts";
import { isCode, isReadme, LEGACY_VAL_FILE, safePath } from "../../package/file-kinds.ts";
import { createFileSet } from "../../package/file-set.ts";
import type { PackageFiles, Release } from "../../package/package-files.ts";
import { webUrl, withoutEmpty } from "../../package/package-json.ts";
import { hasExports, scanImports } from "../../package/scan-imports.ts";
import { readableText } from "../../package/text-encoding.ts";
import { encodePath } from "../http/downloads.ts";
import type { Val, ValFile } from "./api.ts";
import { MAIN_BRANCH, parseValVersion } from "./val-version.ts";

const TRIGGERS = ["http", "interval", "email"];
const DEFAULT_NAMES = ["main", "index", "mod"];

/** Downloads a val's code and README, and the JSON files that its code depends on. */
export async function buildValPackage(
  release: Release,
  val: Val,
  listing: ValFile[],
  fetchContent: (path: string) => Promise<Buffer>,
): Promise<PackageFiles> {
  const rows = listing.filter((row) => row.type !== "directory" && safePath(row.path) === row.path);
  const paths = new Set(rows.map((row) => row.path));
  const code = rows.filter(isCodeFile);
  const files = new Map<string, Buffer>();

  async function read(file: string): Promise<string | undefined> {
    if (!paths.has(file)) return undefined;
    const bytes = files.get(file) ?? (await fetchContent(file));
    files.set(file, bytes);
    return readableText(bytes);
  }

  const others = [...paths].filter((file) => isReadme(file) || DENO_CONFIG_FILES.includes(file));
  // Each file is scanned as it arrives, so that a large val does not hold up the server in one piece.
  const ranks = new Map<ValFile, number>();
  const imported = new Set<string>();
  async function scan(row: ValFile): Promise<void> {
    const text = (await read(row.path)) ?? "";
    ranks.set(row, rank(row, text));
    for (const file of importedJson(row.path, text)) imported.add(file);
  }
  await Promise.all([...code.map(scan), ...others.map(read)]);
  const [{ json: _, ...config }] = await Promise.all([readDenoConfig(read), ...[...imported].map(read)]);
  code.sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0) || byPath(a.path, b.path));

  const branch = parseValVersion(release.version)[0]?.branch ?? MAIN_BRANCH;
  const moduleBase = `https://esm.town/v/${release.name}${branch === MAIN_BRANCH ? "" : `@${release.version}`}`;
  return {
    release,
    files: createFileSet([...files].sort(([a], [b]) => (a < b ? -1 : 1))),
    metadata: describeVal(release, val, branch, code),
    entryPoints: code.map(({ path: file }) => ({
      path: `./${file}`,
      importPath: `${moduleBase}/${encodePath(file)}`,
      file,
    })),
    runtime: "deno",
    ...config,
  };
}

/** Code may lack an extension, and then only its type tells. */
function isCodeFile({ path: file, type }: ValFile): boolean {
  if (isCode(file) || TRIGGERS.includes(type)) return true;
  return type === "script" && !isReadme(file) && !/\.(?:md|jsonc?|html|css|txt|svg|ya?ml|toml|sql)$/i.test(file);
}

/** The shallowest first. `main.tsx` comes before `main.ts`, since it is what a val's URL means when it names no file. */
function byPath(a: string, b: string): number {
  const isLegacy = (file: string) => Number(file === LEGACY_VAL_FILE);
  return a.split("/").length - b.split("/").length || isLegacy(b) - isLegacy(a) || (a < b ? -1 : 1);
}

/** A usual name at the root if that exports something, then a trigger, then a usual name anywhere. */
function rank({ path: file, type }: ValFile, text: string): number {
  const named = DEFAULT_NAMES.indexOf(path.parse(file).name);
  if (named >= 0 && !file.includes("/") && hasExports(text)) return named;
  if (TRIGGERS.includes(type)) return DEFAULT_NAMES.length + TRIGGERS.indexOf(type);
  return DEFAULT_NAMES.length + TRIGGERS.length + (named >= 0 ? 0 : 1);
}

function importedJson(importer: string, text: string): string[] {
  if (!text.includes(".json")) return [];
  const specifiers = [...scanImports(importer, text).imports.keys()].filter((name) => name.endsWith(".json"));
  return specifiers.filter(isRelative).map((specifier) => path.join(path.dirname(importer), specifier));
}

function describeVal(release: Release, val: Val, branch: string, code: ValFile[]): Metadata {
  const author = val.author?.username ?? release.name.split("/")[0] ?? "";
  const valUrl = webUrl(val.links?.html ?? "") ?? `https://www.val.town/x/${release.name}`;
  const branchUrl = branch === MAIN_BRANCH ? valUrl : `${valUrl}/branch/${encodeURIComponent(branch)}`;
  return withoutEmpty({
    description: val.description,
    author,
    authorUrl: `https://www.val.town/u/${encodeURIComponent(author)}`,
    valUrl,
    valPrivacy: val.privacy,
    valBranch: branch,
    valFiles: code.map(({ path: file, type, links }) => {
      const endpoint = webUrl(links?.endpoint ?? "");
      return {
        path: file,
        type: TRIGGERS.includes(type) ? type : "script",
        url: `${branchUrl}/code/${encodePath(file)}`,
        ...(endpoint && { endpoint }),
        ...(links?.email && { email: links.email }),
      };
    }),
  });
}
