import type { ParamDef, TsTypeDef, TsTypeLiteralDef, TsTypeParamDef } from "./binding.ts";

type Printers = { [K in TsTypeDef["kind"]]: (type: Extract<TsTypeDef, { kind: K }>) => string };

const PRINTERS: Printers = {
  keyword: ({ keyword }) => keyword,
  this: () => "this",
  literal: ({ literal }) => {
    switch (literal.kind) {
      case "string":
        return JSON.stringify(literal.string);
      case "number":
        return String(literal.number);
      case "boolean":
        return String(literal.boolean);
      case "bigInt":
        return `${literal.string}n`;
      case "template":
        return `\`${literal.tsTypes.map(printTemplatePart).join("")}\``;
    }
  },
  typeRef: ({ typeRef }) => typeRef.typeName + printArguments(typeRef.typeParams),
  union: ({ union }) => union.map(printType).join(" | "),
  intersection: ({ intersection }) => intersection.map(printType).join(" & "),
  array: ({ array }) => (NEEDS_BRACKETS.has(array.kind) ? `(${printType(array)})[]` : `${printType(array)}[]`),
  tuple: ({ tuple }) => `[${printList(tuple)}]`,
  typeOperator: ({ typeOperator }) => `${typeOperator.operator} ${printType(typeOperator.tsType)}`,
  parenthesized: ({ parenthesized }) => `(${printType(parenthesized)})`,
  rest: ({ rest }) => `...${printType(rest)}`,
  optional: ({ optional }) => `${printType(optional)}?`,
  typeQuery: ({ typeQuery }) => `typeof ${typeQuery}`,
  fnOrConstructor: ({ fnOrConstructor: call }) =>
    `${call.constructor ? "new " : ""}${printCall(call)} => ${printType(call.tsType)}`,
  conditional: ({ conditionalType: { checkType, extendsType, trueType, falseType } }) =>
    `${printType(checkType)} extends ${printType(extendsType)} ? ${printType(trueType)} : ${printType(falseType)}`,
  importType: ({ importType: { specifier, qualifier, typeParams } }) =>
    `import(${JSON.stringify(specifier)})${qualifier ? `.${qualifier}` : ""}${printArguments(typeParams)}`,
  infer: ({ infer }) => `infer ${printTypeParam(infer.typeParam)}`,
  indexedAccess: ({ indexedAccess }) => `${printType(indexedAccess.objType)}[${printType(indexedAccess.indexType)}]`,
  mapped: ({ mappedType: { readonly, typeParam, nameType, optional, tsType } }) => {
    const key = `${typeParam.name}${after(" in ", typeParam.constraint)}${after(" as ", nameType)}`;
    return `{ ${modifier(readonly, "readonly ")}[${key}]${modifier(optional, "?")}${after(": ", tsType)} }`;
  },
  typeLiteral: ({ typeLiteral }) => printObject(typeLiteral),
  typePredicate: ({ typePredicate: { asserts, param, type } }) =>
    `${asserts ? "asserts " : ""}${param.name ?? "this"}${after(" is ", type)}`,
};

const NEEDS_BRACKETS = new Set(["union", "intersection", "fnOrConstructor", "conditional", "typeOperator"]);

/** One of deno_doc's types as TypeScript. */
export function printType(type: TsTypeDef): string {
  return (PRINTERS[type.kind] as (type: TsTypeDef) => string)(type);
}

function printObject({ callSignatures, indexSignatures, properties, methods }: TsTypeLiteralDef): string {
  const members = [
    ...callSignatures.map((call) => `${printCall(call)}${after(": ", call.tsType)}`),
    ...indexSignatures.map(
      (index) =>
        `${modifier(index.readonly, "readonly ")}[${index.params.map(printParam)}]${after(": ", index.tsType)}`,
    ),
    ...properties.map(
      (property) => `${modifier(property.readonly, "readonly ")}${printKey(property)}${after(": ", property.tsType)}`,
    ),
    ...methods.map((method) => {
      const accessor = { getter: "get ", setter: "set ", method: "" }[method.kind];
      return `${accessor}${printKey(method)}${printCall(method)}${after(": ", method.returnType)}`;
    }),
  ];
  return members.length === 0 ? "{}" : `{ ${members.join("; ")} }`;
}

function printKey({ name, computed, optional }: { name: string; computed?: boolean; optional: boolean }): string {
  const key = computed || /^[\p{ID_Continue}$]+$/u.test(name) ? name : JSON.stringify(name);
  return optional ? `${key}?` : key;
}

function printCall({ typeParams, params }: { typeParams: TsTypeParamDef[]; params: ParamDef[] }): string {
  const generics = typeParams.length > 0 ? `<${typeParams.map(printTypeParam).join(", ")}>` : "";
  return `${generics}(${params.map(printParam).join(", ")})`;
}

function printParam(param: ParamDef): string {
  const { tsType } = param.kind === "assign" ? param.left : param;
  const optional = param.kind === "assign" || ("optional" in param && param.optional);
  return `${printPattern(param)}${optional ? "?" : ""}${after(": ", tsType)}`;
}

function printPattern(param: ParamDef): string {
  switch (param.kind) {
    case "identifier":
      return param.name;
    case "assign":
      return printPattern(param.left);
    case "rest":
      return `...${printPattern(param.arg)}`;
    case "array":
      return `[${param.elements.map((element) => (element ? printPattern(element) : "")).join(", ")}]`;
    case "object":
      return `{ ${param.props.map((prop) => (prop.kind === "rest" ? `...${printPattern(prop.arg)}` : prop.key)).join(", ")} }`;
  }
}

function printTypeParam({ name, constraint, default: fallback }: TsTypeParamDef): string {
  return `${name}${after(" extends ", constraint)}${after(" = ", fallback)}`;
}

function printTemplatePart(part: TsTypeDef): string {
  return part.kind === "literal" && part.literal.kind === "string" ? part.literal.string : `\${${printType(part)}}`;
}

function printArguments(types: TsTypeDef[] | undefined): string {
  return types?.length ? `<${printList(types)}>` : "";
}

function printList(types: TsTypeDef[]): string {
  return types.map(printType).join(", ");
}

function after(prefix: string, type: TsTypeDef | undefined): string {
  return type ? prefix + printType(type) : "";
}

function modifier(sign: boolean | "+" | "-" | undefined, text: string): string {
  return sign ? `${sign === true ? "" : sign}${text}` : "";
}
