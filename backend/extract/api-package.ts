import { formatIdentifier, normalizeEntry } from "../../shared/identifier.ts";
import type { Diagnostic } from "../../shared/manifest/parts.ts";
import { memoizeByName } from "../../shared/memoize.ts";
import {
  type EntryFile,
  findEntryPoint,
  isWildcardEntry,
  listEntryPoints,
  shipsTypes,
} from "../package/entry-points/entry-points.ts";
import { isTypedFile } from "../package/entry-points/probe.ts";
import { reachableFiles } from "../package/entry-points/scan.ts";
import { type FileSet, readText } from "../package/file-set.ts";
import { type PackageFiles, releaseKey } from "../package/package-files.ts";
import { type Need, needKey, type Outcome, packageOf, type Workspace } from "./workspace.ts";

/** The package that an entry point's API is read from. */
export interface ApiPackage {
  pkg: PackageFiles;
  /** The path that was asked for, or else that of the default entry point. */
  entry: string;
  /** Set where that is the `@types` release. */
  typesFrom?: string;
  /** All of the release's entry points, the default one first, whichever package each is read from. */
  entryPoints: EntryFile[];
  /** Those of them that are read from `pkg`. */
  ownEntryPoints: EntryFile[];
  diagnostics: Diagnostic[];
}

const MAX_NAMED = 10;
const TYPED_TAG = /@(?:param|returns?|type|typedef)[ \t]{0,8}\{/;

/**
 * Chooses between a release and its `@types` release, for one entry point or for the default one. A release's own
 * declarations come first, then `@types`, then its JavaScript. But its JSDoc types come before `@types` of another major.
 */
export function chooseApiPackage(workspace: Workspace, root: string, entry = "."): Outcome<ApiPackage> {
  const pkg = packageOf(workspace, root);
  const { source, name } = pkg.release;
  if (source !== "npm" || name.startsWith("@types/") || shipsTypes(pkg)) return readAlone(pkg, entry, []);
  const need: Need = { want: "types", from: root };
  const supply = workspace.supplies.get(needKey(need));
  if (!supply) return { status: "needs", needs: [need] };
  if (supply.status === "missing") return readAlone(pkg, entry, [noTypes(name, supply.reason)]);

  const types = packageOf(workspace, releaseKey(supply.target.release));
  const typesFrom = formatIdentifier(types.release);
  if (listEntryPoints(types).length === 0)
    return readAlone(pkg, entry, [noTypes(name, `${typesFrom} holds no declarations.`)]);
  const isOtherMajor = supply.target.caveat !== undefined;
  const { entryPoints, fromTypes, fromOwn } = divideEntryPoints(types, root, pkg, isOtherMajor);
  const path = normalizeEntry(entry) === "." ? (entryPoints[0]?.path ?? ".") : normalizeEntry(entry);
  // A path that nobody has is refused by the package that has the most to suggest.
  const refuser = fromTypes.length > 0 && !findEntryPoint(types, path) ? types : pkg;
  if ((chooseSource(pkg, types, path, isOtherMajor) ?? refuser) === types) {
    return {
      status: "done",
      value: { pkg: types, entry: path, typesFrom, entryPoints, ownEntryPoints: fromTypes, diagnostics: [] },
    };
  }
  const reason = `${typesFrom} ${findEntryPoint(types, path) ? "is for another major version" : "lacks this entry point"}.`;
  const diagnostics = isTypedFile(findEntryPoint(pkg, path)?.file ?? "") ? [] : [noTypes(name, reason)];
  return { status: "done", value: { pkg, entry: path, entryPoints, ownEntryPoints: fromOwn, diagnostics } };
}

const divideEntryPoints = memoizeByName(
  (types: PackageFiles, _root: string, pkg: PackageFiles, isOtherMajor: boolean) => {
    const sourceOf = ({ path }: EntryFile) => chooseSource(pkg, types, path, isOtherMajor);
    const fromTypes = listEntryPoints(types).filter((entry) => sourceOf(entry) === types);
    // Beside declarations, the JavaScript that a wildcard happens to match is bundles and chunks.
    const isListed = (own: EntryFile) =>
      fromTypes.length === 0 || isTypedFile(own.file) || !isWildcardEntry(pkg, own.path);
    const fromOwn = listEntryPoints(pkg).filter((own) => isListed(own) && sourceOf(own) === pkg);
    const entryPoints = [...fromTypes, ...fromOwn].sort((a, b) => Number(b.path === ".") - Number(a.path === "."));
    return { entryPoints, fromTypes, fromOwn };
  },
);

/** None for a subpath that neither has, or that only the types of another major version have. */
function chooseSource(pkg: PackageFiles, types: PackageFiles, path: string, isOtherMajor: boolean) {
  const own = findEntryPoint(pkg, path)?.file;
  if (!findEntryPoint(types, path)) return own === undefined ? undefined : pkg;
  if (own === undefined) return isOtherMajor && listEntryPoints(pkg).length > 0 ? undefined : types;
  return isTypedFile(own) || (isOtherMajor && isTypedByJsDoc(pkg, own)) ? pkg : types;
}

/** Whether at least half of the files that a module is made of have types in their comments. */
function isTypedByJsDoc({ files }: PackageFiles, start: string): boolean {
  const reached = [...reachableFiles(files, start)].filter((file) => !file.endsWith(".json"));
  return 2 * reached.filter((file) => hasTypedTag(files, file)).length >= reached.length;
}

const hasTypedTag = memoizeByName((files: FileSet, file: string) => TYPED_TAG.test(readText(files, file) ?? ""));

function readAlone(pkg: PackageFiles, entry: string, diagnostics: Diagnostic[]): Outcome<ApiPackage> {
  const entryPoints = listEntryPoints(pkg);
  return { status: "done", value: { pkg, entry, entryPoints, ownEntryPoints: entryPoints, diagnostics } };
}

/** The entry points that are read from the other package. */
export function otherEntryPaths({ entryPoints, ownEntryPoints }: ApiPackage): string[] {
  const own = new Set(ownEntryPoints);
  return entryPoints.filter((entry) => !own.has(entry)).map(({ path }) => path);
}

/** For a task that reads all the entry points of one package, says which of the release's it leaves out. */
export function describeUnread(api: ApiPackage): Diagnostic[] {
  const others = otherEntryPaths(api);
  if (others.length === 0) return [];
  const named = others.slice(0, MAX_NAMED).join(", ") + (others.length > MAX_NAMED ? " and others" : "");
  const why = api.typesFrom ? `${api.typesFrom} does not describe them` : "they are read from its @types package";
  return [{ code: "entries-unlisted", message: `The entry points ${named} are left out here: ${why}.` }];
}

function noTypes(name: string, reason: string): Diagnostic {
  return { code: "no-types", message: `${name} ships no types, so these docs are read from its JavaScript. ${reason}` };
}
