import { type ComponentDoc, INTERNAL_KINDS, type Internal, type Prop } from "../../shared/manifest/component.ts";
import type { Documented } from "../../shared/manifest/parts.ts";

/** A resolved type that is longer than this is better read on the page that its name links to. */
const MAX_RESOLVED_LENGTH = 600;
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
  const { text } = resolvedType;
  const written = new Set(wordsOf(type));
  const saysMore = wordsOf(text).some((word) => !written.has(word));
  return saysMore && text.length <= MAX_RESOLVED_LENGTH ? text : undefined;
}

function wordsOf(type: string): string[] {
  return type.match(/[\w$]+/g)?.filter((word) => word !== "undefined") ?? [];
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

/** Where an inherited prop comes from: another package, or else a type or file of this one. */
export function originOf({ inheritedFrom }: Prop): string | undefined {
  if (!inheritedFrom) return undefined;
  const { type, file, package: pkg } = inheritedFrom;
  if (pkg === undefined) return type ?? file;
  return type ? `${type} (${pkg})` : pkg;
}
