import type { Node } from "typescript/ast";
import { type Symbol as TsSymbol, TypeFlags } from "typescript/sync";
import type { Prop } from "../../../../shared/manifest/component.ts";
import type { Documented } from "../../../../shared/manifest/parts.ts";
import { joinParagraphs } from "../../comments/text.ts";
import { type CompilerQuery, each } from "../../typescript/batch.ts";
import { sourceLocationOf } from "../../typescript/describe/context.ts";
import { ownerOf } from "../../typescript/describe/subtype.ts";
import { declaredName } from "../../typescript/symbols/facets.ts";
import { type Field, type FieldContext, readField } from "./field.ts";
import { describePropType } from "./prop-type.ts";

/** A prop from its field in each variant of the props type. */
export function* describeProp(
  context: FieldContext,
  fields: [Field, ...Field[]],
  optional: boolean,
): CompilerQuery<Prop> {
  const [{ name, node }] = fields;
  // These two tags sort members into sections, and a prop has its section.
  const {
    tags: { group: _group, category: _category, ...tags },
    ...text
  } = commonComment(fields);
  const comment = { ...text, tags };
  const fallback = taggedDefault(comment);
  return {
    name,
    ...comment,
    ...(yield* describePropType(context, fields, optional)),
    optional,
    ...(fallback && { default: fallback }),
    bindable: false,
    ...(node && { sourceLocation: sourceLocationOf(context.describer, node) }),
  };
}

/** A prop in each variant of a props type. `possible` leaves out those in which it can have no value, unless that is all. */
export function* readVariants(
  context: FieldContext,
  symbols: readonly TsSymbol[],
  variableBehind?: Parameters<typeof readField>[2],
): CompilerQuery<{ fields: Field[]; possible: Field[] }> {
  const variants = yield* each([...new Set(symbols)], (symbol) => readField(context, symbol, variableBehind));
  // The checker sorts the branches of a union in its own way.
  const fields = variants.toSorted((a, b) => (a.node?.pos ?? 0) - (b.node?.pos ?? 0));
  const possible = fields.filter((field) => !isRuledOut(field));
  return { fields, possible: possible.length > 0 ? possible : fields };
}

/** As in `href?: never`. */
export function isRuledOut({ type }: Field): boolean {
  return (type.flags & (TypeFlags.Never | TypeFlags.Undefined)) !== 0;
}

export function taggedDefault({ tags }: Documented): string | undefined {
  return tags.default?.replace(/^`([^`]*)`$/, "$1");
}

/** Each branch of a union may have more to say of a prop, but a default holds only where they agree on it. */
export function commonComment(fields: Field[]): Documented {
  const comments = fields.map(({ documented }) => documented);
  const chosen = comments.find(({ description }) => description) ?? comments[0];
  const description = joinParagraphs([...new Set(comments.map((comment) => comment.description))]);
  const { default: fallback, ...tags } = chosen?.tags ?? {};
  const isAgreed =
    fallback !== undefined && comments.every((comment) => (comment.tags.default ?? fallback) === fallback);
  return { ...chosen, description, tags: isAgreed ? { ...tags, default: fallback } : tags };
}

/** Where a prop that is not the component's own is declared. */
export function inheritanceAt(
  { describer }: FieldContext,
  node: Node,
): Required<Pick<Prop, "inheritedFrom" | "sourceLocation">> {
  const sourceLocation = sourceLocationOf(describer, node);
  const { file, package: pkg } = sourceLocation;
  const type = ownerNameOf(node);
  return { sourceLocation, inheritedFrom: { ...(type && { type }), file, ...(pkg && { package: pkg }) } };
}

/** The interface or alias that a member is written in, unless a tool made its name up. */
export function ownerNameOf(member: Node): string | undefined {
  const owner = ownerOf(member);
  const name = owner && declaredName(owner);
  return name && !/^(?:\$|__)/.test(name) ? name : undefined;
}
