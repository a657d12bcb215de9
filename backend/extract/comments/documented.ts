import type { Documented, Param, Returns, TypeParam } from "../../../shared/manifest/parts.ts";
import { merge } from "../../../shared/merge.ts";
import { codeSpan } from "../../../shared/text.ts";
import type { BlockTag } from "./blocks.ts";
import { type DocComment, hasTag } from "./parse.ts";
import { HIDING_TAGS, TYPE_TAGS } from "./tag-names.ts";
import { type NamedTag, readTyped } from "./tag-values.ts";
import { joinParagraphs } from "./text.ts";

/** The parts of a signature that a comment describes. */
interface SignatureParts {
  params: Param[];
  returns: Returns;
  typeParams?: TypeParam[];
}

/** A comment as manifests hold it. With no signature to go to, its `@param` and `@returns` stay among the tags. */
export function toDocumented(comment: DocComment): Documented {
  const { params, returns } = comment;
  const isTypedef = hasTag(comment, "typedef");
  return assemble(comment, [
    ...params.map((tag) => namedToPlain("param", tag)),
    ...(isTypedef ? [] : comment.properties.map((tag) => namedToPlain("property", tag))),
    ...(returns?.description ? [{ name: "returns", text: returns.description }] : []),
  ]);
}

/** The comment of a function, method or overload, with its parts described. Types and written defaults are kept. */
export function documentSignature(comment: DocComment, parts: SignatureParts): Documented & SignatureParts {
  const { params, unmatched } = describeParams(comment, parts.params);
  const leftOver = [
    ...unmatched.filter((tag) => tag.description).map((tag) => namedToPlain("param", tag)),
    ...comment.properties.map((tag) => namedToPlain("property", tag)),
  ];
  return merge(assemble(comment, leftOver), {
    params,
    returns: merge(parts.returns, { description: comment.returns?.description ?? parts.returns.description }),
    ...(parts.typeParams?.length && { typeParams: describeTypeParams(comment, parts.typeParams) }),
  });
}

export function describeTypeParams(comment: DocComment, typeParams: TypeParam[]): TypeParam[] {
  const descriptions = new Map(comment.typeParams.map((tag) => [tag.name, tag.description]));
  return typeParams.map((typeParam) => {
    const description = descriptions.get(typeParam.name);
    return description ? merge(typeParam, { description }) : typeParam;
  });
}

/** Fills in what `own` does not say from the comment that it inherits. */
export function inheritComment(own: DocComment, base: DocComment): DocComment {
  const combine = <T extends { name: string }>(mine: T[], theirs: T[]) => {
    const names = new Set(mine.map((tag) => tag.name));
    return [...theirs.filter((tag) => !names.has(tag.name)), ...mine];
  };
  return merge(own, {
    description: joinParagraphs([base.description, own.description]),
    params: combine(own.params, base.params),
    typeParams: combine(own.typeParams, base.typeParams),
    returns: own.returns ?? base.returns,
    examples: own.examples.length > 0 ? own.examples : base.examples,
    tags: combine(
      own.tags,
      base.tags.filter((tag) => INHERITED_TAGS.has(tag.name)),
    ),
  });
}

const INHERITED_TAGS = new Set(["remarks", "throws", "default", "see", "mutates"]);

/** What a re-export says comes first, and the declaration's comment fills in the rest. */
export function overlayComment(outer: DocComment, inner: DocComment): DocComment {
  const said = new Set(outer.tags.map(({ name }) => name));
  return merge(inner, {
    description: outer.description || inner.description,
    params: outer.params.length > 0 ? outer.params : inner.params,
    returns: outer.returns ?? inner.returns,
    examples: outer.examples.length > 0 ? outer.examples : inner.examples,
    tags: [...inner.tags.filter(({ name }) => !said.has(name) && !HIDING_TAGS.has(name)), ...outer.tags],
  });
}

/** What a getter and its setter say, as one comment. Where both have a tag, the first one's stands. */
export function joinComments(first: DocComment, second: DocComment): DocComment {
  const said = new Set(first.tags.map(({ name }) => name));
  const examples = new Map([...first.examples, ...second.examples].map((example) => [example.text, example]));
  return merge(first, {
    description: joinParagraphs([...new Set([first.description, second.description])]),
    params: [...first.params, ...second.params],
    examples: [...examples.values()],
    tags: [...first.tags, ...second.tags.filter(({ name }) => !said.has(name))],
  });
}

/** The targets of the `{@link}` tags in a comment, and of a bare `@see Name`, as `commentLinks` keys them. */
export function linkTargets(documented: Documented & Partial<SignatureParts> & { fields?: Param[] }): string[] {
  const { description, tags, repeatedTags, params = [], fields = [], returns } = documented;
  const texts = [
    description,
    ...Object.values(tags),
    ...[...params, ...fields, ...(returns?.fields ?? [])].map((param) => param.description),
    returns?.description,
  ];
  const linking = texts.filter((text) => text?.includes("{@link"));
  if (linking.length === 0 && tags.see === undefined) return [];
  const inline = linking.flatMap((text) => [...(text ?? "").matchAll(/\{@link(?:code|plain)?\s+([^\s|{}]+)/g)]);
  const seen = (repeatedTags?.see ?? [tags.see ?? ""]).filter((text) => /^[\w$.#]+$/.test(text));
  const targets = [...inline.map((match) => match[1] ?? ""), ...seen];
  return [...new Set(targets.filter((target) => !target.includes("://")))];
}

function assemble(comment: DocComment, extraTags: BlockTag[]): Documented {
  const byName = new Map<string, string[]>();
  for (const { name, text } of [...comment.tags, ...extraTags]) {
    if (TYPE_TAGS.has(name)) continue;
    const texts = byName.get(name) ?? [];
    texts.push(name === "throws" || name === "yields" ? withTypeAsCode(text) : text);
    byName.set(name, texts);
  }
  const repeated = [...byName].filter(([, texts]) => texts.length > 1);
  const { description, examples } = comment;
  return {
    description,
    tags: Object.fromEntries([...byName].map(([name, texts]) => [name, joinParagraphs(texts)])),
    ...(repeated.length > 0 && { repeatedTags: Object.fromEntries(repeated) }),
    ...(examples.length > 0 && { examples: examples.map((example) => example.text) }),
    ...(examples.some((example) => example.caption) && { exampleCaptions: examples.map((example) => example.caption) }),
  };
}

function withTypeAsCode(text: string): string {
  const { type, description } = readTyped(text);
  return type ? `${codeSpan(type)} ${description}`.trimEnd() : text;
}

function namedToPlain(name: string, tag: NamedTag): BlockTag {
  return { name, text: `${codeSpan(tag.name)} ${tag.description}`.trimEnd() };
}

function describeParams(comment: DocComment, params: Param[]): { params: Param[]; unmatched: NamedTag[] } {
  const groups = new Map<string, NamedTag[]>();
  for (const tag of comment.params) {
    const root = tag.name.replace(/[.[].*/s, "");
    const group = groups.get(root) ?? [];
    group.push(tag);
    groups.set(root, group);
  }
  const roots = [...groups.keys()].filter((root) => root !== "this");
  const declared = new Set(params.map((param) => param.name));
  const offset = params[0]?.name === "this" ? 1 : 0;
  const described = params.map((param, index) => {
    // A destructured parameter has no name, so its tag is the one in its place.
    const inPlace = /^[{[]|^__\d+$/.test(param.name) ? roots[index - offset] : undefined;
    const root = inPlace !== undefined && !declared.has(inPlace) ? inPlace : param.name;
    const tags = groups.get(root) ?? [];
    groups.delete(root);
    return describeParam(param, root, tags);
  });
  return { params: described, unmatched: [...groups.values()].flat() };
}

function describeParam(param: Param, root: string, tags: NamedTag[]): Param {
  const fields = new Map(param.fields?.map((field) => [field.name, field]));
  let described = param;
  for (const tag of tags) {
    const name = tag.name.slice(root.length).replace(/^(?:\[\])?\.?/, "");
    const field = fields.get(name) ?? { name, type: tag.type ?? "", optional: tag.optional, description: "" };
    if (name === "") described = withTag(described, tag);
    else fields.set(name, withTag(field, tag));
  }
  return fields.size > 0 ? merge(described, { fields: [...fields.values()] }) : described;
}

function withTag(param: Param, tag: NamedTag): Param {
  const value = param.default ?? tag.default;
  return merge(param, { description: tag.description || param.description, ...(value && { default: value }) });
}
