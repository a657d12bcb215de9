import { createHash } from "node:crypto";
import type { PackageVersion } from "../../../shared/identifier.ts";
import { entryUrl, packageUrl, parseDocsTail, parseSourceTail, sourceUrl } from "../../../shared/urls.ts";

/** Leaves room for an ending within the 255 bytes that file systems allow. */
const MAX_SEGMENT_LENGTH = 60;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;

/** A release whose pages are part of a site. */
export interface SitePart {
  release: PackageVersion;
  /** Its default entry point, whose page becomes the index file of its folder. */
  entry?: string;
  /** What the names of its files start with: empty, or a folder with its slash. */
  prefix: string;
}

/** Gives each address of a site a file, with a name that every file system and static host takes. */
export class SiteFiles {
  readonly #parts: SitePart[];
  readonly #ending: string;
  readonly #files = new Map<string, string>();
  readonly #taken = new Set<string>();

  constructor(parts: SitePart[], ending: ".html" | ".md") {
    this.#parts = parts;
    this.#ending = ending;
    const index = this.#claim(`index${ending}`);
    this.#files.set("/", index);
    for (const { release, entry, prefix } of parts) {
      const file = prefix ? this.#claim(prefix + index) : index;
      for (const url of [packageUrl(release), entryUrl(release), entryUrl(release, entry)]) this.#files.set(url, file);
    }
  }

  has(url: string): boolean {
    return this.#files.has(url);
  }

  /** The file of a path without its fragment. There is none for what belongs to another package or needs a server. */
  fileOf(url: string): string | undefined {
    const known = this.#files.get(url);
    const wanted = known ? undefined : this.#nameOf(url);
    if (wanted) this.#files.set(url, this.#claim(wanted));
    return this.#files.get(url);
  }

  #claim(wanted: string): string {
    // `Parser` and `parser` would be one file on macOS and Windows.
    const name = wanted.split("/").map(safeSegment).join("/");
    let file = name;
    for (let ordinal = 2; this.#taken.has(file.toLowerCase()); ordinal++)
      file = name.replace(/(?=\.\w+$)/, `-${ordinal}`);
    this.#taken.add(file.toLowerCase());
    return file;
  }

  #nameOf(url: string): string | undefined {
    for (const { release, prefix } of this.#parts) {
      const name = this.#nameIn(release, url);
      if (name) return prefix + name;
    }
    if (url.includes("?")) return undefined;
    if (url.startsWith("/guides/")) return url.slice(1) + (/\.(?:js|css)$/.test(url) ? "" : this.#ending);
    return /^\/(?:assets\/|logo\.|search-index\.json$)/.test(url) ? url.slice(1) : undefined;
  }

  #nameIn(release: PackageVersion, url: string): string | undefined {
    const [path = "", query] = url.split("?");
    const docs = `${entryUrl(release)}/`;
    const source = sourceUrl(release, "");
    if (path.startsWith(source) && path !== source) {
      return query === "raw"
        ? `files/${path.slice(source.length)}`
        : `source/${path.slice(source.length)}${this.#ending}`;
    }
    if (query !== undefined || !`${path}/`.startsWith(docs)) return undefined;
    const tail = `api${path.slice(docs.length - 1)}`;
    const { symbol, attachment } = parseDocsTail(path.slice("/docs/".length));
    const card = tail.replace(/^api/, "cards").replace(/(?<!^cards)\/og(?=\.png$)/, "");
    if (attachment) return attachment === "og.png" ? card : undefined;
    return `${tail}${symbol ? "" : "/index"}${this.#ending}`;
  }
}

/** The way from one of the site's files up to its root. */
export function rootFrom(file: string): string {
  return "../".repeat(file.split("/").length - 1) || "./";
}

/** Where a link to another package leads: to a Typeshelf service where there is one, else to its registry. */
export function outsideUrl(url: string, own: PackageVersion, serviceUrl: string | undefined): string | undefined {
  const [, family, tail = ""] = url.match(/^\/(docs|source)\/([^?#]*)/) ?? [];
  if (!family) return undefined;
  const { source, name, version } = (family === "docs" ? parseDocsTail(tail) : parseSourceTail(tail)).id;
  if (source === "local" || (source === own.source && name === own.name && !serviceUrl)) return undefined;
  if (serviceUrl) return serviceUrl + url;
  if (source === "val") return `https://www.val.town/x/${name}`;
  const exact = version && /^\d+\.\d+\.\d/.test(version) ? encodeURIComponent(version) : undefined;
  if (source === "jsr") return `https://jsr.io/${name}${exact ? `@${exact}` : ""}`;
  return `https://www.npmjs.com/package/${name}${exact ? `/v/${exact}` : ""}`;
}

function safeSegment(segment: string): string {
  const plain = segment
    .replaceAll("%", "")
    .replace(/[^\w.~$@+-]/g, "_")
    .replace(/^\.|\.$/g, "_")
    .replace(WINDOWS_DEVICE, "$&_");
  if (plain.length <= MAX_SEGMENT_LENGTH) return plain || "_";
  const hash = createHash("sha256").update(segment).digest("hex").slice(0, 8);
  return `${plain.slice(0, MAX_SEGMENT_LENGTH)}-${hash}${plain.match(/\.\w{1,5}$/)?.[0] ?? ""}`;
}
