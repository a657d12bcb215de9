import path from "node:path";
import type { PackageJson } from "../package-json.ts";

/** Where a project keeps things. Paths are relative to it. */
export interface SourceTree {
  files: ReadonlySet<string>;
  /** Folders that the compiler is told to write to. */
  outputs: string[];
  rootDir?: string;
}

const ENTRY_FIELDS = ["types", "typings", "svelte", "module", "main"];
const SOURCE_FOLDERS = ["src/lib", "src", "source", "lib", ""];
const SOURCE_ENDINGS = [".ts", ".tsx", ".mts", ".cts", ".d.ts", ".js", ".jsx", ".mjs", ".cjs"];
const BUILT_ENDING = /(?:\.(?:esm?|cjs|umd|min|modern|module)){0,3}(?:\.d)?\.[cm]?[jt]sx?$/;
const BUILD_FOLDER = /^(?:dist|distribution|build|out|esm|cjs)\//;
/** A subfolder of the build that names a module format. */
const FORMAT_FOLDER = /^(?:esm?|es\d+|cjs|mjs|commonjs|umd|types|typings|dts|lib|src)\//;

interface Retargeted {
  json: PackageJson;
  /** Targets for which there is neither a listed file nor a source. */
  unmatched: string[];
}

/** The `package.json` as it would be if the sources were published: `./dist/a.js` becomes `./src/a.ts`. */
export function pointAtSources(json: PackageJson, tree: SourceTree): Retargeted {
  const unmatched: string[] = [];

  /** @param subpath The key of `exports` or `imports` that the value stands under. */
  function retarget(value: unknown, subpath: string): unknown {
    if (typeof value === "string") {
      const source = sourceOf(path.posix.normalize(value), tree, subpath);
      if (!source) unmatched.push(path.posix.normalize(value));
      return source && source !== path.posix.normalize(value) ? `./${source}` : value;
    }
    if (Array.isArray(value)) return value.map((item) => retarget(item, subpath));
    if (typeof value !== "object" || value === null) return value;
    const named = Object.entries(value).find(([condition]) => /^(?:@.+\/)?source$/.test(condition));
    if (named && typeof named[1] === "string" && exists(path.posix.normalize(named[1]), tree)) return named[1];
    return Object.fromEntries(
      Object.entries(value).flatMap(([key, item]) => {
        const target = retarget(item, /^[.#]/.test(key) ? key : subpath);
        return [...builtSpelling(key, item, target), [key, target]];
      }),
    );
  }

  const result = { ...json };
  const source = typeof json.source === "string" && tree.files.has(path.posix.normalize(json.source)) && json.source;
  for (const field of ENTRY_FIELDS) {
    if (typeof json[field] === "string") result[field] = source || retarget(json[field], ".");
  }
  if (json.exports) result.exports = retarget(json.exports, ".");
  if (json.imports) result.imports = retarget(json.imports, "#");
  // It redirects to built declarations, which would hide the sources.
  if (JSON.stringify(result) !== JSON.stringify(json)) delete result.typesVersions;
  return { json: result, unmatched };
}

/** Under `"./*": "./dist/*"` users import `a.js`, which the traced `./src/*` would spell `a.ts`. */
function builtSpelling(key: string, written: unknown, traced: unknown): [string, string][] {
  const isTraced = typeof traced === "string" && traced !== written;
  return isTraced && key.endsWith("*") && traced.endsWith("*") ? [[`${key}.js`, `${traced}.js`]] : [];
}

export function declaresEntryPoints(json: PackageJson | undefined): boolean {
  return [...ENTRY_FIELDS, "exports"].some((field) => json?.[field]);
}

/** The file that a project without a word on the matter is entered by. */
export function indexFileOf(files: ReadonlySet<string>): string | undefined {
  return ["index", "mod", "main"]
    .flatMap((stem) => ["", ...SOURCE_FOLDERS].map((folder) => path.posix.join(folder, stem)))
    .flatMap((stem) => [".d.ts", ...SOURCE_ENDINGS].map((ending) => stem + ending))
    .find((file) => files.has(file));
}

/** The source file that a target without its ending stands for. */
function fileOfStem(stem: string, tree: SourceTree): string | undefined {
  const candidates = [stem, path.posix.join(stem, "index")].flatMap((name) => SOURCE_ENDINGS.map((end) => name + end));
  return [...(stem.endsWith(".svelte") ? [stem] : []), ...candidates].find((file) => exists(file, tree));
}

function sourceOf(target: string, tree: SourceTree, subpath: string): string | undefined {
  const output = tree.outputs.find((folder) => target.startsWith(`${folder}/`));
  const isBuilt = output !== undefined || BUILD_FOLDER.test(target);
  // A project with its index in a source folder is published from its build, so `./*.js` means no file of its root.
  const isAtBuildRoot = target.startsWith("*") && indexFileOf(tree.files)?.includes("/");
  if (!isBuilt && !isAtBuildRoot && exists(target, tree)) return target;
  const folders = tree.rootDir === undefined ? SOURCE_FOLDERS : [tree.rootDir, ...SOURCE_FOLDERS];
  const stem = target.replace(BUILT_ENDING, "");
  const inBuild = output ? stem.slice(output.length + 1) : stem.replace(/^[^/]+\//, "");
  const stems = [...(isBuilt ? [] : [stem]), inBuild, inBuild.replace(FORMAT_FOLDER, "")];
  for (const name of stems) {
    for (const folder of folders) {
      const candidate = path.posix.join(folder, name);
      // A bare wildcard, as in `./dist/*`, takes its ending from the import.
      const source = target.endsWith("*") && exists(candidate, tree) ? candidate : fileOfStem(candidate, tree);
      if (source) return source;
    }
  }
  const isCode = stem !== target || path.posix.extname(target) === "";
  return (isCode ? sourceOfSubpath(subpath, folders, tree) : undefined) ?? (exists(target, tree) ? target : undefined);
}

/** A bundler names its files after the package, as `dist/loom.dom.mjs`, so only the subpath tells their source. */
function sourceOfSubpath(subpath: string, folders: string[], tree: SourceTree): string | undefined {
  if (subpath === ".") return indexFileOf(tree.files);
  if (!subpath.startsWith("./") || subpath.includes("*")) return undefined;
  const name = subpath.replace(BUILT_ENDING, "");
  const stems = [...folders.map((folder) => path.posix.join(folder, name)), path.posix.join(name, "src")];
  return stems.map((stem) => fileOfStem(stem, tree)).find(Boolean);
}

function exists(target: string, { files }: SourceTree): boolean {
  const [before = "", after] = target.split("*");
  if (after === undefined) return files.has(target);
  return [...files].some((file) => file.startsWith(before) && file.endsWith(after));
}
