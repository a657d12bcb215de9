import { TypeshelfError } from "./errors.ts";
import {
  decodePath,
  formatName,
  type Identifier,
  normalizeEntry,
  normalizeVersion,
  type PackageName,
  type PackageVersion,
  parseIdentifier,
} from "./identifier.ts";
import type { SourceLocation } from "./manifest/parts.ts";

/** Which part of a manifest holds a symbol. */
export type SymbolScope = "exports" | "globals" | "referenced";

/** Names one symbol of an entry point. */
export interface SymbolAddress {
  /** From its outermost namespace to itself. */
  names: string[];
  scope?: SymbolScope;
  /** Tells apart referenced types of one name: 2 for the second, and so on. */
  ordinal?: number;
}

/** What follows `/docs/` or `/embed/` in a path. */
export interface DocsAddress {
  id: Identifier;
  symbol?: SymbolAddress;
  /** A file that belongs to the page. */
  attachment?: Attachment;
}

const ATTACHMENTS = ["og.png", "llms.txt", "llms-full.txt"] as const;
type Attachment = (typeof ATTACHMENTS)[number];

/** The path that redirects to the newest version. */
export function packageUrl(pkg: PackageName): string {
  return `/docs/${formatName(pkg)}`;
}

export function entryUrl(release: PackageVersion, entry = "."): string {
  const root = `/docs/${releaseTail(release)}`;
  if (entry === ".") return root;
  const segments = entry.split("/").filter((segment) => segment !== ".");
  return [root, ...segments.map(encodeEntrySegment)].join("/");
}

export function symbolUrl(release: PackageVersion, entry: string, symbol: SymbolAddress): string {
  return `${entryUrl(release, entry)}/~/${symbolTail(symbol)}`;
}

/** The path of any docs address, with or without a version. */
export function docsUrl({ id, symbol, attachment }: DocsAddress): string {
  const release = { ...id, version: id.version ?? "latest" };
  const page = symbol ? symbolUrl(release, id.entry ?? ".", symbol) : entryUrl(release, id.entry);
  return attachment ? `${page}/${attachment}` : page;
}

/** The id, on its symbol's page, of a member, or of a component's prop, event or slot. */
export function memberAnchor(member: { name: string; kind?: string; static?: boolean }): string {
  const prefix = member.static ? "static" : MEMBER_PREFIXES.get(member.kind);
  return `${prefix ?? "member"}-${escapeName(member.name)}`;
}

const MEMBER_PREFIXES = new Map<string | undefined, string>([
  ...["call", "construct", "index", "event", "slot"].map((kind): [string, string] => [kind, kind]),
  ...["prop", "value", "snippet", "handler"].map((kind): [string, string] => [kind, "prop"]),
]);

/** A long file is shown in pages, each made of whole blocks of this many lines. */
export const SOURCE_BLOCK_LINES = 1000;

/** A server never sees the fragment, so `from` tells it which block of a long file the line is in. */
export function sourceUrl(release: PackageVersion, file: string, line?: number): string {
  const path = `/source/${releaseTail(release)}/${file.split("/").map(encodeSegment).join("/")}`;
  if (!line) return path;
  const blockStart = line - ((line - 1) % SOURCE_BLOCK_LINES);
  return `${path}${blockStart > 1 ? `?from=${blockStart}` : ""}#L${line}`;
}

/** The line of a declaration: in the authored source where that is shipped, and in the package that holds it. */
export function locationUrl(release: PackageVersion, location: SourceLocation): string {
  const { file, line } = location.original ?? location;
  return sourceUrl(
    location.package ? { version: "latest", ...parseIdentifier(location.package) } : release,
    file,
    line,
  );
}

export function diffUrl(pkg: PackageName, from: string, to: string): string {
  return `/diff/${formatName(pkg)}/${encodeSegment(from)}...${encodeSegment(to)}`;
}

/** Reads what follows `/docs/` or `/embed/`, still percent-encoded. */
export function parseDocsTail(tail: string): DocsAddress {
  const { id, rest } = splitRelease(tail);
  const attachment = ATTACHMENTS.find((name) => name === rest.at(-1) && rest.at(-2) !== "~");
  const segments = attachment ? rest.slice(0, -1) : rest;
  const tilde = segments.indexOf("~");
  const entry = normalizeEntry((tilde < 0 ? segments : segments.slice(0, tilde)).map(unescapeName).join("/"));
  const symbol = tilde < 0 ? [] : segments.slice(tilde + 1);
  return {
    id: entry === "." ? id : { ...id, entry },
    ...(symbol.length > 0 && { symbol: parseSymbol(symbol) }),
    ...(attachment && { attachment }),
  };
}

/** Reads what follows `/source/`. The file is empty for the package's root. */
export function parseSourceTail(tail: string): { id: Identifier; file: string } {
  const { id, rest } = splitRelease(tail);
  return { id, file: rest.join("/") };
}

/** Reads what follows `/diff/`. */
export function parseDiffTail(tail: string): { pkg: PackageName; from: string; to: string } {
  const segments = decodePath(tail).replace(/\/$/, "").split("/");
  const [, from, to] = segments.pop()?.match(/^(.+?)\.\.\.(.+)/s) ?? [];
  const name = segments.join("/");
  if (!name || !from || !to) throw new TypeshelfError("BAD_REQUEST", "A diff's address is /diff/<pkg>/<from>...<to>.");
  const { source, name: parsed } = parseIdentifier(name);
  return { pkg: { source, name: parsed }, from: normalizeVersion(from), to: normalizeVersion(to) };
}

function splitRelease(tail: string): { id: Identifier; rest: string[] } {
  const segments = tail.split("/").filter(Boolean).map(decodePath);
  const first = segments[0] ?? "";
  const nameLength = /^(?:val:|(?:\w+:)?@)/.test(first) && !first.includes("/") ? 2 : 1;
  const id = parseIdentifier(segments.slice(0, nameLength).join("/"));
  const [marker, version, ...rest] = segments.slice(nameLength);
  if (marker !== "v" || version === undefined || id.version) return { id, rest: segments.slice(nameLength) };
  return { id: { ...id, version: normalizeVersion(version) }, rest };
}

function releaseTail(release: PackageVersion): string {
  return `${formatName(release)}/v/${encodeSegment(release.version)}`;
}

function symbolTail({ names, scope = "exports", ordinal = 1 }: SymbolAddress): string {
  const name = names.map((part) => encodeSegment(escapeName(part))).join(".");
  if (scope === "exports") return name;
  return `${scope === "globals" ? "global" : "ref"}${ordinal > 1 ? `-${ordinal}` : ""}/${name}`;
}

function parseSymbol(segments: string[]): SymbolAddress {
  const [, marker, ordinal] = (segments.length > 1 && segments[0]?.match(/^(global|ref)(?:-(\d+))?$/)) || [];
  const names = segments
    .slice(marker ? 1 : 0)
    .join("/")
    .split(".")
    .map(unescapeName);
  if (!marker) return { names };
  return { names, scope: marker === "global" ? "globals" : "referenced", ...(ordinal && { ordinal: Number(ordinal) }) };
}

// Clients and proxies normalise `%2F` and `%2E`, so a name's punctuation gets an escape of our own.
function escapeName(name: string): string {
  return name === "" ? "~_" : name.replace(/[^\p{L}\p{N}_$-]/gu, escapeCharacter);
}

function escapeCharacter(character: string): string {
  return `~${character.codePointAt(0)?.toString(16)}_`;
}

function unescapeName(text: string): string {
  return text.replace(/~(10[\da-f]{4}|[\da-f]{0,5})_/g, (_, hex: string) =>
    hex ? String.fromCodePoint(Number.parseInt(hex, 16)) : "",
  );
}

function encodeEntrySegment(segment: string): string {
  const reserved = ATTACHMENTS.some((name) => name === segment);
  return encodeSegment(segment.replace(reserved ? /\./g : /~/g, escapeCharacter));
}

/** Also escapes the brackets and quote that would end a link in Markdown. */
function encodeSegment(segment: string): string {
  if (/^[\w$.-]*$/.test(segment)) return segment;
  return encodeURIComponent(segment.toWellFormed())
    .replace(/%(?:24|2B|3A|40)/g, decodeURIComponent)
    .replace(/[()'*]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);
}
