import { all, TypeFlags } from "typescript/sync";
import { formatIdentifier } from "../../../../shared/identifier.ts";
import type { ComponentDoc, Prop, Slot } from "../../../../shared/manifest/component.ts";
import type { Documented, TypeParam } from "../../../../shared/manifest/parts.ts";
import { readText } from "../../../sources/file-set.ts";
import type { Asking } from "../../typescript/batch.ts";
import { describeTypeParameters } from "../../typescript/describe/callable.ts";
import { type Describer, scopeOf, withCommentLinks } from "../../typescript/describe/context.ts";
import { describeBase, type Subject } from "../../typescript/describe/symbol.ts";
import { printKey } from "../../typescript/print/names.ts";
import { typeParametersOf } from "../../typescript/print/scope.ts";
import { commentOf } from "../../typescript/symbols/comments.ts";
import { documentedOf } from "../source/comments.ts";
import { type ComponentSource, readComponentSource } from "../source/read-source.ts";
import { describeBases } from "./bases.ts";
import { type DeclaredProps, isDeclaredInPackage, listDeclaredProps } from "./declared-props.ts";
import { describeEvents } from "./events.ts";
import { anchorOf, type Inquiry } from "./field.ts";
import type { FoundComponent } from "./find-components.ts";
import { describeMembers, describeModuleExports } from "./members.ts";
import { describeProps } from "./props.ts";
import { propsShapeOf } from "./props-shape.ts";
import { isGenerated } from "./render-function.ts";
import { TypeResolver } from "./resolved-type.ts";
import { describeSlots } from "./slots.ts";

/** What the components of one entry point share. A library often exports one component under several names. */
interface Shared {
  resolver: TypeResolver;
  sources: Map<string, ComponentSource>;
}

const sharedByDescriber = new WeakMap<Describer, Shared>();

/** Joins what a component's source says with what the checker says of its types. Either may be missing. */
export function* describeComponent(describer: Describer, subject: Subject): Asking<ComponentDoc> {
  const found = subject.exported.component;
  if (!found) throw new Error(`${subject.url} was not recognised as a component`);
  const shared = sharedByDescriber.get(describer) ?? {
    resolver: new TypeResolver(describer.checker),
    sources: new Map(),
  };
  sharedByDescriber.set(describer, shared);
  const whole = readSource(describer, found, shared);
  const source = whole?.problem?.lost === "all" ? undefined : whole;
  const isInferred = isGenerated(found.origin) && !source?.hasPropsType;
  const shape = propsShapeOf(describer, found);
  const inquiry: Inquiry = { ...found, describer, resolver: shared.resolver, shape, source, isInferred };

  const declared = yield* listDeclaredProps(inquiry);
  const [events, slots, members, moduleExports] = yield* all(
    describeEvents(inquiry),
    describeSlots(inquiry),
    describeMembers(inquiry, new Set(declared.byName.keys())),
    describeModuleExports(inquiry),
  );
  const names = propNames(inquiry, declared);
  // Svelte 4 declares a component's exported functions and constants among its props too.
  const notProps = new Set([...members.map(({ name }) => name), ...(source?.hidden.members ?? [])]);
  const isProp = (name: string) =>
    !notProps.has(name) || (source?.syntax ?? declaredSyntax(inquiry, false)) === "runes";
  const props = yield* describeProps(inquiry, [...names].filter(isProp), declared);
  const bases = yield* describeBases(inquiry, declared, names);
  const typeParams = typeParamsOf(inquiry);
  const head = describeHead(inquiry, subject, whole);
  const { restProps, contexts = [], internals = [] } = source ?? {};
  return {
    ...head,
    signature: signatureOf(head.name === "default" ? (head.displayName ?? head.name) : head.name, typeParams),
    links: [],
    syntax: source?.syntax ?? declaredSyntax(inquiry, events.length + slots.length > 0),
    typeParams,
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
}

function readSource(
  describer: Describer,
  { unit, sourceFile }: FoundComponent,
  { sources }: Shared,
): ComponentSource | undefined {
  if (sourceFile === undefined) return undefined;
  const pkg = unit === describer.root.unit ? undefined : formatIdentifier(unit.release);
  const key = `${pkg} ${sourceFile}`;
  const source = sources.get(key) ?? readComponentSource(readText(unit.files, sourceFile) ?? "", sourceFile, pkg);
  sources.set(key, source);
  if (source.problem) {
    const { lost: _lost, ...diagnostic } = source.problem;
    describer.report(diagnostic);
  }
  return source;
}

/** A comment on the name that is exported comes first, then the source's own, then that of its declarations. */
function describeHead(inquiry: Inquiry, subject: Subject, source: ComponentSource | undefined) {
  const { describer, origin, name: declaredName } = inquiry;
  const {
    name,
    sourceLocation,
    url,
    displayName: _declared,
    typeParams: _own,
    ...exported
  } = describeBase(describer, subject);
  const isRenamed = subject.exported.comment !== undefined || subject.facet.nodes[0] !== origin;
  const inner = isGenerated(origin) ? [source?.comment] : [source?.comment, documentedOf(commentOf(origin))];
  const comments: Documented[] = [isRenamed ? exported : undefined, ...inner].filter(
    (comment) => comment !== undefined,
  );
  return {
    name,
    ...(declaredName && declaredName !== name && { displayName: declaredName }),
    ...withCommentLinks(describer, firstSaid(comments), origin),
    sourceLocation: source?.sourceLocation ?? sourceLocation,
    url,
  };
}

/** Takes the description, each tag and the examples from the first comment that has them. */
function firstSaid(comments: Documented[]): Documented & { examples: string[] } {
  const lastFirst = comments.toReversed();
  const tags = Object.fromEntries(lastFirst.flatMap((comment) => Object.entries(comment.tags)));
  const repeated = comments.flatMap((comment) =>
    Object.entries(comment.repeatedTags ?? {}).filter(([name]) => comment.tags[name] === tags[name]),
  );
  const { examples = [], exampleCaptions } = comments.find((comment) => comment.examples?.length) ?? {};
  return {
    description: comments.find(({ description }) => description)?.description ?? "",
    tags,
    ...(repeated.length > 0 && { repeatedTags: Object.fromEntries(repeated) }),
    examples,
    ...(exampleCaptions && { exampleCaptions }),
  };
}

/** A component's props are those that its source names or its package declares. */
function propNames(inquiry: Inquiry, { byName }: DeclaredProps): Set<string> {
  const { source } = inquiry;
  const own = [...byName].filter(([, symbols]) => isDeclaredInPackage(inquiry, symbols)).map(([name]) => name);
  return new Set([...(source?.props.map(({ name }) => name) ?? []), ...(source?.hidden.props ?? []), ...own]);
}

/** So that Svelte 5 can fill the slots of a legacy component, tools declare a prop for each: a snippet, or just `any`. */
function besideSlots(prop: Prop, slots: Slot[], source: ComponentSource | undefined): Prop[] {
  const slotName = prop.name === "children" ? "default" : prop.name;
  const isTwin = slots.some(({ name }) => name === slotName) && !source?.props.some(({ name }) => name === prop.name);
  if (isTwin && prop.name === "children" && prop.type === "any") return [];
  return isTwin && prop.type.startsWith("(this: void") ? [{ ...prop, kind: "snippet" }] : [prop];
}

function typeParamsOf(inquiry: Inquiry): TypeParam[] {
  const { describer, origin, source } = inquiry;
  const generic = anchorOf(inquiry);
  const declared = describeTypeParameters(typeParametersOf(generic), scopeOf(describer, generic));
  // In JavaScript, svelte2tsx drops their constraints.
  const written = source?.typeParams ?? [];
  return written.length > 0 && (declared.length === 0 || isGenerated(origin)) ? written : declared;
}

function signatureOf(name: string, typeParams: TypeParam[]): string {
  const written = typeParams.map(({ name, constraint, default: fallback }) =>
    [name, constraint && `extends ${constraint}`, fallback && `= ${fallback}`].filter(Boolean).join(" "),
  );
  return `component ${printKey(name)}${written.length > 0 ? `<${written.join(", ")}>` : ""}`;
}

/** With no source: any prop of a legacy component can be bound, so its bindings are `string` and not a list. */
function declaredSyntax({ type, origin }: Inquiry, hasEventsOrSlots: boolean): ComponentDoc["syntax"] {
  if (type.form === "function") return isGenerated(origin) ? "legacy" : "runes";
  const bindsAny = type.bindings !== undefined && (type.bindings.flags & TypeFlags.String) !== 0;
  return type.form === "class" || bindsAny || hasEventsOrSlots ? "legacy" : "runes";
}
