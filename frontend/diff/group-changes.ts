import { AFFECTS, type Affects, type Change, SEVERITIES, type Severity, severityOf } from "../../shared/diff.ts";

/** The parts of a diff. "breaking" holds the breaks that hit ordinary callers. */
export type Group = Severity | Exclude<Affects, "callers">;

export const GROUPS = SEVERITIES.flatMap((severity): Group[] =>
  severity === "breaking" ? AFFECTS.map((affects) => (affects === "callers" ? severity : affects)) : [severity],
);

export function groupOf(change: Change): Group {
  return change.affects && change.affects !== "callers" ? change.affects : severityOf(change);
}

/** The changes of each group, in runs that belong to one symbol. */
export function groupChanges(changes: Change[]): { group: Group; symbols: [Change, ...Change[]][] }[] {
  return GROUPS.flatMap((group) => {
    const symbols: [Change, ...Change[]][] = [];
    for (const change of changes.filter((one) => groupOf(one) === group)) {
      const run = symbols.at(-1);
      if (run?.[0].entry === change.entry && run[0].symbol === change.symbol) run.push(change);
      else symbols.push([change]);
    }
    return symbols.length > 0 ? [{ group, symbols }] : [];
  });
}
