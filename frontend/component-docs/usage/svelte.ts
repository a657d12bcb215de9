import type { Component } from "../../../shared/components.ts";
import { isBindable } from "../../../shared/imports.ts";
import type { Prop } from "../../../shared/manifest/component.ts";
import {
  ATTRIBUTE_NAME,
  type Example,
  element,
  type Imported,
  indent,
  isPlainString,
  PLAIN_NAME,
  pascalCase,
  requiredProps,
  sampleOf,
  stringLiteral,
} from "./markup.ts";

/** The parts of an example, filled in prop by prop. */
interface Draft {
  attributes: string[];
  content: string[];
  /** The variables that hold a bound prop, as `name = value`. */
  state: [name: string, value: string][];
  /** The values that no literal can stand for, which the example takes as props of its own. */
  passed: string[];
  taken: Set<string>;
}

export function svelteUsage(doc: Component, { statement, local, tag }: Imported): Example {
  const draft: Draft = { attributes: [], content: [], state: [], passed: [], taken: new Set([local, tag]) };
  for (const prop of requiredProps(doc)) addProp(draft, prop, doc.syntax);
  if (takesPlainContent(doc)) draft.content.push("…");
  const script = [statement, ...declarations(draft, doc.syntax, local)].flatMap(indent);
  const lines = ["<script>", ...script, "</script>", "", element(tag, draft.attributes, draft.content)];
  return { language: "svelte", code: lines.join("\n") };
}

function addProp(draft: Draft, prop: Prop, syntax: Component["syntax"]): void {
  const { name } = prop;
  if (prop.kind === "snippet" && isVariableName(name) && !draft.taken.has(name)) {
    draft.taken.add(name);
    if (!isPlainContent(prop)) draft.content.push(`{#snippet ${name}(${snippetParams(prop)})}…{/snippet}`);
    return;
  }
  const sample = prop.kind === "handler" ? "() => {}" : sampleOf(prop);
  const isBound = prop.bindable && syntax !== "svelte2" && ATTRIBUTE_NAME.test(name);
  if (sample !== undefined && !isBound) {
    draft.attributes.push(attribute(name, sample));
    return;
  }
  const variable = freshVariable(draft, name);
  if (sample === undefined) draft.passed.push(variable);
  else draft.state.push([variable, sample]);
  const binding = variable === name ? `bind:${name}` : `bind:${name}={${variable}}`;
  draft.attributes.push(sample === undefined ? attribute(name, variable) : binding);
}

function attribute(name: string, value: string): string {
  if (!ATTRIBUTE_NAME.test(name)) return `{...{ ${stringLiteral(name)}: ${value} }}`;
  if (value === name) return `{${name}}`;
  if (value === "true") return name;
  return isPlainString(value) ? `${name}=${value}` : `${name}={${value}}`;
}

function snippetParams({ params = [] }: Prop): string {
  const names = params.map(({ name }) => name);
  const areUsable = names.every(isVariableName) && new Set(names).size === names.length;
  return names.map((name, index) => (areUsable ? name : `arg${index + 1}`)).join(", ");
}

function isPlainContent({ name, kind, params = [] }: Prop): boolean {
  return name === "children" && kind === "snippet" && params.length === 0;
}

function takesPlainContent({ props, slots }: Component): boolean {
  const children = props.find(({ name }) => name === "children");
  if (children && !children.optional) return isPlainContent(children);
  return children?.kind === "snippet" || slots.some(({ name }) => name === "default");
}

/** A variable called `state` or `props` would turn the rune of that name into a store. */
function isVariableName(name: string): boolean {
  return PLAIN_NAME.test(name) && isBindable(name) && name !== "state" && name !== "props";
}

function freshVariable(draft: Draft, name: string): string {
  const base = isVariableName(name) ? name : `my${pascalCase(name)}`;
  let variable = base;
  for (let count = 2; draft.taken.has(variable); count++) variable = `${base}${count}`;
  draft.taken.add(variable);
  return variable;
}

function declarations({ state, passed }: Draft, syntax: Component["syntax"], local: string): string[] {
  if (syntax === "svelte2") return ["", `export default { components: { ${local} } };`];
  const isRunes = syntax === "runes";
  const asProps = isRunes ? [`let { ${passed.join(", ")} } = $props();`] : passed.map((name) => `export let ${name};`);
  const lines = [
    ...(passed.length > 0 ? asProps : []),
    ...state.map(([name, value]) => `let ${name} = ${isRunes ? `$state(${value})` : value};`),
  ];
  return lines.length > 0 ? ["", ...lines] : [];
}
