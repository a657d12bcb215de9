import { createHash } from "node:crypto";
import type { PackageVersion } from "../../../shared/identifier.ts";
import { entryUrl, packageUrl, parseDocsTail, parseSourceTail, sourceUrl } from "../../../shared/urls.ts";

/** Leaves room for an ending within the 255 bytes that file systems allow. */
const MAX_SEGMENT_LENGTH = 60;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;

/** Gives each address of one release a file, with a name that every file system and static host takes. */
export class SiteFiles {
  readonly #release: PackageVersion;
  readonly #ending: string;
  readonly #files = new Map<string, string>();
  readonly #taken = new Set<string>();

  /** @param home The page that becomes the index file. */
  constructor(release: PackageVersion, home: string, ending: ".html" | ".md") {
    this.#release = release;
    this.#ending = ending;
    for (const url of ["/", packageUrl(release), entryUrl(release), home]) this.#files.set(url, `index${ending}`);
    this.#taken.add(`index${ending}`);
  }

  has(url: string): boolean {
    return this.#files.has(url);
  }

  /** The file of a path without its fragment. There is none for what belongs to another package or needs a server. */
  fileOf(url: string): string | undefined {
    let file = this.#files.get(url);
    if (file) return file;
    const wanted = this.#nameOf(url);
    if (!wanted) return undefined;
    // `Parser` and `parser` would be one file on macOS and Windows.
    const name = wanted.split("/").map(safeSegment).join("/");
    file = name;
    for (let ordinal = 2; this.#taken.has(file.toLowerCase()); ordinal++)
      file = name.replace(/(?=\.\w+$)/, `-${ordinal}`);
    this.#taken.add(file.toLowerCase());
    this.#files.set(url, file);
    return file;
  }

  #nameOf(url: string): string | undefined {
    const [path = "", query] = url.split("?");
    const docs = `${entryUrl(this.#release)}/`;
    const source = sourceUrl(this.#release, "");
    if (path.startsWith(source) && path !== source) {
      return query === "raw"
        ? `files/${path.slice(source.length)}`
        : `source/${path.slice(source.length)}${this.#ending}`;
    }
    if (query !== undefined) return undefined;
    if (`${path}/`.startsWith(docs)) {
      const tail = `api${path.slice(docs.length - 1)}`;
      const { symbol, attachment } = parseDocsTail(path.slice("/docs/".length));
      const card = tail.replace(/^api/, "cards").replace(/(?<!^cards)\/og(?=\.png$)/, "");
      if (attachment) return attachment === "og.png" ? card : undefined;
      return `${tail}${symbol ? "" : "/index"}${this.#ending}`;
    }
    if (path.startsWith("/guides/")) return path.slice(1) + (/\.(?:js|css)$/.test(path) ? "" : this.#ending);
    return /^\/(?:assets\/|logo\.|search-index\.json$)/.test(path) ? path.slice(1) : undefined;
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
