import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import type { Unit } from "../../../sources/source.ts";
import { bindArguments, typeArgumentsOf } from "../../typescript/describe/ancestry.ts";
import { scopeOf } from "../../typescript/describe/context.ts";
import { printName } from "../../typescript/print/names.ts";
import { type Scope, typeParametersOf } from "../../typescript/print/scope.ts";
import type { Reader } from "../../typescript/program/reader.ts";
import { classOf, valueIn } from "../../typescript/symbols/facets.ts";
import { originOfName, requireOrigin } from "../../typescript/symbols/import-origin.ts";
import { declarationsOf } from "../../typescript/symbols/lookup.ts";
import { membersByName } from "../../typescript/symbols/member-groups.ts";
import { baseTypesOf, lastPartOf, nameIn, shapingNames } from "../../typescript/symbols/structure.ts";
import { renderFunctionOf } from "./render-function.ts";

/** Aliases that each use the next one twice multiply without bound. Real props types take under 300 steps. */
const MAX_STEPS = 5_000;
/** These keep the types of the properties that they let through. */
const WRAPPERS = new Set(["Omit", "Pick", "Partial", "Required", "Readonly", "NonNullable"]);

/** A type as it is written at one place, with what the type parameters there stand for. */
interface Written {
  node: Node;
  scope: Scope;
  typeArguments: ReadonlyMap<string, Written>;
}

/** A part of a props type that is declared outside the component's package. */
export interface Base {
  node: Node;
  /** `Omit<Base, "size">`, where its author wrote that. */
  wrapper?: Node;
  scope: Scope;
}

/**
 * Takes a component's props type apart as it is written: into the object types of its own package, and the attribute
 * sets of others. It asks for the dependencies that these come from. Which props there are is the checker's to say.
 */
export class PropsShape {
  /** Each with the scope that its members are true in, or with none where several ways lead to it. */
  readonly containers = new Map<Node, Scope | undefined>();
  readonly bases: Base[] = [];
  /** Some type on the way computes its properties, so what is written may not be what comes out. */
  isComputed = false;
  /** A part could not be resolved, which can make the whole type `any` to the checker. */
  isIncomplete = false;
  readonly #reader: Reader;
  readonly #unit: Unit;
  readonly #open = new Set<Node>();
  #steps = 0;

  constructor(reader: Reader, unit: Unit, component: Node) {
    this.#reader = reader;
    this.#unit = unit;
    const node = writtenPropsOf(component);
    if (node) this.#add({ node, scope: scopeOf(reader, node), typeArguments: new Map() });
  }

  #add(written: Written, wrapper?: Node): void {
    const { node, scope } = written;
    const add = (part: Node) => this.#add({ ...written, node: part });
    if (++this.#steps > MAX_STEPS) this.isComputed = true;
    else if (ast.isParenthesizedTypeNode(node)) add(node.type);
    else if (ast.isIntersectionTypeNode(node) || ast.isUnionTypeNode(node)) node.types.forEach(add);
    else if (ast.isConditionalTypeNode(node)) [node.trueType, node.falseType].forEach(add);
    else if (ast.isTypeLiteralNode(node)) this.#addContainer(node, scope);
    else if (ast.isMappedTypeNode(node)) {
      this.isComputed = true;
      const keys = node.typeParameter.constraint;
      if (keys && ast.isTypeOperatorNode(keys)) add(keys.type);
    } else if (!ast.isKeywordTypeNode(node)) this.#addReference(written, wrapper);
  }

  #addContainer(node: Node, scope: Scope): void {
    const argumentsIn = (known?: Scope) => [...(known?.bindings.values() ?? [])].map(({ argument }) => argument).join();
    const isAmbiguous = this.containers.has(node) && argumentsIn(this.containers.get(node)) !== argumentsIn(scope);
    this.containers.set(node, isAmbiguous ? undefined : scope);
  }

  #addReference(written: Written, wrapper: Node | undefined): void {
    const { node, scope } = written;
    const { symbols, files } = this.#reader;
    const declared = toolDeclaredProps(node);
    const name = nameIn(node);
    const argument = name && ast.isIdentifier(name) ? written.typeArguments.get(name.text) : undefined;
    if (declared && declared !== node) this.#enter(declared, () => this.#add(unbound(this.#reader, declared)));
    else if (argument) this.#add(argument);
    else {
      const symbol = name && symbols.targetAt(lastPartOf(name));
      const home = symbol && files.locate(symbol.declarations[0]?.path ?? "")?.unit;
      const [first] = typeArgumentsOf(node);
      if (symbol && home === this.#unit) this.#addOwn(symbol, written);
      else if (symbol && !home && first && WRAPPERS.has(symbol.name)) {
        this.#add({ ...written, node: first }, wrapper ?? (hasKeyofArgument(node) ? undefined : node));
      } else this.#addBase({ node, wrapper, scope });
    }
  }

  #addOwn(symbol: TsSymbol, reference: Written): void {
    if (symbol.flags & SymbolFlags.TypeParameter) return;
    const given = typeArgumentsOf(reference.node);
    for (const declaration of declarationsOf(symbol)) {
      const own = scopeOf(this.#reader, declaration);
      const bound = bindArguments(own, declaration, given, reference.scope);
      const typeArguments = new Map<string, Written>();
      for (const [index, { name }] of typeParametersOf(declaration).entries()) {
        if (given[index]) typeArguments.set(name.text, { ...reference, node: given[index] });
      }
      if (bound && ast.isInterfaceDeclaration(declaration)) this.#addContainer(declaration, bound);
      const type = ast.isTypeAliasDeclaration(declaration) ? declaration.type : valueIn(declaration).type;
      const parts = ast.isTypeQueryNode(reference.node) === ast.isTypeAliasDeclaration(declaration) ? [] : [type];
      // `Wrapper<Wrapper<Props>>` is no cycle, so it is the reference that is open and not the declaration.
      this.#enter(reference.node, () => {
        for (const node of [...parts, ...baseTypesOf(declaration)]) {
          if (node) this.#add({ node, scope: own, typeArguments });
        }
      });
    }
  }

  #addBase(base: Base): void {
    const reader = this.#reader;
    if (!this.bases.some(({ node }) => node === base.node)) this.bases.push(base);
    const takesTypes = typeArgumentsOf(base.node).length > 0 || ast.isIndexedAccessTypeNode(base.node);
    const name = nameIn(base.node);
    const isInterface = name && (reader.symbols.targetAt(lastPartOf(name))?.flags ?? 0) & SymbolFlags.Interface;
    this.isComputed ||= takesTypes && !isInterface;
    for (const unknown of shapingNames(base.node).filter((part) => !reader.symbols.targetAt(lastPartOf(part)))) {
      this.isIncomplete = true;
      const origin = originOfName(reader, unknown);
      if (origin) requireOrigin(reader, origin, "Some props are missing");
    }
  }

  #enter(node: Node, read: () => void): void {
    if (this.#open.has(node)) return;
    this.#open.add(node);
    read();
    this.#open.delete(node);
  }
}

function unbound(reader: Reader, node: Node): Written {
  return { node, scope: scopeOf(reader, node), typeArguments: new Map() };
}

/** `Omit<Attributes, keyof Own>` only makes room for the component's own props, which is not worth reading. */
function hasKeyofArgument(node: Node): boolean {
  return typeArgumentsOf(node)
    .slice(1)
    .some((keys) => /\bkeyof\b/.test(keys.getText()));
}

/** The first type argument of a component's class or type, or else what its tool declares as `props`. */
function writtenPropsOf(component: Node): Node | undefined {
  const { type } = valueIn(component);
  const [first] = type && ast.isIntersectionTypeNode(type) ? type.types : [type];
  const written = classOf(component) ? baseTypesOf(component)[0] : first;
  return (written && typeArgumentsOf(written)[0]) ?? renderedProps(component);
}

/** Follows `ReturnType<__sveltets_Render<T>["props"]>`, which is how svelte2tsx spells generic props. */
function toolDeclaredProps(node: Node): Node | undefined {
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
