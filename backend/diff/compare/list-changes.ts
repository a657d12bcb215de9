import type { SymbolScope } from "../../../shared/urls.ts";
import { compareSymbol, type Finding, hasMeaning, received } from "./compare-symbol.ts";
import { Counterparts } from "./counterparts.ts";
import { added, BREAKS_ALL, changed, HARMLESS, type Pair, removed, renamed, suspected } from "./difference.ts";
import { entryChanges } from "./entry-changes.ts";
import { Flows } from "./flow.ts";
import type { Found } from "./found.ts";
import { type Match, matchExports, matchListings, nodesOf } from "./match.ts";
import { type OptIns, optInFindings, optInMatches } from "./opt-in.ts";
import { References } from "./references.ts";
import { Relation } from "./relate/relation.ts";
import { pairRenamedExports } from "./renamed-exports.ts";
import { sumUpForeignMembers } from "./report/foreign-members.ts";
import type { Ranked } from "./report/rank.ts";
import { report } from "./report/report.ts";
import { isWaiting, requireMentioned, requireMovedDependencies, requireShapes } from "./require-types.ts";
import { isDeprecated } from "./side.ts";
import type { Surface } from "./surface.ts";
import { findUntouchedFiles } from "./untouched-files.ts";

export interface Selection {
  scopes: SymbolScope[];
  /** Only this symbol, and what is inside it. */
  symbol?: string;
  /** Only the exports and their members that have one of these names, by the rules alone. */
  names?: string[];
  /** Only what these entry points export, or add to the default one. */
  optIns?: OptIns;
  /** The entry points are those that `require` leads to. */
  usesRequire?: boolean;
  /** The time after which no more witnesses are tried. */
  stopAt: number;
}

export interface Listed {
  changes: Ranked[];
  /** Something in a scope that was not selected may have changed too. */
  othersMayDiffer: boolean;
}

const NOTHING_YET: Listed = { changes: [], othersMayDiffer: false };

/** The changes between two releases whose names are listed. Dependencies that it lacks become needs. */
export function listChanges(surfaces: Pair<Surface>, selection: Selection): Listed {
  const { scopes, symbol, optIns, usesRequire = false, stopAt } = selection;
  const sides = { before: surfaces.before.side, after: surfaces.after.side };
  requireMovedDependencies(sides);
  if (isWaiting(sides)) return NOTHING_YET;
  const listings = matchListings(surfaces);
  const matches = matchExports(surfaces, whole(listings), symbol);
  const wanted = (optIns ? optInMatches(sides, optIns, matches) : matches).filter((match) =>
    isSelected(match, selection),
  );
  const selected = pairRenamedExports(wanted.filter((match) => scopes.includes(match.scope)));
  const references = { before: new References(sides.before), after: new References(sides.after) };
  const counterparts = new Counterparts(references, whole(matches), findUntouchedFiles(surfaces));
  requireShapes(sides, counterparts, whole(selected));
  if (isWaiting(sides)) return NOTHING_YET;

  const flows = new Flows(references.before, surfaces.before.symbols);
  const relation = new Relation(sides, counterparts, flows, selection.names);
  const found = selected.flatMap((match): Found[] => {
    relation.startSymbol();
    const findings = compareMatch(relation, match).map((finding) => ({ ...finding, match }));
    if (relation.metUnresolved && match.before && match.after) {
      requireMentioned(references.before, counterparts, match.before.symbol);
      requireMentioned(references.after, counterparts, match.after.symbol);
    }
    return optIns ? optInFindings(sides, optIns, findings) : findings;
  });
  if (isWaiting(sides)) return NOTHING_YET;

  const mayDiffer = ({ before, after }: Match) =>
    !before || !after || !counterparts.areWrittenAlike(nodesOf(before), nodesOf(after));
  const othersMayDiffer = wanted.some((match) => !scopes.includes(match.scope) && mayDiffer(match));
  const imports = { pathOf: surfaces.before.importPaths, usesRequire };
  const proofOptions = selection.names ? undefined : { imports, stopAt };
  const changes = report(
    { sides, surface: surfaces.before, references: references.before, flows, proofOptions },
    found,
  );
  return {
    changes: [...(scopes.includes("exports") ? entryChanges(sides, listings) : []), ...changes],
    othersMayDiffer,
  };
}

/** The pairs that have both their halves. */
function whole<T>(pairs: Partial<Pair<T>>[]): Pair<T>[] {
  return pairs.flatMap(({ before, after }) => (before && after ? [{ before, after }] : []));
}

function isSelected({ names, before, after }: Match, { symbol, names: wanted }: Selection): boolean {
  // An addition may be what a wanted name became.
  if (wanted) return !before || wanted.includes(names.at(-1) ?? "") || wanted.includes(before.symbol.name);
  if (symbol === undefined) return true;
  const path = `${names.join(".")}.`;
  // A symbol comes and goes with the namespace around it.
  return path.startsWith(`${symbol}.`) || (!(before && after) && `${symbol}.`.startsWith(path));
}

function compareMatch(relation: Relation, match: Match): Finding[] {
  const { before, after, successor, isNowHidden, isAssigned } = match;
  if (!before) return received([added(HARMLESS)]);
  if (after) {
    const declarations = { before: nodesOf(before), after: nodesOf(after) };
    const findings = sumUpForeignMembers(relation, declarations, compareSymbol(relation, { before, after }));
    if (!isAssigned || isAssigned.before === isAssigned.after) return findings;
    const form = isAssigned.before ? "is now a default export, not" : "is no longer a default export, but";
    return [...received([{ ...suspected(`${form} the value that \`require\` returns`), use: "require" }]), ...findings];
  }
  const meaning = hasMeaning(before, "value") ? "value" : "type";
  if (isNowHidden) return received([removed(HARMLESS, "is now marked as internal, but can still be imported")]);
  if (match.wasOnAssigned) return received([changed("is now only on the default export", BREAKS_ALL)]);
  if (successor) return received([renamed(successor.names.join("."))], meaning);
  const predicate = nodesOf(before).every(isDeprecated) ? "was deprecated, and is now removed" : undefined;
  return received([removed(BREAKS_ALL, predicate)], meaning);
}
