import type { DocManifest } from "./manifest/manifest.ts";
import type { PlacedSymbol } from "./symbols.ts";

/** The names that a module cannot declare. */
const RESERVED_WORDS = new Set(
  (
    "await break case catch class const continue debugger default delete do else enum export extends false finally " +
    "for function if implements import in instanceof interface let new null package private protected public return " +
    "static super switch this throw true try typeof var void while with yield arguments eval"
  ).split(" "),
);

/** A symbol's dotted name, with a default export under the name that it was declared with. */
export function shownName({ names, doc }: PlacedSymbol): string {
  return names.length === 1 && doc.name === "default" ? (doc.displayName ?? doc.name) : names.join(".");
}

/** The specifier that imports a manifest's entry point. */
export function importPathOf({ entry, entryPoints, name }: DocManifest): string {
  return entryPoints.find(({ path }) => path === entry)?.importPath ?? name;
}

/** The name that an import gives the default export. */
export function defaultBinding(manifest: DocManifest): string {
  const declared = Object.values(manifest.exports)
    .flat()
    .find(({ name, displayName }) => name === "default" && displayName)?.displayName;
  const stem = manifest.entry.replace(/\.\w+$/, "");
  // A val's `main.ts` or `backend/index.ts` says less than the name of the val.
  const isValMain =
    manifest.source === "val" && /\/(?:main|index|mod)$/.test(stem) && manifest.entryPoints[0]?.path === manifest.entry;
  const path = manifest.entry === "." || isValMain ? manifest.name : stem;
  return toIdentifier(declared && isTelling(declared) ? declared : path.slice(path.lastIndexOf("/") + 1));
}

/** A symbol's name as the title of its page. A default export has the one that its import gives it. */
export function titleOf(manifest: DocManifest, symbol: PlacedSymbol): string {
  const { displayName } = symbol.doc;
  const isMisnamed = symbol.names.join(".") === "default" && displayName && !isTelling(displayName);
  return isMisnamed ? defaultBinding(manifest) : shownName(symbol);
}

/** A lone letter or an `_internal` is a private shorthand, not a name that callers use. */
function isTelling(name: string): boolean {
  return !/^(?:[a-z]$|_.)/.test(name);
}

/** The statement that imports these top-level exports. */
export function importStatement(manifest: DocManifest, names: string[], typeOnly = false): string {
  const named = names.filter((name) => name !== "default").map(importSpecifier);
  const clauses = [
    names.includes("default") && defaultBinding(manifest),
    named.length > 0 && `{ ${named.join(", ")} }`,
  ];
  const from = JSON.stringify(importPathOf(manifest));
  return `import ${typeOnly ? "type " : ""}${clauses.filter(Boolean).join(", ")} from ${from};`;
}

function importSpecifier(name: string): string {
  const local = toIdentifier(name);
  return local === name ? name : `${isIdentifier(name) ? name : JSON.stringify(name)} as ${local}`;
}

function toIdentifier(name: string): string {
  const joined = name.replace(/[^\p{ID_Continue}$]+(\p{L}?)/gu, (_, letter: string) => letter.toUpperCase());
  return isBindable(joined) ? joined : `_${joined}`;
}

/** Whether a name can follow a dot, and be a key with no quotes. */
export function isIdentifier(name: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);
}

/** Whether a variable may have this name. */
export function isBindable(name: string): boolean {
  return isIdentifier(name) && !RESERVED_WORDS.has(name);
}
