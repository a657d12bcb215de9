import type { ImportTarget, PackageFiles } from "../package/package-files.ts";

/** A task's request for something outside the packages that it has. */
export type Need =
  /** The files behind a non-relative import, or behind its `@types` where it ships no types. */
  | { want: "files"; from: string; specifier: string }
  /** Only the release that an import leads to, to link to it. */
  | { want: "version"; from: string; specifier: string }
  /** The `@types` release that matches the package `from`. */
  | { want: "types"; from: string };

/** The answer to a need. After `files` and `types`, the target's package is in the workspace. */
export type Supply =
  | { status: "found"; target: ImportTarget }
  /** `reason` is a sentence for a diagnostic. */
  | { status: "missing"; reason: string };

/** All that a task may read. It has no network and no disk: it asks for more by returning needs. */
export interface Workspace {
  /** Stays the same while the workspace grows, so that a worker can tell the programs that it holds for it. */
  id: string;
  /** More tasks will follow on it, so its programs are worth keeping. */
  staysOpen?: boolean;
  /** By `releaseKey`, which is also what a need's `from` holds. */
  packages: ReadonlyMap<string, PackageFiles>;
  /** By `needKey`. Every need that a task has returned is answered here when it runs again. */
  supplies: ReadonlyMap<string, Supply>;
}

/** A task either finishes, or names all that it now knows it needs and is run again with that. */
export type Outcome<T> = { status: "done"; value: T } | { status: "needs"; needs: Need[] };

export function needKey(need: Need): string {
  return JSON.stringify([need.want, need.from, need.want === "types" ? "" : need.specifier]);
}

export function packageOf(workspace: Workspace, key: string): PackageFiles {
  const pkg = workspace.packages.get(key);
  if (!pkg) throw new Error(`${key} is not in the workspace`);
  return pkg;
}
