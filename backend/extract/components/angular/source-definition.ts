import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { valueIn } from "../../typescript/symbols/facets.ts";
import { declaredMembers, nameOfMember } from "../../typescript/symbols/member-groups.ts";
import { decoratorCall, optionIn, stringValue } from "../model/decorators.ts";
import type { Binding, Definition } from "./definition.ts";

const SIGNAL_INPUT = /^(input|model)(\.required)?$/;

/** What the decorators and signals of an uncompiled class say. Its template is not read. */
export function sourceDefinitionOf(declaration: Node): Definition | undefined {
  const decorator = decoratorCall(declaration, "Component", "Directive");
  if (!decorator) return undefined;
  const [options] = decorator.arguments;
  const members = declaredMembers(declaration).map(bindingsOf);
  const listed = (holder: Node | undefined, key: string) => elementsOf(optionIn(holder, key)).flatMap(listedBinding);
  return {
    selector: stringValue(optionIn(options, "selector"))?.replace(/\s+/g, " ").trim(),
    exportAs: stringValue(optionIn(options, "exportAs"))?.match(/[^\s,]+/g) ?? [],
    inputs: [...listed(options, "inputs"), ...members.flatMap(({ input }) => input ?? [])],
    outputs: [...listed(options, "outputs"), ...members.flatMap(({ output }) => output ?? [])],
    contents: [],
    standalone: optionIn(options, "standalone")?.getText() !== "false",
    hostDirectives: elementsOf(optionIn(options, "hostDirectives")).flatMap((host) => {
      const directive = optionIn(host, "directive");
      return directive ? { directive, inputs: listed(host, "inputs"), outputs: listed(host, "outputs") } : [];
    }),
  };
}

function bindingsOf(member: Node): { input?: Binding; output?: Binding } {
  const property = nameOfMember(member);
  const { initializer } = valueIn(member);
  const named = (options: Node | undefined, required = false): Binding => ({
    name: stringValue(optionIn(options, "alias") ?? options) ?? property,
    property,
    required: required || optionIn(options, "required")?.getText() === "true",
  });
  const [input, output] = [decoratorCall(member, "Input"), decoratorCall(member, "Output")];
  if (input) return { input: { ...named(input.arguments[0]), default: initializer?.getText() } };
  if (output) return { output: named(output.arguments[0]) };
  if (!initializer || !ast.isCallExpression(initializer)) return {};

  const callee = initializer.expression.getText();
  const [first, second] = initializer.arguments;
  if (callee === "output") return { output: named(first) };
  if (callee === "outputFromObservable") return { output: named(second) };
  const [, kind, required] = callee.match(SIGNAL_INPUT) ?? [];
  if (!kind) return {};
  const signal = required ? named(first, true) : { ...named(second), default: first?.getText() };
  return {
    input: signal,
    ...(kind === "model" && { output: { name: `${signal.name}Change`, property, required: false } }),
  };
}

/** `"property"` or `"property: name"`. */
function listedBinding(element: Node): Binding[] {
  const [property, name] = stringValue(element)?.match(/[^\s:]+/g) ?? [];
  return property ? [{ name: name ?? property, property, required: false }] : [];
}

function elementsOf(list: Node | undefined): readonly Node[] {
  return list && ast.isArrayLiteralExpression(list) ? list.elements : [];
}
