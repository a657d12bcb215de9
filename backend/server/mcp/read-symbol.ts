import { blocks, code } from "../../../frontend/text/syntax.ts";
import { hasCode, TypeshelfError } from "../../../shared/errors.ts";
import { formatIdentifier } from "../../../shared/identifier.ts";
import { loadNamedSymbol } from "../../catalog/queries/load-page.ts";
import { searchRelease } from "../../catalog/queries/search-release.ts";
import { type EntryInput, resolveInput, type ToolContext } from "./context.ts";
import { readAddress } from "./read-address.ts";

const MAX_SUGGESTIONS = 8;
/** Enough to find the one in a given entry point. */
const MAX_CANDIDATES = 50;
const DOTTED_NAME = /^[\p{L}\p{N}_$.]+$/u;

/** Reads a symbol or member by its name or by a path as code has it, in any entry point unless the call names one. */
export async function readSymbol(input: EntryInput & { symbol: string }, context: ToolContext): Promise<string> {
  const { catalog, caller } = context;
  const { release, entry } = await resolveInput(input, context);
  const name = input.symbol.replace(/\(\)$/, "").replace(/\.prototype\.|(?<=.)#/, ".");

  // An export of the entry point needs no index.
  if (DOTTED_NAME.test(name)) {
    try {
      const alone = await loadNamedSymbol(catalog, release, { entry, name }, caller);
      const url = await catalog.render("text.describedUrl", { alone, depth: name.split(".").length }, caller);
      if (url) return await readAddress(url, release, context);
    } catch (error) {
      if (!hasCode(error, "NOT_FOUND")) throw error;
    }
  }

  const { results } = await searchRelease(catalog, release, { query: name, limit: MAX_CANDIDATES }, caller);
  const meant = results.find((result) => result.exact && (entry === undefined || entry === result.entry));
  if (meant) {
    const note = meant.name !== name && `Taking ${code(name)} to mean ${code(meant.name)}.`;
    return blocks(note, await readAddress(meant.url, release, context));
  }
  const suggestions = results
    .slice(0, MAX_SUGGESTIONS)
    .map(({ name, entry, url }) => ({ label: `${name} (entry ${entry})`, url }));
  const message = `${formatIdentifier(release)}${entry?.slice(1) ?? ""} has no symbol ${JSON.stringify(name)}.`;
  throw new TypeshelfError("NOT_FOUND", message, { suggestions });
}
