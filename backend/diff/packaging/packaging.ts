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
    const losses = [lossOf("require", was, is, isBuilt), lossOf("import", was, is, isBuilt)];
    if (withoutTypes) {
      const instead = after.types === after.pkg ? "" : ` They are in \`${after.types.release.name}\`.`;
      const shownBy = was.import?.error ? undefined : withoutTypes("import", specifier);
      losses.splice(0, 2, losses[0]?.reason.includes("types") ? undefined : losses[0], {
        reason: `The package no longer ships types.${instead}`,
        shownBy,
      });
    }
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

function lossOf(mode: Mode, was: Loadings, is: Loadings, isBuilt: boolean): Loss | undefined {
  const [old, current, other] = [was[mode], is[mode], is[mode === "import" ? "require" : "import"]];
  if (!old || !current || !other) return undefined;
  const shownBy = !old.error && current.error && (isBuilt || !other.error) ? current : undefined;
  if (old.runs && !current.runs && other.runs) {
    const format = mode === "require" ? "an ES module only" : "for CommonJS only";
    return { reason: `It is now ${format}, so code that loads it with \`${mode}\` breaks.`, shownBy };
  }
  if (!shownBy) return undefined;
  const isOfFormat = mode === "require" && !other.error && !current.runs;
  return {
    reason: isOfFormat
      ? "It is now an ES module only, so code that loads it with `require` breaks."
      : `It no longer has types that \`${mode}\` can use under Node's rules.`,
    shownBy,
  };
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
