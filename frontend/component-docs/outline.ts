import {
  type ComponentDoc,
  type ContentParam,
  INTERNAL_KINDS,
  type Internal,
  type Prop,
} from "../../shared/manifest/component.ts";
import type { Documented, LinkSpan } from "../../shared/manifest/parts.ts";

/** A resolved type that is longer than this is better read on the page that its name links to. */
const MAX_RESOLVED_LENGTH = 160;
/** The values of a union are what a reader has come for. */
const MAX_UNION_LENGTH = 800;
const WORTH_SPELLING_OUT = new Set(["union", "literal", "primitive", "tuple", "array", "function", "template-literal"]);

/** Props by the section that shows them, the required ones first. */
export function groupProps({ props }: ComponentDoc): Record<"props" | "snippets" | "handlers", Prop[]> {
  const ordered = props.toSorted((a, b) => Number(a.optional) - Number(b.optional));
  const ofKind = (wanted: Prop["kind"]) => ordered.filter(({ kind }) => kind === wanted);
  return { props: ofKind("value"), snippets: ofKind("snippet"), handlers: ofKind("handler") };
}

export function groupInternals({ internals = [] }: ComponentDoc): [Internal["kind"], Internal[]][] {
  return INTERNAL_KINDS.flatMap((kind) => {
    const group = internals.filter((internal) => internal.kind === kind);
    return group.length > 0 ? [[kind, group]] : [];
  });
}

/** What a prop's type comes to, where that says more than the type as written. */
export function spelledOutType({ type, resolvedType }: Prop): string | undefined {
  if (!resolvedType || !WORTH_SPELLING_OUT.has(resolvedType.kind)) return undefined;
  const { kind, text } = resolvedType;
  const written = new Set(wordsOf(type));
  const onlyAddsDefaults = text.startsWith(`${type}<`);
  const saysMore = !onlyAddsDefaults && wordsOf(text).some((word) => !written.has(word));
  return saysMore && text.length <= (kind === "union" ? MAX_UNION_LENGTH : MAX_RESOLVED_LENGTH) ? text : undefined;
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
