import v8 from "node:v8";
import { memoize } from "../../shared/memoize.ts";
import type { Workspace } from "../extract/workspace.ts";
import type { PackageFiles } from "../package/package-files.ts";

/** A package in shared memory. A message copies none of it, and a worker that still has it reads none of it. */
interface PackedPackage {
  id: number;
  contents: SharedArrayBuffer;
  /** All else, serialised. The index of a large package's files takes tens of milliseconds to copy. */
  description: SharedArrayBuffer;
}

export interface PackedWorkspace extends Omit<Workspace, "packages"> {
  packages: [key: string, PackedPackage][];
}

let lastId = 0;

export function packWorkspace({ id, staysOpen, supplies, packages }: Workspace): PackedWorkspace {
  return { id, staysOpen, supplies, packages: [...packages].map(([key, pkg]) => [key, pack(pkg)]) };
}

const pack = memoize((pkg: PackageFiles): PackedPackage => {
  const bytes = v8.serialize({ ...pkg, files: { ...pkg.files, buffer: undefined } });
  const description = new SharedArrayBuffer(bytes.length);
  new Uint8Array(description).set(bytes);
  return { id: ++lastId, contents: pkg.files.buffer, description };
});

const unpacked = new Map<number, WeakRef<PackageFiles>>();

/** A package that an open program still uses comes back as the same object. */
export function unpackWorkspace({ packages, ...workspace }: PackedWorkspace): Workspace {
  for (const [id, held] of unpacked) if (!held.deref()) unpacked.delete(id);
  return { ...workspace, packages: new Map(packages.map(([key, pkg]) => [key, unpack(pkg)])) };
}

function unpack({ id, contents, description }: PackedPackage): PackageFiles {
  const known = unpacked.get(id)?.deref();
  if (known) return known;
  const described: PackageFiles = v8.deserialize(new Uint8Array(description));
  const pkg = { ...described, files: { ...described.files, buffer: contents } };
  unpacked.set(id, new WeakRef(pkg));
  return pkg;
}
