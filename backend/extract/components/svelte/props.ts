import { all } from "typescript/sync";
import type { Prop, TypeKind } from "../../../../shared/manifest/component.ts";
import type { Documented } from "../../../../shared/manifest/parts.ts";
import { attributeFamily } from "../../svelte-source/prop-names.ts";
import type { SourceProp } from "../../svelte-source/props.ts";
import { type CompilerQuery, each } from "../../typescript/batch.ts";
import { sourceLocationOf } from "../../typescript/describe/context.ts";
import { renderFlat } from "../../typescript/print/layout.ts";
import { isWritten } from "../../typescript/print/names.ts";
import { componentPathOf } from "../../typescript/program/svelte/paths.ts";
import { unionMembers } from "../../typescript/type-members.ts";
import type { Field } from "../model/field.ts";
import { commonComment, inheritanceAt, readVariants, taggedDefault } from "../model/prop.ts";
import { describePropType, type PropType } from "../model/prop-type.ts";
import { type ComponentContext, isUntyped, variableBehind } from "./context.ts";
import type { DeclaredProps } from "./declared-props.ts";
import { elementType, renderedType, withTypeOfDefault } from "./implied-types.ts";
import { snippetParamsOf } from "./snippets.ts";

/** What a type that only the source gives comes to. */
const EVIDENT_KINDS = new Map<string, TypeKind>([
  ["any", "any"],
  ["string", "primitive"],
  ["number", "primitive"],
  ["boolean", "primitive"],
  ["any[]", "array"],
  ["object", "object"],
  ["Function", "function"],
]);

/** Describes the props of these names, but for those that a tag hides. */
export function* describeProps(
  context: ComponentContext,
  names: string[],
  declared: DeclaredProps,
): CompilerQuery<Prop[]> {
  const { source, type } = context;
  const written = new Map(source?.props.map((prop) => [prop.name, prop]));
  const bindings = (yield* unionMembers(type.bindings)).flatMap((name) =>
    name.isStringLiteralType() ? name.value : [],
  );
  const shown = names.filter((name) => !source?.hidden.props.includes(name));
  const props = yield* each(shown, (name) => describeProp(context, name, declared, written.get(name)));
  return props.flatMap((prop) => (prop ? { ...prop, bindable: prop.bindable || bindings.includes(prop.name) } : []));
}

function* describeProp(
  context: ComponentContext,
  name: string,
  declared: DeclaredProps,
  source: SourceProp | undefined,
): CompilerQuery<Prop | undefined> {
  const symbols = declared.byName.get(name) ?? [];
  const {
    fields,
    possible: [field, ...others],
  } = yield* readVariants(context, symbols, variableBehind);
  // What a props type does not list, it cannot require.
  if (!field)
    return (
      source && { ...withoutFlag(source), ...evidentType(source), optional: source.optional || !context.isInferred }
    );
  if (fields.every(({ hidden }) => hidden)) return undefined;

  const isLeftOut = symbols.length < declared.branchCount || fields.some((variant) => variant.optional);
  const optional = source && context.isInferred ? source.optional : isLeftOut;
  const type = yield* typeOfProp(context, [field, ...others], source, optional);
  const inherited = inheritanceOf(context, field);
  const comment = withSourceComment(commonComment(fields), source, inherited?.inheritedFrom?.package !== undefined);
  const fallback = source?.default ?? taggedDefault(comment);
  const attribute = attributeFamily(name);
  return {
    name,
    bindable: false,
    ...(field.node && { sourceLocation: sourceLocationOf(context.describer, field.node) }),
    ...(source && withoutFlag(source)),
    ...comment,
    ...type,
    optional,
    ...(fallback && { default: fallback }),
    ...(attribute && { attribute }),
    ...inherited,
  };
}

/** The checker's type, unless the source says or implies more. */
function* typeOfProp(
  context: ComponentContext,
  fields: [Field, ...Field[]],
  source: SourceProp | undefined,
  optional: boolean,
): CompilerQuery<PropType> {
  if (!source) return yield* propOrSnippetType(context, fields, optional);
  const [field] = fields;
  const isRunes = context.source?.syntax === "runes";
  // The checker reads no `@type` inside a pattern, or above an `export { a as b }`.
  const isUnread = isRunes
    ? !context.source?.hasPropsType
    : context.isInferred && !(field.printed.node && isWritten(field.printed.node));
  if (source.typeIsWritten && isUnread && renderFlat(field.printed.doc).text !== source.type)
    return evidentType(source);
  const isGuessed = isRunes && context.isInferred && !source.typeIsWritten;
  const known: typeof fields = isGuessed ? [yield* withTypeOfDefault(context, field, source)] : fields;
  if (known.every(isUntyped)) {
    if (source.kind === "snippet" && !source.typeIsWritten) return yield* renderedType(context, source);
    const element = source.elements && !source.typeIsWritten ? yield* elementType(context, source) : undefined;
    if (element || sourceKnowsType(context, source)) return element ?? evidentType(source);
  }
  return yield* propOrSnippetType(context, known, optional);
}

/** `$$Props["name"]` only points back at the type that is `any`. */
function sourceKnowsType({ isInferred }: ComponentContext, { type, typeIsWritten }: SourceProp): boolean {
  return typeIsWritten ? !type.includes("$$") : isInferred;
}

function withoutFlag({ typeIsWritten: _typeIsWritten, elements: _elements, ...prop }: SourceProp): Prop {
  return prop;
}

function evidentType({ type, kind }: SourceProp): PropType {
  const resolved = EVIDENT_KINDS.get(type);
  return { type, kind, ...(resolved && { resolvedType: { kind: resolved, text: type } }) };
}

/** The declared comment comes first, unless it is another package's, which knows nothing of this component. */
function withSourceComment(declared: Documented, source: SourceProp | undefined, isForeign: boolean): Documented {
  const descriptions = [declared.description, source?.description];
  const description = (isForeign ? descriptions.reverse() : descriptions).find(Boolean) ?? "";
  return { ...declared, description, tags: { ...source?.tags, ...declared.tags } };
}

/** Undefined for a prop that the component's own files declare. */
function inheritanceOf(
  context: ComponentContext,
  { node }: Field,
): Pick<Prop, "inheritedFrom" | "sourceLocation"> | undefined {
  if (!node || node.getSourceFile() === context.origin.getSourceFile()) return undefined;
  const inherited = inheritanceAt(context, node);
  return context.sourceFile && componentPathOf(inherited.inheritedFrom.file) === context.sourceFile
    ? undefined
    : inherited;
}

function* propOrSnippetType(
  context: ComponentContext,
  fields: [Field, ...Field[]],
  optional: boolean,
): CompilerQuery<PropType> {
  const [type, params] = yield* all(describePropType(context, fields, optional), snippetParamsOf(context, fields[0]));
  return params ? { ...type, kind: "snippet", params } : type;
}
