import { all, TypeFlags } from "typescript/sync";
import { formatIdentifier } from "../../../../shared/identifier.ts";
import type { ComponentDoc, Prop, Slot } from "../../../../shared/manifest/component.ts";
import type { symbolBaseSchema, TypeParam } from "../../../../shared/manifest/parts.ts";
import { readText } from "../../../package/file-set.ts";
import { type ComponentSource, readComponentSource } from "../../svelte-source/read-source.ts";
import type { CompilerQuery } from "../../typescript/batch.ts";
import { describeTypeParameters } from "../../typescript/describe/callable.ts";
import { type Describer, scopeOf } from "../../typescript/describe/context.ts";
import { typeParametersOf } from "../../typescript/print/scope.ts";
import type { FoundComponent } from "../../typescript/symbols/found-component.ts";
import type { TypeResolver } from "../model/resolved-type.ts";
import { describeBases } from "./bases.ts";
import type { ComponentContext } from "./context.ts";
import { type DeclaredProps, isDeclaredInPackage, listDeclaredProps } from "./declared-props.ts";
import { describeEvents } from "./events.ts";
import { describeContexts } from "./implied-types.ts";
import { describeMembers, describeModuleExports } from "./members.ts";
import { describeProps } from "./props.ts";
import { propsShapeOf } from "./props-shape.ts";
import { isGenerated } from "./render-function.ts";
import { describeSlots } from "./slots.ts";

/** What a component is under any of its names. */
export interface ComponentBody {
  source?: Pick<ComponentSource, "comment" | "sourceLocation">;
  api: Omit<ComponentDoc, Exclude<keyof typeof symbolBaseSchema.shape, "typeParams">>;
}

/** Joins what a component's source says with what the checker says of its types. Either may be missing. */
export function* describeBody(
  describer: Describer,
  found: FoundComponent,
  resolver: TypeResolver,
): CompilerQuery<ComponentBody> {
  const whole = readSource(describer, found);
  const source = whole?.problem?.lost === "all" ? undefined : whole;
  const isInferred = isGenerated(found.origin) && !source?.hasPropsType;
  const shape = propsShapeOf(describer, found);
  const anchor = found.type.generic ?? found.origin;
  const context: ComponentContext = { ...found, anchor, describer, resolver, shape, source, isInferred };

  const declared = yield* listDeclaredProps(context);
  const [events, slots, members, moduleExports, contexts] = yield* all(
    describeEvents(context),
    describeSlots(context),
    describeMembers(context, new Set(declared.byName.keys())),
    describeModuleExports(context),
    describeContexts(context),
  );
  const names = propNames(context, declared);
  // Svelte 4 declares a component's exported functions and constants among its props too.
  const notProps = new Set([...members.map(({ name }) => name), ...(source?.hidden.members ?? [])]);
  const isProp = (name: string) =>
    !notProps.has(name) || (source?.syntax ?? declaredSyntax(context, false)) === "runes";
  const props = yield* describeProps(context, [...names].filter(isProp), declared);
  const bases = yield* describeBases(context, declared, names);
  const { restProps, internals = [] } = source ?? {};
  const api = {
    syntax:
      (isGenerated(found.origin) ? whole : source)?.syntax ?? declaredSyntax(context, events.length + slots.length > 0),
    typeParams: typeParamsOf(context),
    extends: bases.map(({ type }) => type),
    ...(bases.length > 0 && { extendsLinks: bases.map(({ links = [] }) => links) }),
    ...(restProps && { restProps }),
    props: props.flatMap((prop) => besideSlots(prop, slots, source)),
    events,
    slots,
    members,
    ...(moduleExports.length > 0 && { moduleExports }),
    ...(contexts.length > 0 && { contexts }),
    ...(internals.length > 0 && { internals }),
  };
  return { api, source: whole && { comment: whole.comment, sourceLocation: whole.sourceLocation } };
}

function readSource(describer: Describer, { pkg, sourceFile }: FoundComponent): ComponentSource | undefined {
  if (sourceFile === undefined) return undefined;
  const dependency = pkg === describer.root.pkg ? undefined : formatIdentifier(pkg.release);
  const source = readComponentSource(readText(pkg.files, sourceFile) ?? "", sourceFile, dependency);
  if (source.problem) {
    const { lost: _lost, ...diagnostic } = source.problem;
    describer.report(diagnostic);
  }
  return source;
}

/** A component's props are those that its source names or its package declares. */
function propNames(context: ComponentContext, { byName }: DeclaredProps): Set<string> {
  const { source } = context;
  const own = [...byName].filter(([, symbols]) => isDeclaredInPackage(context, symbols)).map(([name]) => name);
  return new Set([...(source?.props.map(({ name }) => name) ?? []), ...(source?.hidden.props ?? []), ...own]);
}

/** So that Svelte 5 can fill the slots of a legacy component, tools declare a prop for each: a snippet, or just `any`. */
function besideSlots(prop: Prop, slots: Slot[], source: ComponentSource | undefined): Prop[] {
  const slotName = prop.name === "children" ? "default" : prop.name;
  const isTwin = slots.some(({ name }) => name === slotName) && !source?.props.some(({ name }) => name === prop.name);
  if (isTwin && prop.name === "children" && prop.type === "any") return [];
  return isTwin && prop.type.startsWith("(this: void") ? [{ ...prop, kind: "snippet" }] : [prop];
}

function typeParamsOf(context: ComponentContext): TypeParam[] {
  const { describer, origin, source } = context;
  const generic = context.anchor;
  const declared = describeTypeParameters(typeParametersOf(generic), scopeOf(describer, generic));
  // In JavaScript, svelte2tsx drops their constraints.
  const written = source?.typeParams ?? [];
  return written.length > 0 && (declared.length === 0 || isGenerated(origin)) ? written : declared;
}

/** With no source: any prop of a legacy component can be bound, so its bindings are `string` and not a list. */
function declaredSyntax({ type }: ComponentContext, hasEventsOrSlots: boolean): ComponentDoc["syntax"] {
  if (type.form === "function") return "runes";
  const bindsAny = type.bindings !== undefined && (type.bindings.flags & TypeFlags.String) !== 0;
  return type.form === "class" || bindsAny || hasEventsOrSlots ? "legacy" : "runes";
}
