import { isBuiltin } from "node:module";
import { TypeshelfError } from "../../../shared/errors.ts";
import { type Identifier, parseIdentifier } from "../../../shared/identifier.ts";
import { isDeclaration, LEGACY_VAL_FILE } from "../../package/file-kinds.ts";
import type { SourceSettings } from "../settings.ts";

/** What a non-relative import says, before any version is looked up. */
export type Specifier =
  | { kind: "builtin" }
  /** A name whose meaning depends on what its importer declares. */
  | { kind: "bare"; name: string; entry: string }
  | { kind: "package" | "esm.sh"; id: Identifier; file?: string };

const BARE = /^(@[\w~-][\w.~-]*\/[\w~-][\w.~-]*|[a-z\d][\w.-]*)(\/.*)?$/is;

/** @throws Saying why, for an import that is on no configured service. */
export function parseSpecifier(text: string, settings: SourceSettings): Specifier {
  if (text.startsWith("node:")) return { kind: "builtin" };
  if (/^(?:npm|jsr):/.test(text)) return { kind: "package", id: parseIdentifier(text) };
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return parseUrl(text, settings);
  const bare = splitBareName(text);
  if (!bare) throw unfetched(text);
  return { kind: "bare", ...bare };
}

/** `hono` and `./cors` for `hono/cors`. */
export function splitBareName(text: string): { name: string; entry: string } | undefined {
  const [, name, subpath = ""] = text.match(BARE) ?? [];
  return name ? { name, entry: `.${subpath.replace(/\/$/, "")}` } : undefined;
}

/** Whether a bare name that no dependency claims is Node's own. `node` is what a `<reference types>` names. */
export function isNodeName(name: string): boolean {
  return name === "node" || isBuiltin(name);
}

/** What the value of a dependency in `package.json` asks for. @throws For one that is in no registry. */
export function parseDependency(name: string, value: string): Identifier {
  const range = value.trim().replace(/^workspace:[*^~]?$|^workspace:|^catalog:.*/, "");
  if (range.startsWith("npm:")) return parseIdentifier(range.replace(/^npm:@jsr\/(.+?)__/, "jsr:@$1/"));
  if (range.startsWith("jsr:@")) return parseIdentifier(range);
  if (range.startsWith("jsr:")) return parseIdentifier(`jsr:${name}@${range.slice("jsr:".length)}`);
  if (/[:/]|^\.|\.tgz$/.test(range)) {
    throw new TypeshelfError("FORBIDDEN", `${name} comes from a repository, a folder or a URL, not from a registry.`);
  }
  return { source: "npm", name, version: range || "*" };
}

/** Code names the public services. Requests go to the configured ones, at addresses that we build ourselves. */
function parseUrl(text: string, { esmShUrl, jsrUrl }: SourceSettings): Specifier {
  const url = new URL(replacePrefix(replacePrefix(text, esmShUrl, "https://esm.sh"), jsrUrl, "https://jsr.io"));
  if (url.host === "esm.town" && url.pathname.startsWith("/v/")) {
    const id = parseIdentifier(url.href);
    return { kind: "package", id, file: id.entry?.slice(2) ?? LEGACY_VAL_FILE };
  }
  if (url.host === "esm.sh" && !/^\/(?:gh|pr)\//.test(url.pathname)) {
    const { entry, ...id } = parseIdentifier(url.href);
    const kind = id.source === "npm" ? "esm.sh" : "package";
    if (entry && isDeclaration(entry)) return { kind, id, file: entry.replace(/^\.\/(?:X-[\w-]+\/)?/, "") };
    return { kind, id: { ...id, entry } };
  }
  const [, name, version, file] = url.pathname.match(/^\/(@[^/]+\/[^/]+)\/(\d[^/]*)\/(.+)$/) ?? [];
  if (url.host === "jsr.io" && file) return { kind: "package", id: parseIdentifier(`jsr:${name}@${version}`), file };
  throw unfetched(text);
}

function replacePrefix(text: string, prefix: string, replacement: string): string {
  return text.startsWith(`${prefix}/`) ? replacement + text.slice(prefix.length) : text;
}

function unfetched(text: string): TypeshelfError {
  return new TypeshelfError("FORBIDDEN", `${text} is not on npm, JSR, esm.sh or Val Town, so it was not fetched.`);
}
