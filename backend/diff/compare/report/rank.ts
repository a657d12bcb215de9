import { append, getOrInsert } from "../../../../shared/collections.ts";
import { AFFECTS, type Change, SEVERITIES, severityOf } from "../../../../shared/diff.ts";

export interface Ranked {
  change: Change;
  /** Greater for a change that more code meets. */
  weight: number;
}

/** Puts the gravest changes first, and among equals the most central. One symbol's changes stay together. */
export function rank(all: Ranked[]): Change[] {
  const groupOf = ({ change }: Ranked) =>
    SEVERITIES.indexOf(severityOf(change)) * AFFECTS.length + (change.affects ? AFFECTS.indexOf(change.affects) : 0);
  const bySymbol = new Map<string, Change[]>();
  for (const one of mergeEntries(all).sort((a, b) => groupOf(a) - groupOf(b) || b.weight - a.weight)) {
    const { entry, symbol } = one.change;
    append(bySymbol, JSON.stringify([groupOf(one), entry, symbol]), one.change);
  }
  return [...bySymbol.values()].flat();
}

/** Entry points often hold copies of one declaration, as for ESM and CommonJS. Their change is given once. */
function mergeEntries(all: Ranked[]): Ranked[] {
  const merged = new Map<string, Ranked>();
  for (const one of all) {
    const { symbol, reason, before, after, entry, alsoIn = [] } = one.change;
    const { change: first } = getOrInsert(merged, JSON.stringify([symbol, reason, before, after]), () => one);
    const others = new Set([...(first.alsoIn ?? []), entry, ...alsoIn].filter((other) => other !== first.entry));
    if (others.size > 0) first.alsoIn = [...others];
  }
  return [...merged.values()];
}
