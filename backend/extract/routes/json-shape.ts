import { SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import { isIdentifier } from "../../../shared/imports.ts";
import type { Reader } from "../typescript/program/reader.ts";

/** A type as it travels in JSON. */
export interface Shape {
  /** In TypeScript, with named types spelled out, since a caller cannot import them. */
  text: string;
  /** A value for an example. */
  sample: unknown;
  fields?: ShapeField[];
}

export interface ShapeField extends Shape {
  name: string;
  optional: boolean;
}

/** Past these, a type is shown by its name, or shortened by the checker. */
const MAX_DEPTH = 5;
const MAX_PARTS = 200;
/** An object that is longer than this takes a line for each field. */
const ONE_LINE = 60;

const PRIMITIVES: [TypeFlags, Shape][] = [
  [TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Never, { text: "unknown", sample: null }],
  [TypeFlags.String | TypeFlags.TemplateLiteral, { text: "string", sample: "" }],
  [TypeFlags.Number, { text: "number", sample: 0 }],
  [TypeFlags.Boolean, { text: "boolean", sample: false }],
];

export function shapeOf({ checker, files }: Reader, root: Type): Shape {
  let parts = 0;

  function visit(type: Type, above: Type[]): Shape {
    const primitive = PRIMITIVES.find(([flags]) => type.flags & flags);
    if (primitive) return primitive[1];
    const named = (sample: unknown = null) => ({ text: checker.typeToString(type), sample });
    if (type.isLiteralType() && !type.isBigIntLiteralType())
      return { text: JSON.stringify(type.value), sample: type.value };
    if (++parts > MAX_PARTS || above.length > MAX_DEPTH || above.includes(type)) return named();
    const inside = (inner: Type) => visit(inner, [...above, type]);
    if (type.isUnionType())
      return union(
        type
          .getTypes()
          .filter(isDefined)
          .map((member) => visit(member, above)),
      );
    if (!type.isObjectType() && !type.isIntersectionType()) return named();
    if (type.isTypeReference() && checker.isArrayType(type)) {
      const [item = { text: "unknown", sample: null }] = checker.getTypeArguments(type).map(inside);
      return {
        text: item.text.includes(" | ") && !item.fields ? `(${item.text})[]` : `${item.text}[]`,
        sample: [item.sample],
      };
    }
    if (checker.isTupleType(type)) return named([]);
    const symbol = type.getSymbol();
    const isPlatforms = symbol && symbol.flags & SymbolFlags.Interface && !files.locateSymbol(symbol);
    if (isPlatforms) return type.getProperty("toJSON") ? { text: "string", sample: "" } : named();
    const properties = type.getProperties().filter(({ flags }) => !(flags & SymbolFlags.Method));
    if (parts + properties.length > MAX_PARTS) return named({});
    parts += properties.length;
    const fields = properties.flatMap((property) => {
      const value = checker.getTypeOfSymbol(property);
      const optional =
        (property.flags & SymbolFlags.Optional) !== 0 || (value.isUnionType() && !value.getTypes().every(isDefined));
      return isDefined(value) ? { ...inside(value), name: property.name, optional } : [];
    });
    const rest = type.getStringIndexType();
    return objectShape(fields, rest && inside(rest));
  }

  return visit(root, []);
}

function isDefined({ flags }: Type): boolean {
  return !(flags & TypeFlags.Undefined);
}

function union(members: Shape[]): Shape {
  const texts = new Set(members.map(({ text }) => text));
  if (texts.has("true") && texts.has("false")) {
    texts.delete("true");
    texts.delete("false");
    texts.add("boolean");
  }
  if (texts.delete("null")) texts.add("null");
  const first = members.find(({ sample }) => sample !== null) ?? { text: "", sample: null };
  return members.length === 1 && members[0] ? members[0] : { text: [...texts].join(" | "), sample: first.sample };
}

/** @param rest The shape of all other fields. */
export function objectShape(fields: ShapeField[], rest?: Shape): Shape {
  const lines = fields.map(({ name, optional, text }) => {
    const key = isIdentifier(name) ? name : JSON.stringify(name);
    return `${key}${optional ? "?" : ""}: ${text}`;
  });
  if (rest) lines.push(`[key: string]: ${rest.text}`);
  const flat = lines.length > 0 ? `{ ${lines.join("; ")} }` : "{}";
  const isShort = flat.length <= ONE_LINE && !flat.includes("\n");
  const required = fields.filter(({ optional }) => !optional);
  return {
    text: isShort ? flat : `{\n${lines.map((line) => `  ${line.replaceAll("\n", "\n  ")};\n`).join("")}}`,
    sample: Object.fromEntries((required.length > 0 ? required : fields).map(({ name, sample }) => [name, sample])),
    fields,
  };
}
