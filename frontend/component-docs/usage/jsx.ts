import type { Component } from "../../../shared/components.ts";
import type { Prop } from "../../../shared/manifest/component.ts";
import {
  ATTRIBUTE_NAME,
  type Example,
  element,
  type Imported,
  indent,
  isPlainString,
  requiredProps,
  sampleOf,
  stringLiteral,
} from "./markup.ts";

/** @param source The module that has the framework's `ComponentProps`. */
export function jsxUsage(source: string) {
  return (component: Component, { statement, tag }: Imported): Example => {
    const children = component.props.find(({ name }) => name === "children");
    const takesText = children !== undefined && isText(children);
    const required = requiredProps(component).filter((prop) => !(prop === children && takesText));
    const samples = required.map((prop) =>
      ATTRIBUTE_NAME.test(prop.name) && prop !== children ? sampleOf(prop) : undefined,
    );
    // Where no literal can stand for a prop, or props depend on each other, the example takes them from its own caller.
    const passesOn = component.requiresOneOf !== undefined || samples.includes(undefined);
    const attributes = component.requiresOneOf
      ? []
      : required.flatMap(({ name }, index) => attribute(name, samples[index]));
    const content = takesText && !component.requiresOneOf ? ["…"] : [];
    const markup = element(tag, [...attributes, ...(passesOn ? ["{...props}"] : [])], content);
    if (!passesOn) return { language: "tsx", code: `${statement}\n\n${markup};` };

    const all = `ComponentProps<typeof ${tag}>`;
    const passed = required.filter((_, index) => samples[index] === undefined).map(({ name }) => stringLiteral(name));
    const type = component.requiresOneOf ? all : `Pick<${all}, ${passed.join(" | ")}>`;
    const result = markup.includes("\n") ? ["return (", ...indent(markup), ");"] : [`return ${markup};`];
    const lines = [
      `import type { ComponentProps } from "${source}";`,
      statement,
      "",
      `function My${tag.replaceAll(".", "")}(props: ${type}) {`,
      ...result.flatMap(indent),
      "}",
    ];
    return { language: "tsx", code: lines.join("\n") };
  };
}

function isText({ resolvedType }: Prop): boolean {
  return (
    (resolvedType?.parts ?? [resolvedType]).some(
      (type) => type && /^(?:any|unknown|string|string & \{\})$/.test(type.text),
    ) && resolvedType?.kind !== "array"
  );
}

function attribute(name: string, sample: string | undefined): string[] {
  if (sample === undefined) return [];
  return [sample === "true" ? name : isPlainString(sample) ? `${name}=${sample}` : `${name}={${sample}}`];
}
