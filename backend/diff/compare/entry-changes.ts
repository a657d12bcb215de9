import { entryUrl } from "../../../shared/urls.ts";
import { isWildcardEntry } from "../../package/entry-points/entry-points.ts";
import { describeError } from "../compiler-error.ts";
import { type Pair, quote } from "./difference.ts";
import { isInternalEntry } from "./report/affects.ts";
import type { Ranked } from "./report/rank.ts";
import type { Side } from "./side.ts";
import type { Listing } from "./surface.ts";
import { withCallers } from "./witness/compile.ts";

/** About that of a function in the default entry point. */
const WEIGHT = 6;

/** The entry points that came and went. */
export function entryChanges(sides: Pair<Side>, pairs: Partial<Pair<Listing>>[]): Ranked[] {
  const only = (end: keyof Pair<Listing>) =>
    pairs.flatMap((pair) => (pair[end]?.scope === "exports" && !(pair.before && pair.after) ? pair[end] : []));
  const callerOf = ({ importPath }: Listing) => `import * as lib from ${JSON.stringify(importPath)};`;
  const gone = only("before");
  const callers = gone.map(callerOf);
  const errorsOf = withCallers(sides, callers, (compile) => compile(callers));

  // The files that a wildcard opened go with that one pattern.
  const matched = gone.filter(({ entry }) => isWildcardEntry(sides.before.root.pkg, entry) && !isInternalEntry(entry));
  const groups = [...gone.filter((listing) => !matched.includes(listing)).map((listing) => [listing]), matched];

  const removals = groups.flatMap(([listing, ...others]): Ranked[] => {
    if (!listing) return [];
    const { entry } = listing;
    const exports = [listing, ...others].flatMap((one) => one.exports);
    const error = errorsOf.get(callerOf(listing))?.[0];
    const change = {
      ...describe(sides.before, entry, "removed"),
      affects: isInternalEntry(entry) ? ("internals" as const) : ("callers" as const),
      reaches: [...new Set(exports.map(({ names }) => names.join(".")))],
      ...(others.length > 0 && {
        alsoIn: others.map((other) => other.entry),
        reason: `The entry point ${quote(entry)} and ${others.length} more that a wildcard matched were removed.`,
      }),
      witness: error && { code: callerOf(listing), error: describeError(error) },
    };
    return [{ change, weight: WEIGHT }];
  });
  return [
    ...removals,
    ...only("after").map(({ entry }) => ({ change: describe(sides.after, entry, "added"), weight: 0 })),
  ];
}

function describe({ root }: Side, entry: string, change: "added" | "removed") {
  const reason = `The entry point ${quote(entry)} was ${change}.`;
  const url = entryUrl(root.release, entry);
  return { entry, symbol: "", subject: "entry" as const, change, breaking: change === "removed", reason, url };
}
