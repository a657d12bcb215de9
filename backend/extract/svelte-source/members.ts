import type * as ESTree from "estree";
import type { Member, Param } from "../../../shared/manifest/parts.ts";
import { documentSignature } from "../comments/documented.ts";
import type { DocComment } from "../comments/parse.ts";
import { documentedOf, taggedType } from "./comments.ts";
import type { Binding, ComponentFile, ScriptExport } from "./component-file.ts";
import { callTo, evidentType, isFunction, type Node, type Span } from "./syntax.ts";

/** Documents what a script exports. Types are those that its author wrote; a checker can add the others. */
export function readMembers(file: ComponentFile, exports: ScriptExport[]): Member[] {
  return exports.flatMap(({ name, binding, anchors }) => {
    const comment = file.comments.at(...anchors);
    const at = binding?.id ?? anchors[0];
    if (comment.hidden || !at) return [];
    const value = binding?.value;
    if (isFunction(value)) return [readMethod(file, name, value, comment, at)];
    return [{ ...documentedOf(comment), ...readValue(file, name, binding, comment), sourceLocation: file.locate(at) }];
  });
}

export function readMethod(
  file: ComponentFile,
  name: string,
  node: ESTree.Function,
  doc: DocComment,
  at: Span,
): Member {
  const params = node.params.map((param) => readParam(file, param, doc));
  const returnType = node.returnType ? file.code(node.returnType.typeAnnotation) : doc.returns?.type;
  const typeParams = node.typeParameters ? file.code(node.typeParameters) : "";
  const signature = `${name}${typeParams}(${params.map(paramText).join(", ")})${returnType ? `: ${returnType}` : ""}`;
  const described = documentSignature(doc, { params, returns: { type: returnType ?? "", description: "" } });
  return { ...described, name, kind: "method", signature, sourceLocation: file.locate(at) };
}

function readParam(file: ComponentFile, param: ESTree.Pattern, comment: DocComment): Param {
  const fallback = param.type === "AssignmentPattern" ? param.right : undefined;
  const target = param.type === "AssignmentPattern" ? param.left : param;
  const annotation = target.typeAnnotation?.typeAnnotation;
  const written = file.code({ start: target.start, end: annotation?.start ?? target.end });
  const name = written.replace(/^\.\.\.|\??(?<!\s)\s*:\s*$|\?$/g, "");
  const tag = comment.params.find((candidate) => candidate.name === name);
  return {
    name,
    type: annotation ? file.code(annotation) : (tag?.type ?? evidentType(fallback) ?? "any"),
    optional: fallback !== undefined || Boolean(target.optional ?? tag?.optional),
    ...(target.type === "RestElement" && { rest: true }),
    ...(fallback && { default: file.code(fallback) }),
    description: "",
  };
}

function paramText({ name, type, optional, rest }: Param): string {
  return `${rest ? "..." : ""}${name}${optional ? "?" : ""}: ${type}`;
}

function readValue(
  file: ComponentFile,
  name: string,
  binding: Binding | undefined,
  comment: DocComment,
): Pick<Member, "name" | "kind" | "signature" | "type" | "readonly"> {
  if (binding?.kind === "class") return { name, kind: "property", signature: `class ${name}` };
  if (binding?.kind === "type" || binding?.kind === "enum") {
    return { name, kind: "property", signature: file.code(binding.node) };
  }
  const annotation = binding?.id.typeAnnotation?.typeAnnotation;
  const type = annotation ? file.code(annotation) : (taggedType(comment) ?? evidentType(initialValue(binding?.value)));
  const signature = type ? `${name}: ${type}` : name;
  return { name, kind: "property", signature, ...(type && { type }), readonly: binding?.kind !== "let" };
}

function initialValue(value: Node | undefined): Node | undefined {
  return callTo(value, "$state", "$state.raw")?.arguments[0] ?? value;
}
