import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { type Symbol as TsSymbol, TypeFlags } from "typescript/sync";
import type { Prop } from "../../../../shared/manifest/component.ts";
import type { Documented } from "../../../../shared/manifest/parts.ts";
import { joinParagraphs } from "../../comments/text.ts";
import { type Asking, each } from "../../typescript/batch.ts";
import { reportAt, sourceLocationOf, typeText } from "../../typescript/describe/context.ts";
import { ownerOf } from "../../typescript/describe/inherited.ts";
import { type Doc, join, renderFlat } from "../../typescript/print/layout.ts";
import { isWritten } from "../../typescript/print/names.ts";
import { declaredName } from "../../typescript/symbols/facets.ts";
import { declarationsOf } from "../../typescript/symbols/lookup.ts";
import { declaredMembers } from "../../typescript/symbols/member-groups.ts";
import { componentPathOf } from "../program/paths.ts";
import { attributeFamily, isHandlerName } from "../prop-names.ts";
import type { SourceProp } from "../source/props.ts";
import { branchesOf, propertiesOf } from "./component-type.ts";
import { type Field, type Inquiry, isInPackage, isUntyped, readField } from "./field.ts";
import { isGenerated } from "./render-function.ts";
import { snippetParamsOf } from "./snippets.ts";

/** A props type is a union of a few variants. Where unions are intersected they multiply, and the rest add nothing. */
const MAX_BRANCHES = 64;

/** The properties of a props type, each with its symbol in every branch of a union that has it. */
export interface DeclaredProps {
  byName: Map<string, TsSymbol[]>;
  branchCount: number;
  /** The names that were asked about, where not all properties were fetched. */
  asked?: ReadonlySet<string>;
}

export function* listDeclaredProps(inquiry: Inquiry, inSource: SourceProp[]): Asking<DeclaredProps> {
  const { describer, type, shape, origin } = inquiry;
  const { checker } = describer;
  const branches = yield* branchesOf(type.props);
  if (branches.length > MAX_BRANCHES) {
    const message = `Props are read from the first ${MAX_BRANCHES} of the ${branches.length} variants of a props type.`;
    reportAt(describer, origin, "svelte-props-limit", message);
  }
  // An attribute set has over 400 properties, and fetching them for each component takes most of a library's time.
  const asked = shape.isOpaque ? undefined : new Set([...shape.names, ...inSource.map(({ name }) => name)]);
  const lists = yield* each(branches.slice(0, MAX_BRANCHES), function* (branch) {
    if (!asked) return yield* propertiesOf(checker, branch);
    const found = yield* each([...asked], (name) => checker.getPropertyOfType.gen(branch, name));
    return found.filter((symbol) => symbol !== undefined);
  });
  // With a part that is missing, an intersection is `any`, but the other parts still say what they say.
  const isLost = shape.isIncomplete && lists.every((list) => list.length === 0);
  const members = isLost ? [...shape.containers.keys()].flatMap(declaredMembers).filter(isNamedMember) : [];
  const salvaged = yield* each(members, (member) => checker.getSymbolOfNode.gen(member));
  const byName = new Map<string, TsSymbol[]>();
  for (const symbol of [...lists.flat(), ...salvaged]) {
    if (symbol && !symbol.name.startsWith("$$")) byName.set(symbol.name, [...(byName.get(symbol.name) ?? []), symbol]);
  }
  return { byName, branchCount: lists.length, asked };
}

function isNamedMember(node: Node): boolean {
  return ast.isPropertySignatureDeclaration(node) || ast.isMethodSignatureDeclaration(node);
}

/** A property with no declaration was made from a key, by a mapped type. */
export function isDeclaredInPackage(inquiry: Inquiry, symbols: TsSymbol[]): boolean {
  return symbols.some(
    ({ declarations }) => declarations.length === 0 || declarations.some(({ path }) => isInPackage(inquiry, path)),
  );
}

/** Joins what the types say of a prop with what the source says. Undefined for one that is hidden. */
export function* describeProp(
  inquiry: Inquiry,
  name: string,
  declared: DeclaredProps,
  source: SourceProp | undefined,
): Asking<Prop | undefined> {
  const symbols = declared.byName.get(name) ?? [];
  const variants = yield* each([...new Set(symbols)], (symbol) => readField(inquiry, symbol, true));
  // The checker sorts the branches of a union in its own way.
  const fields = variants.toSorted((a, b) => (a.node?.pos ?? 0) - (b.node?.pos ?? 0));
  if (fields.length > 0 && fields.every(({ hidden }) => hidden)) return undefined;
  const possible = fields.filter(({ type }) => !(type.flags & (TypeFlags.Never | TypeFlags.Undefined)));
  const [field] = possible.length > 0 ? possible : fields;
  if (!field) return source && { ...toProp(source), optional: source.optional || declared.byName.size > 0 };

  const isGuessed =
    field.node !== undefined && isGenerated(field.node) && !ast.isPropertySignatureDeclaration(field.node);
  const isLeftOut = symbols.length < declared.branchCount || fields.some((variant) => variant.optional);
  const optional =
    source && (isGuessed || (isGenerated(inquiry.origin) && !source.typeIsWritten && !inheritanceOf(inquiry, field)))
      ? source.optional
      : isLeftOut;
  const typed = source && fields.every(isUntyped) ? {} : yield* describeType(inquiry, name, field, possible, optional);
  const documented = commonComment(fields);
  const inherited = inheritanceOf(inquiry, field);
  const tags = { ...source?.tags, ...documented.tags };
  const fallback = source?.default ?? tags.default?.replace(/^`([^`]*)`$/, "$1");
  const attribute = attributeFamily(name);
  return {
    name,
    type: "any",
    kind: "value",
    bindable: false,
    ...(field.node && { sourceLocation: sourceLocationOf(inquiry.describer, field.node) }),
    ...(source && toProp(source)),
    ...documented,
    description:
      (!inherited?.inheritedFrom?.package && documented.description) || source?.description || documented.description,
    tags,
    optional,
    ...typed,
    ...(fallback && { default: fallback }),
    ...(attribute && { attribute }),
    ...inherited,
  };
}

/** Each branch of a union may have more to say of a prop, but a default holds only where they agree on it. */
function commonComment(fields: Field[]): Documented {
  const comments = fields.map(({ documented }) => documented);
  const speaker = comments.find(({ description }) => description) ?? comments[0];
  const description = joinParagraphs([...new Set(comments.map((comment) => comment.description))]);
  const { default: fallback, ...tags } = speaker?.tags ?? {};
  const isAgreed = fallback !== undefined && comments.every((comment) => (comment.tags.default ?? fallback) === fallback);
  return { ...speaker, description, tags: isAgreed ? { ...tags, default: fallback } : tags };
}

function* describeType(
  inquiry: Inquiry,
  name: string,
  first: Field,
  possible: Field[],
  optional: boolean,
): Asking<Partial<Prop>> {
  const fields = possible.length > 0 ? possible : [first];
  const written = (yield* each(fields, (field) => spellingOf(inquiry, field))).join(" ");
  const types = fields.map(({ type }) => type);
  const resolvedType = yield* inquiry.resolver.resolve(types, optional, written);
  const params = yield* snippetParamsOf(inquiry, first);
  const values = (resolvedType?.kind === "union" ? resolvedType.parts : [resolvedType]) ?? [];
  const isCallable = resolvedType ? values.some((part) => part?.kind === "function" || part?.kind === "any") : true;
  return {
    ...typeText(inquiry.describer, unionOf(fields)),
    ...(resolvedType && { resolvedType }),
    kind: params ? "snippet" : isCallable && isHandlerName(name) ? "handler" : "value",
    ...(params && { params }),
  };
}

function unionOf(fields: Field[]): Doc {
  const distinct = [...new Map(fields.map(({ printed }) => [renderFlat(printed.doc).text, printed])).values()];
  const needsBrackets = (node?: Node) => distinct.length > 1 && node && ast.isFunctionOrConstructorTypeNode(node);
  return join(
    " | ",
    distinct.map(({ node, doc }) => (needsBrackets(node) ? ["(", doc, ")"] : doc)),
  );
}

/** A union as its author wrote it: in place, or in the alias that it is named by. */
function* spellingOf({ describer: { checker } }: Inquiry, { printed: { node, doc }, type }: Field): Asking<string> {
  const isNamed = node && isWritten(node) && type.isUnionType() && ast.isTypeReferenceNode(node);
  const alias = isNamed ? yield* (yield* checker.getTypeAtLocation.gen(node)).getAliasSymbol.gen() : undefined;
  const [declaration] = alias ? declarationsOf(alias) : [];
  const spelled = declaration && ast.isTypeAliasDeclaration(declaration) ? declaration.type : undefined;
  return spelled ? spelled.getSourceFile().text.slice(spelled.pos, spelled.end) : renderFlat(doc).text;
}

/** Undefined for a prop that the component's own files declare. */
function inheritanceOf(inquiry: Inquiry, { node }: Field): Pick<Prop, "inheritedFrom" | "sourceLocation"> | undefined {
  if (!node || node.getSourceFile() === inquiry.origin.getSourceFile()) return undefined;
  const sourceLocation = sourceLocationOf(inquiry.describer, node);
  const { file, package: pkg } = sourceLocation;
  if (inquiry.sourceFile && componentPathOf(file) === inquiry.sourceFile) return undefined;
  const type = ownerNameOf(node);
  return { sourceLocation, inheritedFrom: { ...(type && { type }), file, ...(pkg && { package: pkg }) } };
}

/** The interface or alias that a member is written in, unless a tool made its name up. */
function ownerNameOf(member: Node): string | undefined {
  const owner = ownerOf(member);
  const name = owner && declaredName(owner);
  return name && !/^(?:\$|__)/.test(name) ? name : undefined;
}

function toProp({ typeIsWritten: _typeIsWritten, ...prop }: SourceProp): Prop {
  return prop;
}
