import zlib from "node:zlib";
import { Header, type HeaderData } from "tar/header";
import { Pax } from "tar/pax";
import { TypeshelfError } from "../../../shared/errors.ts";
import type { Diagnostic } from "../../../shared/manifest/parts.ts";
import type { Limits } from "../../limits.ts";
import { MAX_FILE_BYTES, MAX_PACKAGE_JSON_BYTES } from "../../package/field-limits.ts";
import { canMatter, isDeclaration, isDeclarationMap, safePath } from "../../package/file-kinds.ts";
import { tooLarge, tooManyFiles } from "../size.ts";
import { ByteReader } from "./byte-reader.ts";

const BLOCK = 512;
/** Each chunk costs a trip to zlib's thread and back. */
const GUNZIP_CHUNK_BYTES = 512 * 1024;
/** A header that extends the next one holds little more than a path. */
const MAX_EXTENSION_BYTES = 1024 * 1024;
const MAX_NAMED_ENTRIES = 5;

const FILES = new Set(["File", "OldFile", "ContiguousFile"]);
const LINKS = new Set(["Link", "SymbolicLink"]);
const PAX_HEADERS = new Set(["ExtendedHeader", "OldExtendedHeader"]);
const LONG_PATHS = new Set(["NextFileHasLongPath", "OldGnuLongPath"]);

type TarballLimits = Pick<Limits, "unpackedBytes" | "fileCount">;

export interface Tarball {
  /** Those that can matter, by their path below the tarball's top folder. */
  files: Map<string, Buffer>;
  diagnostics: Diagnostic[];
}

/**
 * Unpacks a package in memory. It inflates off the event loop, and no further than the limits.
 * @throws `TOO_LARGE`, or `UPSTREAM_ERROR` for a damaged archive.
 */
export async function readTarball(bytes: Buffer, limits: TarballLimits, what = "The tarball"): Promise<Tarball> {
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  const gunzip = isGzip ? zlib.createGunzip({ chunkSize: GUNZIP_CHUNK_BYTES }).end(bytes) : undefined;
  try {
    return await readEntries(new ByteReader(gunzip?.[Symbol.asyncIterator]() ?? [bytes].values()), limits, what);
  } catch (cause) {
    if (cause instanceof TypeshelfError) throw cause;
    throw new TypeshelfError("UPSTREAM_ERROR", `${what} is damaged or is no tar archive.`, undefined, { cause });
  } finally {
    gunzip?.destroy();
  }
}

async function readEntries(reader: ByteReader, limits: TarballLimits, what: string): Promise<Tarball> {
  const files = new Map<string, Buffer>();
  const refused: string[] = [];
  const oversized: string[] = [];
  let extension: HeaderData | undefined;
  let unpackedBytes = 0;
  let fileCount = 0;

  if (await reader.atEnd()) throw new Error("The archive is empty");
  while (!(await reader.atEnd())) {
    const header = new Header(await reader.read(BLOCK), 0, extension);
    if (header.nullBlock) break;
    if (!header.cksumValid) throw new Error("A header fails its checksum");
    const { type, size = 0 } = header;
    const padding = (BLOCK - (size % BLOCK)) % BLOCK;
    unpackedBytes += BLOCK + size + padding;
    if (unpackedBytes > limits.unpackedBytes) throw tooLarge(`${what}, once unpacked,`, limits.unpackedBytes);

    if (PAX_HEADERS.has(type) || LONG_PATHS.has(type)) {
      if (size > MAX_EXTENSION_BYTES) throw new Error("An extended header is too long");
      const text = (await reader.read(size + padding)).toString("utf8", 0, size);
      extension = PAX_HEADERS.has(type) ? Pax.parse(text, extension) : { ...extension, path: text.split("\0")[0] };
      continue;
    }
    const name = String(extension?.path ?? header.path);
    if (type !== "NextFileHasLongLinkpath") extension = undefined;
    const isEntry = FILES.has(type) || LINKS.has(type);
    if (isEntry && ++fileCount > limits.fileCount) throw tooManyFiles(what, limits.fileCount);

    const path = FILES.has(type) ? pathInPackage(name) : undefined;
    if (isEntry && path === undefined) refused.push(name);
    const isWanted = path && canMatter(path);
    const fits = size <= (/(?:^|\/)package\.json$/.test(name) ? MAX_PACKAGE_JSON_BYTES : MAX_FILE_BYTES);
    if (isWanted && !fits) oversized.push(path);
    if (isWanted && fits) files.set(path, (await reader.read(size + padding)).subarray(0, size));
    else await reader.skip(size + padding);
  }
  dropUselessMaps(files);
  const diagnostics = [
    ...describeSkipped("Links, and paths that are too long or lead out of the package,", refused),
    ...describeSkipped("Files that are over the limit of size", oversized),
  ];
  return { files, diagnostics };
}

/** Many packages ship declaration maps without the sources that they lead to. */
function dropUselessMaps(files: Map<string, Buffer>): void {
  const paths = [...files.keys()];
  if (paths.some((path) => /\.(?:[cm]?ts|tsx|svelte)$/.test(path) && !isDeclaration(path))) return;
  for (const path of paths.filter(isDeclarationMap)) files.delete(path);
}

/** Drops the top folder, whatever its name. Empty for a file beside that folder, which npm ignores too. */
function pathInPackage(name: string): string | undefined {
  const path = safePath(name)?.replace(/^[^/]+\/?/, "");
  // What macOS adds beside each file that has extended attributes.
  return path && /(?:^|\/)\._[^/]*$/.test(path) ? "" : path;
}

function describeSkipped(what: string, names: string[]): Diagnostic[] {
  const named = names.slice(0, MAX_NAMED_ENTRIES).map((name) => JSON.stringify(name.slice(0, 200)));
  const more = names.length > named.length ? ` and ${names.length - named.length} more` : "";
  const message = `${what} were left out: ${named.join(", ")}${more}.`;
  return names.length > 0 ? [{ code: "tarball-entry-skipped", message }] : [];
}
