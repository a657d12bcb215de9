import type { PackageFiles } from "../package/package-files.ts";
import type { Supply, Workspace } from "./workspace.ts";

// The format: the length of a JSON header in four bytes, the header, and then the bytes of each file in its order.
const LENGTH_BYTES = 4;

interface Header {
  assumptions: string[];
  supplies: [key: string, Supply][];
  packages: { key: string; pkg: Omit<PackageFiles, "files">; files: [path: string, length?: number][] }[];
}

type Contents = Pick<Workspace, "packages" | "supplies"> & Pick<Header, "assumptions">;

/** @param isRead A file for which this is false is only listed. */
export function encodeWorkspace(workspace: Contents, isRead: (pkg: PackageFiles, file: string) => boolean): Uint8Array {
  const contents: Uint8Array[] = [];
  const packages = [...workspace.packages].map(([key, whole]) => {
    const { files, ...pkg } = whole;
    const lengths = [...files.index].map(([path, [start, end]]): [string, number?] => {
      if (files.omitted?.has(path) || !isRead(whole, path)) return [path];
      contents.push(new Uint8Array(files.buffer, start, end - start));
      return [path, end - start];
    });
    return { key, pkg, files: lengths };
  });
  const header = Buffer.from(
    JSON.stringify({
      assumptions: workspace.assumptions,
      supplies: [...workspace.supplies],
      packages,
    } satisfies Header),
  );
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(header.length);
  return Buffer.concat([length, header, ...contents]);
}

/** For bytes that this version encoded, and that have passed the store's checksum. */
export function decodeWorkspace(encoded: Uint8Array) {
  const bytes = Buffer.from(encoded.buffer, encoded.byteOffset, encoded.length);
  let offset = LENGTH_BYTES + bytes.readUInt32LE();
  const header: Header = JSON.parse(bytes.toString("utf8", LENGTH_BYTES, offset));
  const packages = new Map<string, PackageFiles>();
  for (const { key, pkg, files } of header.packages) {
    const index = new Map<string, readonly [number, number]>();
    let size = 0;
    for (const [path, length = 0] of files) {
      index.set(path, [size, size + length]);
      size += length;
    }
    const buffer = new SharedArrayBuffer(size);
    new Uint8Array(buffer).set(bytes.subarray(offset, offset + size));
    offset += size;
    const omitted = new Set(files.flatMap(([path, length]) => (length === undefined ? path : [])));
    packages.set(key, { ...pkg, files: { buffer, index, omitted } });
  }
  return { packages, supplies: new Map(header.supplies), assumptions: new Set(header.assumptions) };
}
