import * as z from "zod";
import { type ApiDiff, apiDiffSchema, BUMPS, type Bump, type Change, namesOf } from "../../../shared/diff.ts";
import { TypeshelfError } from "../../../shared/errors.ts";
import { formatIdentifier } from "../../../shared/identifier.ts";
import { promisedBump } from "../../diff/promised-bump.ts";
import { type Release, releaseKey } from "../../package/package-files.ts";
import { cacheInfoOf } from "../caller.ts";
import type { Cached, Caller, Catalog } from "../catalog.ts";
import { toJson } from "../json.ts";

export interface DiffOptions {
  /** Only the changes that reach these exports. */
  symbols?: string[];
  /** Gives a diff with no break in it even where an outage left it incomplete. */
  allowIncomplete?: boolean;
}

/**
 * What changed in the API between two releases, across all entry points.
 * @throws `UPSTREAM_ERROR` where an outage hid part of the API and the rest has no break: that would pass for an all-clear.
 */
export async function diffReleases(
  catalog: Catalog,
  from: Release,
  to: Release,
  caller: Caller,
  { symbols, allowIncomplete }: DiffOptions = {},
): Promise<Cached<ApiDiff>> {
  async function build(): Promise<ApiDiff> {
    const job = { before: releaseKey(from), after: releaseKey(to) };
    const { changes, ...rest } = await catalog.run("compare", job, [from, to], caller);
    const lacksTypes = rest.diagnostics.some(({ code }) => code === "unresolved-import" || code === "no-types");
    const incomplete = (lacksTypes && cacheInfoOf(caller).provisional) || undefined;
    const promised = promisedBump(from.version, to.version);
    const releases = { source: to.source, name: to.name, from: from.version, to: to.version };
    return { ...releases, promised, ...judge(changes, promised), ...rest, incomplete };
  }
  const whole = await catalog.derive({ key: "diff", releases: [from, to], schema: apiDiffSchema, build }, caller);
  const diff = symbols?.length ? await limitTo(symbols, whole, () => reachedBy(catalog, from, symbols, caller)) : whole;
  if (diff.provisional && !allowIncomplete && diff.value.incomplete && diff.value.verdict !== "major") {
    const problem = "An upstream failed, so some of the API could not be compared. Try again.";
    throw new TypeshelfError("UPSTREAM_ERROR", `${problem} ${diff.value.diagnostics[0]?.message ?? ""}`);
  }
  return diff;
}

function judge(changes: Change[], promised: Bump | undefined): Pick<ApiDiff, "verdict" | "understated" | "changes"> {
  const verdict = changes.some((change) => change.breaking) ? "major" : changes.length > 0 ? "minor" : "patch";
  return { verdict, understated: promised !== undefined && BUMPS.indexOf(promised) < BUMPS.indexOf(verdict), changes };
}

async function reachedBy(catalog: Catalog, release: Release, symbols: string[], caller: Caller): Promise<string[]> {
  const key = `reach ${JSON.stringify(symbols.toSorted())}`;
  const build = () => catalog.run("reach", { root: releaseKey(release), symbols }, [release], caller);
  return (await catalog.derive({ key, releases: [release], schema: z.array(z.string()), build }, caller)).value;
}

async function limitTo(
  symbols: string[],
  whole: Cached<ApiDiff>,
  reach: () => Promise<string[]>,
): Promise<Cached<ApiDiff>> {
  const diff = whole.value;
  const reached = new Set(await reach());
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
  const value = { ...diff, ...judge(changes, diff.promised), symbols };
  return { tier: whole.tier, provisional: whole.provisional, value, json: toJson(value) };
}
