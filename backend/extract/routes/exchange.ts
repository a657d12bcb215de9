// What a route takes and what it answers, from its validators' types and from what its handler does with its context.

import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import type { Type } from "typescript/sync";
import type { Route } from "../../../shared/manifest/routes.ts";
import { memberName, printName } from "../typescript/print/names.ts";
import type { Reader } from "../typescript/program/reader.ts";
import { findNodes, nameParts } from "../typescript/program/syntax.ts";
import { objectShape, type Shape, type ShapeField, shapeOf } from "./json-shape.ts";
import { fieldOf, nodeOf, type Registration, type Value } from "./values.ts";

/** The parts of a request, as Hono's validators name them. */
export type Inputs = Partial<Record<Target | "text", Shape>>;
const TARGETS = ["json", "form", "query", "param", "header"] as const;
type Target = (typeof TARGETS)[number];

const OPEN_API_SCHEMAS: Record<Target, string[]> = {
  json: ["body", "content", "application/json", "schema"],
  form: ["body", "content", "application/x-www-form-urlencoded", "schema"],
  query: ["query"],
  param: ["params"],
  header: ["headers"],
};

const CONTENT_TYPES = new Map([
  ["json", "application/json"],
  ["text", "text/plain"],
  ["html", "text/html"],
  ["render", "text/html"],
]);
const ANYTHING: Shape = { text: "unknown", sample: {} };

export function readInputs(reader: Reader, { handlers, openApi }: Registration): Inputs {
  const inputs: Inputs = {};
  for (const { names, call } of handlers.flatMap((handler) => contextCalls(handler))) {
    const [owner, method = ""] = names;
    if (owner !== "req") continue;
    if (method === "json") inputs.json = writtenShape(reader, call);
    else if (method === "parseBody" || method === "formData") inputs.form = writtenShape(reader, call);
    else if (method === "text") inputs.text = { text: "string", sample: "" };
    else if (method === "query" || method === "queries" || method === "header") {
      const target = method === "header" ? method : "query";
      const [first] = call.arguments;
      const read = first && ast.isStringLiteralLikeNode(first) ? [first.text] : first ? [] : destructured(call);
      const fields = read.map((name) => ({
        name,
        text: method === "queries" ? "string[]" : "string",
        sample: "",
        optional: true,
      }));
      const all = new Map([...(inputs[target]?.fields ?? []), ...fields].map((field) => [field.name, field]));
      inputs[target] = objectShape([...all.values()]);
    }
  }
  const validators = handlers.filter(({ kind }) => kind === "unknown");
  return Object.assign(
    inputs,
    ...validators.map((validator) => validatedBy(reader, validator)),
    declaredIn(reader, openApi),
  );
}

/** A validator is middleware whose context has `{ in, out }` as its third type argument. */
function validatedBy(reader: Reader, validator: Value): Inputs {
  const { checker } = reader;
  const node = nodeOf(validator);
  const [signature] = (node && checker.getTypeAtLocation(node).getCallSignatures()) ?? [];
  const context = signature && checker.getParameterType(signature, 0);
  const input = context?.isTypeReference() ? checker.getTypeArguments(context)[2] : undefined;
  return inputsOf(reader, (target) => ["in", "out"].map((side) => typeAt(reader, input, side, target)));
}

/** The description that `app.openapi` takes holds schemas, whose types are where Standard Schema puts them. */
function declaredIn(reader: Reader, openApi: Value | undefined): Inputs {
  return inputsOf(reader, (target) => {
    const node = nodeOf(fieldOf(openApi, "request", ...OPEN_API_SCHEMAS[target]));
    const schema = node && reader.checker.getTypeAtLocation(node);
    return ["input", "output"].map((side) => typeAt(reader, schema, "~standard", "types", side));
  });
}

function typeAt({ checker }: Reader, type: Type | undefined, ...path: string[]): Type | undefined {
  return path.reduce(
    (owner, name) => owner && checker.getTypeOfPropertyOfType(owner, name)?.getNonNullableType(),
    type,
  );
}

/** @param typesOf Gives a part's type as it is sent, and as it is once parsed. */
function inputsOf(reader: Reader, typesOf: (target: Target) => (Type | undefined)[]): Inputs {
  const inputs: Inputs = {};
  for (const target of TARGETS) {
    const [sent, parsed] = typesOf(target).map((type) => type && shapeOf(reader, type));
    // All but JSON is sent as strings, so there the parsed type says more. What is sent says which fields may be left out.
    const mayBeLeftOut = ({ name }: ShapeField) => sent?.fields?.some((field) => field.name === name && field.optional);
    const fields = parsed?.fields?.map((field) => (mayBeLeftOut(field) ? { ...field, optional: true } : field));
    const known = sent?.text === "unknown" ? parsed : (sent ?? parsed);
    const shape = fields && target !== "json" ? objectShape(fields) : known;
    if (shape) inputs[target] = shape;
  }
  return inputs;
}

/** The shape that a handler gives to a body: by a type argument, a cast, an annotation, `schema.parse` or a pattern. */
function writtenShape(reader: Reader, call: ast.CallExpression): Shape {
  const { checker } = reader;
  const value = awaited(call);
  const { parent } = value;
  const isParsed = ast.isCallExpression(parent) && nameParts(parent.expression)?.map(printName).at(-1) === "parse";
  const written =
    call.typeArguments?.[0] ??
    (ast.isAsExpression(parent) || ast.isVariableDeclaration(parent) ? parent.type : undefined);
  const type = written
    ? checker.getTypeFromTypeNode(written)
    : isParsed
      ? checker.getTypeAtLocation(parent)
      : undefined;
  if (type) return shapeOf(reader, type);
  const fields = destructured(call).map((name) => ({ name, text: "unknown", sample: null, optional: false }));
  return fields.length > 0 ? objectShape(fields) : ANYTHING;
}

function awaited(node: Node): Node {
  return ast.isAwaitExpression(node.parent) || ast.isParenthesizedExpression(node.parent) ? awaited(node.parent) : node;
}

/** The names in `const { a, b } = await call()`. */
function destructured(call: Node): string[] {
  const { parent } = awaited(call);
  const elements =
    ast.isVariableDeclaration(parent) && ast.isObjectBindingPattern(parent.name) ? parent.name.elements : [];
  return elements.flatMap(({ dotDotDotToken, propertyName, name }) =>
    dotDotDotToken || !name ? [] : memberName(propertyName ?? name),
  );
}

export function readResponses(reader: Reader, { handlers }: Registration): Route["responses"] {
  const { checker } = reader;
  const handler = handlers.at(-1);
  const statusOf = (node: Node | undefined, usual: number) => {
    const given = node && ast.isObjectLiteralExpression(node) ? statusField(node) : node;
    const type = given && checker.getTypeAtLocation(given);
    return !type ? usual : type.isNumberLiteralType() && Number.isSafeInteger(type.value) ? type.value : undefined;
  };
  let usual = 200;
  const responses = (handler ? contextCalls(handler, "Response") : []).flatMap(
    ({ names, call }): Route["responses"] => {
      const [method = "", inner] = names;
      const [first, second] = call.arguments;
      if (method === "status") usual = statusOf(first, usual) ?? usual;
      if (method === "notFound") return [{ status: 404 }];
      if (method === "redirect") return [{ status: statusOf(second, 302) }];
      const contentType = CONTENT_TYPES.get(method);
      if (inner || (!contentType && method !== "body")) return [];
      const type = method === "json" && first ? shapeOf(reader, checker.getTypeAtLocation(first)).text : "unknown";
      const status = statusOf(method === "render" ? undefined : second, usual);
      usual = 200;
      return [{ status, contentType, ...(type !== "unknown" && { type }) }];
    },
  );
  const distinct = new Map(responses.map((response) => [JSON.stringify(response), response]));
  return [...distinct.values()].sort((a, b) => (a.status ?? 1000) - (b.status ?? 1000));
}

function statusField({ properties }: ast.ObjectLiteralExpression): Node | undefined {
  return properties.filter(ast.isPropertyAssignment).find(({ name }) => memberName(name) === "status")?.initializer;
}

/** The calls that a handler makes on its first parameter, or on `other`. `c.req.json()` has the names `req` and `json`. */
function contextCalls(handler: Value, other?: string): { names: string[]; call: ast.CallExpression }[] {
  if (handler.kind !== "function") return [];
  const parameter = handler.node.parameters[0]?.name;
  const context = parameter && ast.isIdentifier(parameter) ? parameter.text : undefined;
  return findNodes(handler.node, ast.isCallExpression).flatMap((call) => {
    const [first, ...names] = nameParts(call.expression)?.map(printName) ?? [];
    return first !== undefined && (first === context || first === other) ? { names, call } : [];
  });
}

/** The syntax whose types the two readers ask for. */
export function typedSyntax({ handlers, openApi }: Registration): Node[] {
  const validators = [...handlers.filter(({ kind }) => kind === "unknown"), fieldOf(openApi, "request")];
  const uses = handlers
    .flatMap((handler) => contextCalls(handler, "Response"))
    .filter(({ names }) => names.at(-1) === "json");
  return [
    ...validators.flatMap((validator) => nodeOf(validator) ?? []),
    ...uses.map(({ names, call }) => (names[0] === "req" ? awaited(call).parent : call)),
  ];
}
