// This runs in browsers too, for static sites, so it imports no schema.
import type { Diagnostic } from "./parts.ts";

/** Anything that a search can find. Items refer to each other by their place in the list. */
export interface IndexItem {
  /** Its own name, without those of its owners. A module's is its entry point. */
  name: string;
  /** A kind of symbol or member, or `module`, `route` or `section`. */
  kind: string;
  /** The module, namespace, type or member that holds it, which comes earlier. A module has -1. */
  parent: number;
  url: string;
  /** Its comment. The first paragraph is its summary. */
  text?: string;
  deprecated?: boolean;
  /** It is a type that the API hands out but does not export. */
  unexported?: boolean;
  /** What else it answers to, such as a tag name. */
  aliases?: string[];
  /** What the API calls parameters of this type, most often first: `req`, `c`. */
  variables?: string[];
  /** The items whose members its page lists too. */
  bases?: number[];
  /** The other items whose members can be written after it and a dot, such as its type and its results. */
  leads?: number[];
  /** The types of its parameters. */
  takes?: number[];
}

type Rest = Partial<Omit<IndexItem, "name" | "kind" | "parent" | "text">>;
type Row = [name: string, kind: number, parent: number, text: number, rest?: Rest];

/** All that the entry points of a release hold. It is packed, since a large SDK has a hundred thousand items. */
export interface SymbolIndex {
  rows: Row[];
  /** The kinds and comments, each once. */
  strings: string[];
  diagnostics: Diagnostic[];
}

export function packIndex(items: IndexItem[], diagnostics: Diagnostic[]): SymbolIndex {
  const strings = new Map<string, number>();
  const placeOf = (text: string) => strings.get(text) ?? strings.set(text, strings.size).size - 1;
  const rows = items.map(({ name, kind, parent, text = "", url, ...others }): Row => {
    const rest: Rest = url === usualUrl(items[parent], name, kind) ? others : { ...others, url };
    const hasRest = Object.values(rest).some((value) => value !== undefined);
    return hasRest ? [name, placeOf(kind), parent, placeOf(text), rest] : [name, placeOf(kind), parent, placeOf(text)];
  });
  return { rows, strings: [...strings.keys()], diagnostics };
}

export function unpackIndex({ rows, strings }: SymbolIndex): IndexItem[] {
  const items: IndexItem[] = [];
  for (const [name, kindAt, parent, textAt, rest] of rows) {
    const kind = strings[kindAt] ?? "";
    // Every item gets the same fields in the same order, which keeps loops over them quick.
    items.push({
      name,
      kind,
      parent,
      url: rest?.url ?? usualUrl(items[parent], name, kind),
      text: strings[textAt],
      deprecated: rest?.deprecated,
      unexported: rest?.unexported,
      aliases: rest?.aliases,
      variables: rest?.variables,
      bases: rest?.bases,
      leads: rest?.leads,
      takes: rest?.takes,
    });
  }
  return items;
}

const PAGE_KINDS = new Set(["function", "class", "interface", "type", "constant", "enum", "namespace", "component"]);

/** Whether an item of this kind has a page to itself. */
export function isSymbolKind(kind: string): boolean {
  return PAGE_KINDS.has(kind);
}

/** A guess that is nearly always right, so that few addresses are stored. */
function usualUrl(parent: IndexItem | undefined, name: string, kind: string): string {
  if (!parent) return "";
  if (isSymbolKind(kind)) return parent.url + (parent.kind === "module" ? "/~/" : ".") + name;
  return isSymbolKind(parent.kind) ? `${parent.url}#member-${name}` : parent.url;
}
