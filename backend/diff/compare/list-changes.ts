import type { Node } from "typescript/ast";
import type { Change } from "../../../shared/diff.ts";
import { entryUrl, memberAnchor, type SymbolScope, symbolUrl } from "../../../shared/urls.ts";
import type { Exported } from "../../extract/typescript/symbols/list-exports.ts";
import { compareSymbol } from "./compare-symbol.ts";
import { Counterparts } from "./counterparts.ts";
import { type Pair, quote } from "./difference.ts";
import { type Explained, explain, printAll } from "./explain.ts";
import { Flows } from "./flow.ts";
import { sumUpForeignMembers } from "./foreign-members.ts";
import { type Match, matchExports, matchListings } from "./match.ts";
import { References } from "./references.ts";
import { Relation } from "./relate/relation.ts";
import { isWaiting, requireMentioned, requireShapes } from "./require-types.ts";
import { isDeprecated, type Side } from "./side.ts";
import type { Listing, Surface } from "./surface.ts";

interface Selection {
  scopes: SymbolScope[];
  /** Only this symbol, and what is inside it. */
  symbol?: string;
}

export interface Listed {
  changes: Change[];
  /** Something in a scope that was not selected may have changed too. */
  othersMayDiffer: boolean;
}

const NOTHING_YET: Listed = { changes: [], othersMayDiffer: false };

/** The changes between two releases whose names are listed. Dependencies that it lacks become needs. */
export function listChanges(surfaces: Pair<Surface>, { scopes, symbol }: Selection): Listed {
  const sides = { before: surfaces.before.side, after: surfaces.after.side };
  if (isWaiting(sides)) return NOTHING_YET;
  const listings = matchListings(surfaces);
  const matches = matchExports(surfaces, whole(listings), symbol);
  const selected = matches.filter((match) => scopes.includes(match.scope) && isSelected(match, symbol));
  const references = { before: new References(sides.before), after: new References(sides.after) };
  const counterparts = new Counterparts(references, whole(matches));
  requireShapes(sides, counterparts, whole(selected));
  if (isWaiting(sides)) return NOTHING_YET;

  const relation = new Relation(sides, counterparts, new Flows(references.before, surfaces.before.symbols));
  const found = selected.flatMap((match) => {
    relation.startSymbol();
    const explained = explainMatch(relation, match);
    if (relation.metUnresolved && match.before && match.after) {
      requireMentioned(references.before, counterparts, match.before.symbol);
      requireMentioned(references.after, counterparts, match.after.symbol);
    }
    return explained.map((change) => ({ match, change }));
  });
  const entryChanges = scopes.includes("exports") ? listings.flatMap((pair) => entryChange(sides, pair)) : [];
  const placed = withoutInherited(found).map(({ match, change }) => place(sides, match, change));
  const mayDiffer = ({ before, after }: Match) =>
    !before || !after || !counterparts.areWrittenAlike(nodesOf(before), nodesOf(after));
  const othersMayDiffer = matches.some(
    (match) => !scopes.includes(match.scope) && isSelected(match, symbol) && mayDiffer(match),
  );
  return { changes: [...entryChanges, ...mergeEntries(placed)], othersMayDiffer };
}

/** The pairs that have both their halves. */
function whole<T>(pairs: Partial<Pair<T>>[]): Pair<T>[] {
  return pairs.flatMap(({ before, after }) => (before && after ? [{ before, after }] : []));
}

/** Entry points often hold copies of one declaration, as for ESM and CommonJS. Their change is given once. */
function mergeEntries(changes: Change[]): Change[] {
  const merged = new Map<string, Change>();
  for (const change of changes) {
    const key = JSON.stringify([change.symbol, change.reason, change.before, change.after]);
    const first = merged.get(key);
    const others = [...(first?.alsoIn ?? []), change.entry, ...(change.alsoIn ?? [])].filter(
      (entry) => entry !== first?.entry,
    );
    merged.set(key, first && others.length > 0 ? { ...first, alsoIn: [...new Set(others)] } : (first ?? change));
  }
  return [...merged.values()];
}

function isSelected({ names, before, after }: Match, symbol: string | undefined): boolean {
  if (symbol === undefined) return true;
  const path = `${names.join(".")}.`;
  // A symbol comes and goes with the namespace around it.
  return path.startsWith(`${symbol}.`) || (!(before && after) && `${symbol}.`.startsWith(path));
}

function entryChange(sides: Pair<Side>, { before, after }: Partial<Pair<Listing>>): Change[] {
  const listing = before ?? after;
  if (listing?.scope !== "exports" || (before && after)) return [];
  const { entry } = listing;
  return [
    {
      entry,
      symbol: "",
      subject: "entry",
      change: before ? "removed" : "added",
      breaking: before !== undefined,
      reason: `The entry point ${quote(entry)} was ${before ? "removed, which breaks code that imports it" : "added"}.`,
      url: entryUrl((before ? sides.before : sides.after).root.release, entry),
    },
  ];
}

function explainMatch(relation: Relation, { before, after, names, isNowHidden }: Match): Explained[] {
  const name = names.join(".");
  if (before && after) {
    const declarations = { before: nodesOf(before), after: nodesOf(after) };
    const findings = compareSymbol(relation, { before, after });
    return explain(name, declarations, sumUpForeignMembers(relation, declarations, findings));
  }
  if (isNowHidden) {
    const reason = `${quote(name)} is now marked as internal, but can still be imported.`;
    return [{ subject: "symbol", change: "removed", breaking: false, reason }];
  }
  const note = before && nodesOf(before).every(isDeprecated) ? ", which was deprecated," : "";
  return [
    {
      subject: "symbol",
      change: before ? "removed" : "added",
      breaking: before !== undefined,
      reason: `${quote(name)}${note} was ${before ? "removed, which breaks code that uses it" : "added"}.`,
      before: before && printAll(nodesOf(before)),
      after: after && printAll(nodesOf(after)),
    },
  ];
}

function nodesOf({ facets }: Exported): Node[] {
  return facets.flatMap(({ nodes }) => nodes);
}

/** Drops a change to an inherited member where the base type that declares the member reports the same. */
function withoutInherited<T extends { match: Match; change: Explained }>(found: T[]): T[] {
  const memberOf = ({ change: { step } }: T) => step?.declarations?.after?.[0] ?? step?.declarations?.before?.[0];
  const isOwn = (item: T) => {
    const owners = [item.match.before, item.match.after].flatMap((one) => (one ? nodesOf(one) : []));
    return owners.some((owner) => owner === memberOf(item)?.parent);
  };
  const own = found.filter(isOwn);
  const reported = new Set(own.map(memberOf));
  const reportedAsBreaking = new Set(own.filter(({ change }) => change.breaking).map(memberOf));
  const isRepeat = (item: T) => (item.change.breaking ? reportedAsBreaking : reported).has(memberOf(item));
  return found.filter((item) => isOwn(item) || !isRepeat(item));
}

function place(sides: Pair<Side>, { entries, alsoIn, scope, names }: Match, { step, ...change }: Explained): Change {
  const side = change.change === "removed" ? "before" : "after";
  const page = symbolUrl(sides[side].root.release, entries[side], { names, scope });
  const anchor =
    step?.name === undefined ? "" : `#${memberAnchor({ name: step.name, kind: step.kind, static: step.isStatic })}`;
  return {
    entry: entries.after,
    ...(alsoIn.length > 0 && { alsoIn }),
    symbol: names.join("."),
    ...change,
    url: page + anchor,
  };
}
