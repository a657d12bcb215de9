import type { Release } from "../../package/package-files.ts";

const ON_ESM_SH = "esm.sh";

/**
 * Ties a release to esm.sh. With a subpath, the release holds that module alone: esm.sh lists no files, so a load of
 * the whole package finds only what its `package.json` leads to.
 */
export function onEsmSh(release: Release, subpath = "."): Release {
  return { ...release, revision: ON_ESM_SH + subpath.slice(1) };
}

/** The subpath that `onEsmSh` was given. None for a release that is not tied to esm.sh. */
export function esmShSubpath({ revision }: Release): string | undefined {
  return revision?.startsWith(ON_ESM_SH) ? `.${revision.slice(ON_ESM_SH.length)}` : undefined;
}
