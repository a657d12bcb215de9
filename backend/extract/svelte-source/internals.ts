import type { AST } from "svelte/compiler";
import type { Internal } from "../../../shared/manifest/component.ts";
import { type DocComment, hasTag } from "../comments/parse.ts";
import type { ComponentFile } from "./component-file.ts";
import { computedValues } from "./computed.ts";
import { markupCommentBefore } from "./markup-comments.ts";
import { callTo, dottedName, isFunction, mentionedNames, type Node, ofType, type Span } from "./syntax.ts";

/** Something inside a component, with the comment that describes it. */
export interface Finding extends Pick<Internal, "kind" | "name" | "importPath" | "dependencies" | "element"> {
  at: Pick<Span, "start">;
  comment: DocComment;
}

/** What a component of Svelte 3 or later uses inside. */
export function findInternals(file: ComponentFile, usesRunes: boolean): Finding[] {
  const used = file.elements.flatMap((element) => usedBy(file, element));
  const computed = findComputed(file);
  const taken = new Set([...used, ...computed].map(({ name }) => name));
  for (const { binding } of file.exports) taken.add(binding?.name ?? "");
  const own = [...file.bindings.values()].flatMap(({ name, kind, script, value, id, anchors }): Finding[] => {
    if (script !== "instance" || taken.has(name) || callTo(value, "$props")) return [];
    const isState = usesRunes ? callTo(value, "$state", "$state.raw") : kind === "let";
    if (!isState && !isFunction(value)) return [];
    return [{ kind: isState ? "state" : "method", name, at: id, comment: file.comments.at(...anchors) }];
  });
  return [...used, ...own, ...computed];
}

/** Lists each finding once. What has no visibility tag is private. */
export function toInternals(file: ComponentFile, findings: Finding[]): Internal[] {
  const internals = new Map<string, Internal>();
  for (const { at, comment, ...finding } of findings) {
    const key = `${finding.kind} ${finding.name}`;
    if (internals.has(key) || (comment.hidden && !hasTag(comment, "private"))) continue;
    const visibility = (["public", "protected"] as const).find((tag) => hasTag(comment, tag)) ?? "private";
    internals.set(key, { ...finding, description: comment.description, visibility, sourceLocation: file.locate(at) });
  }
  return [...internals.values()];
}

function findComputed(file: ComponentFile): Finding[] {
  const values = computedValues(file);
  const computedNames = new Set(values.map(({ name }) => name));
  const isVariable = (name: string) => {
    const binding = file.bindings.get(name);
    return computedNames.has(name) || (binding !== undefined && binding.kind !== "type" && !isFunction(binding.value));
  };
  return values.map(({ name, value, at, anchors }) => ({
    kind: "computed",
    name,
    dependencies: mentionedNames(value).filter((read) => read !== name && (read.startsWith("$") || isVariable(read))),
    at,
    comment: file.comments.at(...anchors, ...(file.bindings.get(name)?.anchors ?? [])),
  }));
}

function usedBy(file: ComponentFile, element: AST.ElementLike): Finding[] {
  const use = (kind: Finding["kind"], name: string | undefined, at: Span) =>
    name === undefined ? [] : [describeUse(file, kind, name, at)];
  const isImported = element.type === "Component" && file.imports.has(rootName(element.name));
  const refs = ofType(element.attributes, "BindDirective")
    .filter(({ name }) => name === "this")
    .map((directive) => describeUse(file, "ref", file.code(directive.expression), directive))
    .map((ref) => ({
      ...ref,
      element: element.name,
      comment:
        ref.comment.description || ref.comment.tags.length > 0 ? ref.comment : markupCommentBefore(file, element),
    }));
  return [
    ...use("component", isImported ? element.name : undefined, element),
    ...refs,
    ...ofType(element.attributes, "UseDirective").flatMap((node) => use("action", node.name, node)),
    ...ofType(element.attributes, "AttachTag").flatMap((node) => use("action", calledName(node.expression), node)),
    ...ofType(element.attributes, "TransitionDirective", "AnimateDirective").flatMap((node) =>
      use("transition", node.name, node),
    ),
  ];
}

/** Something that the markup uses is described where the script declares or imports it. */
function describeUse(file: ComponentFile, kind: Finding["kind"], name: string, use: Span): Finding {
  const imported = file.imports.get(rootName(name));
  if (imported) {
    const comment = file.comments.at(imported.node, imported.statement);
    return { kind, name, importPath: imported.from, at: imported.node, comment };
  }
  const binding = file.bindings.get(name);
  return { kind, name, at: binding?.id ?? use, comment: file.comments.at(...(binding?.anchors ?? [])) };
}

function rootName(name: string): string {
  return name.replace(/\..*/s, "");
}

function calledName(node: Node): string | undefined {
  return dottedName(node.type === "CallExpression" ? node.callee : node);
}
