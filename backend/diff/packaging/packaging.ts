import type { API } from "typescript/sync";
import type { Change } from "../../../shared/diff.ts";
import { entryUrl } from "../../../shared/urls.ts";
import { type EntryFile, importName, listEntryPoints, shipsTypes } from "../../package/entry-points/entry-points.ts";
import { isTypedFile } from "../../package/entry-points/probe.ts";
import { reachableFiles } from "../../package/entry-points/scan.ts";
import { readText } from "../../package/file-set.ts";
import type { PackageFiles } from "../../package/package-files.ts";
import { describeError } from "../compiler-error.ts";
import { type Installed, type Loading, type Mode, tryLoading } from "./imports.ts";

export interface Packaging {
  changes: Change[];
  /** The entry points whose types for `require` are not those that the docs show, with the files of those types. */
  required: { before: EntryFile[]; after: EntryFile[] };
}

type Loadings = Record<Mode, Loading | undefined>;

/** A way of loading that worked and no longer does. */
interface Loss {
  reason: string;
  /** Set where the compiler sees it. */
  shownBy?: Loading;
}

/** Compares how two releases can be loaded: by `import`, by `require`, and with types. */
export function comparePackaging(api: API, { before, after }: { before: Installed; after: Installed }): Packaging {
  const packaging: Packaging = { changes: [], required: { before: [], after: [] } };
  if ([before, after].some(({ pkg }) => pkg.runtime !== "node" || !pkg.files.index.has("package.json")))
    return packaging;
  const name = importName(after.pkg.release.name);
  const currents = new Map(listEntryPoints(after.types).map((entry) => [entry.path, entry]));
  const pairs = listEntryPoints(before.types).flatMap((old) => {
    const current = currents.get(old.path);
    return current && !old.ambient && !current.ambient ? { old, current, specifier: name + old.path.slice(1) } : [];
  });
  const specifiers = pairs.map(({ specifier }) => specifier);
  const [loadOld, loadNew] = [tryLoading(api, before, name, specifiers), tryLoading(api, after, name, specifiers)];
  // A folder may not be built yet, so that the compiler finds neither its types nor their format.
  const isBuilt = !after.pkg.entryPoints;
  const lostTypes = shipsTypes(before.pkg) && !shipsTypes(after.pkg);
  const withoutTypes = lostTypes ? tryLoading(api, { pkg: after.pkg, types: after.pkg }, name, specifiers) : undefined;

  const byReason = new Map<string, Change>();
  for (const { old, current, specifier } of pairs) {
    const was = { import: loadOld("import", specifier), require: loadOld("require", specifier) };
    const is = { import: loadNew("import", specifier), require: loadNew("require", specifier) };
    const asModule = (["require", "import"] as const).map((mode) => lossOfFormat(mode, was, is, isBuilt));
    const asTypes = withoutTypes
      ? [lossOfAllTypes(after, was.import?.error ? undefined : withoutTypes("import", specifier))]
      : (["require", "import"] as const).map((mode, index) =>
          asModule[index] ? undefined : lossOfTypes(mode, was, is, isBuilt),
        );
    const losses = [...asModule, ...asTypes];
    for (const loss of losses.filter((one) => one !== undefined)) {
      const known = byReason.get(loss.reason);
      if (known) known.alsoIn = [...(known.alsoIn ?? []), old.path];
      else byReason.set(loss.reason, toChange(after.pkg, old.path, loss));
    }
    const [oldFile, newFile] = [was.require, is.require].map((one) => (one?.error ? undefined : one?.file));
    if (!oldFile || !newFile || !isTypedFile(oldFile) || !isTypedFile(newFile)) continue;
    if (areCopies(before.types, old.file, oldFile) && areCopies(after.types, current.file, newFile)) continue;
    packaging.required.before.push({ ...old, file: oldFile });
    packaging.required.after.push({ ...current, file: newFile });
  }
  return { ...packaging, changes: [...byReason.values()] };
}

const OTHER = { import: "require", require: "import" } as const;

/** The new loading, where the compiler accepted the old one and refuses it. */
function newlyRefused(mode: Mode, was: Loadings, is: Loadings, isBuilt: boolean): Loading | undefined {
  const isRefused = !was[mode]?.error && is[mode]?.error && (isBuilt || !is[OTHER[mode]]?.error);
  return isRefused ? is[mode] : undefined;
}

function lossOfFormat(mode: Mode, was: Loadings, is: Loadings, isBuilt: boolean): Loss | undefined {
  const shownBy = newlyRefused(mode, was, is, isBuilt);
  if (!(was[mode]?.runs || shownBy) || is[mode]?.runs || !is[OTHER[mode]]?.runs) return undefined;
  const format = mode === "require" ? "an ES module only" : "for CommonJS only";
  return { reason: `It is now ${format}, so code that loads it with \`${mode}\` breaks.`, shownBy };
}

function lossOfTypes(mode: Mode, was: Loadings, is: Loadings, isBuilt: boolean): Loss | undefined {
  const shownBy = newlyRefused(mode, was, is, isBuilt);
  return shownBy && { reason: `It no longer has types that \`${mode}\` can use under Node's rules.`, shownBy };
}

function lossOfAllTypes({ pkg, types }: Installed, shownBy: Loading | undefined): Loss {
  const instead = types === pkg ? "" : ` They are in \`${types.release.name}\`.`;
  return { reason: `The package no longer ships types.${instead}`, shownBy };
}

function toChange({ release }: PackageFiles, entry: string, { reason, shownBy }: Loss): Change {
  const witness = shownBy?.error && { code: shownBy.code, error: withoutPaths(describeError(shownBy.error)) };
  const url = entryUrl(release, entry);
  return {
    entry,
    symbol: "",
    subject: "entry",
    change: "changed",
    breaking: true,
    affects: "callers",
    reason,
    witness,
    url,
  };
}

function withoutPaths(error: string): string {
  return error.replaceAll("/typed/", "");
}

/** Two builds of one entry point's types, which differ at most in the extensions of the files that they import. */
function areCopies({ files }: PackageFiles, first: string, second: string): boolean {
  const textsOf = (start: string) =>
    [...reachableFiles(files, start)].map((file) =>
      readText(files, file)?.replace(/(?:\.d)?\.[cm]?[jt]s(?=["'.])/g, ""),
    );
  if (first === second) return true;
  const [olds, currents] = [textsOf(first), textsOf(second)];
  return olds.length === currents.length && olds.every((text, index) => text === currents[index]);
}
