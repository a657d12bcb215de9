import type { TypeParam } from "../../../shared/manifest/parts.ts";
import { hasTag } from "../comments/parse.ts";
import { readTyped } from "../comments/tag-values.ts";
import { type ComponentFile, codeAt } from "./component-file.ts";
import type { DeclaringTag } from "./declaring-tags.ts";
import { parseTypeAlias } from "./parse.ts";
import { attributeText } from "./slots.ts";
import { isFunction, ofType } from "./syntax.ts";

/** A component's generics, from `generics="…"`, sveld's `@generics` tag, `$$Generic` aliases or `@template` tags. */
export function readGenerics(file: ComponentFile, tags: DeclaringTag[]): TypeParam[] {
  const attribute = file.parsed.root.instance?.attributes.find(({ name }) => name === "generics");
  const tag = tags.find(({ name }) => name === "generics");
  const tagged = tag && readTyped(tag.text);
  const list = attributeText(attribute) ?? tagged?.type ?? tagged?.description;
  return list ? parseList(list) : [...genericAliases(file), ...templateTags(file)];
}

function parseList(list: string): TypeParam[] {
  // A function's list may say `const`, which an alias's may not.
  const alias = parseTypeAlias(`type T<${list.replace(/(^|,)\s*const\s/g, "$1")}> = never`);
  if (!alias) return [{ name: list }];
  return (alias.node.typeParameters?.params ?? []).map((param) => ({
    name: typeof param.name === "string" ? param.name : param.name.name,
    ...(param.constraint && { constraint: codeAt(alias.text, param.constraint) }),
    ...(param.default && { default: codeAt(alias.text, param.default) }),
  }));
}

function genericAliases(file: ComponentFile): TypeParam[] {
  return ofType(file.instanceStatements, "TSTypeAliasDeclaration").flatMap(({ id, typeAnnotation: type }) => {
    if (type.type !== "TSTypeReference" || file.code(type.typeName) !== "$$Generic") return [];
    const constraint = type.typeArguments?.params[0];
    return [{ name: id.name, ...(constraint && { constraint: file.code(constraint) }) }];
  });
}

/** A `@template` tag is the component's at the top of its script, unless it belongs to a function, a class or a type. */
function templateTags(file: ComponentFile): TypeParam[] {
  const { start = 0, end = 0 } = file.parsed.root.instance ?? {};
  const generic = [...file.bindings.values()].filter(({ kind, value }) => kind === "class" || isFunction(value));
  const taken = new Set(generic.flatMap(({ anchors }) => anchors.map((anchor) => anchor.start)));
  const own = file.comments.withTypeParams().filter((at) => {
    const next = file.instanceStatements.find((statement) => statement.end > at.end);
    const isOthers =
      next &&
      (next.start < at.start || (taken.has(next.start) && file.code({ start: at.end, end: next.start }).trim() === ""));
    return start < at.start && at.end < end && !isOthers && !hasTag(at.comment, "typedef", "callback");
  });
  const params = new Map(own.flatMap(({ comment }) => comment.typeParams).map((tag) => [tag.name, tag]));
  return [...params.values()].map(({ name, type, default: fallback }) => ({
    name,
    ...(type && { constraint: type }),
    ...(fallback && { default: fallback }),
  }));
}
