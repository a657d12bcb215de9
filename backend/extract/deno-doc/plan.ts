import type { PackageVersion } from "../../../shared/identifier.ts";
import type { Diagnostic } from "../../../shared/manifest/parts.ts";
import { type SymbolAddress, symbolUrl } from "../../../shared/urls.ts";
import { type DocComment, emptyComment } from "../comments/parse.ts";
import { numberReferenced, SymbolBudget } from "../common/page-plan.ts";
import { ASSIGNED } from "./clauses.ts";
import { commentAt, commentOf } from "./comments.ts";
import { type Definition, type Module, type NameResolver, type Provider, scopesOf } from "./resolver.ts";
import type { Declaration, LexicalScope, Typedef } from "./scopes.ts";

/** A name that gets a page. */
export interface Planned {
  address: SymbolAddress;
  url: string;
  definitions: Definition[];
  /** The comment on the clause that exports it. */
  comment: DocComment;
  /** What it holds, where it is a namespace that is listed here. */
  children?: Planned[];
  /** The entry point that it is, where it is one. */
  entry?: string;
  /** The place where its contents are listed already. */
  repeats?: Planned;
}

interface PlanOptions {
  release: PackageVersion;
  entry: string;
  /** The other entry point that a module is, if any. */
  entryOf(module: Module): string | undefined;
  report(diagnostic: Diagnostic): void;
}

/** Decides which names are documented, and gives each its page before any is linked to. */
export class Plan {
  readonly referenced: Planned[] = [];
  readonly #resolver: NameResolver;
  readonly #options: PlanOptions;
  readonly #urls = new Map<Definition, string>();
  readonly #listed = new Map<LexicalScope, Planned>();
  readonly #budget: SymbolBudget;
  readonly #ordinalOf: (name: string) => number | undefined;

  constructor(resolver: NameResolver, options: PlanOptions) {
    this.#resolver = resolver;
    this.#options = options;
    this.#budget = new SymbolBudget(options.entry, options.report);
    this.#ordinalOf = numberReferenced(options.report);
  }

  urlOf(definition: Definition): string | undefined {
    return this.#urls.get(definition);
  }

  exportsOf(module: Module): Planned[] {
    const top = this.#list([module], { names: [] });
    this.#expand(top, [module, ...this.#resolver.membersNamed([module], ASSIGNED)].flatMap(scopesOf));
    return top;
  }

  globalsOf(scopes: LexicalScope[]): Planned[] {
    const byName = new Map<string, Definition[]>();
    for (const [name, declared] of scopes.flatMap((scope) => [...scope.declared])) {
      byName.set(name, [...(byName.get(name) ?? []), ...declared]);
    }
    const top = [...byName].flatMap(([name, definitions]) =>
      this.#add({ names: [name], scope: "globals" }, definitions),
    );
    this.#expand(top, []);
    return top;
  }

  /** Gives a page to a type that the API mentions and does not export. */
  refer(declared: (Declaration | Typedef)[]): string | undefined {
    const name = declared[0]?.name;
    if (!name || declared.every((each) => commentOf(each).hidden)) return undefined;
    const ordinal = this.#ordinalOf(name);
    if (!ordinal) return undefined;
    const [planned] = this.#add({ names: [name], scope: "referenced", ordinal }, declared);
    if (!planned) return undefined;
    this.referenced.push(planned);
    return planned.url;
  }

  /** Lists namespaces a level at a time, so that links lead to the shortest name of a symbol. */
  #expand(top: Planned[], roots: LexicalScope[]): void {
    const queue = top.map((planned) => ({ planned, around: roots }));
    for (const { planned, around } of queue) {
      const scopes = planned.definitions.flatMap(scopesOf);
      const module = planned.definitions.find((definition) => definition.kind === "module");
      planned.entry = module && this.#options.entryOf(module);
      const [scope] = scopes;
      if (scope && roots.includes(scope)) planned.entry ??= this.#options.entry;
      if (!scope || planned.entry) continue;
      const size = planned.definitions.reduce((sum, each) => sum + this.#resolver.tableOf(each).providers.size, 0);
      planned.repeats = !this.#budget.mayRepeat(size) || around.includes(scope) ? this.#listed.get(scope) : undefined;
      if (planned.repeats || !this.#budget.mayExpand(planned.address.names)) continue;
      if (!this.#listed.has(scope)) this.#listed.set(scope, planned);
      planned.children = this.#list(planned.definitions, planned.address);
      for (const child of planned.children) queue.push({ planned: child, around: [...around, scope] });
    }
  }

  #list(containers: Definition[], parent: SymbolAddress): Planned[] {
    const tables = containers.map((container) => this.#resolver.tableOf(container));
    for (const star of tables.flatMap((table) => table.unread))
      this.#reportMissing("Its exports are missing", star, star.reason);
    const providers = new Map(tables.flatMap((table) => [...table.providers]));
    // The default export comes last, so that links prefer a name.
    const names = [...providers.keys()].sort((a, b) => Number(isDefault(a)) - Number(isDefault(b)));
    return this.#budget.take(names).flatMap((name) => {
      const [provider] = providers.get(name) ?? [];
      if (!provider || (name === "default" && providers.has(ASSIGNED))) return [];
      const found = this.#resolver.membersNamed(containers, name);
      // The members of the namespace behind `export =` are listed beside it.
      const inside = found.filter((each) => each.kind !== "outside");
      const values = inside.filter((each) => scopesOf(each).length === 0);
      const definitions = name === ASSIGNED && values.length > 0 ? values : inside;
      const comment = provider.at === undefined ? emptyComment() : commentAt(provider.scope.file.code, provider.at);
      if (found.every((each) => each.kind === "outside") && !comment.hidden) {
        this.#reportMissing(`${isDefault(name) ? "The default export" : name} is missing`, provider, found[0]?.reason);
      }
      return this.#add(
        { ...parent, names: [...parent.names, isDefault(name) ? "default" : name] },
        definitions,
        comment,
      );
    });
  }

  #add(address: SymbolAddress, all: Definition[], comment = emptyComment()): Planned[] {
    const definitions = all.filter((each) => !commentOf(each).hidden);
    if (definitions.length === 0 || comment.hidden) return [];
    const url = symbolUrl(this.#options.release, this.#options.entry, address);
    for (const definition of definitions) if (!this.#urls.has(definition)) this.#urls.set(definition, url);
    return [{ address, url, definitions, comment }];
  }

  #reportMissing(loss: string, { scope, reference, at }: Provider, reason: string | undefined): void {
    const specifier = reference.specifier ?? scope.imports.get(reference.names[0] ?? "")?.specifier;
    const cause = reason
      ? `"${specifier ?? reference.names.join(".")}" could not be loaded. ${reason}`
      : "this engine finds no declaration of it.";
    const line = at === undefined ? undefined : scope.file.code.lineOf(at);
    this.#options.report({
      code: reason ? "unresolved-import" : "unresolved-export",
      message: `${loss}: ${cause}`,
      file: scope.file.path,
      line,
    });
  }
}

function isDefault(name: string): boolean {
  return name === "default" || name === ASSIGNED;
}
