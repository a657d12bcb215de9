// Types that nobody wrote, and that a component's own code implies.
import * as ast from "typescript/ast";
import { SymbolFlags, type Type } from "typescript/sync";
import type { ContextUse } from "../../../../shared/manifest/component.ts";
import type { SourceProp } from "../../svelte-source/props.ts";
import { snippetType } from "../../svelte-source/rendered-snippets.ts";
import { unionText } from "../../svelte-source/written-types.ts";
import { type CompilerQuery, each } from "../../typescript/batch.ts";
import { renderFlat } from "../../typescript/print/layout.ts";
import { type Field, inferIn } from "../model/field.ts";
import type { PropType } from "../model/prop-type.ts";
import { type ComponentContext, isUntyped } from "./context.ts";
import { callsIn, propsPatternOf } from "./render-function.ts";

/** The type of a value, without the literals that it only happens to have. */
function* widenedTypeAt({ describer: { checker } }: ComponentContext, value: ast.Node): CompilerQuery<Type> {
  const type = yield* checker.getTypeAtLocation.gen(value);
  return yield* checker.getWidenedType.gen(yield* checker.getBaseTypeOfLiteralType.gen(type));
}

export function* typeTextAt(context: ComponentContext, value: ast.Node): CompilerQuery<string> {
  return renderFlat((yield* inferIn(context, yield* widenedTypeAt(context, value))).doc).text;
}

/** svelte2tsx guesses the types of untyped runes props from the look of their defaults. The checker knows them. */
export function* withTypeOfDefault(context: ComponentContext, field: Field, source: SourceProp): CompilerQuery<Field> {
  const variable = source.localName ?? source.name;
  const element = propsPatternOf(context.origin)?.elements.find(({ name }) => name?.getText() === variable);
  const given = element?.initializer;
  const value =
    given && ast.isCallExpression(given) && given.expression.getText() === "$bindable" ? given.arguments[0] : given;
  if (!value) return field;
  const type = yield* widenedTypeAt(context, value);
  const better = { ...field, type, printed: yield* inferIn(context, type) };
  // An empty array or object, and a function that does nothing, say nothing of what may be passed.
  const isEmpty = /^(?:never\[\]|undefined\[\]|\{\}|\(\) => void)$/.test(renderFlat(better.printed.doc).text);
  return isEmpty || isUntyped(better) ? field : better;
}

/** An untyped snippet takes what `{@render …}` gives it. */
export function* renderedType(context: ComponentContext, source: SourceProp): CompilerQuery<PropType> {
  const { params: named = [] } = source;
  const calls = callsIn(context, [source.localName ?? source.name]);
  const call = calls.find((candidate) => candidate.arguments.length === named.length);
  const types = yield* each(call?.arguments ?? [], (value) => typeTextAt(context, value));
  const params = named.map((param, index) => ({ ...param, type: types[index] ?? param.type }));
  return { type: snippetType(params), kind: "snippet", params };
}

/** An untyped prop under `bind:this` holds the element. Undefined for a tag that the platform does not know. */
export function* elementType(context: ComponentContext, source: SourceProp): CompilerQuery<PropType | undefined> {
  const { checker } = context.describer;
  const maps = yield* each(["HTMLElementTagNameMap", "SVGElementTagNameMap"], function* (name) {
    const symbol = yield* checker.resolveName.gen(name, SymbolFlags.Type, context.origin);
    return symbol ? [yield* checker.getDeclaredTypeOfSymbol.gen(symbol)] : [];
  });
  const names = yield* each(source.elements ?? [], function* (tag) {
    const type = (yield* each(maps.flat(), (map) => checker.getTypeOfPropertyOfType.gen(map, tag))).find(Boolean);
    return type ? [yield* checker.typeToString.gen(type)] : [];
  });
  const known = names.flat();
  return known.length > 0
    ? { type: unionText(source.default === "null" ? [...known, "null"] : known), kind: "value" }
    : undefined;
}

/** A context that is set with no written type has the type of its value. */
export function* describeContexts(context: ComponentContext): CompilerQuery<ContextUse[]> {
  const { contexts = [], contextSetters = [] } = context.source ?? {};
  const set = yield* each(callsIn(context, contextSetters), function* ({ arguments: [key, value] }) {
    if (!key || !value) return [];
    const literal = yield* context.describer.checker.getTypeAtLocation.gen(key);
    const keys = [key.getText(), literal.isStringLiteralType() && literal.value];
    return [{ keys, type: yield* typeTextAt(context, value) }];
  });
  return contexts.map((use) => {
    const type = use.type ?? set.flat().find(({ keys }) => use.access === "set" && keys.includes(use.name))?.type;
    return type && type !== "any" ? { ...use, type } : use;
  });
}
