import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { classOf, valueIn } from "../../typescript/symbols/facets.ts";
import { membersByName } from "../../typescript/symbols/member-groups.ts";

/** An input or an output. */
export interface Binding {
  /** As templates write it. */
  name: string;
  property: string;
  required: boolean;
  /** Known only from source. */
  default?: string;
}

/** What makes a class a component or a directive. */
export interface Definition {
  selector?: string;
  exportAs: string[];
  inputs: Binding[];
  outputs: Binding[];
  /** The selectors of its `<ng-content>` elements. */
  contents: string[];
  standalone: boolean;
  /** Each passes on some of its own inputs and outputs: there, `property` is the name that the directive gives one. */
  hostDirectives: { directive: Node; inputs: Binding[]; outputs: Binding[] }[];
}

/** Reads what Angular's compiler records: `static ɵcmp: ɵɵComponentDeclaration<…>` or `static ɵdir: ɵɵDirectiveDeclaration<…>`. */
export function compiledDefinitionOf(declaration: Node): Definition | undefined {
  const owner = classOf(declaration);
  const members = owner && membersByName(owner);
  const [member] = members?.get("ɵcmp") ?? members?.get("ɵdir") ?? [];
  const type = member && valueIn(member).type;
  if (!type || !(ast.isTypeReferenceNode(type) || ast.isImportTypeNode(type))) return undefined;
  const [, selector, exportAs, inputs, outputs, , contents, standalone, hosts] = type.typeArguments ?? [];
  return {
    selector: stringIn(selector)?.replace(/\s+/g, " ").trim(),
    exportAs: elementsOf(exportAs).flatMap((element) => stringIn(element) ?? []),
    inputs: bindingsIn(inputs),
    outputs: bindingsIn(outputs),
    contents: elementsOf(contents).flatMap((element) => stringIn(element) ?? []),
    standalone: isTrue(standalone),
    hostDirectives: elementsOf(hosts).flatMap((host) => {
      const directive = fieldOf(host, "directive");
      const passed = { inputs: bindingsIn(fieldOf(host, "inputs")), outputs: bindingsIn(fieldOf(host, "outputs")) };
      return directive && ast.isTypeQueryNode(directive) ? { directive: directive.exprName, ...passed } : [];
    }),
  };
}

/** Since Angular 16 an input is `{ alias, required }`. Before, and for outputs, it is only the name. */
function bindingsIn(map: Node | undefined): Binding[] {
  const properties = map ? [...membersByName(map).keys()] : [];
  return properties.map((property) => {
    const value = fieldOf(map, property);
    const name = stringIn(fieldOf(value, "alias") ?? value) ?? property;
    return { name, property, required: isTrue(fieldOf(value, "required")) };
  });
}

function fieldOf(type: Node | undefined, name: string): Node | undefined {
  const [member] = (type && membersByName(type).get(name)) ?? [];
  return member && valueIn(member).type;
}

function elementsOf(type: Node | undefined): readonly Node[] {
  return type && ast.isTupleTypeNode(type) ? type.elements : [];
}

function stringIn(type: Node | undefined): string | undefined {
  return type && ast.isLiteralTypeNode(type) && ast.isStringLiteralLikeNode(type.literal)
    ? type.literal.text
    : undefined;
}

function isTrue(type: Node | undefined): boolean {
  return type?.getText() === "true";
}

/** Angular's compiler adds these members to every class that it sees, for its own use. */
export function isCompilerMember(name: string): boolean {
  return name.startsWith("ɵ") || name.startsWith("ngAcceptInputType_");
}
