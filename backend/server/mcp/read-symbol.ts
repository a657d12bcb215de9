import { memberMarkdown, symbolMarkdown } from "../../../frontend/text/symbol.ts";
import { blocks, code } from "../../../frontend/text/syntax.ts";
import { TypeshelfError } from "../../../shared/errors.ts";
import { formatIdentifier } from "../../../shared/identifier.ts";
import { shownName } from "../../../shared/imports.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import { type PlacedSymbol, symbolPages } from "../../../shared/symbols.ts";
import { searchRelease } from "../../catalog/search-release.ts";
import { type EntryInput, resolveInput, type ToolContext, writerFor } from "./tools.ts";

const MAX_SUGGESTIONS = 8;

/** Reads a symbol or member by its dotted name, looking in other entry points unless the call names one. */
export async function readSymbol(input: EntryInput & { symbol: string }, context: ToolContext): Promise<string> {
  const { catalog, caller } = context;
  const { release, entry } = await resolveInput(input, context);
  const name = input.symbol.replace(/\(\)$/, "").replace(/\.prototype\.|(?<=.)#/, ".");

  async function readIn(entry: string | undefined, name: string): Promise<string | undefined> {
    const manifest = (await catalog.manifest(release, { entry }, caller)).value;
    const found = describe(manifest, name);
    if (found) return found;
    // A namespace may stand for another entry point, as `Effect` does in `Effect.map`.
    const [first, ...rest] = name.split(".");
    const inner = manifest.exports.namespaces.find((namespace) => namespace.name === first)?.entry;
    return inner && rest.length > 0 ? readIn(inner, rest.join(".")) : undefined;
  }

  const direct = await readIn(entry, name);
  if (direct) return direct;
  const { results } = await searchRelease(catalog, release, { query: name, limit: MAX_SUGGESTIONS }, caller);
  // In `fs.readFile`, the qualifier is the caller's name for a module.
  const meant =
    results.find((result) => result.name === name) ?? results.find((result) => name.endsWith(`.${result.name}`));
  const found = meant && (entry === undefined || entry === meant.entry) && (await readIn(meant.entry, meant.name));
  if (found) return blocks(meant.name !== name && `Taking ${code(name)} to mean ${code(meant.name)}.`, found);
  const suggestions = results.map(({ name, entry, url }) => ({ label: `${name} (entry ${entry})`, url }));
  const message = `${formatIdentifier(release)}${entry?.slice(1) ?? ""} has no symbol ${JSON.stringify(name)}.`;
  throw new TypeshelfError("NOT_FOUND", message, { suggestions });
}

function describe(manifest: DocManifest, name: string): string | undefined {
  const writer = writerFor(manifest);
  const symbols = symbolsNamed(manifest, name);
  if (symbols) return symbolMarkdown(symbols, writer, "page");

  const dot = name.lastIndexOf(".");
  const owners = (dot > 0 && symbolsNamed(manifest, name.slice(0, dot))) || [];
  const isMeant = (member: { name: string }) => member.name === name.slice(dot + 1);
  for (const owner of owners) {
    const members = ("members" in owner.doc && owner.doc.members?.filter(isMeant)) || [];
    if (members.length > 0) return memberMarkdown(owner, members, writer);
    if (owner.kind === "component" && owner.doc.props.some(isMeant)) return symbolMarkdown(owners, writer, "page");
  }
  return undefined;
}

function symbolsNamed(manifest: DocManifest, name: string): PlacedSymbol[] | undefined {
  const pages = [...symbolPages(manifest).values()];
  return (
    pages.find(([symbol]) => symbol?.scope === "exports" && symbol.names.join(".") === name) ??
    pages.find(([symbol]) => symbol && shownName(symbol) === name)
  );
}
