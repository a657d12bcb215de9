import { type DocComment, emptyComment } from "../comments/parse.ts";
import { type NamedTag, readNamed } from "../comments/tag-values.ts";
import { CodeComments } from "./comments.ts";
import { type ComponentFile, codeAt } from "./component-file.ts";
import type { DeclaringTag } from "./declaring-tags.ts";
import { parseTypeAlias } from "./parse.ts";
import { keyName, type Span, type TypeMember, type TypeNode } from "./syntax.ts";

/** A property of an object type that is written in the component itself. */
export interface WrittenField {
  name: string;
  type: string;
  optional: boolean;
  comment: DocComment;
  /** Where it stands in the component. */
  at: Span;
  /** Its type's syntax, where it is written in TypeScript. */
  node?: TypeNode;
}

/** What an object type comes to as far as one file tells. */
export interface WrittenShape {
  fields: WrittenField[];
  /** The types that it builds on and that are declared elsewhere. */
  bases: string[];
}

/** The text that a type's offsets count in: the component, or a type taken out of a comment that stands `at`. */
interface Origin {
  text: string;
  comments: CodeComments;
  at?: Span;
}

const NO_SHAPE: WrittenShape = { fields: [], bases: [] };

/** Follows object types through a component's own interfaces, aliases and `@typedef` tags. */
export class ShapeReader {
  readonly #file: ComponentFile;
  /** Also ends cycles: a name is here, with nothing in it, while it is being read. */
  readonly #named = new Map<string, WrittenShape>();

  constructor(file: ComponentFile) {
    this.#file = file;
  }

  ofNode(node: TypeNode, origin: Origin = this.#file): WrittenShape {
    switch (node.type) {
      case "TSTypeLiteral":
        return { fields: node.members.flatMap((member) => fieldOf(member, origin)), bases: [] };
      case "TSParenthesizedType":
        return this.ofNode(node.typeAnnotation, origin);
      case "TSIntersectionType":
        return intersect(node.types.map((part) => this.ofNode(part, origin)));
      case "TSUnionType":
        return unite(node.types.map((part) => this.ofNode(part, origin)));
      default: {
        const code = codeAt(origin.text, node);
        const isReference = node.type === "TSTypeReference" || node.type === "TSExpressionWithTypeArguments";
        return (isReference && this.ofName(code.replace(/<.*/s, ""))) || { fields: [], bases: [code] };
      }
    }
  }

  /** Reads a type from a comment that stands `at`. */
  ofText(type: string, at: Span): WrittenShape {
    const alias = parseTypeAlias(`type T = ${type}`);
    if (alias?.node.type !== "TSTypeAliasDeclaration") return { fields: [], bases: [type] };
    const comments = new CodeComments(alias.text, alias.comments);
    return this.ofNode(alias.node.typeAnnotation, { text: alias.text, comments, at });
  }

  /** Undefined where the component does not declare the name. */
  ofName(name: string): WrittenShape | undefined {
    if (this.#named.has(name)) return this.#named.get(name);
    this.#named.set(name, NO_SHAPE);
    const shape = this.#readDeclaration(name);
    if (shape) this.#named.set(name, shape);
    else this.#named.delete(name);
    return shape;
  }

  #readDeclaration(name: string): WrittenShape | undefined {
    const node = this.#file.bindings.get(name)?.node;
    if (node?.type === "TSTypeAliasDeclaration") return this.ofNode(node.typeAnnotation);
    if (node?.type === "TSInterfaceDeclaration") {
      const own = { fields: node.body.body.flatMap((member) => fieldOf(member, this.#file)), bases: [] };
      return intersect([own, ...(node.extends ?? []).map((base) => this.ofNode(base))]);
    }
    const typedef = this.#file.comments
      .declaring("typedef")
      .find((tag) => readNamed(tag.text).name.split("<")[0] === name);
    if (!typedef) return undefined;
    const { type = "object" } = readNamed(typedef.text);
    return /^object$/i.test(type) ? { fields: propertyFields(typedef), bases: [] } : this.ofText(type, typedef);
  }
}

/** The fields that a tag's `@property` tags list. */
export function propertyFields(tag: DeclaringTag): WrittenField[] {
  const properties = tag.details.filter(({ name }) => name === "property").map(({ text }) => readNamed(text));
  return properties
    .filter(({ name }) => !name.includes("."))
    .map(({ name, type = "any", optional, ...rest }) => ({ name, type, optional, comment: commentOf(rest), at: tag }));
}

/** `{ id: string; size?: number }`. */
export function objectText(fields: { name: string; type: string; optional?: boolean }[]): string {
  return `{ ${fields.map(({ name, type, optional }) => `${name}${optional ? "?" : ""}: ${type}`).join("; ")} }`;
}

function commentOf({ description, default: value }: Pick<NamedTag, "description" | "default">): DocComment {
  return { ...emptyComment(), description, tags: value ? [{ name: "default", text: value }] : [] };
}

function fieldOf(member: TypeMember, origin: Origin): WrittenField[] {
  const name = member.key && keyName(member.key);
  if (name === undefined) return [];
  const node = member.typeAnnotation?.typeAnnotation;
  const annotation = node ? codeAt(origin.text, node) : "any";
  const params = member.parameters?.map((param) => codeAt(origin.text, param)).join(", ");
  const type = member.type === "TSMethodSignature" ? `(${params}) => ${annotation}` : annotation;
  const place = origin.at ? { at: origin.at } : { at: member, node };
  return [{ name, type, optional: Boolean(member.optional), comment: origin.comments.at(member), ...place }];
}

function intersect(shapes: WrittenShape[]): WrittenShape {
  const fields = new Map<string, WrittenField>();
  for (const field of shapes.flatMap((shape) => shape.fields)) {
    if (!fields.has(field.name)) fields.set(field.name, field);
  }
  return { fields: [...fields.values()], bases: [...new Set(shapes.flatMap((shape) => shape.bases))] };
}

/** A field of a union is required only where every branch requires it. */
function unite(shapes: WrittenShape[]): WrittenShape {
  const { fields, bases } = intersect(shapes);
  const branches = shapes.map((shape) => new Map(shape.fields.map((field) => [field.name, field])));
  const united = fields.map((field) => {
    const variants = branches.map((branch) => branch.get(field.name));
    const types = variants.flatMap((variant) => (variant ? [variant.type] : []));
    return { ...field, type: unionText(types), optional: variants.some((variant) => variant?.optional ?? true) };
  });
  return { fields: united, bases };
}

/** Joins types as a union, in which `never` counts for nothing and a function needs brackets. */
export function unionText(types: string[]): string {
  const distinct = [...new Set(types)].filter((type) => type !== "never");
  if (distinct.length < 2) return distinct[0] ?? "never";
  return distinct.map((type) => (/^(?:new )?[(<].*=>/s.test(type) ? `(${type})` : type)).join(" | ");
}
