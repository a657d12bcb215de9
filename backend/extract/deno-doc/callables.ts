import type { Overload, Param, TypeParam } from "../../../shared/manifest/parts.ts";
import { documentSignature, toDocumented } from "../comments/documented.ts";
import { type DocComment, hasTag, isBlank } from "../comments/parse.ts";
import { withoutImplementation } from "../common/overloads.ts";
import type { Range } from "./code.ts";
import { commentAt } from "./comments.ts";
import { type CallHeader, type ParamHeader, readTypeMembers, readTypeParams } from "./headers.ts";
import { fromJsDoc, impliedReturnType, typeOfValue } from "./inferred.ts";
import { type Argument, type CodePosition, concat, join, type Linked, link, written } from "./linked.ts";

/** One signature of a function, method or constructor, as it stands in the source. */
export interface CallSource {
  /** What comes before its parameters: `function parse`, `static of`. */
  head: string;
  call: CallHeader;
  comment: DocComment;
  position: CodePosition;
  /** Set for a constructor or a setter, whose signature shows none. */
  returns?: string;
  /** What it does not write comes from the type of the constant that holds it. */
  isContextual?: boolean;
}

/** A signature longer than this has one parameter on each line. */
const LINE_WIDTH = 80;

/** The site inside something generic, where its type parameters hide the names outside. */
export function withGenerics(position: CodePosition, generics: Range, args?: Argument[]): CodePosition {
  let inner = position;
  for (const [index, { name, value }] of readTypeParams(position.scope.file.code, generics).entries()) {
    const argument = args && (args[index] ?? (value && { range: value, position: inner }));
    inner = { ...position, bound: new Map(inner.bound).set(name, argument) };
  }
  return inner;
}

export function typeParamsOf(generics: Range, position: CodePosition): TypeParam[] {
  return readTypeParams(position.scope.file.code, generics).map(({ name, type, value }) => ({
    name,
    ...(type && { constraint: written(type, position).text }),
    ...(value && { default: written(value, position).text }),
  }));
}

/** The public signatures among a name's declarations: an implementation is none where it has overloads. */
export function publicOverloads(sources: CallSource[]): Overload[] {
  const implementation = sources.find(({ call }) => call.body !== undefined);
  const shown = withoutImplementation(sources, ({ call }) => call.body !== undefined);
  const [first] = shown;
  // Authors often comment only the implementation.
  const borrows = first && implementation && shown.every(({ comment }) => isBlank(comment));
  return shown
    .map((source) => (borrows && source === first ? { ...source, comment: implementation.comment } : source))
    .filter(({ comment }) => !comment.hidden)
    .map(toOverload);
}

export function toOverload({ head, call, comment, returns, isContextual, position: outer }: CallSource): Overload {
  const { code, isJavaScript } = outer.scope.file;
  const position = withGenerics(outer, call.generics);
  const tags = new Map(isJavaScript ? comment.params.map((tag) => [tag.name, tag]) : []);
  const params = call.params.map((param) =>
    toParam(param, position, isContextual || hasTag(comment, "type"), tags.get(code.at(param.name.from))),
  );
  const implied =
    (isJavaScript && comment.returns?.type && fromJsDoc(comment.returns.type)) || impliedReturnType(code, call);
  const returnType = call.returnType ? written(call.returnType, position) : link(returns ?? implied ?? "", position);
  if (returnType.text === "") position.noteUntyped();

  const templates = isJavaScript
    ? comment.typeParams.map(({ name, type }) => ({ name, ...(type && { constraint: type }) }))
    : [];
  const generics =
    templates.length > 0
      ? `<${templates.map(({ name, constraint }) => (constraint ? `${name} extends ${constraint}` : name)).join(", ")}>`
      : written(call.generics, position);
  const tail = returns === undefined && returnType.text !== "" && concat(": ", returnType);
  const parts = params.map(({ shown }) => shown);
  const oneLine = concat(head, generics, "(", join(parts, ", "), ")", tail);
  const wraps = parts.length > 1 && oneLine.text.split("\n").some((line) => line.length > LINE_WIDTH);
  const { text: signature, links } = wraps
    ? concat(head, generics, "(\n  ", join(parts, ",\n  "), "\n)", tail)
    : oneLine;
  return {
    signature,
    links,
    ...documentSignature(comment, {
      params: params.map(({ param }) => param),
      returns: { type: returnType.text, ...linksOf(returnType), description: "" },
      typeParams: [...templates, ...typeParamsOf(call.generics, position)],
    }),
  };
}

function toParam(
  header: ParamHeader,
  position: CodePosition,
  isContextual: boolean | undefined,
  tag?: { type?: string; optional: boolean },
): { param: Param; shown: Linked } {
  const { code } = position.scope.file;
  const name = code.slice(header.name).replace(/\s+/g, " ");
  const tagged = tag?.type && fromJsDoc(tag.type);
  const implicit = header.rest ? "any[]" : "any";
  const implied = header.value || isContextual ? typeOfValue(code, header.value) : implicit;
  const type = header.type ? written(header.type, position) : link(tagged ?? implied ?? "", position);
  if (type.text === "") position.noteUntyped();
  const optional = header.optional || header.value !== undefined || (tag?.optional ?? false);
  const value = header.value && code.slice(header.value);
  const fields = header.type && fieldsOf(header.type, position);
  return {
    param: {
      name,
      type: type.text,
      ...linksOf(type),
      optional,
      ...(header.rest && { rest: true }),
      ...(value && { default: value }),
      description: "",
      ...(fields?.length && { fields }),
    },
    shown: concat(
      header.rest && "...",
      name,
      optional && !value && "?",
      type.text && concat(": ", type),
      value && ` = ${value}`,
    ),
  };
}

/** The fields of an object type that is written in place. */
function fieldsOf({ from, to }: Range, position: CodePosition): Param["fields"] {
  const { code } = position.scope.file;
  if (code.at(from) !== "{" || code.after(from) !== to) return undefined;
  return readTypeMembers(code, from).flatMap(({ name, type, optional, start }) => {
    const comment = commentAt(code, start);
    if (!type || code.at(name.from) === "[" || comment.hidden) return [];
    const { description, tags } = toDocumented(comment);
    const linked = written(type, position);
    const field = { name: code.nameAt(name.from), type: linked.text, ...linksOf(linked), optional, description };
    return tags.default ? { ...field, default: tags.default } : field;
  });
}

function linksOf({ links }: Linked) {
  return links.length > 0 && { links };
}
