import { all, type Checker, type Signature, type Symbol as TsSymbol, type Type } from "typescript/sync";
import type { ComponentApi, Prop } from "../../../../shared/manifest/component.ts";
import { type CompilerQuery, each } from "../../typescript/batch.ts";
import { intersectionMembers } from "../../typescript/type-members.ts";
import type { FieldContext } from "../model/field.ts";
import { type Candidate, frameworkAt, type TypeReader } from "../model/framework.ts";
import { describeProps } from "../model/props.ts";
import { firstParameterOf, propertiesOf, typesOf } from "../model/types.ts";
import { type Variant, variantsOf } from "../model/variants.ts";
import { describeEvents, describeExposed, describeSlots } from "./instance.ts";

/** The types that a component is made of. One that is wrapped, as for its slots, has several of each. */
type ComponentTypes = Record<"props" | "emit" | "slots" | "exposed", Type[]> & {
  /** The props and the events as their author declared them, with the comments that Vue's mapped types lose. */
  declaredProps?: Type;
  declaredEvents?: Type;
};

/** Vue: a constructor whose instance has `$props`, or the function that a generic component is declared as. */
export const readVueComponent: TypeReader = function* (reader, candidate) {
  const { checker } = reader;
  const { calls, result } = candidate;
  const marker = yield* checker.getPropertyOfType.gen(result, calls[0] ? "__ctx" : "$props");
  const isFunctional = frameworkAt(reader, calls[0]?.declaration?.path) === "vue" && calls[0]?.parameters.length === 2;
  if (!marker && !isFunctional) return undefined;
  return {
    framework: "vue",
    *describe(context) {
      const types = yield* calls[0] ? typesOfFunction(checker, calls[0]) : typesOfConstructor(checker, candidate);
      return yield* describeComponent(context, types);
    },
  };
};

function* typesOfConstructor(checker: Checker, { type, constructs }: Candidate): CompilerQuery<ComponentTypes> {
  const exposed = yield* each(constructs, (construct) => construct.getReturnType.gen());
  const members = yield* each(exposed, (instance) => typesOf(checker, instance, ["$props", "$emit", "$slots"]));
  const column = (index: number) => members.flatMap((row) => row[index] ?? []);
  const options = yield* each(yield* intersectionMembers(type), function* (part) {
    const isOptions = part.isTypeReference() && (yield* part.getSymbol.gen())?.name === "ComponentOptionsBase";
    return isOptions ? yield* checker.getTypeArguments.gen(part) : [];
  });
  const [declaredProps, , , , , , , declaredEvents] = options.flat();
  return { props: column(0), emit: column(1), slots: column(2), exposed, declaredProps, declaredEvents };
}

function* typesOfFunction(checker: Checker, call: Signature): CompilerQuery<ComponentTypes> {
  const [props, context, expose] = yield* each([...call.parameters.keys()], function* (index) {
    return yield* checker.getNonNullableType.gen(yield* checker.getParameterType.gen(call, index));
  });
  const [emit, slots] = yield* typesOf(checker, context, ["emit", "slots"]);
  const listOf = (type: Type | undefined) => (type ? [type] : []);
  const exposed = listOf(yield* firstParameterOf(checker, expose));
  return { props: listOf(props), emit: listOf(emit), slots: listOf(slots), exposed };
}

function* describeComponent(context: FieldContext, types: ComponentTypes): CompilerQuery<Partial<ComponentApi>> {
  const { checker } = context.describer;
  const [events, slots, variants] = yield* all(
    describeEvents(context, types.emit, types.declaredEvents),
    describeSlots(context, types.slots),
    propsVariants(checker, types),
  );
  const names = new Set(variants.flatMap((variant) => [...variant.keys()]));
  // Each event is also a prop for its listener, and a slot may be one for JSX.
  const listeners = new Set(events.map(({ name }) => camelized(`on-${name}`)));
  const isProp = (name: string) => !listeners.has(camelized(name)) && !/^(?:\$|v-slot)/.test(name);
  const own = variants.map((variant) => new Map([...variant].filter(([name]) => isProp(name))));
  const [api, members] = yield* all(describeProps(context, own), describeExposed(context, types.exposed, names));
  const updated = new Set([...listeners, ...[...names].map(camelized)]);
  const props = yield* each(api.props, function* (prop): CompilerQuery<Prop> {
    const fallback = prop.default ?? (yield* runtimeDefault(checker, own[0]?.get(prop.name)?.symbol));
    return {
      ...prop,
      ...(fallback && { default: fallback }),
      bindable: updated.has(camelized(`onUpdate:${prop.name}`)),
    };
  });
  return { ...api, props, events, slots, ...(members.length > 0 && { members }) };
}

function* propsVariants(checker: Checker, { props, declaredProps }: ComponentTypes): CompilerQuery<Variant[]> {
  const [variants = [], ...added] = yield* each(props, (type) => variantsOf(checker, type));
  const declared = new Map((yield* propertiesOf(checker, declaredProps)).map((symbol) => [symbol.name, symbol]));
  return variants.map((variant) => {
    const entries = [...variant, ...added.flatMap(([first = []]) => [...first])];
    return new Map(
      entries.map(([name, { symbol, optional }]) => [name, { symbol: declared.get(name) ?? symbol, optional }]),
    );
  });
}

/** A prop that is declared as `{ type: Boolean, default: true }` keeps a literal default in its type. */
function* runtimeDefault(checker: Checker, symbol: TsSymbol | undefined): CompilerQuery<string | undefined> {
  const node = symbol?.declarations[0]?.resolve();
  const options = node && (yield* checker.getTypeAtLocation.gen(node));
  if (!options?.isObjectType() && !options?.isIntersectionType()) return undefined;
  const [value] = yield* typesOf(checker, options, ["default"]);
  return value?.isLiteralType() ? yield* checker.typeToString.gen(value) : undefined;
}

function camelized(name: string): string {
  return name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}
