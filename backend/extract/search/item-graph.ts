import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import { increment } from "../../../shared/collections.ts";
import type { IndexItem } from "../../../shared/manifest/symbol-index.ts";
import { isInternalEntry } from "../../../shared/search/penalties.ts";
import { memberAnchor } from "../../../shared/urls.ts";
import type { EntryFile } from "../../package/entry-points/entry-points.ts";
import { hasTag, isBlank } from "../comments/parse.ts";
import { each } from "../typescript/batch.ts";
import { declarationsOf, symbolKey } from "../typescript/program/lookup.ts";
import type { Reader, Root } from "../typescript/program/reader.ts";
import { commentOf } from "../typescript/symbols/comments.ts";
import { declaredName, facetsOf } from "../typescript/symbols/facets.ts";
import { type Exported, visibleFacets } from "../typescript/symbols/list-exports.ts";
import { groupMembers, groupOfProperty, type MemberGroup } from "../typescript/symbols/member-groups.ts";
import { lastPartOf } from "../typescript/symbols/structure.ts";
import { computeAt } from "./computed.ts";
import { type Parts, partsOf, type Relation } from "./declaration-parts.ts";
import { describeItem } from "./item-text.ts";
import { unexportedUrl } from "./unexported-url.ts";

/** Over twice what the largest SDKs have. Symbols are added before members. */
export const MAX_ITEMS = 150_000;
export const MAX_CHARACTERS = 6_000_000;
/** How deep fields that are written in place are indexed. */
const MAX_FIELD_DEPTH = 4;
/** How many steps are followed into the types of dependencies. Bases are free, and a member's type costs two. */
const FOREIGN_STEPS = 2;
const MAX_VARIABLES = 3;

const NAMED_KINDS = new Set(["property", "accessor", "method", "enum-member"]);
const MAY_HAVE_MEMBERS = SymbolFlags.ModuleMember & ~SymbolFlags.FunctionScopedVariable;

/** An item whose declarations are being read. */
export interface Holder {
  id: number;
  /** The entry point through which it was reached. */
  module: { id: number; root: Root; entry: EntryFile };
  /** 0 for a symbol, 1 for its members, and so on. */
  depth: number;
  /** Left out in the package's own API. */
  foreignSteps?: number;
  /** Those of the members that it has so far. */
  names?: Set<string>;
}

export interface Indexed {
  holder: Holder;
  exported: Exported;
}

/** One that a mapped type or a template makes has no nodes. */
type Member = Pick<MemberGroup, "name" | "static"> & { kind: string; nodes: readonly Node[] };

/** Adds the members of symbols to an index, and the unexported types that they lead to, with the links between them all. */
export class ItemGraph {
  readonly items: IndexItem[] = [];
  readonly #reader: Reader;
  readonly #bySymbol = new Map<string, number | undefined>();
  readonly #variables = new Map<IndexItem, Map<string, number>>();
  readonly #repeats: [id: number, first: number][] = [];
  readonly #links = new Set<string>();
  readonly #texts = new Set<string>();
  #characters = 0;
  #names: (Parts["names"][number] & { holder: Holder })[] = [];
  #computed: (Parts["computed"][number] & { holder: Holder })[] = [];

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  get isFull(): boolean {
    return this.items.length >= MAX_ITEMS || this.#characters >= MAX_CHARACTERS;
  }

  add(item: IndexItem): number {
    const { name, text = "" } = item;
    this.#characters += name.length + (this.#texts.has(text) ? 0 : text.length);
    this.#texts.add(text);
    return this.items.push(item) - 1;
  }

  /** Makes an item the one that stands for a symbol, unless there is one already. Gives whichever it is. */
  claim(symbol: TsSymbol, id: number): number {
    const key = symbolKey(symbol);
    return this.#bySymbol.get(key) ?? this.#bySymbol.set(key, id).get(key) ?? id;
  }

  /** Makes an item another name of the symbol that `first` stands for. */
  repeat(id: number, first: number): void {
    this.link(id, "bases", first);
    this.#repeats.push([id, first]);
  }

  link(from: number, relation: Relation, to: number): void {
    const item = this.items[from];
    const key = `${from} ${relation} ${to}`;
    if (!item || from === to || this.#links.has(key)) return;
    this.#links.add(key);
    item[relation] ??= [];
    item[relation].push(to);
  }

  /** Adds what declarations say by their syntax. What they name waits for `finish`. */
  read(
    holder: Holder,
    declarations: readonly Node[],
    relation: Relation = holder.depth === 0 ? "bases" : "leads",
  ): void {
    const { names, members, computed, givesThis } = partsOf(declarations, relation);
    for (const name of names) this.#names.push({ ...name, holder });
    if (givesThis) this.link(holder.id, "leads", this.items[holder.id]?.parent ?? holder.id);
    if (holder.depth >= MAX_FIELD_DEPTH) return;
    for (const part of holder.foreignSteps === undefined ? computed : []) this.#computed.push({ ...part, holder });
    for (const { nodes, relation, isArgument } of members) {
      for (const group of groupMembers(nodes)) {
        if (NAMED_KINDS.has(group.kind)) this.addMember(holder, group, relation === "bases", isArgument);
        else if (group.kind !== "index") this.read(holder, group.nodes, relation === "takes" ? relation : "leads");
      }
    }
  }

  /** @param isListed It is the holder's own, and not written in the type of a parameter or a result. */
  addMember(holder: Holder, member: Member, isListed: boolean, isArgument = false): IndexItem | undefined {
    const { name, kind, nodes } = member;
    const owner = this.items[holder.id];
    const key = member.static || kind === "slot" || kind === "event" ? memberAnchor(member) : name;
    holder.names ??= new Set();
    if (!owner || holder.names.has(key) || this.isFull) return undefined;
    holder.names.add(key);
    // What is written in the type of a component is, as a rule, among its props.
    const anchor = memberAnchor(owner.kind === "component" && !isListed ? { name, kind: "prop" } : member);
    const url = holder.depth === 0 && owner.kind !== "function" ? `${owner.url}#${anchor}` : owner.url;
    const comments = nodes.map(commentOf);
    const comment = comments.find((each) => !isBlank(each));
    const item: IndexItem = { name, kind, parent: holder.id, url };
    if (comment) {
      item.text = describeItem(comment).text;
      item.deprecated = comments.every((each) => hasTag(each, "deprecated")) || undefined;
    }
    const depth = isArgument && !comment ? MAX_FIELD_DEPTH : holder.depth + 1;
    this.read({ id: this.add(item), module: holder.module, depth, foreignSteps: holder.foreignSteps }, nodes);
    return item;
  }

  /** Adds the properties that the checker gave, apart from the platform's. */
  addProperties(holder: Holder, properties: readonly TsSymbol[], isListed: boolean, kind?: string): void {
    const { program, files } = this.#reader;
    for (const property of properties) {
      const [first] = property.declarations;
      if ((first && !files.locate(first.path)) || property.escapedName.startsWith("__@")) continue;
      const { group } = groupOfProperty(program, property);
      if (first && !group) continue;
      const member = {
        name: property.name,
        kind: kind ?? group?.kind ?? "property",
        static: false,
        nodes: group?.nodes ?? [],
      };
      this.addMember(holder, member, isListed);
    }
  }

  /** Follows all that was named, level by level, in a few round trips for each. */
  finish(stopAt: number): void {
    const { api, symbols, files, report } = this.#reader;
    while (this.#names.length + this.#computed.length > 0) {
      if (Date.now() > stopAt) {
        report({ code: "time-limit", message: "There was not enough time to search all types that the API leads to." });
        break;
      }
      // A base comes first, so that an unexported one is shown on the page of its subtype.
      const names = this.#names
        .splice(0)
        .sort((a, b) => Number(b.relation === "bases") - Number(a.relation === "bases"));
      const computed = this.#computed.splice(0);
      const asked = firstOfEach(names.map(({ node }) => node));
      symbols.prefetchNames(asked);
      const unseen = [...new Set(asked)]
        .flatMap((node) => symbols.targetAt(node) ?? [])
        .filter((symbol) => !this.#bySymbol.has(symbolKey(symbol)) && files.locateSymbol(symbol));
      symbols.prefetchFiles(unseen, (path) => files.textOf(path).length);
      for (const [index, { node, holder, relation, variable }] of names.entries())
        this.#follow(holder, relation, symbols.targetAt(asked[index] ?? node), variable);
      const [answers] = api.batch(each(computed, ({ node }) => computeAt(this.#reader, node)));
      for (const [index, { holder, relation }] of computed.entries()) {
        this.#follow(holder, relation, answers[index]?.named);
        this.addProperties(holder, answers[index]?.properties ?? [], relation === "bases");
      }
    }
    for (const [item, first] of this.#repeats.map((ids) => ids.map((id) => this.items[id]))) {
      if (item && first?.kind === "component") item.kind = first.kind;
    }
    for (const [item, counts] of this.#variables) {
      const mostUsed = [...counts].sort(([, a], [, b]) => b - a);
      item.variables = mostUsed.slice(0, MAX_VARIABLES).map(([name]) => name);
    }
  }

  #follow(holder: Holder, relation: Relation, symbol: TsSymbol | undefined, variable?: string): void {
    if (!symbol || !(symbol.flags & MAY_HAVE_MEMBERS || this.#bySymbol.has(symbolKey(symbol)))) return;
    const isListed = relation === "bases" && this.#listsMembersOf(holder, symbol);
    // A type that was found to have no page may still have an subtype.
    const mayAdd = isListed || !this.#bySymbol.has(symbolKey(symbol));
    const id =
      this.#bySymbol.get(symbolKey(symbol)) ?? (mayAdd ? this.#addUnexported(holder, symbol, isListed) : undefined);
    const target = id === undefined ? undefined : this.items[id];
    if (id === undefined || !target) return;
    this.link(holder.id, relation === "bases" && !isListed ? "leads" : relation, id);
    if (!variable) return;
    const counts = this.#variables.get(target) ?? new Map<string, number>();
    increment(counts, variable);
    this.#variables.set(target, counts);
  }

  /** A constant's page only links to a type of another package, and a function's lists no members. */
  #listsMembersOf({ id, module }: Holder, base: TsSymbol): boolean {
    const { kind, name } = this.items[id] ?? {};
    if (kind !== "constant") return kind === "interface" || kind === "class" || kind === "type";
    return name === "default" || this.#reader.files.locateSymbol(base)?.pkg === module.root.pkg;
  }

  #addUnexported(from: Holder, symbol: TsSymbol, isListed: boolean): number | undefined {
    const { module } = from;
    const pkg = this.#reader.files.locateSymbol(symbol)?.pkg;
    const cost = isListed ? 0 : from.depth === 0 ? 1 : 2;
    const foreignSteps = pkg === module.root.pkg ? undefined : (from.foreignSteps ?? FOREIGN_STEPS + cost) - cost;
    if (!pkg || (foreignSteps ?? 0) < 0 || this.isFull) return undefined;
    // What only a build's folder hands out is no API, and there may be a thousand such entry points.
    if (!isListed && module.id > 0 && isInternalEntry(module.entry.path)) return undefined;
    this.#bySymbol.set(symbolKey(symbol), undefined);
    const declarations = declarationsOf(symbol);
    const visible = visibleFacets(declarations);
    const facets = (isListed ? facetsOf(declarations) : visible).filter(({ kind }) => kind !== "namespace");
    const [first] = facets;
    const name = first && declaredName(first.nodes[0]);
    if (!first || !name) return undefined;

    // The members of a base are read on its subtype's page where the base is a dependency's, or is hidden and so has none.
    const mayUseOwnPage = visible.length > 0 && !(isListed && foreignSteps !== undefined);
    const own = mayUseOwnPage && unexportedUrl(this.#reader, module.root, module.entry, symbol, first.nodes[0], pkg);
    const subtype = isListed && !own ? this.items[from.id] : undefined;
    const url = own || subtype?.url;
    if (!url) return undefined;
    const comment = first.nodes.map(commentOf).find((each) => !isBlank(each));
    const place = subtype
      ? { name: subtype.name, kind: subtype.kind, parent: subtype.parent, aliases: [...(subtype.aliases ?? []), name] }
      : { name, kind: first.kind, parent: module.id, ...(comment && describeItem(comment)) };
    const id = this.add({ ...place, url, unexported: true });
    this.#bySymbol.set(symbolKey(symbol), id);
    this.read(
      { id, module, depth: 0, foreignSteps },
      facets.flatMap(({ nodes }) => nodes),
    );
    return id;
  }
}

/** For each name, the node to ask about. A name means the same all through a file or a namespace, type parameters aside. */
function firstOfEach(names: Node[]): Node[] {
  const byContainer = new Map<Node, Map<string, Node>>();
  return names.map((name) => {
    let container = name.parent;
    while (!ast.isSourceFile(container) && !ast.isModuleBlock(container)) container = container.parent;
    const known = byContainer.get(container) ?? new Map<string, Node>();
    const key = `${name.parent.kind} ${container.getSourceFile().text.slice(name.pos, name.end)}`;
    const first = known.get(key) ?? lastPartOf(name);
    byContainer.set(container, known.set(key, first));
    return first;
  });
}
