import { isBuiltin } from "node:module";
import { withGenerics } from "./callables.ts";
import type { Code, Range } from "./code.ts";
import { afterAngles, afterType } from "./extents.ts";
import {
  type BaseHeader,
  readBase,
  readFunction,
  readHeritage,
  readMember,
  readObjectMembers,
  readTypeMembers,
} from "./headers.ts";
import { type Linked, type Site, written } from "./linked.ts";
import { type MemberSource, memberKey, withInheritedComment } from "./members.ts";
import type { Resolver } from "./resolver.ts";
import { commentAt, type Declaration } from "./scopes.ts";

/** Gathers the members of one symbol, following its base types. */
export class MemberGatherer {
  /** The base types that are the platform's. */
  readonly platformBases: Linked[] = [];
  /** The base types that only a checker could take apart. */
  readonly unreadBases: string[] = [];
  readonly #resolver: Resolver;
  readonly #site: Site;
  readonly #visited = new Set<Declaration>();

  constructor(resolver: Resolver, site: Site) {
    this.#resolver = resolver;
    this.#site = site;
  }

  /** The members of a class, an interface or an alias, over all of its declarations. */
  ofDeclarations(declarations: Declaration[], args?: Linked[]): MemberSource[] {
    const fresh = declarations.filter((declaration) => !this.#visited.has(declaration));
    for (const declaration of fresh) this.#visited.add(declaration);
    const parts = fresh.map((declaration) => this.#read(declaration, args));
    const own = parts.flatMap((part) => part.own);
    const overridden = new Map<string, MemberSource>();
    const inherited: MemberSource[] = [];
    const ownKeys = new Set(own.map(memberKey));
    for (const base of parts.flatMap((part) => part.bases)) {
      for (const source of base.filter((each) => !overridden.has(memberKey(each)))) {
        const key = memberKey(source);
        if (!ownKeys.has(key)) inherited.push(source);
        if (!overridden.has(key)) overridden.set(key, source);
      }
    }
    return [...own.map((source) => withInheritedComment(source, overridden.get(memberKey(source)))), ...inherited];
  }

  /** The members of an object type, a named type, or an intersection of those. */
  ofType(type: Range, site: Site): MemberSource[] {
    const { code } = site.scope.file;
    return intersectionParts(code, type).flatMap(({ from, to }) => {
      const isObject = code.at(from) === "{" && code.after(from) === to && !isMapped(code, from);
      if (isObject)
        return readTypeMembers(code, from).map((header) => ({ header, site, comment: commentAt(code, header.start) }));
      const base = readBase(code, from);
      return base.end === to ? this.#ofBase(base, site) : [];
    });
  }

  #read(declaration: Declaration, args: Linked[] | undefined): { own: MemberSource[]; bases: MemberSource[][] } {
    const { node, scope, afterName } = declaration;
    const { code } = scope.file;
    const generics = { from: afterName, to: afterAngles(code, afterName) };
    const site = withGenerics({ ...this.#site, scope, bound: new Map() }, generics, args);
    if (node.kind === "typeAlias") return { own: this.ofType(aliasedType(declaration), site), bases: [] };
    const { bases, body } = readHeritage(code, afterName);
    const own =
      node.kind === "class"
        ? classMembers(declaration, body, site)
        : this.ofType({ from: body, to: code.after(body) }, site);
    // An interface that extends a class has the members of its instances alone.
    const keeps = (source: MemberSource) => node.kind === "class" || !isOfClassItself(source);
    return { own, bases: bases.map((base) => this.#ofBase(base, site).filter(keeps)) };
  }

  #ofBase({ names, typeArguments, range }: BaseHeader, site: Site): MemberSource[] {
    const meanings =
      names.length > 0 && !site.bound.has(names[0] ?? "") ? this.#resolver.resolve(site.scope, { names }) : [];
    const declarations = meanings
      .filter((meaning) => meaning.kind === "declaration")
      .filter(({ node }) => HAS_MEMBERS.has(node.kind));
    if (declarations.length === 0) {
      const isPlatform =
        names.length > 0 && meanings.every((each) => each.kind === "outside" && isBuiltin(each.specifier));
      if (isPlatform && !MAPPED_TYPES.has(names.join("."))) this.platformBases.push(written(range, site));
      else this.unreadBases.push(site.scope.file.code.slice(range));
      return [];
    }
    const origin = { name: declarations[0]?.name || names.join("."), url: site.urlOf(site.scope, { names }, "type") };
    const args = typeArguments.map((argument) => written(argument, site));
    return this.ofDeclarations(declarations, args).map((source) => ({ ...source, origin: source.origin ?? origin }));
  }
}

const HAS_MEMBERS = new Set(["class", "interface", "typeAlias"]);
const MAPPED_TYPES = new Set(
  "Exclude Extract InstanceType NonNullable Omit Partial Pick Readonly Required ReturnType".split(" "),
);

export function aliasedType({ scope, afterName }: Declaration): Range {
  const from = afterAngles(scope.file.code, afterName) + 1;
  return { from, to: afterType(scope.file.code, from) };
}

export function isOfClassItself({ header, site, className }: MemberSource): boolean {
  return (
    header.modifiers.has("static") ||
    (className !== undefined && site.scope.file.code.at(header.name.from) === "constructor")
  );
}

/** The members of an object literal. One whose value is a function is a method. */
export function objectMembers(open: number, site: Site): MemberSource[] {
  const { code } = site.scope.file;
  return readObjectMembers(code, open)
    .filter(({ name }) => code.at(name.from) !== "...")
    .map((header) => {
      const call = header.call ?? (header.value && readFunction(code, header.value.from));
      return { header: { ...header, call }, site, comment: commentAt(code, header.start) };
    });
}

function classMembers({ node, name, scope }: Declaration, body: number, site: Site): MemberSource[] {
  if (node.kind !== "class") return [];
  const { code } = scope.file;
  const { constructors, properties, methods } = node.classDef;
  const found = [...constructors, ...properties, ...methods].map((member) => ({
    start: startOfMember(code, scope.indexOf(member.location)),
    guess: "tsType" in member ? member.tsType : undefined,
  }));
  // deno_doc gives no place for an index signature.
  for (let index = body + 1; index < code.after(body); index = code.after(index)) {
    const isIndex = code.at(index) === "[" && code.at(index + 2) === ":" && code.at(code.after(index)) === ":";
    if (isIndex) found.push({ start: startOfMember(code, index), guess: undefined });
  }
  return found
    .sort((a, b) => a.start - b.start)
    .flatMap(({ start, guess }) => {
      const source = {
        header: readMember(code, start),
        site,
        comment: commentAt(code, start),
        className: name || "default",
        guess,
      };
      return [source, ...parameterProperties(source)];
    });
}

function startOfMember(code: Code, index: number): number {
  let start = index;
  while (["accessor", "readonly", "static"].includes(code.at(start - 1)) && !code.startsLine(start)) start--;
  return start;
}

/** `constructor(readonly size: number)` also declares a property. */
function parameterProperties(source: MemberSource): MemberSource[] {
  const { code } = source.site.scope.file;
  return (source.header.call?.params ?? [])
    .filter(({ modifiers }) => modifiers.size > 0)
    .map((header) => {
      const own = commentAt(code, header.start);
      const tagged = source.comment.params.find(({ name }) => name === code.at(header.name.from));
      return { ...source, header, comment: { ...own, description: own.description || (tagged?.description ?? "") } };
    });
}

function isMapped(code: Code, open: number): boolean {
  let bracket = open + 1;
  while (["+", "-", "readonly"].includes(code.at(bracket))) bracket++;
  return code.at(bracket) === "[" && code.at(bracket + 2) === "in";
}

/** The parts of `A & B`. A union, a conditional type or a function type has none. */
export function intersectionParts(code: Code, { from, to }: Range): Range[] {
  const parts: Range[] = [];
  let start = from;
  for (let index = from; index <= to; index = Math.max(afterAngles(code, index), code.after(index))) {
    if (index < to && ["|", "extends", "=>"].includes(code.at(index))) return [];
    if (index < to && code.at(index) !== "&") continue;
    if (index > start) parts.push({ from: start, to: index });
    start = index + 1;
  }
  return parts;
}
