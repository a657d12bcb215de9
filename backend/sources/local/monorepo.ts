import fs from "node:fs/promises";
import path from "node:path";
import picomatch from "picomatch";
import * as z from "zod";
import type { Diagnostic } from "../../../shared/manifest/parts.ts";
import {
  declaredDependencies,
  lenient,
  objectSchema,
  type PackageJson,
  stringsSchema,
} from "../../package/package-json.ts";
import { readJsonFile, readYamlFile } from "./json-file.ts";
import { packageJsonSchema, projectPath, readProjectJson } from "./project-json.ts";
import { isHidden, kindOfPath } from "./walk.ts";

/** A package in a folder. */
export interface Member {
  /** Its real path. */
  folder: string;
  /** Its `package.json`, over its `deno.json`. */
  json: z.infer<typeof packageJsonSchema>;
  registry: "npm" | "jsr";
}

/** A workspace of npm, pnpm, Yarn or Deno. */
export interface Monorepo {
  root: Member;
  /** Without the root, in the order of their folders. */
  members: Member[];
  /** The ranges that `catalog:` dependencies stand for, by the catalog's name. */
  catalogs: Record<string, Record<string, string> | undefined>;
}

const DENO_FILES = ["deno.json", "deno.jsonc"];

const globs = z.array(z.string());
const catalogsShape = { catalog: lenient(stringsSchema), catalogs: lenient(z.record(z.string(), stringsSchema)) };
const yamlSchema = z.object({ packages: globs.nullish(), ...catalogsShape }).nullish();
const rootSchema = z.object({
  workspaces: lenient(z.union([globs, z.object({ packages: globs }).transform(({ packages }) => packages)])),
  workspace: lenient(z.union([globs, z.object({ members: globs }).transform(({ members }) => members)])),
});

/** The workspace whose root this folder is. */
export async function readMonorepo(folder: string): Promise<Monorepo | undefined> {
  const [own, pnpm] = await Promise.all([
    readMember(folder),
    readYamlFile(path.join(folder, "pnpm-workspace.yaml"), yamlSchema),
  ]);
  const root = own ?? { folder, json: {}, registry: "npm" };
  const { workspaces, workspace = [] } = rootSchema.parse(root.json);
  // pnpm does not read `workspaces`, and Deno reads both fields.
  const patterns = [...(pnpm?.packages ?? workspaces ?? []), ...workspace];
  if (patterns.length === 0 && !pnpm) return undefined;
  const settings = pnpm ?? (await readYamlFile(path.join(folder, ".yarnrc.yml"), z.object(catalogsShape).nullish()));
  const members = (await findMembers(folder, patterns)).filter((member) => member.folder !== folder);
  return { root, members, catalogs: { default: settings?.catalog, ...settings?.catalogs } };
}

/** The nearest workspace that has this folder as its root or as a member. */
export async function findMonorepo(folder: string, read = readMonorepo): Promise<Monorepo | undefined> {
  for (let above = folder; ; above = path.dirname(above)) {
    const monorepo = await read(above);
    if (monorepo && (above === folder || monorepo.members.some((member) => member.folder === folder))) return monorepo;
    const isTop = above === path.dirname(above) || (await kindOfPath(path.join(above, ".git")));
    if (isTop || path.basename(above) === "node_modules") return undefined;
  }
}

/** The packages in the folders that some globs name. A glob that starts with `!` makes exceptions. */
export async function findMembers(root: string, patterns: string[]): Promise<Member[]> {
  const plain = (glob: string) => path.posix.normalize(glob.replaceAll("\\", "/")).replace(/\/$/, "");
  const isLeftOut = picomatch(patterns.filter((glob) => glob.startsWith("!")).map((glob) => plain(glob.slice(1))));
  const wanted = patterns.filter((glob) => !glob.startsWith("!"));
  const matched = await Promise.all(wanted.map((glob) => matchFolders(root, plain(glob))));
  const kept = matched.flat().filter((folder) => !isLeftOut(projectPath(root, folder)));
  const folders = new Set(await Promise.all(kept.map((folder) => fs.realpath(folder))));
  return (await Promise.all([...folders].sort().map(readMember))).filter((member) => member !== undefined);
}

async function matchFolders(root: string, glob: string): Promise<string[]> {
  const scanned = picomatch.scan(glob);
  const base = path.resolve(root, scanned.base);
  if ((await kindOfPath(base)) !== "folder") return [];
  if (!scanned.isGlob) return [base];
  const depth = glob.includes("**") ? Number.POSITIVE_INFINITY : scanned.glob.split("/").length;
  const matches = picomatch(glob);
  return [base, ...(await foldersBelow(base, depth))].filter((folder) => matches(projectPath(root, folder)));
}

async function foldersBelow(folder: string, depth: number): Promise<string[]> {
  if (depth === 0) return [];
  const entries = await fs.readdir(folder, { withFileTypes: true });
  const inner = entries.filter((entry) => entry.isDirectory() && !isHidden(entry.name));
  const children = inner.map(({ name }) => path.join(folder, name));
  return [...children, ...(await Promise.all(children.map((child) => foldersBelow(child, depth - 1)))).flat()];
}

export async function readMember(folder: string): Promise<Member | undefined> {
  const [npm, ...deno] = await Promise.all([
    readProjectJson(folder),
    ...DENO_FILES.map((name) => readJsonFile(path.join(folder, name), packageJsonSchema)),
  ]);
  const config = deno.find(Boolean);
  if (!npm && !config) return undefined;
  return { folder, json: { ...config, ...npm }, registry: npm?.name || !config ? "npm" : "jsr" };
}

/** Whether others can install it. */
export function isPublic({ json, registry }: Member): boolean {
  const isWithheld = json.private === true || json.private === "true" || json.publish === false;
  return Boolean(json.name) && !isWithheld && (registry === "npm" || json.exports !== undefined);
}

/** A `package.json` as it is published: with ranges in place of `catalog:`. */
export function withCatalogRanges(json: PackageJson, { catalogs }: Monorepo): PackageJson {
  const rangeOf = (name: string, written: unknown) =>
    (typeof written === "string" &&
      written.startsWith("catalog:") &&
      catalogs[written.slice("catalog:".length) || "default"]?.[name]) ||
    written;
  const fields = Object.entries(json).map(([field, value]) => {
    const ranges = /dependencies$/i.test(field) && objectSchema.safeParse(value).data;
    if (!ranges) return [field, value];
    return [field, Object.fromEntries(Object.entries(ranges).map(([name, range]) => [name, rangeOf(name, range)]))];
  });
  return Object.fromEntries(fields);
}

/** The `catalog:` dependencies that no catalog has a range for. */
export function missingRanges(json: PackageJson): Diagnostic[] {
  const missing = [...declaredDependencies(json)].filter(([, range]) => range.startsWith("catalog:"));
  return missing.map(([name]) => ({
    code: "invalid-config",
    message: `No catalog of the workspace has a range for ${name}. Unless it is installed, its newest version is read.`,
    file: "package.json",
  }));
}
