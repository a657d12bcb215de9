import type { Type } from "typescript/sync";
import { getOrInsert } from "../../../shared/collections.ts";
import { codeSpan } from "../../../shared/text.ts";
import { declarationOf, keyOf, type Step } from "./step.ts";

export const SAFE = 0;
export const UNKNOWN = 1;
export const BREAKS = 2;
export type Risk = typeof SAFE | typeof UNKNOWN | typeof BREAKS;

/** What a difference does to code that is given a value of the type (consumers), and to code that makes one. */
export interface Risks {
  consumers: Risk;
  producers: Risk;
}

export const HARMLESS: Risks = { consumers: SAFE, producers: SAFE };
export const UNDECIDED: Risks = { consumers: UNKNOWN, producers: UNKNOWN };
export const BREAKS_CONSUMERS: Risks = { consumers: BREAKS, producers: SAFE };
export const BREAKS_PRODUCERS: Risks = { consumers: SAFE, producers: BREAKS };
export const BREAKS_ALL: Risks = { consumers: BREAKS, producers: BREAKS };

export interface Pair<T> {
  before: T;
  after: T;
}

/** Most differences only decide a risk and are never shown, so their types are printed on demand. */
export type Lazy<T> = () => T;

/** The one thing that code must do to meet a difference, where reading or passing the value is not enough. */
export type Use = "omit" | "assign" | "extend" | "augment" | "instantiate" | "return" | "infer" | "require";

/** One way in which two types differ. Its risks are those for users of the outermost type on its path. */
export interface Difference extends Risks {
  path: Step[];
  change: "added" | "removed" | "changed";
  /** The rest of a sentence about the end of the path, which callers supply or else receive: "is now required". */
  predicate(isSupplied: boolean): string;
  use?: Use;
  deprecated?: boolean;
  renamedTo?: string;
  /** The rules find no harm in it, but have missed some of its kind. It is reported only if a witness fails. */
  isSuspected?: boolean;
  /** The two types as code, to show where the declarations read alike. */
  types?: Lazy<Pair<string>>;
  /** The members that a union lost and gained. */
  alternatives?: Pair<readonly Type[]>;
  /** Where another type took the place of the old one, a member that it lacks. */
  lacks?: Lazy<string | undefined>;
  /** Where this sums up many differences, one of them, with its path from here. */
  example?: Difference;
}

/** Keeps a type that is reached along many paths from multiplying the answer. */
const MAX_DIFFERENCES_PER_STEP = 30;

export function changed(words: string | Difference["predicate"], risks: Risks, types?: Lazy<Pair<string>>): Difference {
  const predicate = typeof words === "string" ? () => words : words;
  return { path: [], change: "changed", predicate, consumers: risks.consumers, producers: risks.producers, types };
}

export function added(risks: Risks, predicate = "was added"): Difference {
  return { ...changed(predicate, risks), change: "added" };
}

export function removed(risks: Risks, predicate = "was removed"): Difference {
  return { ...changed(predicate, risks), change: "removed" };
}

export function renamed(to: string): Difference {
  return { ...removed(BREAKS_ALL, `was renamed to ${quote(to)}`), renamedTo: to };
}

/** Something that producers must now give, whether it is new or was optional. */
export function required(difference: Difference): Difference {
  return { ...difference, use: "omit" };
}

export function suspected(predicate: string): Difference {
  return { ...changed(predicate, HARMLESS), isSuspected: true };
}

export function newlyDeprecated(): Difference {
  return { ...changed("is now deprecated", HARMLESS), deprecated: true };
}

/** Restates the differences of a part as differences of the whole. */
export function within(step: Step, differences: Difference[]): Difference[] {
  return abridged(withoutRepeats(differences)).map((difference) => ({
    ...difference,
    ...(step.reverses && reversed(difference)),
    path: [step, ...difference.path],
  }));
}

/** A recursive type leads to one declaration along many paths, of which the shortest says it all. */
function withoutRepeats(differences: Difference[]): Difference[] {
  if (differences.length < 2) return differences;
  const shortest = new Map<unknown, Map<string, Difference>>();
  for (const difference of differences.toSorted((a, b) => a.path.length - b.path.length)) {
    const { declaration, tail } = originOf(difference);
    const { types, predicate, consumers, producers, path } = difference;
    // Printing types is costly, and the old one tells two instances of a generic declaration apart as well.
    const key = `${tail} ${consumers} ${producers} ${types ? path.at(-1)?.type?.id : predicate(false)}`;
    const known = getOrInsert(shortest, declaration ?? difference, () => new Map());
    if (!known.has(key)) known.set(key, difference);
  }
  const kept = new Set([...shortest.values()].flatMap((known) => [...known.values()]));
  return differences.filter((difference) => kept.has(difference));
}

/** The innermost declaration on the way to a difference, with its step, and the way from there. */
export function originOf({ path }: Difference) {
  const index = path.findLastIndex(declarationOf);
  const step = path[index];
  return { step, declaration: step && declarationOf(step), tail: path.slice(Math.max(index, 0)).map(keyOf).join() };
}

function abridged(differences: Difference[]): Difference[] {
  if (differences.length <= MAX_DIFFERENCES_PER_STEP) return differences;
  const sorted = differences.toSorted((a, b) => b.consumers + b.producers - a.consumers - a.producers);
  const rest = sorted.splice(MAX_DIFFERENCES_PER_STEP - 1);
  return [...sorted, { ...changed(`differs in ${rest.length} more places`, worstOf(rest)), example: rest[0] }];
}

export function reversed({ consumers, producers }: Risks): Risks {
  return { consumers: producers, producers: consumers };
}

export function worse(a: Risk, b: Risk): Risk {
  return a > b ? a : b;
}

export function lower(a: Risk, b: Risk): Risk {
  return a < b ? a : b;
}

export function worstOf(all: readonly Risks[]): Risks {
  return {
    consumers: all.map((risks) => risks.consumers).reduce(worse, SAFE),
    producers: all.map((risks) => risks.producers).reduce(worse, SAFE),
  };
}

/** Lowers each difference's risks to those that `limit` allows. */
export function atMost(limit: Risks, differences: Difference[]): Difference[] {
  return differences.map((difference) => ({
    ...difference,
    consumers: lower(difference.consumers, limit.consumers),
    producers: lower(difference.producers, limit.producers),
  }));
}

/** Code in a sentence is cut here; a change's `before` and `after` hold the whole. */
const MAX_QUOTED_LENGTH = 60;

export function quote(code: string): string {
  const line = code.replace(/\s+/g, " ");
  return codeSpan(line.length > MAX_QUOTED_LENGTH ? `${line.slice(0, MAX_QUOTED_LENGTH).toWellFormed()}…` : line);
}

/** One type was replaced by another, and they are not compared part by part. */
export function retyped(types: Lazy<Pair<string>>, risks: Risks): Difference {
  function predicate(): string {
    const [before, after] = [quote(types().before), quote(types().after)];
    return before === after ? `changed inside ${after}` : `changed from ${before} to ${after}`;
  }
  return changed(predicate, risks, types);
}
