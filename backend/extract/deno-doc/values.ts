import type { Member } from "../../../shared/manifest/parts.ts";
import { toDocumented } from "../comments/documented.ts";
import type { Range } from "./code.ts";
import { commentAt } from "./comments.ts";
import { afterExpression } from "./extents.ts";
import { type Annotated, type CallHeader, readAnnotated, readFunction, readMember } from "./headers.ts";
import { fromJsDoc } from "./inferred.ts";
import { type CodePosition, link } from "./linked.ts";
import type { Declaration, Typedef } from "./scopes.ts";

/** The type and the value that a variable is written with. */
export function annotationOf({ scope, afterName, value }: Declaration): Annotated {
  const { code } = scope.file;
  if (value === undefined) return readAnnotated(code, code.at(afterName) === "!" ? afterName + 1 : afterName);
  const to = afterExpression(code, value);
  return { value: { from: value, to }, end: to };
}

/** The function that a declaration is: its own, or the function type or function literal of a constant. */
export function functionOf(declaration: Declaration): CallHeader | undefined {
  const { code } = declaration.scope.file;
  if (declaration.node.kind === "function") return readFunction(code, declaration.start);
  if (declaration.node.kind !== "variable") return undefined;
  const { type, value } = annotationOf(declaration);
  const typed = type && readFunction(code, type.from);
  if (type && typed?.body !== undefined)
    return { ...typed, returnType: { from: typed.body, to: type.to }, body: undefined };
  const isMethod = declaration.value === declaration.start && ["{", ","].includes(code.at(declaration.start - 1));
  return isMethod ? readMember(code, declaration.start).call : value && readFunction(code, value.from);
}

/** The type of a variable, where that is not a function type written in place. */
export function namedTypeOf(declaration: Declaration): Range | undefined {
  const type = declaration.node.kind === "variable" ? annotationOf(declaration).type : undefined;
  return type && !readFunction(declaration.scope.file.code, type.from) ? type : undefined;
}

/** An enum's members. One with no value counts on from the one before. */
export function enumMembers({ node, scope, start }: Declaration): Member[] {
  if (node.kind !== "enum") return [];
  const { code } = scope.file;
  // Declarations do not say what an ordinary enum counts from.
  const counts = code.at(start) === "const" || (scope.file.dialect !== "d.ts" && code.at(start - 1) !== "declare");
  let next: number | undefined = 0;
  return node.enumDef.members.flatMap(({ name, location }) => {
    const index = scope.indexOf(location);
    const written = readAnnotated(code, index + 1).value;
    const value = written ? code.slice(written) : counts ? next?.toString() : undefined;
    next = Number.isFinite(Number(value)) ? Number(value) + 1 : undefined;
    const comment = commentAt(code, index);
    const signature = value === undefined ? code.at(index) : `${code.at(index)} = ${value}`;
    return comment.hidden ? [] : { name, kind: "enum-member" as const, signature, value, ...toDocumented(comment) };
  });
}

/** What a `@typedef` or `@callback` stands for, and the members that its `@property` tags give it. */
export function readTypedef({ type, comment }: Typedef, position: CodePosition): { type: string; members?: Member[] } {
  const field = ({ name, optional, type = "any" }: (typeof comment.params)[number]) =>
    `${name}${optional ? "?" : ""}: ${fromJsDoc(type)}`;
  if (type === undefined)
    return { type: `(${comment.params.map(field).join(", ")}) => ${fromJsDoc(comment.returns?.type ?? "void")}` };
  const properties = comment.properties.filter(({ name }) => !name.includes("."));
  if (properties.length === 0) return { type: fromJsDoc(type) };
  const members = properties.map((property): Member => {
    const { text: signature, links } = link(field(property), position);
    const { name, description, optional } = property;
    const tags: Member["tags"] = property.default ? { default: property.default } : {};
    return {
      name,
      kind: "property",
      signature,
      links,
      type: fromJsDoc(property.type ?? "any"),
      description,
      tags,
      ...(optional && { optional }),
    };
  });
  return { type: `{\n${members.map(({ signature }) => `  ${signature};\n`).join("")}}`, members };
}
