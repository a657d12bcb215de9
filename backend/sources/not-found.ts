import { distance } from "fastest-levenshtein";
import semver from "semver";
import { TypeshelfError } from "../../shared/errors.ts";
import { formatIdentifier, formatName, type PackageName } from "../../shared/identifier.ts";
import { entryUrl, packageUrl } from "../../shared/urls.ts";
import type { VersionList } from "./source.ts";

const MAX_SUGGESTIONS = 5;

/** Says that a version is missing, and offers the latest and those next to it. */
export function noSuchVersion(pkg: PackageName, wanted: string, list: VersionList): TypeshelfError {
  const all = list.versions.map(({ version }) => version);
  const stable = all.filter((version) => !semver.prerelease(version));
  const candidates = wanted.includes("-") || stable.length === 0 ? all : stable;
  const target = semver.coerce(wanted) ?? undefined;
  const firstOlder = candidates.findIndex((version) => !target || semver.lte(semver.coerce(version) ?? target, target));
  const start = Math.max(0, (firstOlder < 0 ? candidates.length : firstOlder) - 2);
  const near = new Set([list.tags.latest ?? [], candidates.slice(start, start + MAX_SUGGESTIONS - 1)].flat());
  const suggestions = [...near].map((version) => ({
    label: formatIdentifier({ source: pkg.source, name: pkg.name, version }),
    url: entryUrl({ ...pkg, version }),
  }));
  return new TypeshelfError("NOT_FOUND", `${formatName(pkg)} has no version that matches "${wanted}".`, {
    suggestions,
  });
}

/** Links to those candidates that could be what a mistyped name meant, nearest first. */
export function nearNames({ source, name }: PackageName, candidates: string[]): { label: string; url: string }[] {
  const typed = lastPart(name);
  const tolerance = Math.max(2, Math.floor(typed.length / 3));
  return candidates
    .filter((candidate) => candidate !== name)
    .filter((candidate) => distance(typed, lastPart(candidate)) <= tolerance || lastPart(candidate).includes(typed))
    .sort((a, b) => distance(name, a) - distance(name, b))
    .slice(0, MAX_SUGGESTIONS)
    .map((near) => ({ label: formatName({ source, name: near }), url: packageUrl({ source, name: near }) }));
}

/** For a request whose answer only adds to another: when the upstream fails, the other goes out without it. */
export async function ifAvailable<T>(answer: Promise<T>): Promise<T | undefined> {
  try {
    return await answer;
  } catch (error) {
    if (error instanceof TypeshelfError) return undefined;
    throw error;
  }
}

function lastPart(name: string): string {
  return name.slice(name.indexOf("/") + 1).toLowerCase();
}
