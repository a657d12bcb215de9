import type { PackageFiles } from "./package-files.ts";

/** Best first. */
const README_NAMES = [/^readme\.md$/i, /^readme\.(?:markdown|mdown|mkd|mdx)$/i, /^readme(?:\.txt)?$/i];

/** The file that a package's first page shows: its README, unless its author chose another or none. */
export function frontPageFile({ files, frontPage }: PackageFiles): string | undefined {
  if (frontPage !== undefined) return frontPage || undefined;
  const atRoot = [...files.index.keys()].filter((path) => !path.includes("/"));
  return README_NAMES.flatMap((pattern) => atRoot.filter((path) => pattern.test(path)))[0];
}
