import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { typeArgumentsOf } from "../../typescript/describe/ancestry.ts";
import { printName } from "../../typescript/print/names.ts";
import { classOf, valueIn } from "../../typescript/symbols/facets.ts";
import { membersByName } from "../../typescript/symbols/member-groups.ts";
import { baseTypesOf, nameIn, shapingNames } from "../../typescript/symbols/structure.ts";
import { renderFunctionOf } from "./render-function.ts";

/** The first type argument of a component's class or type, or else what its tool declares as `props`. */
export function writtenPropsOf(component: Node): Node | undefined {
  const { type } = valueIn(component);
  const [first] = type && ast.isIntersectionTypeNode(type) ? type.types : [type];
  const written = classOf(component) ? baseTypesOf(component)[0] : first;
  return (written && typeArgumentsOf(written)[0]) ?? renderedProps(component);
}

/** Follows `ReturnType<__sveltets_Render<T>["props"]>`, which is how svelte2tsx spells generic props. */
export function toolDeclaredProps(node: Node): Node | undefined {
  const isDetour = shapingNames(node).some((name) => /^(?:__sveltets_Render|\$\$render)$/.test(printName(name)));
  const isWhole = ast.isIndexedAccessTypeNode(node) || printName(nameIn(node) ?? node) === "ReturnType";
  return isDetour && isWhole ? renderedProps(node) : undefined;
}

function renderedProps(inFile: Node): Node | undefined {
  const render = renderFunctionOf(inFile);
  const returned = render?.body?.statements.findLast(ast.isReturnStatement)?.expression;
  if (returned && ast.isObjectLiteralExpression(returned)) {
    const props = returned.properties.filter(ast.isPropertyAssignment).find(({ name }) => printName(name) === "props");
    return props && valueIn(props).type;
  }
  const { statements } = inFile.getSourceFile();
  const helper = statements.filter(ast.isClassDeclaration).find(({ name }) => name?.text === "__sveltets_Render");
  const result = render?.type && ast.isTypeReferenceNode(render.type) ? render.type.typeArguments?.[0] : render?.type;
  const container = result ?? helper;
  const [props] = (container && membersByName(container).get("props")) ?? [];
  return props && (ast.isMethodDeclaration(props) ? props.type : valueIn(props).type);
}
