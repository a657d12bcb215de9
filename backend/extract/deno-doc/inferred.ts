import type { DocComment } from "../comments/parse.ts";
import { readTyped } from "../comments/tag-values.ts";
import type { TsTypeDef } from "./binding.ts";
import type { Code, Range } from "./code.ts";
import { type CallHeader, readBase } from "./headers.ts";

/** The type of a value with no annotation, as far as its words show it. */
export function typeOfValue(code: Code, value: Range | undefined, guess?: TsTypeDef): string | undefined {
  if (!value) return undefined;
  const words = code.tokens.slice(value.from, value.to).map((token) => token.text);
  const cast = castOf(code, value);
  if (cast && code.at(cast.from) !== "const") return code.slice(cast);
  // deno_doc keeps quiet about the properties of an object that it cannot work out.
  if (code.at(value.from) !== "new" && words.includes("{")) return undefined;
  const printed = (guess && (!cast || guess.kind === "literal") && printGuess(guess)) || typeOfLiteral(code, value);
  // deno_doc says `unknown` or `any` for what it cannot work out.
  const invented = ["unknown", "any"].some(
    // regex-safe: one fixed word.
    (word) => new RegExp(`\\b${word}\\b`).test(printed ?? "") && !words.includes(word),
  );
  return invented ? undefined : printed;
}

/** The simple types that deno_doc guesses from a value. Any other type is written in the source, and is read there. */
function printGuess(type: TsTypeDef): string | undefined {
  const list = (types: TsTypeDef[], separator: string) => {
    const printed = types.map(printGuess);
    return printed.includes(undefined) ? undefined : printed.join(separator);
  };
  if (type.kind === "keyword") return type.keyword;
  if (type.kind === "union") return list(type.union, " | ");
  if (type.kind === "array")
    return printGuess(type.array)
      ?.replace(/^.* \| .*$/s, "($&)")
      .concat("[]");
  if (type.kind === "typeRef") {
    const { typeName, typeParams } = type.typeRef;
    const args = list(typeParams ?? [], ", ");
    return args === "" ? typeName : args && `${typeName}<${args}>`;
  }
  if (type.kind !== "literal" || type.literal.kind === "template") return undefined;
  if (type.literal.kind === "string") return JSON.stringify(type.literal.string);
  return type.literal.kind === "bigInt" ? `${type.literal.string}n` : type.repr;
}

/** The return type of a function that has none written, where no checker is needed to know it. */
export function impliedReturnType(code: Code, call: CallHeader): string | undefined {
  if (call.body === undefined) return "any";
  if (call.generator || code.at(call.body) !== "{") return undefined;
  const end = code.after(call.body);
  for (let index = call.body; index < end; index++) {
    const returnsValue =
      code.at(index) === "return" && ![";", "}"].includes(code.at(index + 1)) && !code.startsLine(index + 1);
    // An arrow function that only throws returns `never`.
    if (returnsValue || (code.at(index) === "throw" && code.at(call.body - 1) === "=>")) return undefined;
  }
  return call.async ? "Promise<void>" : "void";
}

/** What a comment's `@type` tag says. */
export function taggedType(comment: DocComment): string | undefined {
  const { type } = readTyped(comment.tags.find(({ name }) => name === "type")?.text ?? "");
  return type && fromJsDoc(type);
}

/** A JSDoc type in TypeScript's spelling. */
export function fromJsDoc(type: string): string {
  const plain = type
    .replaceAll(".<", "<")
    .replace(/(?<=^|[<(,:|.] ?)\*(?=$|[>),|[ ])/g, "any")
    .replace(/^!/, "");
  if (plain.startsWith("...")) return /^\.{3}[\w$.]+$/.test(plain) ? `${plain.slice(3)}[]` : `Array<${plain.slice(3)}>`;
  return /^\?./.test(plain) ? `${plain.slice(1)} | null` : plain;
}

/** A string, number or boolean that is its own type where it cannot change. */
export function literalOf(code: Code, value: Range): string | undefined {
  const isLiteral = ["string", "number", "bigint", "boolean"].includes(typeOfLiteral(code, value) ?? "");
  return isLiteral && !code.is(value.from, "template") ? code.slice(value) : undefined;
}

function typeOfLiteral(code: Code, { from, to }: Range): string | undefined {
  const start = code.at(from) === "-" ? from + 1 : from;
  const text = code.slice({ from: start, to });
  if (/^\d[\d_]*n$/.test(text)) return "bigint";
  if (/^(?:0[xob][\da-f_]+|[\d._]+(?:e[+-]?\d+)?)$/i.test(text)) return "number";
  if (text === "Infinity" || text === "NaN") return "number";
  const constructed = code.at(from) === "new" ? readBase(code, from + 1) : undefined;
  if (constructed?.typeArguments.length && constructed.end === to)
    return code.slice({ from: from + 1, to: code.opener(to - 1) });
  if (code.after(start) !== to) return undefined;
  if (code.is(start, "string") || code.is(start, "template")) return "string";
  if (code.is(start, "regex")) return "RegExp";
  return text === "true" || text === "false" ? "boolean" : undefined;
}

/** The type after a final `as`. */
function castOf(code: Code, { from, to }: Range): Range | undefined {
  let cast: Range | undefined;
  for (let index = from; index < to; index = code.after(index)) {
    if (!cast && ["=>", "?", "??", "||", "&&", "+"].includes(code.at(index))) return undefined;
    if (code.at(index) === "as" && index > from && code.at(index - 1) !== ".") cast = { from: index + 1, to };
    if (code.at(index) === "satisfies" && cast) cast.to = index;
  }
  return cast;
}
