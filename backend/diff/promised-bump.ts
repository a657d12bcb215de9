import semver from "semver";
import type { Bump } from "../../shared/diff.ts";

/**
 * What two version numbers announce, as npm's `^` reads them: below 1.0.0, the first part that is not zero stands for
 * the major. A prerelease, a step backwards and a val's counter announce nothing.
 */
export function promisedBump(from: string, to: string): Bump | undefined {
  const [old, current] = [semver.parse(from), semver.parse(to)];
  if (!old || !current || old.prerelease.length + current.prerelease.length > 0) return undefined;
  if (semver.gt(old, current)) return undefined;
  if (semver.eq(old, current)) return "patch";
  if (!semver.satisfies(current, `^${old.version}`)) return "major";
  return old.major === 0 || old.minor !== current.minor ? "minor" : "patch";
}
