import { randomUUID } from "node:crypto";
import { Cache, FOREVER } from "../cache.ts";
import type { Supply, Workspace } from "../extract/workspace.ts";
import { type PackageFiles, type Release, releaseKey } from "../package/package-files.ts";
import type { Access } from "../sources/source.ts";
import type { Assumptions } from "./assumptions.ts";
import { keyOf, sizeOf } from "./package-cache.ts";

/** A workspace that builds add to. It holds only answers that would be the same if they were asked for again. */
export interface GrowingWorkspace extends Workspace {
  /** The keys of the packages that are no dependencies. */
  roots: string[];
  packages: Map<string, PackageFiles>;
  supplies: Map<string, Supply>;
  assumptions: Assumptions;
}

export function createWorkspace(roots: PackageFiles[]): GrowingWorkspace {
  const packages = new Map(roots.map((pkg) => [releaseKey(pkg.release), pkg]));
  return { id: randomUUID(), roots: [...packages.keys()], packages, supplies: new Map(), assumptions: new Set() };
}

/** However large they are, this many releases stay open. */
const MIN_OPEN = 2;

/** The releases that are being read, each with the dependencies that its pages have needed so far. */
export class OpenReleases {
  readonly #workspaces: Cache<GrowingWorkspace>;

  constructor(maxBytes: number) {
    const bytesOf = ({ packages }: Workspace) => [...packages.values()].reduce((sum, pkg) => sum + sizeOf(pkg), 0);
    this.#workspaces = new Cache(maxBytes, (workspace) =>
      Math.min(bytesOf(workspace), Math.floor(maxBytes / MIN_OPEN)),
    );
  }

  has(release: Release, access: Access): boolean {
    return this.#workspaces.peek(keyOf(release, access)) !== undefined;
  }

  async open(release: Release, access: Access, download: () => Promise<PackageFiles>): Promise<GrowingWorkspace> {
    const load = async () => kept({ ...createWorkspace([await download()]), staysOpen: true });
    return (await this.#workspaces.get(keyOf(release, access), load, access.refresh)).value;
  }

  /** Counts what a build has added to a workspace. */
  update(release: Release, access: Access, workspace: GrowingWorkspace): void {
    const key = keyOf(release, access);
    if (this.#workspaces.peek(key)?.value === workspace) this.#workspaces.set(key, kept(workspace));
  }
}

function kept(workspace: GrowingWorkspace) {
  const isProvisional = [...workspace.packages.values()].some((pkg) => pkg.provisional);
  return { value: workspace, freshUntil: isProvisional ? 0 : FOREVER };
}
