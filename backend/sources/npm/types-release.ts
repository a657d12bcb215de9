import semver from "semver";
import type { VersionList } from "../source.ts";

/** `@types/react` for `react`, and `@types/babel__core` for `@babel/core`. */
export function typesPackageName(name: string): string {
  return `@types/${name.replace(/^@/, "").replace("/", "__")}`;
}

/**
 * The version of an `@types` package that best describes a version of its library: the newest of the same minor,
 * else of the same major, else the latest.
 * @param declared The range at which the importer asks for the types.
 */
export function pickTypesVersion(library: string, list: VersionList, declared?: string): string | undefined {
  const all = list.versions.map(({ version }) => version);
  // Once a library ships its own types, its `@types` package gets a deprecated release with nothing in it.
  const usable = list.versions.filter(({ deprecated }) => !deprecated).map(({ version }) => version);
  const { major, minor } = semver.coerce(library) ?? { major: 0, minor: 0 };
  const ranges = [`${major}.${minor}.x`, `${major}.x`];

  function best(versions: string[]): string | undefined {
    const matches = ranges.map((range) => semver.maxSatisfying(versions, range));
    return matches.find(Boolean) ?? versions.find((version) => version === list.tags.latest) ?? versions[0];
  }
  const asked = declared ? usable.filter((version) => semver.satisfies(version, declared)) : [];
  return best(asked) ?? best(usable) ?? best(all);
}
