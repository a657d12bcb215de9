import type * as ESTree from "estree";
import type { Prop } from "../../../shared/manifest/component.ts";
import type { DocComment } from "../comments/parse.ts";
import { documentedOf, taggedType } from "./comments.ts";
import type { ComponentFile, ScriptExport } from "./component-file.ts";
import { attributeFamily, isHandlerName } from "./prop-names.ts";
import {
  boundNames,
  callTo,
  dottedName,
  evidentType,
  keyName,
  mentionedNames,
  type Node,
  ofType,
  type Span,
} from "./syntax.ts";
import type { ShapeReader, WrittenField, WrittenShape } from "./written-types.ts";

/** A prop as far as the source alone tells. */
export interface SourceProp extends Prop {
  /** Its type is the author's, not a guess from its default. */
  typeIsWritten: boolean;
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

function writtenVariables(file: ComponentFile): Set<string> {
  const targets = file.nodes.flatMap((node): Node[] => {
    if (node.type === "AssignmentExpression") return [node.left, ...boundNames(node.left)];
    if (node.type === "UpdateExpression") return [node.argument];
    return node.type === "BindDirective" ? [node.expression] : [];
  });
  return new Set(targets.flatMap((target) => dottedName(target) ?? []));
}

/** Joins the props that the script takes with those that its props type lists. */
function combine(file: ComponentFile, taken: Taken[], shape: WrittenShape | undefined, rest: string[]): SourceProps {
  const takenByName = new Map(taken.map((prop) => [prop.name, prop]));
  const fields = new Map(shape?.fields.map((field) => [field.name, field]));
  const rendered = renderedSnippets(file);
  const result: SourceProps = { props: [], hidden: [], shape, restNames: rest };
  for (const name of new Set([...takenByName.keys(), ...fields.keys()])) {
    const [inScript, field] = [takenByName.get(name), fields.get(name)];
    if (inScript?.comment.hidden || field?.comment.hidden) result.hidden.push(name);
    else result.props.push(toProp(file, name, inScript, field, rendered));
  }
  return result;
}

function toProp(
  file: ComponentFile,
  name: string,
  taken: Taken | undefined,
  field: WrittenField | undefined,
  rendered: Map<string, { optional: boolean }>,
): SourceProp {
  const [first, second] = [field?.comment, taken?.comment].flatMap((comment) => (comment ? documentedOf(comment) : []));
  const tags = { ...second?.tags, ...first?.tags };
  const written = field?.type ?? taken?.type;
  const snippet = written ? undefined : rendered.get(taken?.localName ?? "");
  const isSnippet = snippet !== undefined || SNIPPET_TYPE.test(written ?? "");
  const fallback = taken?.fallback ? file.code(taken.fallback) : tags.default;
  const attribute = attributeFamily(name);
  return {
    ...second,
    ...first,
    name,
    description: first?.description || second?.description || "",
    tags,
    type: written ?? (isSnippet ? "Snippet" : (evidentType(taken?.fallback) ?? "any")),
    typeIsWritten: written !== undefined,
    optional: field?.optional ?? Boolean(taken?.optional || snippet?.optional),
    ...(fallback !== undefined && { default: fallback }),
    bindable: taken?.bindable ?? false,
    kind: isSnippet ? "snippet" : looksLikeHandler(name, written ?? evidentType(taken?.fallback)) ? "handler" : "value",
    ...(attribute && { attribute }),
    ...(taken?.localName && taken.localName !== name && { localName: taken.localName }),
    sourceLocation: file.locate(taken?.at ?? field?.at ?? { start: 0 }),
  };
}

function looksLikeHandler(name: string, type: string | undefined): boolean {
  return isHandlerName(name) && (type === undefined || /=>|Function|Handler/.test(type));
}

/** The variables that `{@render …}` calls, each with whether the markup does without it. */
function renderedSnippets(file: ComponentFile): Map<string, { optional: boolean }> {
  const tested = new Set(ofType(file.nodes, "IfBlock").flatMap(({ test }) => mentionedNames(test)));
  const snippets = new Map<string, { optional: boolean }>();
  for (const { expression } of ofType(file.nodes, "RenderTag")) {
    const isChain = expression.type === "ChainExpression";
    const name = dottedName((isChain ? expression.expression : expression).callee);
    if (name) snippets.set(name, { optional: isChain || tested.has(name) });
  }
  return snippets;
}
