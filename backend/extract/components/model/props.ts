import { posix } from "node:path";
import type { Node } from "typescript/ast";
import { type Symbol as TsSymbol, TypeFlags } from "typescript/sync";
import { increment } from "../../../../shared/collections.ts";
import type { ComponentApi, Prop } from "../../../../shared/manifest/component.ts";
import { MAX_BORROWED_PROPS, MAX_PROPS_VARIANTS } from "../../limits.ts";
import { type CompilerQuery, each } from "../../typescript/batch.ts";
import { reportAt } from "../../typescript/describe/context.ts";
import { ownerOf } from "../../typescript/describe/subtype.ts";
import { isWritten } from "../../typescript/print/names.ts";
import { declarationsOf } from "../../typescript/program/lookup.ts";
import { isHidden } from "../../typescript/symbols/comments.ts";
import { baseTypesOf } from "../../typescript/symbols/structure.ts";
import { unionMembers } from "../../typescript/type-members.ts";
import { attributeSetsOf, elementOf, isAttribute } from "./attribute-sets.ts";
import { type Field, type FieldContext, firstComment, inferIn, isInPackage } from "./field.ts";
import { describeProp, inheritanceAt, isRuledOut, readVariants } from "./prop.ts";
import type { Variant } from "./variants.ts";

export type PropsApi = Pick<ComponentApi, "props" | "extends" | "extendsLinks" | "requiresOneOf">;

/** The types give these elements children, which they cannot have or which are not text. */
const CHILDLESS = /^(?:SVG|HTML(?:Area|BR|Embed|HR|Image|Input|Link|Meta|Source|TextArea|Track)Element)/;

interface Declared {
  name: string;
  symbols: TsSymbol[];
  optional: boolean;
  /** Its declarations, other than as an element's attribute. */
  nodes: Node[];
}

/** A component's props: its own, then those that it has from others. Attributes are only named by their types. */
export function* describeProps(context: FieldContext, all: Variant[]): CompilerQuery<PropsApi> {
  const variants = withinLimit(context, all);
  const declared = [...new Set(variants.flatMap((variant) => [...variant.keys()]))].map((name) =>
    declaredIn(context, variants, name),
  );
  const isUnlisted = unlistedAmong(context, declared);
  // Another variant may be for another element, as a button that is a link.
  const [plainest] = variants.toSorted((a, b) => requiredCount(a) - requiredCount(b));
  const unlisted = declared.filter(isUnlisted).flatMap(({ name }) => plainest?.get(name)?.symbol ?? []);
  const element = yield* elementOf(context, unlisted);
  const takesChildren = ({ name }: Declared) => name === "children" && !CHILDLESS.test(element ?? "");
  // Libraries mark the props that only they pass with two underscores.
  const isPrivate = ({ name, optional }: Declared) => optional && name.startsWith("__");
  const listed = declared.filter((prop) => (!isUnlisted(prop) || takesChildren(prop)) && !isPrivate(prop));
  const props = (yield* each(inReadingOrder(context, listed), (prop) => describeDeclared(context, prop))).flat();
  const sets = attributeSetsOf(context, unlisted, element);
  const requiresOneOf = alternativesOf(variants, declared);
  return {
    props,
    extends: sets.map(({ type }) => type),
    ...(sets.length > 0 && { extendsLinks: sets.map(({ links = [] }) => links) }),
    ...(requiresOneOf && { requiresOneOf }),
  };
}

function withinLimit({ describer, anchor }: FieldContext, variants: Variant[]): Variant[] {
  if (variants.length <= MAX_PROPS_VARIANTS) return variants;
  const message = `Props are read from the first ${MAX_PROPS_VARIANTS} of the ${variants.length} variants of a props type.`;
  reportAt(describer, anchor, "props-limit", message);
  return variants.slice(0, MAX_PROPS_VARIANTS);
}

function requiredCount(variant: Variant): number {
  return [...variant.values()].filter(({ optional }) => !optional).length;
}

function declaredIn(context: FieldContext, variants: Variant[], name: string): Declared {
  const entries = variants.map((variant) => variant.get(name));
  const all = [...new Set(entries.flatMap((entry) => entry?.symbol ?? []))];
  const nodesOf = (symbol: TsSymbol) => declarationsOf(symbol).filter((node) => !isAttribute(context, node));
  const authored = all.filter((symbol) => symbol.declarations.length === 0 || nodesOf(symbol).length > 0);
  return {
    name,
    symbols: authored.length > 0 ? authored : all,
    optional: entries.some((entry) => entry?.optional ?? true),
    nodes: authored.flatMap(nodesOf),
  };
}

/** Attributes are not listed, and nor is another type that has as many props, such as every CSS property. */
function unlistedAmong(context: FieldContext, declared: Declared[]): (prop: Declared) => boolean {
  const foreignOwnerOf = ({ nodes: [first], nodes }: Declared) =>
    first && !nodes.some((node) => isOwn(context, node)) ? ownerOf(first) : undefined;
  const counts = new Map<Node | undefined, number>();
  for (const owner of declared.map(foreignOwnerOf)) if (owner) increment(counts, owner);
  return (prop) => {
    const isElements = prop.nodes.length === 0 && prop.symbols.every(({ declarations }) => declarations.length > 0);
    return prop.optional && (isElements || (counts.get(foreignOwnerOf(prop)) ?? 0) > MAX_BORROWED_PROPS);
  };
}

/** A component's own props are declared in its folder. */
function isOwn(context: FieldContext, node: Node): boolean {
  const { fileName } = node.getSourceFile();
  return (
    isInPackage(context, fileName) && fileName.startsWith(`${posix.dirname(context.anchor.getSourceFile().fileName)}/`)
  );
}

/** The checker sorts the keys of a mapped type, so the order of each declaring type is restored. */
function inReadingOrder(context: FieldContext, listed: Declared[]): Declared[] {
  const placed = listed.map((prop) => {
    const node = prop.nodes.find((candidate) => isOwn(context, candidate)) ?? prop.nodes[0];
    const path = node?.getSourceFile().fileName ?? "";
    const distance = !node ? 3 : isOwn(context, node) ? 0 : isInPackage(context, path) ? 1 : 2;
    // A type is declared after those that it extends, and so nearer to its component.
    const offset =
      path === context.anchor.getSourceFile().fileName
        ? Math.abs(context.anchor.pos - (node?.parent.pos ?? 0))
        : Infinity;
    return { prop, distance, offset, path, position: node?.pos ?? 0 };
  });
  return placed
    .sort(
      (a, b) =>
        a.distance - b.distance || a.offset - b.offset || a.path.localeCompare(b.path) || a.position - b.position,
    )
    .map(({ prop }) => prop);
}

/** Empty for a prop that is hidden, or that can have no value. */
function* describeDeclared(context: FieldContext, { symbols, optional, nodes }: Declared): CompilerQuery<Prop[]> {
  const { possible } = yield* readVariants(context, symbols);
  const [field, ...others] = yield* each(withoutNarrowed(possible), (variant) => withConstraint(context, variant));
  if (!field || isRuledOut(field) || (optional && [field, ...others].every(({ hidden }) => hidden))) return [];
  const [node] = nodes;
  const isInherited = node && !nodes.some((candidate) => isOwn(context, candidate));
  const prop = yield* describeProp(context, [yield* withBaseComment(context, field), ...others], optional);
  return [isInherited ? { ...prop, ...inheritanceAt(context, node) } : prop];
}

/** Where one variant has a declaration as it is written, those that intersect it with another say no more. */
function withoutNarrowed(fields: Field[]): Field[] {
  const isAsWritten = ({ printed }: Field) => printed.node !== undefined && isWritten(printed.node);
  return fields.filter(
    (field) => isAsWritten(field) || !fields.some((other) => other.node === field.node && isAsWritten(other)),
  );
}

/** A props type often declares a prop of its base again, only to narrow it. */
function* withBaseComment(context: FieldContext, field: Field): CompilerQuery<Field> {
  const { checker } = context.describer;
  const bases = field.node && field.documented.description === "" ? baseTypesOf(field.node.parent) : [];
  const inherited = yield* each(bases, function* (base) {
    const symbol = yield* checker.getPropertyOfType.gen(yield* checker.getTypeAtLocation.gen(base), field.name);
    return symbol ? declarationsOf(symbol).filter((node) => !isAttribute(context, node) && !isHidden(node)) : [];
  });
  const { description, commentLinks } = firstComment(context, inherited.flat());
  return description ? { ...field, documented: { commentLinks, ...field.documented, description } } : field;
}

/** `as?: C` tells a reader nothing, so it is shown as what `C` may be. */
function* withConstraint(context: FieldContext, field: Field): CompilerQuery<Field> {
  const parameter = (yield* unionMembers(field.type)).filter(({ flags }) => !(flags & TypeFlags.Undefined));
  const [only, other] = parameter;
  const type =
    only?.isTypeParameter() && !other
      ? yield* context.describer.checker.getConstraintOfTypeParameter.gen(only)
      : undefined;
  return type ? { ...field, type, printed: yield* inferIn(context, type, field.optional) } : field;
}

function alternativesOf(variants: Variant[], declared: Declared[]): string[][] | undefined {
  const optional = declared.filter((prop) => prop.optional).map(({ name }) => name);
  const lists = variants.map((variant) => optional.filter((name) => variant.get(name)?.optional === false));
  if (lists.length === 0 || lists.some(({ length }) => length === 0)) return undefined;
  return [...new Map(lists.map((names) => [names.join(), names])).values()];
}
