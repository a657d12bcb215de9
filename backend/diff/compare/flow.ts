import { type Node, SyntaxKind } from "typescript/ast";
import {
  isConditionalTypeNode,
  isIndexedAccessTypeNode,
  isLiteralTypeNode,
  isTypeOperatorNode,
} from "typescript/ast/is";
import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import { getOrInsert } from "../../../shared/collections.ts";
import { typeParametersOf } from "../../extract/typescript/print/scope.ts";
import { declarationsOf } from "../../extract/typescript/program/lookup.ts";
import { ownDeclarations } from "./counterparts.ts";
import type { References } from "./references.ts";
import { isPlatform, type Side } from "./side.ts";

/** Whether a type is an output of the package, an input to it, or both, as a set of bits. */
export type Flow = number;
export const OUTPUT: Flow = 1;
export const INPUT: Flow = 2;
export const BOTH_WAYS: Flow = OUTPUT | INPUT;

/** The variance of a place where a declaration mentions a type. */
interface Position {
  /** Its flow when callers receive the declaration's value. */
  flow: Flow;
  inMethodParameter: boolean;
  /** It feeds a conditional, mapped or `keyof` type, so its variance is unknown. */
  computed: boolean;
}

/** The members by which Svelte's class and function components are known. */
export const PROPS_MARKER = "$$prop_def";
export const BINDINGS_MARKER = "z_$$bindings";

const METHODS = new Set([SyntaxKind.MethodDeclaration, SyntaxKind.MethodSignature, SyntaxKind.Constructor]);
const PLAIN: Position = { flow: OUTPUT, inMethodParameter: false, computed: false };

export function isMethod(declaration: { kind: SyntaxKind } | undefined): boolean {
  return declaration !== undefined && METHODS.has(declaration.kind);
}

function compose(outer: Flow, inner: Flow): Flow {
  const reversed = (inner & OUTPUT ? INPUT : 0) | (inner & INPUT ? OUTPUT : 0);
  return (outer & OUTPUT ? inner : 0) | (outer & INPUT ? reversed : 0);
}

/** Reads from a release's declarations which types its callers receive, and which they supply. */
export class Flows {
  readonly #references: References;
  readonly #exports: TsSymbol[];
  readonly #variances = new Map<TsSymbol, Position[]>();
  readonly #constructed = new Map<TsSymbol, boolean>();
  #flows: Map<TsSymbol, Flow> | undefined;

  constructor(references: References, exports: TsSymbol[]) {
    this.#references = references;
    this.#exports = exports;
  }

  /** The flow of a named type. One that no exported value leads to may be used either way. */
  of(type: TsSymbol): Flow {
    if (this.#isConstructed(type)) return OUTPUT;
    this.#flows ??= this.#trace();
    return this.#flows.get(type) ?? BOTH_WAYS;
  }

  /** Whether some exported value leads to the type. */
  isUsed(type: TsSymbol): boolean {
    this.#flows ??= this.#trace();
    return this.#flows.has(type);
  }

  /** How a generic type uses one of its type parameters. Built-in types are taken to be covariant. */
  varianceOf(generic: TsSymbol, index: number): Position {
    if (isPlatform(this.#references.side, generic)) return PLAIN;
    if (!this.#variances.has(generic)) {
      // While it is being measured, a type's references to itself count as plain.
      this.#variances.set(generic, []);
      this.#variances.set(generic, this.#measure(generic));
    }
    return this.#variances.get(generic)?.[index] ?? PLAIN;
  }

  #trace(): Map<TsSymbol, Flow> {
    const flows = new Map<TsSymbol, Flow>();
    const values = this.#exports.filter((symbol) => symbol.flags & SymbolFlags.Value);
    const pending = values.map((symbol): [TsSymbol, Flow] => [symbol, OUTPUT]);
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [symbol, arriving] = next;
      if (symbol.flags & SymbolFlags.TypeParameter || isPlatform(this.#references.side, symbol)) continue;
      const known = flows.get(symbol) ?? 0;
      const flow = known | (this.#isConstructed(symbol) ? OUTPUT : arriving);
      if (flow === known) continue;
      flows.set(symbol, flow);
      for (const declaration of ownDeclarations(symbol)) {
        for (const { node, target } of this.#references.in(declaration)) {
          if (!target) continue;
          const position = this.#positionOf(node, declaration);
          // Where callers are handed an object, they call its methods far more often than they write their own.
          const outer = position.inMethodParameter && flow === BOTH_WAYS ? OUTPUT : flow;
          pending.push([target, isLookedUp(node) ? OUTPUT : compose(outer, position.flow)]);
        }
      }
    }
    return flows;
  }

  #measure(generic: TsSymbol): Position[] {
    // Svelte's component types also keep their props in a marker property, which nobody reads.
    if (isComponentType(generic)) return [{ ...PLAIN, flow: INPUT }];
    const uses: Position[][] = [];
    for (const declaration of ownDeclarations(generic)) {
      const parameters = typeParametersOf(declaration);
      for (const { node, target } of this.#references.typeParameterUsesIn(declaration)) {
        if (!target || !(target.flags & SymbolFlags.TypeParameter)) continue;
        const index = parameters.findIndex((parameter) => declarationsOf(target).includes(parameter));
        if (index < 0) continue;
        const position = this.#positionOf(node, declaration);
        // Handing a type parameter back to its own place, as a chainable type does, is no use of it.
        const isHandedBack = this.#references.targetOf(node.parent) === generic && argumentIndexOf(node) === index;
        if (!isHandedBack || position.flow !== OUTPUT) uses[index] = [...(uses[index] ?? []), position];
      }
    }
    return uses.map((positions) => {
      // The checker lets a method's parameter vary either way, so it counts only where nothing else does.
      const strict = positions.filter((position) => !position.inMethodParameter);
      const counted = strict.length > 0 ? strict : positions;
      return {
        flow: counted.reduce((flow, position) => flow | position.flow, 0),
        inMethodParameter: strict.length === 0,
        computed: counted.some((position) => position.computed),
      };
    });
  }

  #positionOf(reference: Node, declaration: Node): Position {
    const position = { ...PLAIN };
    for (let node = reference; node !== declaration && node.parent; node = node.parent) {
      const step = this.#stepUp(node, node.parent);
      position.flow = compose(step.flow, position.flow);
      position.inMethodParameter ||= step.inMethodParameter;
      position.computed ||= step.computed;
    }
    return position;
  }

  #stepUp(node: Node, parent: Node): Position {
    if (node.kind === SyntaxKind.Parameter && parent.kind !== SyntaxKind.IndexSignature) {
      return { ...PLAIN, flow: INPUT, inMethodParameter: isMethod(parent) };
    }
    if (node.kind === SyntaxKind.TypeParameter) {
      if (parent.kind === SyntaxKind.MappedType) return { ...PLAIN, computed: true };
      return "parameters" in parent ? { ...PLAIN, flow: INPUT, inMethodParameter: isMethod(parent) } : PLAIN;
    }
    const isTested = isConditionalTypeNode(parent) && (node === parent.checkType || node === parent.extendsType);
    if (isTested || (isTypeOperatorNode(parent) && parent.operator === SyntaxKind.KeyOfKeyword)) {
      return { ...PLAIN, computed: true };
    }
    const generic = this.#references.targetOf(parent);
    const index = argumentIndexOf(node);
    return generic && index >= 0 ? this.varianceOf(generic, index) : PLAIN;
  }

  #isConstructed(symbol: TsSymbol): boolean {
    return getOrInsert(this.#constructed, symbol, () => isConstructed(this.#references.side, symbol));
  }
}

function argumentIndexOf(node: Node): number {
  return (node.parent as { typeArguments?: readonly Node[] }).typeArguments?.indexOf(node) ?? -1;
}

function isComponentType(symbol: TsSymbol): boolean {
  if (!(symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface))) return false;
  return [...symbol.getMembers().values()].some(({ name }) => name === PROPS_MARKER || name === BINDINGS_MARKER);
}

/** In `keyof Map` and `Map[Key]` the type is only a lookup table: no caller passes a value of it. */
function isLookedUp(node: Node): boolean {
  const { parent } = node;
  if (isIndexedAccessTypeNode(parent)) return parent.objectType === node && !isLiteralTypeNode(parent.indexType);
  return isTypeOperatorNode(parent) && parent.operator === SyntaxKind.KeyOfKeyword;
}

/** Only the package makes values of it: it is a class, or an interface with a constructor of the same name. */
function isConstructed({ checker }: Side, symbol: TsSymbol): boolean {
  if (symbol.flags & SymbolFlags.Class) return true;
  if (!(symbol.flags & SymbolFlags.Interface && symbol.flags & SymbolFlags.Variable)) return false;
  return checker.getTypeOfSymbol(symbol).getConstructSignatures().length > 0;
}
