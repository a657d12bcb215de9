import { normalizeEntry, parseIdentifier } from "../../../shared/identifier.ts";
import type { Caller, Catalog } from "../../catalog/catalog.ts";

export interface ToolContext {
  catalog: Catalog;
  caller: Caller;
}

export interface EntryInput {
  package: string;
  entry?: string;
}

/** The release that a call names, and the entry point if it names one. */
export async function resolveInput(input: EntryInput, { catalog, caller }: ToolContext) {
  const id = parseIdentifier(input.package);
  const entry = input.entry?.trim() ? normalizeEntry(withoutPackage(input.entry.trim(), id.name)) : id.entry;
  return { release: await catalog.resolve(id, caller), entry };
}

/** Overviews list entry points as they are imported, so `hono/cors` is taken for `./cors`. */
function withoutPackage(entry: string, name: string): string {
  const path = entry.replace(/^(?:npm|jsr):/, "");
  return path === name || path.startsWith(`${name}/`) ? path.slice(name.length) : entry;
}
