import type { Change, HistoryEvent, SymbolHistory } from "../../shared/diff.ts";

/** What two releases say about one symbol. */
export interface Probe {
  /** The older of the two has it. */
  existed: boolean;
  changes: Change[];
}

/** Compares two releases. Gives nothing once the budget is spent, or where one of them cannot be read. */
export type Prober = (from: string, to: string) => Promise<Probe | undefined>;

type Gap = SymbolHistory["gaps"][number];

/**
 * Finds the release that added a symbol, then those that changed it, newest first. Where two releases agree on the
 * symbol, those between them are taken to agree too.
 * @param versions Oldest first. The last one has the symbol.
 */
export async function bisect(versions: string[], prober: Prober): Promise<SymbolHistory> {
  const at = (index: number) => versions[index] ?? "";
  const probes = new Map<string, Probe | undefined>();
  const events: HistoryEvent[] = [];
  const gaps: Gap[] = [];

  async function probe(from: number, to: number): Promise<Probe | undefined> {
    const key = `${from} ${to}`;
    if (!probes.has(key)) probes.set(key, await prober(at(from), at(to)));
    return probes.get(key);
  }

  /** Narrows down the last release without the symbol and the first one with it. */
  async function findAddition(): Promise<{ without: number; first: number }> {
    let [without, first] = [-1, versions.length - 1];
    while (first - without > 1) {
      const middle = Math.ceil((without + first) / 2);
      const found = await probe(middle, versions.length - 1);
      if (!found) break;
      if (found.existed) first = middle;
      else without = middle;
    }
    return { without, first };
  }

  function leaveGap(from: number, to: number, change: Gap["change"]): void {
    const newer = gaps.at(-1);
    if (change !== "unknown" || newer?.change !== change || newer.from !== at(to)) {
      gaps.push({ from: at(from), to: at(to), change });
    } else newer.from = at(from);
  }

  /** Tells whether the two are known to agree. */
  async function findChanges(from: number, to: number, knownToDiffer = false): Promise<boolean> {
    const found = knownToDiffer && to - from > 1 ? undefined : await probe(from, to);
    if (found?.existed && found.changes.length === 0) return true;
    if (found && to - from === 1) {
      const change = found.existed ? "changed" : "added";
      events.push({ version: at(to), previous: at(from), change, changes: found.changes });
      return false;
    }
    const middle = Math.ceil((from + to) / 2);
    const differ = found !== undefined || knownToDiffer;
    if (!differ || to - from === 1 || !(await probe(middle, to))) leaveGap(from, to, differ ? "changed" : "unknown");
    else await findChanges(from, middle, await findChanges(middle, to));
    return false;
  }

  const { without, first } = await findAddition();
  if (first < versions.length - 1) await findChanges(first, versions.length - 1);
  if (first - without > 1) leaveGap(Math.max(without, 0), first, "added");
  else events.push({ version: at(first), previous: versions[without], change: "added", changes: [] });
  return { events, gaps };
}
