import { type ApiDiff, apiDiffSchema, BUMPS, type Bump, type Change, namesOf } from "../../../shared/diff.ts";
import { TypeshelfError } from "../../../shared/errors.ts";
import { formatIdentifier, type PackageVersion } from "../../../shared/identifier.ts";
import { promisedBump } from "../../diff/promised-bump.ts";
import { toJson } from "../../json.ts";
import type { TaskValue } from "../tasks.ts";

interface Comparison {
  compared: TaskValue<"compare">;
  from: PackageVersion;
  to: PackageVersion;
  /** An upstream failed during the comparison. */
  metOutage?: boolean;
}

/** The diff that a comparison amounts to, as JSON. */
export function wholeDiff({ compared: { changes, ...rest }, from, to, metOutage }: Comparison): Uint8Array {
  const lacksTypes = rest.diagnostics.some(({ code }) => code === "unresolved-import" || code === "no-types");
  const incomplete = (lacksTypes && metOutage) || undefined;
  const promised = promisedBump(from.version, to.version);
  const releases = { source: to.source, name: to.name, from: from.version, to: to.version };
  return toJson(apiDiffSchema.parse({ ...releases, promised, ...withVerdict(changes, promised), ...rest, incomplete }));
}

/** A diff with only the changes that reach `symbols`, as JSON. `reach` holds the names that those lead to. */
export function limitedDiff({
  diff,
  symbols,
  reach,
}: {
  diff: ApiDiff;
  symbols: string[];
  reach: string[];
}): Uint8Array {
  const reached = new Set(reach);
  const isWithin = (name: string, outer: string) => `${name}.`.startsWith(`${outer}.`);
  const reaches = (change: Change, symbol: string) =>
    namesOf(change).some((name) => isWithin(name, symbol) || (change.member === undefined && isWithin(symbol, name)));
  // A misspelt name would otherwise have no changes, and pass for safe.
  const unknown = symbols.find(
    (symbol) => !reached.has(symbol) && !diff.changes.some((change) => reaches(change, symbol)),
  );
  if (unknown !== undefined) {
    throw new TypeshelfError(
      "NOT_FOUND",
      `${formatIdentifier({ ...diff, version: diff.from })} has no export ${unknown}.`,
    );
  }
  const changes = diff.changes.filter(
    (change) =>
      (change.subject === "entry" && change.change === "changed") ||
      symbols.some((symbol) => reaches(change, symbol)) ||
      namesOf(change).some(
        (name) => reached.has(name) || (name !== change.symbol && reached.has(name.replace(/\.[^.]*$/, ""))),
      ),
  );
  return toJson({ ...diff, ...withVerdict(changes, diff.promised), symbols });
}

function withVerdict(
  changes: Change[],
  promised: Bump | undefined,
): Pick<ApiDiff, "verdict" | "understated" | "changes"> {
  const verdict = changes.some((change) => change.breaking) ? "major" : changes.length > 0 ? "minor" : "patch";
  return { verdict, understated: promised !== undefined && BUMPS.indexOf(promised) < BUMPS.indexOf(verdict), changes };
}
