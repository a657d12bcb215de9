import path from "node:path";
import * as z from "zod";
import type { PathOptions } from "../../package/import-map.ts";
import { readJsonFile } from "./json-file.ts";
import { kindOfPath } from "./walk.ts";

export const packageJsonSchema = z.looseObject({ name: z.string().optional(), version: z.string().optional() });

const tsconfigSchema = z.object({
  extends: z.union([z.string(), z.array(z.string())]).optional(),
  compilerOptions: z
    .object({
      baseUrl: z.string().nullish(),
      rootDir: z.string().nullish(),
      outDir: z.string().nullish(),
      declarationDir: z.string().nullish(),
      paths: z.record(z.string(), z.array(z.string())).nullish(),
    })
    .optional(),
});

/** What a project's `tsconfig.json` says of where its files are. Every path is absolute. */
export interface Layout extends PathOptions {
  rootDir?: string;
  outDir?: string;
  declarationDir?: string;
}

export function readProjectJson(folder: string) {
  return readJsonFile(path.join(folder, "package.json"), packageJsonSchema);
}

export async function readLayout(folder: string): Promise<Layout> {
  const hasTsconfig = await kindOfPath(path.join(folder, "tsconfig.json"));
  return readTsconfig(path.join(folder, hasTsconfig ? "tsconfig.json" : "jsconfig.json"), folder, new Set());
}

// Shared configs on npm set no paths of a project's, so only a relative `extends` is followed.
async function readTsconfig(file: string, project: string, seen: Set<string>): Promise<Layout> {
  const json = seen.has(file) ? undefined : await readJsonFile(file, tsconfigSchema);
  seen.add(file);
  const base = path.dirname(file);
  const layout: Layout = {};
  for (const parent of [json?.extends ?? []].flat().filter((name) => name.startsWith("."))) {
    const parentFile = path.resolve(base, parent.endsWith(".json") ? parent : `${parent}.json`);
    Object.assign(layout, await readTsconfig(parentFile, project, seen));
  }
  const { paths, ...folders } = json?.compilerOptions ?? {};
  for (const [option, value] of Object.entries(folders)) {
    const written = value?.replace(/^\$\{configDir\}/, () => project);
    if (written) Object.assign(layout, { [option]: path.resolve(base, written) });
  }
  return paths ? { ...layout, paths: { base, patterns: paths } } : layout;
}

/** A path as a package names it: relative to the project, with forward slashes. */
export function projectPath(folder: string, file: string): string {
  return path.relative(folder, file).split(path.sep).join("/");
}
