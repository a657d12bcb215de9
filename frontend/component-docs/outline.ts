import { append } from "../../shared/collections.ts";
import type { Component } from "../../shared/components.ts";
import {
  type ContentParam,
  INTERNAL_KINDS,
  type Internal,
  type Prop,
  type ResolvedType,
  type StyleHook,
} from "../../shared/manifest/component.ts";
import type { Documented, LinkSpan } from "../../shared/manifest/parts.ts";
import type { KindedSymbol } from "../../shared/symbols.ts";

/** A resolved type that is longer than this is better read on the page that its name links to. */
const MAX_RESOLVED_LENGTH = 160;
/** The values of a union are what a reader has come for. */
const MAX_VALUES_LENGTH = 800;
/** A union of other types, such as `ReactNode`, is soon harder to read than its name. */
const MAX_UNION_LENGTH = 96;
/** A wrapper often has its most used props from what it wraps, so only a far longer run than that is folded. */
const MAX_UNFOLDED = 48;
const MAX_DECLARATION_LENGTH = 1200;
const WORTH_SPELLING_OUT = new Set(["union", "literal", "primitive", "tuple", "array", "function", "template-literal"]);

/** Props by the section that shows them, the required ones first and the deprecated ones last. */
export function groupProps({ props }: Component): Record<"props" | "snippets" | "handlers", Prop[]> {
  const rank = ({ optional, tags }: Prop) => (!optional ? 0 : "deprecated" in tags ? 2 : 1);
  const ordered = props.toSorted((a, b) => rank(a) - rank(b));
  const ofKind = (wanted: Prop["kind"]) => ordered.filter(({ kind }) => kind === wanted);
  return { props: ofKind("value"), snippets: ofKind("snippet"), handlers: ofKind("handler") };
}

/** Sets apart the long runs of props that another type gives, such as those for styling, by where they are from. */
export function splitBorrowed(props: Prop[]): { main: Prop[]; borrowed: [origin: string, props: Prop[]][] } {
  const byOrigin = new Map<string, Prop[]>();
  for (const prop of props) {
    const origin = prop.optional && originOf(prop);
    if (origin) append(byOrigin, origin, prop);
  }
  const hasOwn = props.some(({ inheritedFrom }) => !inheritedFrom);
  const borrowed = [...byOrigin].filter(([, group]) => hasOwn && group.length > MAX_UNFOLDED);
  const folded = new Set(borrowed.flatMap(([, group]) => group));
  return { main: props.filter((prop) => !folded.has(prop)), borrowed };
}

/** The signature of a function or a constant that is a component. A generated one says nothing that its props do not. */
export function declarationOf({ kind, doc }: KindedSymbol): { code: string; links: LinkSpan[] } | undefined {
  if (kind === "component" || doc.signature.length > MAX_DECLARATION_LENGTH) return undefined;
  return { code: doc.signature, links: doc.links };
}

export function groupInternals({ internals = [] }: Component): [Internal["kind"], Internal[]][] {
  return INTERNAL_KINDS.flatMap((kind) => {
    const group = internals.filter((internal) => internal.kind === kind);
    return group.length > 0 ? [[kind, group]] : [];
  });
}

/** What a prop's type comes to, where that says more than the type as written. */
export function spelledOutType({ type, resolvedType }: Prop): string | undefined {
  if (!resolvedType || !WORTH_SPELLING_OUT.has(resolvedType.kind)) return undefined;
  const { text } = resolvedType;
  const written = new Set(wordsOf(type));
  const onlyAddsDefaults = text.startsWith(`${type}<`);
  const saysMore = !onlyAddsDefaults && wordsOf(text).some((word) => !written.has(word));
  return saysMore && text.length <= lengthWorthReading(resolvedType) ? text : undefined;
}

function lengthWorthReading({ kind, parts = [], omittedParts }: ResolvedType): number {
  if (kind !== "union") return MAX_RESOLVED_LENGTH;
  const values = parts.filter((part) => part.kind === "literal").length;
  return !omittedParts && values > 1 ? MAX_VALUES_LENGTH : MAX_UNION_LENGTH;
}

function wordsOf(type: string): string[] {
  return type.match(/[\w$]+/g)?.filter((word) => word !== "undefined" && word !== "any") ?? [];
}

/** A default of `undefined` is only how a legacy prop is made optional. */
export function shownDefault(prop: Prop): string | undefined {
  return prop.default === "undefined" ? undefined : prop.default;
}

/** A snippet's parameters, unless its type has spelled them all out. */
export function shownParams({ type, params = [] }: Prop): ContentParam[] {
  const saysMore = (param: ContentParam) => {
    const isNamedType = param.links?.[0]?.end === param.type.length && param.links[0].start === 0;
    return Boolean(param.description) || isNamedType || !type.includes(param.type);
  };
  return params.some(saysMore) ? params : [];
}

/** A prop's comment without the tags that its row shows in other ways. */
export function propComment(prop: Prop): Documented {
  const isShown = (tag: string) =>
    (tag === "default" && prop.default !== undefined) ||
    (tag === "bindable" && prop.bindable) ||
    (tag === "required" && !prop.optional);
  const { description, repeatedTags, examples, exampleCaptions, commentLinks } = prop;
  const tags = Object.fromEntries(Object.entries(prop.tags).filter(([tag]) => !isShown(tag)));
  return { description, tags, repeatedTags, examples, exampleCaptions, commentLinks };
}

/** Where an attribute set is documented: at the first of its names, past any `Omit<`. */
export function attributeSetUrl(type: string, links: LinkSpan[] = []): string | undefined {
  const { length } = type.match(/^(?:(?:Omit|Pick|Partial|Required|Readonly)<)*/)?.[0] ?? "";
  return links.find(({ start }) => start === length)?.url;
}

/** Where an inherited prop comes from: another package, or else a type or file of this one. */
export function originOf({ inheritedFrom }: Prop): string | undefined {
  if (!inheritedFrom) return undefined;
  const { type, file, package: pkg } = inheritedFrom;
  if (pkg === undefined) return type ?? file;
  return type ? `${type} (${pkg})` : pkg;
}

/** The name that a prop or an event has as a class's property or as an attribute, where that is not its own. */
export function otherName(
  { framework }: Component,
  { name, localName, attributeName }: Pick<Prop, "name" | "localName" | "attributeName">,
): { role: "property" | "attribute"; name: string } | undefined {
  if (framework === "angular" && localName) return { role: "property", name: localName };
  return attributeName && attributeName !== name ? { role: "attribute", name: attributeName } : undefined;
}

/** As a style sheet writes it. */
export function styleSelector({ kind, name }: StyleHook): string {
  return { part: `::part(${name})`, state: `:state(${name})`, property: name }[kind];
}
