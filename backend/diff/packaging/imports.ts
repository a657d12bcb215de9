import { createFileSystemLayer } from "typescript/fs";
import { type API, type Diagnostic, ModuleKind, ModuleResolutionKind } from "typescript/sync";
import { libraryOf } from "../../extract/typescript/program/snapshots.ts";
import { isTypedFile } from "../../package/entry-points/probe.ts";
import { readText } from "../../package/file-set.ts";
import type { PackageFiles } from "../../package/package-files.ts";
import { parseJsonObject } from "../../package/package-json.ts";

/** A release, with the package that its types come from: itself, or its `@types` release. */
export interface Installed {
  pkg: PackageFiles;
  types: PackageFiles;
}

export type Mode = "import" | "require";

/** How one way of loading an entry point fares under Node's rules. */
export interface Loading {
  code: string;
  /** What the compiler says to that code. */
  error?: Diagnostic;
  /** The file of `types` that it leads to. */
  file?: string;
  /** Node finds JavaScript of a format that can be loaded this way, whatever the types say. */
  runs: boolean;
}

const JAVASCRIPT = /\.([cm]?)js$/;
/** Only where files are and what format they have is asked, so none needs its text. */
const STUB = "export {};";

/** Asks the compiler, under `module: node16`, whether each specifier can be imported and required. */
export function tryLoading(api: API, installed: Installed, name: string, specifiers: string[]) {
  const { pkg, types } = installed;
  const typesFolder = `/typed/node_modules/${types === pkg ? name : types.release.name}`;
  const files = new Map([
    ...asInstalled(pkg, `/typed/node_modules/${name}`),
    ...asInstalled(types, typesFolder),
    ...asRun(pkg, `/run/node_modules/${name}`),
  ]);
  const callers = specifiers.flatMap((specifier, index) =>
    (["import", "require"] as const).map((mode) => {
      const quoted = JSON.stringify(specifier);
      const code = mode === "import" ? `import * as lib from ${quoted};` : `import lib = require(${quoted});`;
      return { specifier, mode, code, file: `${index}.${mode === "import" ? "mts" : "cts"}` };
    }),
  );
  const roots = callers.flatMap(({ file, code }) =>
    [`/typed/${file}`, `/run/${file}`].map((path) => [path, code] as const),
  );
  const rootFiles = roots.map(([path]) => path);
  const compilerOptions = {
    module: ModuleKind.Node16,
    moduleResolution: ModuleResolutionKind.Node16,
    strict: true,
    noLib: true,
    types: [],
  };
  const snapshot = libraryOf(api).update({
    fileSystem: createFileSystemLayer([...files, ...roots]),
    createPrograms: [{ rootFiles, compilerOptions }],
  });
  try {
    const [program] = snapshot.operation.createdPrograms;
    const errors = new Map(program.getSemanticDiagnostics(rootFiles).map((error) => [String(error.fileName), error]));
    const loadings = callers.map(({ specifier, mode, code, file }) => {
      const kind = mode === "import" ? ModuleKind.ESNext : ModuleKind.CommonJS;
      const path = program.getResolvedModule(`/typed/${file}`, specifier, kind)?.resolvedFileName;
      const found = path?.startsWith(`${typesFolder}/`) ? path.slice(typesFolder.length + 1) : undefined;
      const loading: Loading = {
        code,
        error: errors.get(`/typed/${file}`),
        file: found,
        runs: !errors.has(`/run/${file}`),
      };
      return [`${mode} ${specifier}`, loading] as const;
    });
    const byKey = new Map<string, Loading>(loadings);
    return (mode: Mode, specifier: string) => byKey.get(`${mode} ${specifier}`);
  } finally {
    snapshot.dispose();
  }
}

function asInstalled({ files }: PackageFiles, folder: string): [string, string][] {
  return [...files.index.keys()].flatMap((file): [string, string][] => {
    if (isManifest(file)) return [[`${folder}/${file}`, readText(files, file) ?? ""]];
    return isTypedFile(file) || JAVASCRIPT.test(file) ? [[`${folder}/${file}`, STUB]] : [];
  });
}

/** The package without its types, and with a declaration beside each file that Node would load, built or not. */
function asRun({ files }: PackageFiles, folder: string): [string, string][] {
  const scripts = [...files.index.keys()];
  const manifests = scripts.filter(isManifest).map((file): [string, string] => {
    const json = parseJsonObject(readText(files, file) ?? "") ?? {};
    const text = JSON.stringify(json, (key, value) => {
      if (file === "package.json" && typeof value === "string" && !value.includes("*"))
        scripts.push(value.replace(/^\.\//, ""));
      return /^(?:types|typings|typesVersions|types@.*)$/.test(key) ? undefined : value;
    });
    return [`${folder}/${file}`, text];
  });
  const declarations = scripts
    .filter((file) => JAVASCRIPT.test(file) && !/\s|\.\.|^\//.test(file))
    .map((file) => file.replace(JAVASCRIPT, ".d.$1ts"));
  return [...manifests, ...declarations.map((file): [string, string] => [`${folder}/${file}`, STUB])];
}

function isManifest(file: string): boolean {
  return file === "package.json" || file.endsWith("/package.json");
}
