import type { Symbol as TsSymbol, Type } from "typescript/sync";
import type { Counterparts } from "../counterparts.ts";
import { changed, type Difference, type Lazy, type Pair, UNDECIDED } from "../difference.ts";
import type { Flows } from "../flow.ts";
import { type Side, symbolOf } from "../side.ts";
import { relateTypes } from "./types.ts";

/** Bounds the recursion into nested types. */
const MAX_DEPTH = 30;
/** Pairs of types to look at. Counted, not timed, so that the answer is the same on every machine. */
const MAX_STEPS_PER_SYMBOL = 8_000;
const MAX_STEPS = 80_000;
/** Past this, types that refer to each other are not compared again for each export that leads into their cycle. */
const MAX_REPEATED_STEPS = 1_000;

const GAVE_UP = changed("is too large or too deep to compare in full", UNDECIDED);

/** Finds the differences between types of two releases, and remembers them. */
export class Relation {
  readonly before: Side;
  readonly after: Side;
  readonly counterparts: Counterparts;
  readonly flows: Flows;
  /** Each old type parameter's new one. */
  readonly bindings = new Map<Type, Type>();
  /** Type parameters that only the new release has, with the type that old code gets for each. */
  readonly substitutes = new Map<Type, { type: Type; inferred: boolean }>();
  /** The present symbol leads to a type that is not declared, as one from a dependency that has not been fetched. */
  metUnresolved = false;

  readonly #members: string[] | undefined;
  readonly #settled = new Map<string, Difference[]>();
  /** Results that assumed an enclosing pair to be equal, and so lack the differences that were found in that. */
  readonly #tentative = new Map<string, Difference[]>();
  /** The pairs being compared, with their depth. A recursive type meets itself here, and is assumed alike. */
  readonly #open = new Map<string, number>();
  /** The names of those pairs. A generic type may unfold for ever, with new arguments at each level. */
  readonly #unfolding: Pair<TsSymbol | undefined>[] = [];
  #shallowestAssumed = Number.POSITIVE_INFINITY;
  #steps = 0;
  #stepLimit = MAX_STEPS_PER_SYMBOL;

  /** @param members The members of exports that are asked about. Left out, all. */
  constructor(sides: Pair<Side>, counterparts: Counterparts, flows: Flows, members?: string[]) {
    this.#members = members;
    this.before = sides.before;
    this.after = sides.after;
    this.counterparts = counterparts;
    this.flows = flows;
  }

  startSymbol(): void {
    this.metUnresolved = false;
    for (const [key, differences] of this.#tentative) {
      const isCut = differences.some(({ predicate }) => predicate === GAVE_UP.predicate);
      if (isCut || this.#steps < MAX_REPEATED_STEPS) this.#tentative.delete(key);
    }
    this.#stepLimit = Math.min(this.#steps + MAX_STEPS_PER_SYMBOL, MAX_STEPS);
  }

  /** Compares the type that an exported symbol declares, where `relate` would stop at its name. */
  open(symbol: TsSymbol, before: Type, after: Type): Difference[] {
    this.metUnresolved ||= before.isErrorType() || after.isErrorType();
    return relateTypes(this, before, after, symbol);
  }

  relate(before: Type, after: Type): Difference[] {
    this.metUnresolved ||= before.isErrorType() || after.isErrorType();
    if (before === after) return [];
    if (before.isTypeParameter() || after.isTypeParameter()) return relateTypes(this, before, after);
    const key = `${before.id} ${after.id}`;
    return this.#settled.get(key) ?? this.#assume(key) ?? this.#explore(key, before, after);
  }

  isAskedAbout(member: string): boolean {
    return this.#open.size > 0 || (this.#members?.includes(member) ?? true);
  }

  /** Whether an enclosing comparison is already comparing these two declarations. */
  isUnfolding(before: TsSymbol, after: TsSymbol): boolean {
    const depth = this.#unfolding.findIndex((pair) => pair.before === before && pair.after === after);
    if (depth < 0 || depth === this.#unfolding.length - 1) return false;
    this.#shallowestAssumed = Math.min(this.#shallowestAssumed, depth);
    return true;
  }

  print(before: Type, after: Type): Lazy<Pair<string>> {
    return () => ({ before: this.before.answers.print(before), after: this.after.answers.print(after) });
  }

  #assume(key: string): Difference[] | undefined {
    const depth = this.#open.get(key);
    const exhausted = this.#open.size >= MAX_DEPTH || this.#steps >= this.#stepLimit;
    const assumed = depth === undefined ? (this.#tentative.get(key) ?? (exhausted ? [GAVE_UP] : undefined)) : [];
    if (assumed) this.#shallowestAssumed = Math.min(this.#shallowestAssumed, depth ?? -1);
    return assumed;
  }

  #explore(key: string, before: Type, after: Type): Difference[] {
    const depth = this.#open.size;
    const outer = this.#shallowestAssumed;
    this.#steps++;
    this.#shallowestAssumed = Number.POSITIVE_INFINITY;
    this.#open.set(key, depth);
    this.#unfolding.push({ before: symbolOf(before), after: symbolOf(after) });
    const differences = relateTypes(this, before, after);
    this.#unfolding.pop();
    this.#open.delete(key);
    (this.#shallowestAssumed >= depth ? this.#settled : this.#tentative).set(key, differences);
    this.#shallowestAssumed = Math.min(outer, this.#shallowestAssumed);
    return differences;
  }
}
