import semver from "semver";
import * as z from "zod";
import {
  type Change,
  changeSchema,
  HISTORY_BUDGET,
  type SymbolHistory,
  symbolHistorySchema,
} from "../../../shared/diff.ts";
import { hasCode, TypeshelfError } from "../../../shared/errors.ts";
import { formatIdentifier } from "../../../shared/identifier.ts";
import { bisect, type Probe, type Prober } from "../../diff/bisect.ts";
import { type Release, releaseKey } from "../../package/package-files.ts";
import { cacheInfoOf } from "../caller.ts";
import type { Caller, Catalog } from "../catalog.ts";
import type { HistoryQuery } from "./history-source.ts";

const probeSchema = z.object({ existed: z.boolean(), changes: z.array(changeSchema) });

/** The release that added a symbol and those that changed it, up to the one asked about. */
export async function symbolHistory(catalog: Catalog, query: HistoryQuery, caller: Caller): Promise<SymbolHistory> {
  const { release, entry, symbol } = query;
  async function build(): Promise<SymbolHistory> {
    const manifest = await catalog.manifest(release, { entry }, caller);
    const found = await catalog.render("text.exportingEntry", { manifest, name: symbol }, caller);
    if (!found.isThere) {
      throw new TypeshelfError("NOT_FOUND", `${formatIdentifier(release)} has no such export in ${found.entry}.`);
    }
    const { versions } = await catalog.versions(release, caller);
    const newestFirst = versions.map(({ version }) => version);
    return bisect(
      leadingTo(release.version, newestFirst),
      proberFor(catalog, { ...query, entry: found.entry }, caller),
    );
  }
  const key = `history ${JSON.stringify([entry, symbol])}`;
  return (await catalog.derive({ key, releases: [release], schema: symbolHistorySchema, build }, caller)).value;
}

/** The releases up to `last`, oldest first, without prereleases. */
function leadingTo(last: string, newestFirst: string[]): string[] {
  const older = semver.valid(last)
    ? semver.sort(
        newestFirst.filter(
          (version) => semver.valid(version) && !semver.prerelease(version) && semver.lt(version, last),
        ),
      )
    : newestFirst.slice(newestFirst.indexOf(last) + 1 || newestFirst.length).reverse();
  return [...older, last];
}

function proberFor(catalog: Catalog, { release, entry, symbol }: HistoryQuery, caller: Caller): Prober {
  const deadline = Date.now() + HISTORY_BUDGET.seconds * 1000;
  const resolve = (version: string) => catalog.resolve({ source: release.source, name: release.name, version }, caller);
  let comparisons = 0;

  async function compare(from: Release, to: Release): Promise<Probe> {
    const job = { before: releaseKey(from), after: releaseKey(to), only: { entry, symbol } };
    // Loaded first, so that a release that is gone is not taken for one that lacks the entry point.
    await Promise.all([catalog.pkg(from, caller), catalog.pkg(to, caller)]);
    try {
      const { changes } = await catalog.run("compare", job, [from, to], caller);
      return { existed: !changes.some((change) => isAdditionOf(symbol, change)), changes };
    } catch (error) {
      if (hasCode(error, "NOT_FOUND", "NO_API")) return { existed: false, changes: [] };
      throw error;
    }
  }

  return async (fromVersion, toVersion) => {
    if (++comparisons > HISTORY_BUDGET.comparisons) return undefined;
    if (Date.now() > deadline) {
      // Each comparison is kept, so asking again gets further.
      cacheInfoOf(caller).provisional = true;
      return undefined;
    }
    try {
      const [from, to] = await Promise.all([resolve(fromVersion), resolve(toVersion)]);
      const key = `probe ${JSON.stringify([entry, symbol])}`;
      const build = () => compare(from, to);
      return (await catalog.derive({ key, releases: [from, to], schema: probeSchema, build }, caller)).value;
    } catch (error) {
      if (!hasCode(error, "NOT_FOUND", "TOO_LARGE", "TIMEOUT", "UPSTREAM_ERROR")) throw error;
      // The history reports the span around a release that cannot be read as a gap.
      if (hasCode(error, "TIMEOUT", "UPSTREAM_ERROR")) cacheInfoOf(caller).provisional = true;
      return undefined;
    }
  };
}

/** A symbol also arrives with its namespace or its entry point. */
function isAdditionOf(symbol: string, { change, subject, symbol: added }: Change): boolean {
  return change === "added" && (subject === "entry" || (subject === "symbol" && `${symbol}.`.startsWith(`${added}.`)));
}
