import { TypeshelfError } from "./errors.ts";
import type { SourceKind } from "./manifest/manifest.ts";

/** A package or val, in no particular version. A val's name is `user/name`. */
export interface PackageName {
  source: SourceKind;
  name: string;
}

/** One exact version. A val's is its counter, followed by `-branch` on any branch but main. */
export interface PackageVersion extends PackageName {
  version: string;
}

/** What somebody asked for. */
export interface Identifier extends PackageName {
  /** A version, range or tag; for a val, `12`, `12-branch` or `branch`. */
  version?: string;
  /** An entry point, as `./cors`. */
  entry?: string;
}

const MAX_LENGTH = 1024;
const NAME_PATTERNS: Record<SourceKind, RegExp> = {
  npm: /^(?:@[\w~-][\w.~-]*\/[\w~-][\w.~-]*|[a-z\d~-][\w.~-]*)$/i,
  jsr: /^@[a-z\d][a-z\d-]*\/[a-z\d][a-z\d-]*$/,
  val: /^[\w-]+\/[\w-]+$/,
  local: /^(?:@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*$/,
};
const EXPECTED: Record<SourceKind, string> = {
  npm: "an npm package name, such as zod or @scope/name",
  jsr: "a JSR package name, such as jsr:@std/path",
  val: "a val, such as user/name",
  local: "a project name",
};
const VERSION_PATTERN = /^[\w\s.+^~<>=|*$()[\]-]{1,128}$/;
const MAX_NAME_LENGTH = 214;

/**
 * Reads an identifier as people type or paste it.
 * @param assume The source of a name that has no prefix.
 * @throws `BAD_REQUEST` when it names nothing.
 */
export function parseIdentifier(input: string, assume: SourceKind = "npm"): Identifier {
  if (input.length > MAX_LENGTH) throw bad(`An identifier has at most ${MAX_LENGTH} characters.`);
  const text = input
    .replace(/[\u200b-\u200d\u2060]/g, "")
    .trim()
    .replace(/^(["'`])(.*)\1$/, "$2");
  if (text === "") throw bad(`Name ${EXPECTED[assume]}.`);
  const pasted = /^(?:https?:\/\/|(?:www\.)?(?:npmjs\.(?:com|org)|esm\.sh|jsr\.io|val\.town|esm\.town)\/)/i.test(text);
  if (pasted) return fromUrl(text);
  const [, prefix, rest = text] = text.match(/^(npm|jsr|val|local):\s*\/?(.*)$/is) ?? [];
  return fromSpecifier((prefix?.toLowerCase() as SourceKind | undefined) ?? assume, rest);
}

/** `zod`, `jsr:@std/path`, `val:ada/greeter`. */
export function formatName({ source, name }: PackageName): string {
  return source === "npm" ? name : `${source}:${name}`;
}

/** The name as readers see it. A project's own site does not call it local. */
export function displayName(pkg: PackageName): string {
  return pkg.source === "local" ? pkg.name : formatName(pkg);
}

/** The name, with `@version` where there is one. */
export function formatIdentifier(id: PackageName & { version?: string }): string {
  return id.version ? `${formatName(id)}@${id.version}` : formatName(id);
}

/** Spells an entry point as manifests do: `cors`, `/cors/` and `./cors` are all `./cors`. */
export function normalizeEntry(entry: string): string {
  const segments = entry
    .trim()
    .split("/")
    .filter((segment) => segment !== "" && segment !== ".");
  if (entry.length > MAX_LENGTH || segments.includes("..") || /\p{Cc}/u.test(entry.trim())) {
    throw bad(`${quote(entry)} is not an entry point.`);
  }
  return [".", ...segments].join("/");
}

/** Checks a version, range or tag, and drops the `v` or `=` before a number. */
export function normalizeVersion(input: string): string {
  const version = input.trim().replace(/^=?\s*v?(?=\d+(?:$|[.-]))/, "");
  if (!VERSION_PATTERN.test(version) || /^\.+$/.test(version))
    throw bad(`${quote(input)} is not a version, range or tag.`);
  return version;
}

function fromSpecifier(source: SourceKind, specifier: string): Identifier {
  const text = source === "val" ? specifier.replace(/^@/, "") : specifier;
  const twoParts = source === "val" || text.startsWith("@");
  const pattern = twoParts ? /^(@?[^/@]*\/[^/@]*)(?:@([^/]*))?(\/.*)?$/s : /^([^/@]*)(?:@([^/]*))?(\/.*)?$/s;
  const [, spaced = "", version, subpath] = text.match(pattern) ?? [];
  // regex-safe: an identifier has at most MAX_LENGTH characters.
  const name = spaced.replace(/\s*\/\s*/, "/").trim();
  if (name.length > MAX_NAME_LENGTH || !NAME_PATTERNS[source].test(name)) {
    throw bad(`${quote(specifier)} is not ${EXPECTED[source]}.`);
  }
  const entry = subpath === undefined ? "." : normalizeEntry(subpath);
  const id: Identifier = { source, name };
  if (version?.trim()) id.version = normalizeVersion(version);
  if (source === "val" && id.version) id.version = id.version.replace(/^(\d+)-main$/, "$1");
  if (entry !== ".") id.entry = entry;
  return id;
}

function fromUrl(text: string): Identifier {
  const href = /^https?:/i.test(text) ? text : `https://${text}`;
  if (!URL.canParse(href)) throw bad(`${quote(text)} is not a URL.`);
  const url = new URL(href);
  // regex-safe: an identifier has at most MAX_LENGTH characters.
  const path = decodePath(url.pathname).replace(/^\/+|\/+$/g, "");
  switch (url.hostname.replace(/^www\./, "")) {
    case "npmjs.com":
    case "npmjs.org":
      return fromSpecifier("npm", path.replace(/^package\//, "").replace(/^((?:@[^/]+\/)?[^/]+)\/v\//, "$1@"));
    case "esm.sh": {
      const specifier = path
        .replace(/^(?:v\d+|stable)\//, "")
        .replace(/^\*/, "")
        .replace(/&[^/]*/, "");
      if (/^(?:gh|pr)\//.test(specifier)) break;
      const isJsr = specifier.startsWith("jsr/");
      return withoutBuildPath(isJsr ? fromSpecifier("jsr", specifier.slice(4)) : fromSpecifier("npm", specifier));
    }
    case "jsr.io": {
      const [, name = path, version, entry = ""] =
        // regex-safe: an identifier has at most MAX_LENGTH characters.
        path.match(/^(@[^/]+\/[^/@]+)(?:[@/](\d[^/]*)|@[^/]*)?(?:\/doc(?:\/all_symbols|(\/.*?))??(?:\/~.*)?$)?/) ?? [];
      return fromSpecifier("jsr", `${name}${version ? `@${version}` : ""}${entry}`);
    }
    case "val.town":
    case "esm.town":
      return fromValUrl(url, path);
  }
  throw bad(`${quote(text)} is not the address of a package on npmjs.com, esm.sh or jsr.io, or of a val.`);
}

/** esm.sh serves the build of `preact/hooks` at `/es2022/hooks.mjs`, and that of `preact` at `/es2022/preact.mjs`. */
function withoutBuildPath(id: Identifier): Identifier {
  const [, built] = id.entry?.match(/^\.\/(?:X-[\w-]+\/)?(?:es20\d\d|esnext|deno|denonext|node)\/(.+)\.m?js$/) ?? [];
  if (!built || !/^\d+\.\d+\.\d/.test(id.version ?? "")) return id;
  const { entry: _, ...root } = id;
  const subpath = built.replace(/(?:\.development)?(?:\.(?:no)?bundle)?$/, "");
  const last = id.name.slice(id.name.indexOf("/") + 1).replace(/\.js$/, "");
  // A subpath that is named like its package gets a prefix.
  return subpath === last ? root : { ...root, entry: `./${subpath === `__${last}` ? last : subpath}` };
}

function fromValUrl(url: URL, path: string): Identifier {
  const specifier = path.replace(/^(?:embed\/)?[xv]\//, "");
  const isPage = url.hostname.endsWith("val.town") && !path.startsWith("embed/");
  const [, name = specifier, branch, file = ""] =
    (isPage && specifier.match(/^([^/]+\/[^/]+)(?:\/branch\/([^/]+))?(?:\/code(\/.*))?/)) || [];
  const id = fromSpecifier("val", `${name}${file}`);
  const version = [url.searchParams.get("v"), branch === "main" ? null : branch].filter(Boolean).join("-");
  return version && !id.version ? { ...id, version: normalizeVersion(version) } : id;
}

/** Percent-decodes a path. @throws `BAD_REQUEST` on a broken escape. */
export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch (cause) {
    throw new TypeshelfError("BAD_REQUEST", "The address holds a broken percent escape.", undefined, { cause });
  }
}

function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}

function bad(message: string): TypeshelfError {
  return new TypeshelfError("BAD_REQUEST", message);
}
