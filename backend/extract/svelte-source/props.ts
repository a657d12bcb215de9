import type * as ESTree from "estree";
import type { Prop } from "../../../shared/manifest/component.ts";
import type { DocComment } from "../comments/parse.ts";
import { documentedOf, taggedType } from "./comments.ts";
import type { Binding, ComponentFile, ScriptExport } from "./component-file.ts";
import { constantValue } from "./constants.ts";
import { attributeFamily, isHandlerName } from "./prop-names.ts";
import { type RenderedSnippet, renderedSnippets, snippetType } from "./rendered-snippets.ts";
import {
  boundNames,
  callTo,
  dottedName,
  evidentType,
  isFunction,
  keyName,
  type Node,
  ofType,
  type Span,
} from "./syntax.ts";
import type { ShapeReader, WrittenField, WrittenShape } from "./written-types.ts";
import { writtenVariables } from "./written-variables.ts";

/** A prop as far as the source alone tells. */
export interface SourceProp extends Prop {
  /** Its type is the author's, not a guess from its default. */
  typeIsWritten: boolean;
  /** The tags of the elements that `bind:this` puts into it. */
  elements?: string[];
}

interface SourceProps {
  props: SourceProp[];
  /** The names of the props that a tag hides. */
  hidden: string[];
  /** Its props type, where it has one. */
  shape?: WrittenShape;
  /** The variables that hold the props that it does not name. */
  restNames: string[];
}

/** What the script says of a prop where it takes it. */
interface Taken {
  name: string;
  localName?: string;
  at: Span;
  comment: DocComment;
  type?: string;
  fallback?: Node;
  optional: boolean;
  bindable: boolean;
}

/** A longer constant is code to read in the source, not a value for a table. */
const MAX_DEFAULT_LENGTH = 120;
const SNIPPET_TYPE = /^(?:import\(.svelte.\)\.)?Snippet\b/;

/** Reads `let { … } = $props()`. */
export function readRunesProps(file: ComponentFile, shapes: ShapeReader): SourceProps {
  const [statement] = ofType(file.instanceStatements, "VariableDeclaration").filter(findPropsDeclarator);
  const declarator = statement && findPropsDeclarator(statement);
  if (!statement || !declarator) return combine(file, [], undefined, []);
  const { id, init } = declarator;
  const [assertion] = ofType(init ? [init] : [], "TSAsExpression");
  const annotation =
    id.typeAnnotation?.typeAnnotation ?? assertion?.typeAnnotation ?? callTo(init, "$props")?.typeArguments?.params[0];
  const tagged = taggedType(file.comments.at(id, statement));
  const shape = annotation ? shapes.ofNode(annotation) : tagged ? shapes.ofText(tagged, statement) : undefined;
  const parts = id.type === "ObjectPattern" ? id.properties : [id];
  const taken = parts.flatMap((part) => (part.type === "Property" ? takeProperty(file, part) : []));
  const rest = parts.flatMap((part) => (part.type === "Property" ? [] : boundNames(part)));
  const restNames = rest.map(({ name }) => name);
  return combine(file, taken, shape, restNames);
}

/** Reads `export let` and `export { a as b }`. */
export function readLegacyProps(file: ComponentFile, shapes: ShapeReader): SourceProps {
  const written = writtenVariables(file);
  const taken = file.exports.filter(isLegacyProp).flatMap((exported) => takeExport(file, exported, written));
  const used = new Set(ofType(file.nodes, "Identifier").map(({ name }) => name));
  const restNames = ["$$restProps", "$$props"].filter((name) => used.has(name));
  return combine(file, taken, shapes.ofName("$$Props"), restNames);
}

export function isLegacyProp({ script, binding }: ScriptExport): boolean {
  return script === "instance" && binding?.kind === "let";
}

function findPropsDeclarator(statement: ESTree.VariableDeclaration): ESTree.VariableDeclarator | undefined {
  return statement.declarations.find(({ init }) => callTo(init, "$props"));
}

function takeProperty(file: ComponentFile, property: ESTree.AssignmentProperty): Taken[] {
  const name = property.computed ? undefined : keyName(property.key);
  if (name === undefined) return [];
  const initial = property.value.type === "AssignmentPattern" ? property.value.right : undefined;
  const bindable = callTo(initial, "$bindable");
  const comment = file.comments.at(property);
  return [
    {
      name,
      localName: boundNames(property.value)[0]?.name,
      at: property,
      comment,
      type: taggedType(comment),
      fallback: bindable ? bindable.arguments[0] : initial,
      optional: initial !== undefined,
      bindable: bindable !== undefined,
    },
  ];
}

function takeExport(file: ComponentFile, { name, binding, anchors }: ScriptExport, written: Set<string>): Taken[] {
  if (binding?.node.type !== "VariableDeclarator") return [];
  const annotation = binding.id.typeAnnotation?.typeAnnotation;
  const comment = file.comments.at(...anchors);
  const tagged = taggedType(comment) ?? taggedType(file.comments.at(...binding.anchors));
  return [
    {
      name,
      localName: binding.name,
      at: binding.id,
      comment,
      type: annotation ? file.code(annotation) : tagged,
      fallback: binding.node.id === binding.id ? binding.value : undefined,
      optional: binding.value !== undefined,
      // Svelte lets any legacy prop be bound, but a binding does something only where the component writes to it.
      bindable: written.has(binding.name),
    },
  ];
}

/** Joins the props that the script takes with those that its props type lists. */
function combine(file: ComponentFile, taken: Taken[], shape: WrittenShape | undefined, rest: string[]): SourceProps {
  const takenByName = new Map(taken.map((prop) => [prop.name, prop]));
  const fields = new Map(shape?.fields.map((field) => [field.name, field]));
  const markup = { rendered: renderedSnippets(file), bound: boundElements(file) };
  const result: SourceProps = { props: [], hidden: [], shape, restNames: rest };
  for (const name of new Set([...takenByName.keys(), ...fields.keys()])) {
    const [inScript, field] = [takenByName.get(name), fields.get(name)];
    if (inScript?.comment.hidden || field?.comment.hidden) result.hidden.push(name);
    else result.props.push(toProp(file, name, inScript, field, markup));
  }
  return result;
}

function toProp(
  file: ComponentFile,
  name: string,
  taken: Taken | undefined,
  field: WrittenField | undefined,
  { rendered, bound }: { rendered: Map<string, RenderedSnippet>; bound: Map<string, string[]> },
): SourceProp {
  const [first, second] = [field?.comment, taken?.comment].flatMap((comment) => (comment ? documentedOf(comment) : []));
  const tags = { ...second?.tags, ...first?.tags };
  const written = field?.type ?? taken?.type;
  const snippet = written ? undefined : rendered.get(taken?.localName ?? "");
  const isSnippet = snippet !== undefined || SNIPPET_TYPE.test(written ?? "");
  const fallback = taken?.fallback ? defaultOf(file, taken.fallback, tags.default) : tags.default;
  const elements = bound.get(taken?.localName ?? "");
  const attribute = attributeFamily(name);
  return {
    ...second,
    ...first,
    name,
    description: first?.description || second?.description || "",
    tags,
    type: written ?? (snippet ? snippetType(snippet.params) : (evidentType(taken?.fallback) ?? "any")),
    typeIsWritten: written !== undefined,
    optional: field?.optional ?? Boolean(taken?.optional || snippet?.optional),
    ...(fallback !== undefined && { default: fallback }),
    bindable: taken?.bindable ?? false,
    kind: isSnippet ? "snippet" : looksLikeHandler(name, written ?? evidentType(taken?.fallback)) ? "handler" : "value",
    ...(snippet && { params: snippet.params }),
    ...(elements && { elements }),
    ...(attribute && { attribute }),
    ...(taken?.localName && taken.localName !== name && { localName: taken.localName }),
    sourceLocation: file.locate(taken?.at ?? field?.at ?? { start: 0 }),
  };
}

function looksLikeHandler(name: string, type: string | undefined): boolean {
  return isHandlerName(name) && (type === undefined || /=>|Function|Handler/.test(type));
}

/** A reader cannot look up a name that is private to the component, so its value is shown, or else what `@default` says. */
function defaultOf(file: ComponentFile, written: Node, tagged: string | undefined): string {
  const isPrivate = (binding: Binding) => !file.exports.some((exported) => exported.binding === binding);
  const isName = ["Identifier", "MemberExpression"].includes(written.type) && file.code(written) !== "undefined";
  if (!isName) return file.code(written);
  const value = constantValue(file, written, isPrivate);
  const isShown =
    evidentType(value) !== undefined && !isFunction(value) && value.end - value.start <= MAX_DEFAULT_LENGTH;
  return isShown ? file.code(value) : (tagged ?? file.code(written));
}

/** The elements that `bind:this` puts into each variable. */
function boundElements(file: ComponentFile): Map<string, string[]> {
  const bound = new Map<string, string[]>();
  for (const { name: tag, attributes } of ofType(file.elements, "RegularElement")) {
    const binding = ofType(attributes, "BindDirective").find(({ name }) => name === "this");
    const variable = binding && dottedName(binding.expression);
    if (variable) bound.set(variable, [...new Set([...(bound.get(variable) ?? []), tag])]);
  }
  return bound;
}
