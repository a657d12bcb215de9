import { ASSIGNED, type Reference } from "./clauses.ts";
import type { Destination, Graph } from "./graph.ts";
import type { Declaration, LexicalScope, Typedef } from "./scopes.ts";
import type { SourceFile } from "./source-file.ts";

/** A module: a file with the blocks that augment it, or the `declare module` blocks of one name. */
export interface Module {
  kind: "module";
  scopes: LexicalScope[];
}

/** A name in another release, or in a module that was not read. */
export interface Outside extends Destination {
  kind: "outside";
  specifier: string;
  names: string[];
}

/** One thing that a name stands for. A merged name has several. */
export type Definition = Declaration | Typedef | Module | Outside;

/** Where a name is exported: `at` is the token of the clause, if it has one. */
export interface Provider {
  scope: LexicalScope;
  reference: Reference;
  at?: number;
}

/** What a module or namespace exports, and the `export *` clauses that could not be followed. */
interface Table {
  providers: Map<string, Provider[]>;
  unread: (Provider & { reason?: string })[];
}

/** Follows names through imports, exports and namespaces. deno_doc's own linking overflows its stack on cycles. */
export class NameResolver {
  readonly globalScopes: LexicalScope[] = [];
  /** The blocks that declare a pattern of modules, or augment one that was not read. */
  readonly strayBlocks: Declaration[] = [];
  readonly #graph: Graph;
  readonly #modules = new Map<SourceFile | string, Module>();
  readonly #tables = new Map<Module | LexicalScope, Table>();
  readonly #following = new Set<object>();
  readonly #siblings = new Map<LexicalScope, Module>();

  constructor(graph: Graph, scopes: LexicalScope[]) {
    this.#graph = graph;
    for (const scope of scopes) this.#addScope(scope.file, scope);
    for (const scope of scopes) {
      if (!scope.isModule && scope.file.pkg.runtime === "node") this.globalScopes.push(scope);
      this.#addBlocks(scope);
    }
    for (const module of this.#modules.values()) this.#augmentAssigned(module);
  }

  /** A file's module, or the ambient module of a name. */
  moduleOf(key: SourceFile | string): Module | undefined {
    return this.#modules.get(key);
  }

  resolve(scope: LexicalScope, { specifier, names }: Reference): Definition[] {
    const [first = "", ...rest] = names;
    const start = specifier === undefined ? this.#lookUp(scope, first) : this.#import(scope.file, specifier);
    const path = specifier === undefined ? rest : names;
    const found = path.reduce((definitions, name) => this.membersNamed(definitions, name), start);
    return path.length > 0 ? found : found.flatMap((each) => (each.kind === "module" ? this.#valueOf(each) : each));
  }

  /** What `name` means inside some modules or namespaces. */
  membersNamed(containers: Definition[], name: string): Definition[] {
    const found = containers.flatMap((container): Definition[] => {
      if (container.kind === "outside") return [{ ...container, names: [...container.names, name] }];
      const { providers } = this.tableOf(container);
      const named = providers.get(name) ?? (name === "default" ? providers.get(ASSIGNED) : undefined);
      return (named ?? []).flatMap((provider) =>
        this.#follow(provider, () => this.resolve(provider.scope, provider.reference)),
      );
    });
    return [...new Set(found)];
  }

  tableOf(container: Definition): Table {
    const key = container.kind === "module" ? container : container.kind === "declaration" ? container.body : undefined;
    if (!key) return { providers: new Map(), unread: [] };
    const cached = this.#tables.get(key);
    if (cached) return cached;
    const table: Table = { providers: new Map(), unread: [] };
    // Stored first, since the value of `export =` is looked up in this very table.
    this.#tables.set(key, table);
    this.#gather("scopes" in key ? key.scopes : this.#withSiblings(key), table, new Set());
    return table;
  }

  #gather(scopes: LexicalScope[], table: Table, seen: Set<LexicalScope>, isStar = false): void {
    const fresh = scopes.filter((scope) => !seen.has(scope));
    const own = new Set<string>();
    for (const scope of fresh) {
      seen.add(scope);
      for (const [name, exported] of scope.exports) {
        if (isStar && (name === "default" || name === ASSIGNED || (table.providers.has(name) && !own.has(name))))
          continue;
        own.add(name);
        table.providers.set(name, [...(table.providers.get(name) ?? []), { scope, ...exported }]);
      }
    }
    for (const scope of fresh) {
      for (const { reference, at } of scope.stars) {
        const definitions =
          reference.specifier === undefined
            ? this.resolve(scope, reference)
            : this.#import(scope.file, reference.specifier);
        const inner = definitions.flatMap(scopesOf);
        const outside = definitions.find((definition) => definition.kind === "outside");
        if (inner.length === 0) table.unread.push({ scope, reference, at, reason: outside?.reason });
        this.#gather(inner, table, seen, true);
      }
      const assigned = scope.exports.get(ASSIGNED);
      if (assigned)
        this.#gatherAssigned(
          this.#follow(assigned, () => this.resolve(scope, assigned.reference)),
          table,
          seen,
        );
    }
  }

  /** The members of the namespace behind `export =` can be imported by name. */
  #gatherAssigned(definitions: Definition[], table: Table, seen: Set<LexicalScope>): void {
    const inner: Table = { providers: new Map(), unread: table.unread };
    this.#gather(
      [...new Set(definitions.flatMap(scopesOf).flatMap((scope) => this.#withSiblings(scope)))],
      inner,
      seen,
    );
    for (const [name, providers] of inner.providers) {
      if (name !== ASSIGNED) table.providers.set(name, [...providers, ...(table.providers.get(name) ?? [])]);
    }
  }

  /** `require("a")` is what that module assigns to its exports, and has the module's names too. */
  #valueOf(module: Module): Definition[] {
    const isAssigned = module.scopes.some((scope) => scope.exports.has(ASSIGNED));
    return isAssigned ? [...this.membersNamed([module], ASSIGNED), module] : [module];
  }

  #lookUp(start: LexicalScope, name: string): Definition[] {
    for (let scope: LexicalScope | undefined = start; scope; scope = scope.parent) {
      const current = scope;
      const imported = scope.imports.get(name);
      const declared = (this.#siblings.get(scope)?.scopes ?? this.#mergedWith(scope)).flatMap((each) =>
        each === current || each.exports.has(name) ? (each.declared.get(name) ?? []) : [],
      );
      if (imported) return [...declared, ...this.#follow(imported, () => this.resolve(current, imported))];
      if (declared.length > 0) return declared;
      const augmented = scope.parent && this.#siblings.get(scope);
      const shared = augmented ? this.#follow(scope, () => this.membersNamed([augmented], name)) : [];
      if (shared.length > 0) return shared;
    }
    return this.globalScopes.flatMap((scope) => scope.declared.get(name) ?? []);
  }

  /** The bodies of all namespaces that have the name of the one around `scope`. */
  #mergedWith(scope: LexicalScope): LexicalScope[] {
    const others = scope.parent?.declared.get(scope.name ?? "")?.flatMap(scopesOf) ?? [];
    return others.length > 0 ? others : [scope];
  }

  #import(file: SourceFile, specifier: string): Definition[] {
    const destination = this.#graph.destinationsOf(file).get(specifier) ?? {};
    const module = this.#modules.get(specifier) ?? (destination.file && this.#modules.get(destination.file));
    const outside: Outside = { kind: "outside", specifier, names: [], ...destination };
    return module ? [module, ...(destination.target ? [outside] : [])] : [outside];
  }

  /** Ends a cycle of aliases with no definition. */
  #follow(step: object, resolve: () => Definition[]): Definition[] {
    if (this.#following.has(step)) return [];
    this.#following.add(step);
    const definitions = resolve();
    this.#following.delete(step);
    return definitions;
  }

  #addBlocks(scope: LexicalScope): void {
    for (const block of scope.blocks) {
      const { name, body, start } = block;
      if (!body) continue;
      if (scope.file.code.at(start) === "global") this.globalScopes.push(body);
      else if (name.includes("*")) this.strayBlocks.push(block);
      else if (!scope.isModule) this.#addScope(name, body);
      else {
        const augmented = this.#graph.destinationsOf(scope.file).get(name)?.file;
        if (augmented) this.#addScope(augmented, body);
        else this.strayBlocks.push(block);
      }
      this.#addBlocks(body);
    }
  }

  /** What augments a module that is `export = namespace` belongs to that namespace. */
  #augmentAssigned(module: Module): void {
    const [file, ...augmentations] = module.scopes;
    const name = file?.exports.get(ASSIGNED)?.reference.names.join(".");
    const bodies = (name && file?.declared.get(name)?.flatMap(scopesOf)) || [];
    if (!file || bodies.length === 0 || augmentations.length === 0) return;
    const namespace: Module = { kind: "module", scopes: [...bodies, ...augmentations] };
    for (const scope of namespace.scopes) this.#siblings.set(scope, namespace);
    module.scopes = [file];
  }

  #withSiblings(scope: LexicalScope): LexicalScope[] {
    return this.#siblings.get(scope)?.scopes ?? [scope];
  }

  #addScope(key: SourceFile | string, scope: LexicalScope): void {
    const module = this.#modules.get(key) ?? { kind: "module", scopes: [] };
    module.scopes.push(scope);
    this.#modules.set(key, module);
    this.#siblings.set(scope, module);
  }
}

export function scopesOf(definition: Definition): LexicalScope[] {
  if (definition.kind === "module") return definition.scopes;
  return definition.kind === "declaration" && definition.body ? [definition.body] : [];
}
