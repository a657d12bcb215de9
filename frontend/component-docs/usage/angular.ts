import type { Component } from "../../../shared/components.ts";
import {
  ATTRIBUTE_NAME,
  type Example,
  element,
  type Imported,
  indent,
  isPlainString,
  requiredProps,
  sampleOf,
} from "./markup.ts";

/** An element's name and attributes, as in `button[mat-button][type=submit]`. */
const SIMPLE_SELECTOR = /^([\w-]*)((?:\[[\w-]+(?:=["'\w-]*)?\])*)$/;
const VOID_ELEMENTS = new Set(["area", "br", "col", "embed", "hr", "img", "input", "source", "track"]);

/** A component whose template matches the selector. One that needs a module, which only its author can name, gets only the template. */
export function angularUsage(component: Component, { statement, tag }: Imported): Example | undefined {
  const selectors = (component.selector ?? "").replace(/:not\([^()]*\)/g, "").split(",");
  const [, name, written = ""] =
    selectors.map((selector) => selector.trim().match(SIMPLE_SELECTOR)).find((match) => match?.[0]) ?? [];
  if (name === undefined) return undefined;
  const marks = new Map(
    [...written.matchAll(/\[([\w-]+)(?:=["']?([\w-]*))?/g)].map(([, key = "", value]) => [key, value]),
  );
  const required = requiredProps(component);
  const bound = component.props.filter(
    (prop) =>
      ATTRIBUTE_NAME.test(prop.name) &&
      !marks.get(prop.name) &&
      (required.includes(prop) || (marks.has(prop.name) && !takesEmptyText(prop))),
  );
  const fields: string[] = [];
  const bindings = bound.map((prop) => {
    const sample = sampleOf(prop);
    if (sample !== undefined && isPlainString(sample) && !/[`$]/.test(sample)) return `${prop.name}=${sample}`;
    if (sample !== undefined && !/"|=>/.test(sample)) return `[${prop.name}]="${sample}"`;
    const field = prop.name.replaceAll("-", "_");
    fields.push(`${field}: any;`);
    return `[${prop.name}]="${field}"`;
  });
  const plain = [...marks].filter(([key]) => !bound.some((prop) => prop.name === key));
  const attributes = [...plain.map(([key, value]) => (value ? `${key}="${value}"` : key)), ...bindings];
  const host = name || "div";
  const markup = element(
    host,
    attributes,
    VOID_ELEMENTS.has(host) ? [] : [name && component.slots.length === 0 ? "" : "…"],
  );
  if (!component.standalone) return { language: "html", code: markup };

  const template = markup.includes("\n") ? ["template: `", ...indent(markup), "`,"] : [`template: \`${markup}\`,`];
  const decorator = ["@Component({", ...[`imports: [${tag}],`, ...template].flatMap(indent), "})"];
  const body =
    fields.length > 0 ? ["export class Example {", ...fields.flatMap(indent), "}"] : ["export class Example {}"];
  return {
    language: "ts",
    code: ['import { Component } from "@angular/core";', statement, "", ...decorator, ...body].join("\n"),
  };
}

/** An input that is only written as a mark, as in `<button matButton>`, gets the empty string. */
function takesEmptyText({ resolvedType }: Component["props"][number]): boolean {
  return resolvedType?.parts?.some(({ text }) => text === '""') ?? false;
}
