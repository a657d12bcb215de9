import * as z from "zod";
import type { ApiDiff } from "../../../shared/diff.ts";
import { TypeshelfError } from "../../../shared/errors.ts";
import { serialised } from "../../json.ts";
import { type Release, releaseKey } from "../../package/package-files.ts";
import { cacheInfoOf } from "../caller.ts";
import type { Cached, Caller, Catalog } from "../catalog.ts";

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
  async function buildJson(): Promise<Uint8Array> {
    const job = { before: releaseKey(from), after: releaseKey(to) };
    const compared = await catalog.runUnparsed("compare", job, [from, to], caller);
    return catalog.render("text.wholeDiff", { compared, from, to, metOutage: cacheInfoOf(caller).provisional }, caller);
  }
  const whole = await catalog.derive<ApiDiff>({ key: "diff", releases: [from, to], buildJson }, caller);
  const diff = symbols?.length ? await limitTo(catalog, whole, { from, symbols }, caller) : whole;
  if (diff.provisional && !allowIncomplete && diff.value.incomplete && diff.value.verdict !== "major") {
    const problem = "An upstream failed, so some of the API could not be compared. Try again.";
    throw new TypeshelfError("UPSTREAM_ERROR", `${problem} ${diff.value.diagnostics[0]?.message ?? ""}`);
  }
  return diff;
}

async function limitTo(
  catalog: Catalog,
  diff: Cached<ApiDiff>,
  { from, symbols }: { from: Release; symbols: string[] },
  caller: Caller,
): Promise<Cached<ApiDiff>> {
  const key = `reach ${JSON.stringify(symbols.toSorted())}`;
  const build = () => catalog.run("reach", { root: releaseKey(from), symbols }, [from], caller);
  const reach = await catalog.derive({ key, releases: [from], schema: z.array(z.string()), build }, caller);
  const json = await catalog.render("text.limitedDiff", { diff, symbols, reach }, caller);
  return Object.assign(serialised<ApiDiff>(json), { tier: diff.tier, provisional: diff.provisional });
}
