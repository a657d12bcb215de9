import { type Change, SEVERITIES, type Severity, severityOf } from "../../shared/diff.ts";

/** The changes of one severity, in runs that belong to one symbol. */
interface ChangeGroup {
  severity: Severity;
  symbols: [Change, ...Change[]][];
}

export function groupChanges(changes: Change[]): ChangeGroup[] {
  return SEVERITIES.flatMap((severity) => {
    const symbols: ChangeGroup["symbols"] = [];
    for (const change of changes.filter((one) => severityOf(one) === severity)) {
      const run = symbols.at(-1);
      if (run?.[0].entry === change.entry && run[0].symbol === change.symbol) run.push(change);
      else symbols.push([change]);
    }
    return symbols.length > 0 ? [{ severity, symbols }] : [];
  });
}
