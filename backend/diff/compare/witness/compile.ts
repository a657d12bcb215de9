import type { Diagnostic } from "typescript/sync";
import { Compilation } from "../../../extract/typescript/program/snapshots.ts";
import type { EntryFile } from "../../../package/entry-points/entry-points.ts";
import type { Pair } from "../difference.ts";
import type { Side } from "../side.ts";

/** For each of the callers that the old release accepts, its errors against the new one. */
type Compile = (callers: readonly string[]) => Map<string, Diagnostic[]>;

const FOLDER = "/callers";

/** Opens a program for each release with all the callers in it. Only those that are given to `compile` are checked. */
export function withCallers<T>(sides: Pair<Side>, callers: readonly string[], work: (compile: Compile) => T): T {
  if (callers.length === 0) return work(() => new Map());
  const paths = new Map([...new Set(callers)].map((code, index) => [code, `${FOLDER}/${index}.ts`]));
  const old = open(sides.before, paths);
  try {
    const current = open(sides.after, paths);
    try {
      return work((some) =>
        current.check([...old.check(some)].flatMap(([code, errors]) => (errors.length > 0 ? [] : code))),
      );
    } finally {
      current.dispose();
    }
  } finally {
    old.dispose();
  }
}

function open({ api, files, root }: Side, paths: Map<string, string>) {
  const resolutions = root.modules.flatMap(({ entry, path }) =>
    importPathsOf(entry).map((moduleName) => ({
      moduleName,
      containingDirectory: FOLDER,
      result: { resolvedFileName: path },
    })),
  );
  const layer = files.toFileSystem();
  const sources = Object.fromEntries([...paths].map(([code, path]) => [path, code]));
  const ambient = new Set(root.modules.flatMap(({ entry, path }) => (entry.ambient ? path : [])));
  const compilation = new Compilation(api, root.pkg.jsxImportSource);
  const program = compilation.update({
    fileSystem: { ...layer, files: { ...layer.files, ...sources } },
    rootFiles: [...ambient, ...paths.values(), ...files.scripts],
    resolutions: [...files.resolutions.values(), ...resolutions],
  });

  function check(callers: readonly string[]): Map<string, Diagnostic[]> {
    const wanted = callers.flatMap((code) => paths.get(code) ?? []);
    const errors =
      wanted.length > 0 ? [...program.getSyntacticDiagnostics(wanted), ...program.getSemanticDiagnostics(wanted)] : [];
    return new Map(callers.map((code) => [code, errors.filter(({ fileName }) => fileName === paths.get(code))]));
  }
  return { check, dispose: () => compilation.dispose() };
}

function importPathsOf({ path, importPath, aliases = [], ambient }: EntryFile): string[] {
  const name = importPath.slice(0, importPath.length - path.length + 1);
  return ambient ? [] : [importPath, ...aliases.map((alias) => name + alias.slice(1))];
}
