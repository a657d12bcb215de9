import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import { memoize } from "../../../../shared/memoize.ts";
import type { PackageFiles } from "../../../package/package-files.ts";
import { bindArguments, typeArgumentsOf } from "../../typescript/describe/ancestry.ts";
import { scopeOf } from "../../typescript/describe/context.ts";

import { type PrintScope, typeParametersOf } from "../../typescript/print/scope.ts";
import { declarationsOf } from "../../typescript/program/lookup.ts";
import type { Reader } from "../../typescript/program/reader.ts";
import { valueIn } from "../../typescript/symbols/facets.ts";
import type { FoundComponent } from "../../typescript/symbols/found-component.ts";
import { originOfName, requireOrigin } from "../../typescript/symbols/import-origin.ts";
import { type Exported, walkExported } from "../../typescript/symbols/list-exports.ts";
import { membersByName } from "../../typescript/symbols/member-groups.ts";
import { baseTypesOf, lastPartOf, nameIn, shapingNames } from "../../typescript/symbols/structure.ts";
import { toolDeclaredProps, writtenPropsOf } from "./written-props.ts";

/** Aliases that each use the next one twice multiply without bound. Real props types take under 300 steps. */
const MAX_STEPS = 5_000;
/** These keep the types of the properties that they let through. */
const WRAPPERS = new Set(["Omit", "Pick", "Partial", "Required", "Readonly", "NonNullable"]);

/** A type as it is written at one place, with what the type parameters there stand for. */
interface Written {
  node: Node;
  scope: PrintScope;
  typeArguments: ReadonlyMap<string, Written>;
}

/** A part of a props type that is declared outside the component's package. */
export interface Base {
  node: Node;
  /** `Omit<Base, "size">`, where its author wrote that. */
  wrapper?: Node;
  scope: PrintScope;
}

/**
 * Takes a component's props type apart as it is written: into the object types of its own package, and the attribute
 * sets of others. It asks for the dependencies that these come from. Which props there are is the checker's to say.
 */
export class PropsShape {
  /** Each with the scope that its members are true in, or with none where several ways lead to it. */
  readonly containers = new Map<Node, PrintScope | undefined>();
  readonly bases: Base[] = [];
  /** Some type on the way computes its properties, so what is written may not be what comes out. */
  isComputed = false;
  /** The names of the own members, and the keys that the type mentions. */
  readonly names = new Set<string>();
  /** Its own props, or those that it takes out of a base, may have names that are not among these. */
  isOpaque = false;
  /** A part could not be resolved, which can make the whole type `any` to the checker. */
  isIncomplete = false;
  readonly #reader: Reader;
  readonly #pkg: PackageFiles;
  /** The scopes whose type arguments are too long to print, so that only the checker can fill them in. */
  readonly #unbound = new Set<PrintScope>();
  readonly #open = new Set<Node>();
  #steps = 0;

  constructor(reader: Reader, pkg: PackageFiles, component: Node) {
    this.#reader = reader;
    this.#pkg = pkg;
    const node = writtenPropsOf(component);
    if (node) this.#add(unbound(reader, node));
    this.isOpaque ||= !node || this.isComputed;
  }

  #add(written: Written, wrapper?: Node): void {
    const { node, scope } = written;
    const add = (part: Node) => this.#add({ ...written, node: part });
    if (++this.#steps > MAX_STEPS) this.isComputed = true;
    else if (ast.isParenthesizedTypeNode(node)) add(node.type);
    else if (ast.isIntersectionTypeNode(node) || ast.isUnionTypeNode(node)) node.types.forEach(add);
    else if (ast.isConditionalTypeNode(node))
      (isExpansion(node) ? [node.checkType] : [node.trueType, node.falseType]).forEach(add);
    else if (ast.isTypeLiteralNode(node)) this.#addContainer(node, scope);
    else if (ast.isMappedTypeNode(node)) {
      this.isComputed ||= !isIdentity(node);
      const keys = node.typeParameter.constraint;
      if (keys && ast.isTypeOperatorNode(keys)) add(keys.type);
    } else if (!ast.isKeywordTypeNode(node)) this.#addReference(written, wrapper);
  }

  #addContainer(node: Node, scope: PrintScope): void {
    const argumentsIn = (known?: PrintScope) =>
      [...(known?.bindings.values() ?? [])].map(({ argument }) => argument).join();
    const isAmbiguous = this.containers.has(node) && argumentsIn(this.containers.get(node)) !== argumentsIn(scope);
    this.containers.set(node, isAmbiguous || this.#unbound.has(scope) ? undefined : scope);
    for (const name of membersByName(node).keys()) if (!name.startsWith("[")) this.names.add(name);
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
      const home = files.locateSymbol(symbol)?.pkg;
      const [first] = typeArgumentsOf(node);
      for (const keys of typeArgumentsOf(node)) this.#addKeys(keys);
      if (symbol && home === this.#pkg) this.#addOwn(symbol, written);
      else if (symbol && !home && first && WRAPPERS.has(symbol.name)) {
        this.isOpaque ||= symbol.name === "Pick";
        this.#add({ ...written, node: first }, wrapper ?? (hasKeyofArgument(node) ? undefined : node));
      } else this.#addBase({ node, wrapper, scope });
    }
  }

  #addKeys(node: Node): void {
    if (ast.isUnionTypeNode(node)) for (const type of node.types) this.#addKeys(type);
    else if (ast.isLiteralTypeNode(node) && ast.isStringLiteral(node.literal)) this.names.add(node.literal.text);
  }

  #addOwn(symbol: TsSymbol, reference: Written): void {
    const isDeclaredType = symbol.flags & (SymbolFlags.Interface | SymbolFlags.TypeAlias);
    this.isOpaque ||=
      !isDeclaredType && !ast.isTypeQueryNode(reference.node) && !(symbol.flags & SymbolFlags.TypeParameter);
    if (symbol.flags & SymbolFlags.TypeParameter) return;
    const given = typeArgumentsOf(reference.node);
    for (const declaration of declarationsOf(symbol)) {
      const own = scopeOf(this.#reader, declaration);
      const isBound = bindArguments(own, declaration, given, reference.scope) !== undefined;
      if (!isBound || (given.length > 0 && this.#unbound.has(reference.scope))) this.#unbound.add(own);
      const typeArguments = new Map<string, Written>();
      for (const [index, { name, defaultType }] of typeParametersOf(declaration).entries()) {
        if (given[index]) typeArguments.set(name.text, { ...reference, node: given[index] });
        else if (defaultType) typeArguments.set(name.text, unbound(this.#reader, defaultType));
      }

      if (ast.isInterfaceDeclaration(declaration)) this.#addContainer(declaration, own);
      const type = ast.isTypeAliasDeclaration(declaration) ? declaration.type : valueIn(declaration).type;
      const parts = ast.isTypeQueryNode(reference.node) === ast.isTypeAliasDeclaration(declaration) ? [] : [type];
      this.isOpaque ||= parts.includes(undefined) && !ast.isInterfaceDeclaration(declaration);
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

    const name = nameIn(ast.isIndexedAccessTypeNode(base.node) ? base.node.objectType : base.node);
    const symbol = name && reader.symbols.targetAt(lastPartOf(name));
    const isForeign = symbol && reader.files.locateSymbol(symbol)?.pkg !== this.#pkg;
    // A generic alias, such as `ComponentProps`, may make any props of its arguments.
    this.isComputed ||=
      !isForeign || !(symbol.flags & SymbolFlags.Interface || typeArgumentsOf(base.node).length === 0);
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

/** `T extends infer U ? … : never`, which only makes an editor show a type spelled out. */
function isExpansion({ extendsType, trueType }: ast.ConditionalTypeNode): boolean {
  return ast.isInferTypeNode(extendsType) && ast.isMappedTypeNode(trueType) && isIdentity(trueType);
}

/** `{ [K in keyof T]: T[K] }`. */
function isIdentity({ typeParameter: { name, constraint }, nameType, type }: ast.MappedTypeNode): boolean {
  const source = constraint && ast.isTypeOperatorNode(constraint) ? constraint.type.getText() : undefined;
  return !nameType && type?.getText() === `${source}[${name.text}]`;
}

/** `Omit<Attributes, keyof Own>` only makes room for the component's own props, which is not worth reading. */
function hasKeyofArgument(node: Node): boolean {
  return typeArgumentsOf(node)
    .slice(1)
    .some((keys) => /\bkeyof\b/.test(keys.getText()));
}

const shapeOf = memoize(({ pkg, origin }: FoundComponent, reader: Reader) => new PropsShape(reader, pkg, origin));

export function propsShapeOf(reader: Reader, component: FoundComponent): PropsShape {
  return shapeOf(component, reader);
}

/** Asks for the dependencies that props types are built from, before any component is described. */
export function requirePropsTypes(reader: Reader, exports: readonly Exported[]): void {
  for (const { component } of walkExported(exports)) if (component) propsShapeOf(reader, component);
}
