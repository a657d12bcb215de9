import { isBuiltin } from "node:module";
import { concatNew } from "../../../shared/collections.ts";
import { withGenerics } from "./callables.ts";
import type { Code, Range } from "./code.ts";
import { afterAngles, afterDottedName, afterType, dottedName } from "./extents.ts";
import { type BaseHeader, readBase, readHeritage } from "./headers.ts";
import { type Argument, type CodePosition, type Linked, written } from "./linked.ts";
import { type MemberSource, memberKey, nameOf, withInheritedComment } from "./members.ts";
import { asReadonly, classMembers, isOfClassItself, typeMembers } from "./own-members.ts";
import type { NameResolver } from "./resolver.ts";
import type { Declaration } from "./scopes.ts";
import { annotationOf } from "./values.ts";

/** Diamonds in a hierarchy multiply the ways through it, so one symbol follows no more bases than this. */
const MAX_BASES = 300;

const HAS_MEMBERS = new Set(["class", "interface", "typeAlias"]);
const NEEDS_CHECKER = new Set("Exclude Extract InstanceType NonNullable ReturnType".split(" "));
const LITERAL_KEYS = /^\|?\s*(["'])[^"']*\1(?:\s*\|\s*(["'])[^"']*\2)*$/;

type Mapping = (source: MemberSource, keys: Set<string>) => MemberSource | undefined;

/** The standard mapped types whose effect on a member needs no checker. */
const MAPPINGS = new Map<string, Mapping>([
  ["Omit", (source, keys) => (keys.has(nameOf(source)) ? undefined : source)],
  ["Pick", (source, keys) => (keys.has(nameOf(source)) ? source : undefined)],
  ["Partial", (source) => ({ ...source, header: { ...source.header, optional: true } })],
  ["Required", (source) => ({ ...source, header: { ...source.header, optional: false } })],
  ["Readonly", (source) => ({ ...source, header: asReadonly(source.header) })],
]);

/** Gathers the members of one symbol, following its base types. */
export class MemberGatherer {
  /** The base types that are the platform's. */
  readonly platformBases: Linked[] = [];
  /** The base types that only a checker could take apart. */
  readonly unreadBases: string[] = [];
  readonly #resolver: NameResolver;
  readonly #position: CodePosition;
  readonly #open = new Set<Declaration>();
  #followed = 0;

  constructor(resolver: NameResolver, position: CodePosition) {
    this.#resolver = resolver;
    this.#position = position;
  }

  /** The members of a class, an interface or an alias, over all of its declarations. */
  ofDeclarations(declarations: Declaration[], args?: Argument[]): MemberSource[] {
    const fresh = declarations.filter((declaration) => !this.#open.has(declaration));
    for (const declaration of fresh) this.#open.add(declaration);
    const parts = fresh.map((declaration) => this.#read(declaration, args));
    for (const declaration of fresh) this.#open.delete(declaration);

    const own = parts.flatMap((part) => part.own);
    const inherited = firstOfEach(parts.flatMap((part) => part.bases));
    const overridden = new Map(inherited.toReversed().map((source) => [memberKey(source), source]));
    return firstOfEach([
      own.map((source) => withInheritedComment(source, overridden.get(memberKey(source)))),
      inherited,
    ]);
  }

  /** The members of an object type, a named type, or an intersection of those. */
  ofType(type: Range, position: CodePosition): MemberSource[] {
    const { code } = position.scope.file;
    const parts = intersectionParts(code, type).map(({ from, to }) => {
      const isBracketed = code.after(from) === to;
      if (isBracketed && code.at(from) === "(") return this.ofType({ from: from + 1, to: to - 1 }, position);
      if (isBracketed && code.at(from) === "{" && !isMapped(code, from)) return typeMembers(from, position);
      if (code.at(from) === "typeof" && afterDottedName(code, from + 1) === to)
        return this.#ofValue({ from, to }, position);
      const base = readBase(code, from);
      return base.end === to
        ? this.#ofBase(base, position).filter((source) => !isOfClassItself(source))
        : this.#unread({ from, to }, position);
    });
    return parts.length > 0 ? firstOfEach(parts) : this.#unread(type, position);
  }

  #read(declaration: Declaration, args: Argument[] | undefined): { own: MemberSource[]; bases: MemberSource[][] } {
    const { node, scope, afterName } = declaration;
    const { code } = scope.file;
    const generics = { from: afterName, to: afterAngles(code, afterName) };
    const position = withGenerics({ ...this.#position, scope, bound: new Map() }, generics, args);
    if (node.kind === "typeAlias") return { own: this.ofType(aliasedType(declaration), position), bases: [] };
    const { bases, body } = readHeritage(code, afterName);
    const own = node.kind === "class" ? classMembers(declaration, body, position) : typeMembers(body, position);
    // An interface that extends a class has the members of its instances alone.
    const keeps = (source: MemberSource) => node.kind === "class" || !isOfClassItself(source);
    return { own, bases: bases.map((base) => this.#ofBase(base, position).filter(keeps)) };
  }

  #ofBase(base: BaseHeader, position: CodePosition): MemberSource[] {
    const { names, typeArguments, range } = base;
    const name = names.join(".");
    if (name === "" || ++this.#followed > MAX_BASES) return this.#unread(range, position);
    if (position.bound.has(name)) {
      const argument = position.bound.get(name);
      return argument ? this.ofType(argument.range, argument.position) : [];
    }
    const definitions = this.#resolver.resolve(position.scope, { names });
    if (definitions.every((each) => each.kind === "outside" && isBuiltin(each.specifier)))
      return this.#ofStandard(base, position);
    const declarations = definitions
      .filter((each) => each.kind === "declaration")
      .filter(({ node }) => HAS_MEMBERS.has(node.kind));
    if (declarations.length === 0) return this.#unread(range, position);
    const origin = {
      isDirect: this.#open.size === 0,
      name: declarations[0]?.name || name,
      url: () => position.urlOf(position.scope, { names }, "type"),
    };
    const args = typeArguments.map((each) => ({ range: each, position }));
    return this.ofDeclarations(declarations, args).map((source) => ({ ...source, origin: source.origin ?? origin }));
  }

  /** `typeof a`, where `a` is a variable with a written type. */
  #ofValue(range: Range, position: CodePosition): MemberSource[] {
    const definitions = this.#resolver.resolve(position.scope, {
      names: dottedName(position.scope.file.code, range.from + 1),
    });
    const variable = definitions
      .filter((each) => each.kind === "declaration")
      .find(({ node }) => node.kind === "variable");
    const type = variable && ++this.#followed <= MAX_BASES ? annotationOf(variable).type : undefined;
    return variable && type ? this.ofType(type, { ...position, scope: variable.scope }) : this.#unread(range, position);
  }

  #ofStandard({ names, typeArguments: [type, keys], range }: BaseHeader, position: CodePosition): MemberSource[] {
    const name = names.join(".");
    const mapping = MAPPINGS.get(name);
    const keysText = keys && written(keys, position).text;
    if (NEEDS_CHECKER.has(name) || (mapping && keysText && !LITERAL_KEYS.test(keysText)))
      return this.#unread(range, position);
    if (mapping && type) {
      const keyNames = new Set([...(keysText ?? "").matchAll(/["']([^"']*)["']/g)].map((match) => match[1] ?? ""));
      return this.ofType(type, position).flatMap((source) => mapping(source, keyNames) ?? []);
    }
    if (!/^[a-z]+$/.test(name)) this.platformBases.push(written(range, position));
    return [];
  }

  #unread(range: Range, position: CodePosition): MemberSource[] {
    this.unreadBases.push(position.scope.file.code.slice(range));
    return [];
  }
}

export function aliasedType({ scope, afterName }: Declaration): Range {
  const from = afterAngles(scope.file.code, afterName) + 1;
  return { from, to: afterType(scope.file.code, from) };
}

/** Joins lists of members. The first list that has a member decides, with all of its overloads. */
function firstOfEach(lists: MemberSource[][]): MemberSource[] {
  return concatNew(lists, memberKey);
}

function isMapped(code: Code, open: number): boolean {
  let bracket = open + 1;
  while (["+", "-", "readonly"].includes(code.at(bracket))) bracket++;
  return code.at(bracket) === "[" && code.at(bracket + 2) === "in";
}

/** The parts of `A & B`. A union, a conditional type or a function type has none. */
function intersectionParts(code: Code, { from, to }: Range): Range[] {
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
