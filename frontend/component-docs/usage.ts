import { defaultBinding, importPathOf, isBindable } from "../../shared/imports.ts";
import type { ClassifiedType, ComponentDoc, Prop } from "../../shared/manifest/component.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import { symbolPages } from "../../shared/symbols.ts";

/** A start tag that is longer than this gets a line for each attribute. */
const LINE_WIDTH = 72;
const PLAIN_NAME = /^[A-Za-z_][\w$]*$/;
/** Svelte gives `slot`, `this` and names with a colon a meaning of their own. */
const ATTRIBUTE_NAME = /^(?!(?:slot|this)$)[A-Za-z_][\w-]*$/;
const PRIMITIVE_SAMPLES = new Map([
  ["string", '"…"'],
  ["number", "0"],
  ["bigint", "0n"],
  ["boolean", "true"],
]);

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

/** A component that uses this one with its required props. Undefined where the entry point does not export it. */
export function usageExample(doc: ComponentDoc, manifest: DocManifest): string | undefined {
  const placed = symbolPages(manifest)
    .get(doc.url)
    ?.find(({ kind }) => kind === "component");
  if (placed?.scope !== "exports") return undefined;
  const { statement, local, tag } = importFor(placed.names, manifest);
  const draft: Draft = { attributes: [], content: [], state: [], passed: [], taken: new Set([local, tag]) };
  for (const prop of doc.props.filter(({ optional }) => !optional)) addProp(draft, prop, doc.syntax);
  if (takesPlainContent(doc)) draft.content.push("…");
  const script = [statement, ...declarations(draft, doc.syntax, local)].flatMap(indent);
  return ["<script>", ...script, "</script>", "", element(tag, draft)].join("\n");
}

/** A tag that is not capitalised would be an HTML element, so such an export is renamed. */
function importFor(
  [root = "", ...parts]: string[],
  manifest: DocManifest,
): Record<"statement" | "local" | "tag", string> {
  const wanted = root === "default" ? defaultBinding(manifest) : root;
  const local = capitalised(wanted);
  const from = stringLiteral(importPathOf(manifest));
  const specifier = local === root ? root : `${PLAIN_NAME.test(root) ? root : stringLiteral(root)} as ${local}`;
  const statement = `import ${root === "default" ? local : `{ ${specifier} }`} from ${from};`;
  if (parts.every((part) => PLAIN_NAME.test(part))) return { statement, local, tag: [local, ...parts].join(".") };
  const access = parts.map((part) => `[${stringLiteral(part)}]`).join("");
  return { statement: `${statement}\nconst ${local}Part = ${local}${access};`, local, tag: `${local}Part` };
}

function capitalised(name: string): string {
  const joined = name.replace(/(?:[^A-Za-z\d]+|^)([A-Za-z]?)/g, (_, letter: string) => letter.toUpperCase());
  return /^[A-Z]\w*$/.test(name) ? name : /^[A-Z]/.test(joined) ? joined : `Component${joined}`;
}

function addProp(draft: Draft, prop: Prop, syntax: ComponentDoc["syntax"]): void {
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

function sampleOf({ type, resolvedType }: Prop): string | undefined {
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

function attribute(name: string, value: string): string {
  if (!ATTRIBUTE_NAME.test(name)) return `{...{ ${stringLiteral(name)}: ${value} }}`;
  if (value === name) return `{${name}}`;
  if (value === "true") return name;
  return /^"[^{}&]*"$/.test(value) ? `${name}=${value}` : `${name}={${value}}`;
}

function snippetParams({ params = [] }: Prop): string {
  const names = params.map(({ name }) => name);
  const areUsable = names.every(isVariableName) && new Set(names).size === names.length;
  return names.map((name, index) => (areUsable ? name : `arg${index + 1}`)).join(", ");
}

function isPlainContent({ name, kind, params = [] }: Prop): boolean {
  return name === "children" && kind === "snippet" && params.length === 0;
}

function takesPlainContent({ props, slots }: ComponentDoc): boolean {
  const children = props.find(({ name }) => name === "children");
  if (children && !children.optional) return isPlainContent(children);
  return children?.kind === "snippet" || slots.some(({ name }) => name === "default");
}

/** A variable called `state` or `props` would turn the rune of that name into a store. */
function isVariableName(name: string): boolean {
  return PLAIN_NAME.test(name) && isBindable(name) && !["state", "props", "arguments", "eval"].includes(name);
}

function freshVariable(draft: Draft, name: string): string {
  const base = isVariableName(name) ? name : `my${capitalised(name)}`;
  let variable = base;
  for (let count = 2; draft.taken.has(variable); count++) variable = `${base}${count}`;
  draft.taken.add(variable);
  return variable;
}

function declarations({ state, passed }: Draft, syntax: ComponentDoc["syntax"], local: string): string[] {
  if (syntax === "svelte2") return ["", `export default { components: { ${local} } };`];
  const isRunes = syntax === "runes";
  const asProps = isRunes ? [`let { ${passed.join(", ")} } = $props();`] : passed.map((name) => `export let ${name};`);
  const lines = [
    ...(passed.length > 0 ? asProps : []),
    ...state.map(([name, value]) => `let ${name} = ${isRunes ? `$state(${value})` : value};`),
  ];
  return lines.length > 0 ? ["", ...lines] : [];
}

function element(tag: string, { attributes, content }: Draft): string {
  const inline = [`<${tag}`, ...attributes].join(" ");
  const fits = inline.length <= LINE_WIDTH;
  const opening = fits ? inline : [`<${tag}`, ...attributes.flatMap(indent), ""].join("\n");
  if (content.length === 0) return `${opening}${fits ? " " : ""}/>`;
  if (fits && content.join() === "…") return `${opening}>…</${tag}>`;
  return [`${opening}>`, ...content.flatMap(indent), `</${tag}>`].join("\n");
}

function indent(text: string): string[] {
  return text.split("\n").map((line) => line && `  ${line}`);
}

/** `</script>` inside a string would still end the script. */
function stringLiteral(text: string): string {
  return JSON.stringify(text).replaceAll("<", "\\u003c");
}
