import type { Node } from "typescript/ast";
import { type EntryFile, importName } from "../../package/entry-points/entry-points.ts";
import { isCodeFile } from "../../package/entry-points/probe.ts";
import { isRelative, reachableFiles, scanFile } from "../../package/entry-points/scan.ts";
import { isDeclaration } from "../../package/file-kinds.ts";
import { readBytes } from "../../package/file-set.ts";
import type { PackageFiles } from "../../package/package-files.ts";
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

export function findOptIns(packages: Pair<PackageFiles>, entries: Pair<EntryFile[]>): OptIns {
  const paths = new Set<string>();
  const find = ({ files, release }: PackageFiles, [main, ...others]: EntryFile[]) => {
    const byFile = new Map<string, EntryFile>();
    const name = importName(release.name);
    const isOwn = (specifier: string) => isRelative(specifier) || `${specifier}/`.startsWith(`${name}/`);
    const augments = (file: string) =>
      isDeclaration(file) === isDeclaration(main?.file ?? "") &&
      isCodeFile(file) &&
      readBytes(files, file)?.includes("declare module") &&
      scanFile(files, file).declared.some(isOwn);
    const augmenting = others.length > 0 ? [...files.index.keys()].filter(augments) : [];
    if (!main || main.ambient || augmenting.length === 0) return byFile;
    const always = reachableFiles(files, main.file);
    const optional = augmenting.filter((file) => !always.has(file));
    for (const entry of optional.length > 0 ? others : []) {
      const reached = reachableFiles(files, entry.file);
      for (const file of optional.filter((one) => reached.has(one))) {
        paths.add(entry.path);
        if (!byFile.has(file) || entry.file === file) byFile.set(file, entry);
      }
    }
    return byFile;
  };
  return {
    byFile: { before: find(packages.before, entries.before), after: find(packages.after, entries.after) },
    paths,
  };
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
