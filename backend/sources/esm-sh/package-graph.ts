import path from "node:path/posix";
import { isRelative, specifiersOf } from "../../package/entry-points/scan.ts";
import { isCode, isDeclaration, safePath } from "../../package/file-kinds.ts";
import type { Release } from "../../package/package-files.ts";
import { scanImports } from "../../package/scan-imports.ts";
import { readableText } from "../../package/text-encoding.ts";
import { bodyOf, type Service } from "../http/client.ts";
import { type Download, encodePath } from "../http/downloads.ts";
import { type EsmShFile, parseEsmShUrl } from "./urls.ts";

/** Rewriting that would show in a signature, or change what the compiler sees. */
const VISIBLE_REWRITING =
  /\b(?:from|import|require|path)[\s(=]*["']https?:|\bimport\(|\bmodule\s+["']|<reference\s+types/;
const SOURCE_ENDINGS = ["", ".js", ".ts", ".tsx", ".json", "/index.js", "/index.ts"];

interface Fetched {
  file: string;
  bytes: Buffer;
}

/** The files of one package on esm.sh, which lists no folders: they are found by following imports. */
export class PackageGraph {
  readonly files = new Map<string, Buffer>();
  readonly #seen = new Set<string>();
  readonly #fetches = new Map<string, Promise<Fetched | undefined>>();
  readonly #service: Service;
  readonly #download: Download;
  readonly #baseUrl: string;
  readonly #release: Release;

  constructor(service: Service, download: Download, baseUrl: string, release: Release) {
    this.#service = service;
    this.#download = download;
    this.#baseUrl = baseUrl;
    this.#release = release;
  }

  /** Adds a file as it was published. None where there is no such file. */
  async addRaw(file: string): Promise<Buffer | undefined> {
    const found = await this.#fetch(file, "?raw");
    if (found) this.files.set(found.file, found.bytes);
    return found?.bytes;
  }

  /**
   * Adds the declarations at or beside a path and, in parallel, all of the package's that they lead to.
   * False where there are none.
   */
  async addDeclarations(wanted: string): Promise<boolean> {
    for (const guess of declarationGuesses(wanted)) {
      const found = await this.#fetch(guess, "");
      if (!found) continue;
      if (this.#isNew(found.file)) await this.#follow(found);
      return true;
    }
    return false;
  }

  /** Adds a file of source code, whose ending may be left out, and all that it imports by a relative path. */
  async addSource(wanted: string): Promise<void> {
    const endings = isCode(wanted) ? [""] : SOURCE_ENDINGS;
    const guesses = [...endings.map((ending) => wanted + ending), wanted.replace(/\.([cm]?)js$/, ".$1ts")];
    for (const guess of new Set(guesses.filter((name) => isCode(name) || /\.(?:json|svelte)$/.test(name)))) {
      const found = await this.#fetch(guess, "?raw");
      if (!found) continue;
      if (!this.#isNew(found.file)) return;
      this.files.set(found.file, found.bytes);
      const relative = [...scanImports(found.file, readableText(found.bytes)).imports.keys()].filter(isRelative);
      await Promise.all(relative.map((specifier) => this.addSource(path.join(path.dirname(found.file), specifier))));
      return;
    }
  }

  /** What `X-TypeScript-Types` names for an entry point: a file of this package, or of its `@types`. */
  async typesOf(entry: string): Promise<EsmShFile | undefined> {
    const reply = await this.#download(`${this.#urlOf(entry.slice(2))}?target=es2022`);
    const header = reply.headers["x-typescript-types"];
    const isUrl = typeof header === "string" && URL.canParse(header, reply.url.href);
    return isUrl ? parseEsmShUrl(this.#baseUrl, new URL(header, reply.url)) : undefined;
  }

  async #follow({ file, bytes }: Fetched): Promise<void> {
    const text = readableText(bytes);
    const component = file.match(/^(.+\.svelte)\.d\.ts$/)?.[1];
    const [isComplete] = await Promise.all([this.#addImports(file, text), component && this.addRaw(component)]);
    // An import that leads nowhere may be one that esm.sh rewrote wrongly.
    const published = !isComplete || VISIBLE_REWRITING.test(text) ? await this.#fetch(file, "?raw") : undefined;
    if (published && !isComplete) await this.#addImports(file, readableText(published.bytes));
    this.files.set(file, published?.bytes ?? bytes);
  }

  /** Whether each of the package's own files that a text imports was there. */
  async #addImports(importer: string, text: string): Promise<boolean> {
    const specifiers = specifiersOf(scanImports(importer, text));
    const imported = specifiers.flatMap((specifier) => this.#ownFile(specifier, importer) ?? []);
    return (await Promise.all(imported.map((file) => this.addDeclarations(file)))).every(Boolean);
  }

  #isNew(file: string): boolean {
    if (this.#seen.has(file)) return false;
    this.#seen.add(file);
    return true;
  }

  #ownFile(specifier: string, importer: string): string | undefined {
    if (!URL.canParse(specifier))
      return isRelative(specifier) ? path.join(path.dirname(importer), specifier) : undefined;
    const target = parseEsmShUrl(this.#baseUrl, new URL(specifier));
    return target?.name === this.#release.name ? target.file : undefined;
  }

  #fetch(file: string, query: string): Promise<Fetched | undefined> {
    const fetching = this.#fetches.get(file + query) ?? this.#request(file, query);
    this.#fetches.set(file + query, fetching);
    return fetching;
  }

  /** After a redirect, the file is the one at the final URL. */
  async #request(wanted: string, query: string): Promise<Fetched | undefined> {
    const file = safePath(wanted);
    if (!file) return undefined;
    const reply = await this.#download(`${this.#urlOf(file)}${query}`);
    if (reply.status === 404 || reply.status === 400) return undefined;
    const final = parseEsmShUrl(this.#baseUrl, reply.url);
    return { file: safePath(final?.file ?? file) ?? file, bytes: bodyOf(this.#service, reply) };
  }

  #urlOf(file: string): string {
    const { name, version } = this.#release;
    return `${this.#baseUrl}/${encodePath(`${name}@${version}${file && `/${file}`}`)}`;
  }
}

function declarationGuesses(file: string): string[] {
  if (isDeclaration(file)) return [file];
  if (isCode(file)) return [file.replace(/\.([cm]?)[jt]sx?$/, ".d.$1ts")];
  return [`${file}.d.ts`, path.join(file, "index.d.ts")];
}
