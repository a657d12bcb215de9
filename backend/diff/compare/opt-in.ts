import type { Node } from "typescript/ast";
import { type EntryFile, importName } from "../../package/entry-points/entry-points.ts";
import { isCodeFile } from "../../package/entry-points/probe.ts";
import { isRelative, reachableFiles, scanFile } from "../../package/entry-points/scan.ts";
import { isDeclaration } from "../../package/file-kinds.ts";
import { readBytes, readText } from "../../package/file-set.ts";
import type { PackageFiles } from "../../package/package-files.ts";
import { augmentationsIn } from "./augmentations.ts";
import type { Pair } from "./difference.ts";
import type { Found } from "./found.ts";
import { type Match, nodesOf } from "./match.ts";
import type { Side } from "./side.ts";
import { declarationOf } from "./step.ts";

/** The entry points that add to the package's other modules once they are imported, as React's `canary` does. */
export interface OptIns {
  paths: Set<string>;
  /** Each file that holds such an augmentation, with the entry point that brings it in. */
  byFile: Pair<Map<string, EntryFile>>;
}

/** None where the augmentations did not change: they then add the same to both releases, and hide nothing. */
export function findOptIns(packages: Pair<PackageFiles>, entries: Pair<EntryFile[]>): OptIns {
  const optIns: OptIns = { paths: new Set(), byFile: { before: new Map(), after: new Map() } };
  const blocks = {
    before: augmentingFiles(packages.before, entries.before),
    after: augmentingFiles(packages.after, entries.after),
  };
  if (String([...blocks.before]) === String([...blocks.after])) return optIns;
  for (const end of ["before", "after"] as const) {
    const [{ files }, [main, ...others]] = [packages[end], entries[end]];
    const always = main && reachableFiles(files, main.file);
    const optional = [...blocks[end].keys()].filter((file) => !always?.has(file));
    for (const entry of optional.length > 0 ? others : []) {
      const reached = reachableFiles(files, entry.file);
      for (const file of optional.filter((one) => reached.has(one))) {
        optIns.paths.add(entry.path);
        if (!optIns.byFile[end].has(file) || entry.file === file) optIns.byFile[end].set(file, entry);
      }
    }
  }
  return optIns;
}

/** The files that augment the package's own modules, each with its blocks. */
function augmentingFiles({ files, release }: PackageFiles, [main, another]: EntryFile[]): Map<string, string> {
  if (!main || !another || main.ambient) return new Map();
  const isOwn = (specifier: string) =>
    isRelative(specifier) || `${specifier}/`.startsWith(`${importName(release.name)}/`);
  const augments = (file: string) =>
    isCodeFile(file) &&
    isDeclaration(file) === isDeclaration(main.file) &&
    readBytes(files, file)?.includes("declare module") &&
    scanFile(files, file).declared.some(isOwn);
  const found = [...files.index.keys()].filter(augments).sort();
  return new Map(found.map((file) => [file, augmentationsIn(readText(files, file) ?? "")]));
}

/** The exports of the opt-in entry points, and those of the default one that they add or add to. */
export function optInMatches(sides: Pair<Side>, optIns: OptIns, matches: Match[]): Match[] {
  return matches.flatMap((match) => {
    if (optIns.paths.has(match.entries.after)) return match;
    const nodes = [...nodesOf(match.before), ...nodesOf(match.after)];
    const [optIn] = nodes.flatMap((node) => entryOf(sides, optIns, node) ?? []);
    return optIn ? { ...match, optIn } : [];
  });
}

/** Leaves out what also differs without the augmentations. */
export function optInFindings(sides: Pair<Side>, optIns: OptIns, findings: Found[]): Found[] {
  return findings.filter(({ match, difference }) => {
    const isAdded = (node: Node | undefined) => node && entryOf(sides, optIns, node);
    if (!match.optIn || nodesOf(match.before ?? match.after).every(isAdded)) return true;
    return difference.path.map(declarationOf).some(isAdded);
  });
}

function entryOf(sides: Pair<Side>, { byFile }: OptIns, node: Node): EntryFile | undefined {
  const [entry] = (["before", "after"] as const).flatMap((end) => {
    const place = sides[end].files.locateNode(node);
    return (place?.pkg === sides[end].root.pkg && byFile[end].get(place.file)) || [];
  });
  return entry;
}
