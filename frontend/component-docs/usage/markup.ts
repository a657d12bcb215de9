import type { Component } from "../../../shared/components.ts";
import { defaultBinding, importPathOf } from "../../../shared/imports.ts";
import type { ClassifiedType, Prop } from "../../../shared/manifest/component.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";

export interface Example {
  language: string;
  code: string;
}

/** The statement that imports a component, the name that it binds, and what markup then writes. */
export type Imported = Record<"statement" | "local" | "tag", string>;

/** A start tag that is longer than this gets a line for each attribute. */
const LINE_WIDTH = 72;
export const PLAIN_NAME = /^[A-Za-z_][\w$]*$/;
/** Frameworks give `slot`, `this` and names with a colon a meaning of their own. */
export const ATTRIBUTE_NAME = /^(?!(?:slot|this)$)[A-Za-z_][\w-]*$/;
const PRIMITIVE_SAMPLES = new Map([
  ["string", '"…"'],
  ["number", "0"],
  ["bigint", "0n"],
  ["boolean", "true"],
]);

/** A tag that is not capitalised would be an HTML element, so such an export is renamed. */
export function importFor([root = "", ...parts]: string[], manifest: DocManifest): Imported {
  const wanted = root === "default" ? defaultBinding(manifest) : root;
  const local = pascalCase(wanted);
  const from = stringLiteral(importPathOf(manifest));
  const specifier = local === root ? root : `${PLAIN_NAME.test(root) ? root : stringLiteral(root)} as ${local}`;
  const statement = `import ${root === "default" ? local : `{ ${specifier} }`} from ${from};`;
  if (parts.every((part) => PLAIN_NAME.test(part))) return { statement, local, tag: [local, ...parts].join(".") };
  const access = parts.map((part) => `[${stringLiteral(part)}]`).join("");
  return { statement: `${statement}\nconst ${local}Part = ${local}${access};`, local, tag: `${local}Part` };
}

export function pascalCase(name: string): string {
  const joined = name.replace(/(?:[^A-Za-z\d]+|^)([A-Za-z]?)/g, (_, letter: string) => letter.toUpperCase());
  return /^[A-Z]\w*$/.test(name) ? name : /^[A-Z]/.test(joined) ? joined : `Component${joined}`;
}

export function requiredProps({ props }: Component): Prop[] {
  return props.filter(({ optional }) => !optional);
}

/** A literal that a prop accepts, where there is a plain one. */
export function sampleOf({ type, resolvedType }: Prop): string | undefined {
  if (!resolvedType) return PRIMITIVE_SAMPLES.get(type);
  if (resolvedType.kind !== "union") return sampleOfKind(resolvedType);
  const present = resolvedType.parts?.filter(({ text }) => text !== "null" && text !== "undefined");
  return present?.map(sampleOfKind).find((sample) => sample !== undefined);
}

function sampleOfKind({ kind, text }: ClassifiedType): string | undefined {
  if (kind === "array") return "[]";
  if (kind === "function") return /=> (?:void|any|unknown)$/.test(text) ? "() => {}" : undefined;
  if (kind !== "literal") return PRIMITIVE_SAMPLES.get(text);
  const isPlainLiteral = /^(?:true|false|-?\d+(?:\.\d+)?|\d+n|"[^"\\\p{Cc}<]*")$/u.test(text);
  return isPlainLiteral ? text : undefined;
}

/** Whether a literal can be written as an attribute's text. */
export function isPlainString(literal: string): boolean {
  return /^"[^{}&]*"$/.test(literal);
}

/** @param content Left empty, the tag closes itself. */
export function element(tag: string, attributes: string[], content: string[]): string {
  const inline = [`<${tag}`, ...attributes].join(" ");
  const fits = inline.length <= LINE_WIDTH;
  const opening = fits ? inline : [`<${tag}`, ...attributes.flatMap(indent), ""].join("\n");
  if (content.length === 0) return `${opening}${fits ? " " : ""}/>`;
  if (content.join() === "" || (fits && content.join() === "…")) return `${opening}>${content.join()}</${tag}>`;
  return [`${opening}>`, ...content.flatMap(indent), `</${tag}>`].join("\n");
}

export function indent(text: string): string[] {
  return text.split("\n").map((line) => line && `  ${line}`);
}

/** `</script>` inside a string would still end the script. */
export function stringLiteral(text: string): string {
  return JSON.stringify(text).replaceAll("<", "\\u003c");
}
