import semver from "semver";

/** The version that a text names, if it is no range and no tag. */
export function exactVersion(text: string | undefined): string | undefined {
  return (text && semver.valid(text)) || undefined;
}

/** Drops what is no version at all. */
export function newestFirst(versions: string[]): string[] {
  return versions
    .flatMap((version) => semver.parse(version, { loose: true }) ?? [])
    .sort((a, b) => b.compare(a))
    .map(({ raw }) => raw);
}
