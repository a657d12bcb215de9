import { type ApiDiff, apiDiffSchema, BUMPS, type Bump, type Change } from "../../../shared/diff.ts";
import { promisedBump } from "../../diff/promised-bump.ts";
import { type Release, releaseKey } from "../../package/package-files.ts";
import type { Cached, Caller, Catalog } from "../catalog.ts";

/** What changed in the API between two releases, across all entry points. */
export function diffReleases(catalog: Catalog, from: Release, to: Release, caller: Caller): Promise<Cached<ApiDiff>> {
  async function build(): Promise<ApiDiff> {
    const job = { before: releaseKey(from), after: releaseKey(to) };
    const { changes, diagnostics } = await catalog.run("compare", job, [from, to], caller);
    const verdict = verdictOf(changes);
    const promised = promisedBump(from.version, to.version);
    return {
      source: to.source,
      name: to.name,
      from: from.version,
      to: to.version,
      verdict,
      promised,
      understated: promised !== undefined && BUMPS.indexOf(promised) < BUMPS.indexOf(verdict),
      changes,
      diagnostics,
    };
  }
  return catalog.derive({ key: "diff", releases: [from, to], schema: apiDiffSchema, build }, caller);
}

function verdictOf(changes: Change[]): Bump {
  if (changes.some((change) => change.breaking)) return "major";
  return changes.length > 0 ? "minor" : "patch";
}
