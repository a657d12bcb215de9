import type { Type, TypeParameter } from "typescript/sync";
import { BREAKS_CONSUMERS, changed, type Difference, HARMLESS, type Pair, reversed, within } from "./difference.ts";
import { BINDINGS_MARKER, PROPS_MARKER } from "./flow.ts";
import { relateMembers } from "./relate/members.ts";
import type { Relation } from "./relate/relation.ts";
import { relateTypeParameters } from "./relate/type-parameters.ts";
import type { Side } from "./side.ts";
import { memberNameOf } from "./step.ts";

/** The types through which a Svelte component is used. */
interface ComponentTypes {
  typeParameters: readonly TypeParameter[];
  props: Type;
  events: Type | undefined;
  slots: Type | undefined;
  /** What `bind:this` gives. */
  instance: Type;
  /** The props that take `bind:`. Left out where all do. */
  bindable: Set<string> | undefined;
}

/** Compares two Svelte components, in any of the forms in which they are declared. Gives nothing for other values. */
export function compareComponents(relation: Relation, values: Pair<Type>): Difference[] | undefined {
  const old = componentTypesOf(relation.before, values.before);
  const current = old && componentTypesOf(relation.after, values.after);
  if (!old || !current) return undefined;
  const members = (kind: "event" | "slot", before?: Type, after?: Type) =>
    before || after
      ? relateMembers(relation, before ?? noMembers(relation.before), after ?? noMembers(relation.after), kind)
      : [];
  return [
    ...relateTypeParameters(relation, { before: old.typeParameters, after: current.typeParameters }, "signature"),
    ...relateMembers(relation, old.props, current.props, "prop").map(asProp),
    ...compareBindings(old, current),
    ...members("event", old.events, current.events),
    ...members("slot", old.slots, current.slots),
    // The members that start with `$` are Svelte's own.
    ...relateMembers(relation, old.instance, current.instance).filter(
      ({ path }) => !memberNameOf(path[0])?.startsWith("$"),
    ),
  ];
}

function noMembers({ checker }: Side): Type {
  return checker.getNonPrimitiveType();
}

/** Callers supply props, as they do arguments. */
function asProp(difference: Difference): Difference {
  const path = difference.path.map((step, index) => (index === 0 ? { ...step, reverses: true } : step));
  return { ...difference, ...reversed(difference), path };
}

function compareBindings(old: ComponentTypes, current: ComponentTypes): Difference[] {
  if (!old.bindable && !current.bindable) return [];
  const kept = new Set(current.props.getProperties().map(({ name }) => name));
  return old.props.getProperties().flatMap(({ name }) => {
    const [was, is] = [old.bindable?.has(name) ?? true, current.bindable?.has(name) ?? true];
    if (was === is || !kept.has(name)) return [];
    const difference = was ? changed("is no longer bindable", BREAKS_CONSUMERS) : changed("is now bindable", HARMLESS);
    return within({ kind: "prop", name, owner: old.props }, [difference]);
  });
}

function componentTypesOf({ checker }: Side, value: Type): ComponentTypes | undefined {
  const typeOf = (owner: Type, name: string) => owner.getProperty(name) && checker.getTypeOfPropertyOfType(owner, name);
  const bindings = typeOf(value, BINDINGS_MARKER);
  const [construct] = value.getConstructSignatures();
  const instance = construct?.getReturnType();
  const props = instance && typeOf(instance, PROPS_MARKER);
  if (construct && props) {
    const [events, slots] = [typeOf(instance, "$$events_def"), typeOf(instance, "$$slot_def")];
    return {
      typeParameters: construct.getTypeParameters(),
      props,
      events,
      slots,
      instance,
      bindable: namesIn(bindings),
    };
  }
  const [call] = bindings ? value.getCallSignatures() : [];
  if (!call) return undefined;
  const types = { props: checker.getParameterType(call, 1), instance: call.getReturnType() };
  return {
    ...types,
    typeParameters: call.getTypeParameters(),
    events: undefined,
    slots: undefined,
    bindable: namesIn(bindings),
  };
}

function namesIn(bindings: Type | undefined): Set<string> | undefined {
  if (!bindings) return undefined;
  const defined = bindings.getNonNullableType();
  const names = defined.isUnionType() ? defined.getTypes() : [defined];
  const literals = names.filter((name) => name.isStringLiteralType());
  return literals.length === names.length ? new Set(literals.map(({ value }) => value)) : undefined;
}
