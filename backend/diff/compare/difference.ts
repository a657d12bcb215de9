import type { Node } from "typescript/ast";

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

/** One step from a symbol towards the place that differs. */
export interface Step {
  kind: "member" | "prop" | "event" | "slot" | "overload" | "part";
  /** How a sentence names it: "parameter `a`". Empty for a step that needs no mention. */
  label: string;
  /** A member's name. */
  name?: string;
  isStatic?: boolean;
  declarations?: Partial<Pair<readonly Node[]>>;
  /** The position is contravariant, as a parameter is: consumers and producers swap. */
  reverses?: boolean;
}

/** One way in which two types differ. Its risks are those for users of the outermost type on its path. */
export interface Difference extends Risks {
  path: Step[];
  change: "added" | "removed" | "changed";
  /** The rest of a sentence about the end of the path: "is now required". */
  predicate: Lazy<string>;
  /** Whom it breaks, where "code that uses it" would say too little. */
  whom?: string;
  deprecated?: boolean;
  /** The two types as code, to show where the declarations read alike. */
  types?: Lazy<Pair<string>>;
}

/** Keeps a type that is reached along many paths from multiplying the answer. */
const MAX_DIFFERENCES_PER_STEP = 30;

export function changed(words: string | Lazy<string>, risks: Risks, types?: Lazy<Pair<string>>): Difference {
  const predicate = typeof words === "string" ? () => words : words;
  return { path: [], change: "changed", predicate, consumers: risks.consumers, producers: risks.producers, types };
}

export function added(risks: Risks, predicate = "was added"): Difference {
  return { ...changed(predicate, risks), change: "added" };
}

export function removed(risks: Risks, predicate = "was removed"): Difference {
  return { ...changed(predicate, risks), change: "removed" };
}

/** Something that producers must now give, whether it is new or was optional. */
export function required(difference: Difference): Difference {
  return { ...difference, whom: "code that leaves it out" };
}

export function newlyDeprecated(): Difference {
  return { ...changed("is now deprecated", HARMLESS), deprecated: true };
}

export function part(label: string, more?: Partial<Step>): Step {
  return { kind: "part", label, ...more };
}

/** Restates the differences of a part as differences of the whole. */
export function within(step: Step, differences: Difference[]): Difference[] {
  return abridged(differences).map((difference) => ({
    ...difference,
    ...(step.reverses && reversed(difference)),
    path: [step, ...difference.path],
  }));
}

function abridged(differences: Difference[]): Difference[] {
  if (differences.length <= MAX_DIFFERENCES_PER_STEP) return differences;
  const sorted = differences.toSorted((a, b) => b.consumers + b.producers - a.consumers - a.producers);
  const rest = sorted.splice(MAX_DIFFERENCES_PER_STEP - 1);
  return [...sorted, changed(`differs in ${rest.length} more places`, worstOf(rest))];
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
const MAX_QUOTED_LENGTH = 80;

export function quote(code: string): string {
  const line = code.replace(/\s+/g, " ");
  const cut = line.length > MAX_QUOTED_LENGTH ? `${line.slice(0, MAX_QUOTED_LENGTH).toWellFormed()}…` : line;
  if (!cut.includes("`")) return `\`${cut}\``;
  const fence = "`".repeat(1 + Math.max(...[...cut.matchAll(/`+/g)].map(([run]) => run.length)));
  return `${fence} ${cut} ${fence}`;
}

/** One type was replaced by another, and they are not compared part by part. */
export function retyped(types: Lazy<Pair<string>>, risks: Risks): Difference {
  function predicate(): string {
    const [before, after] = [quote(types().before), quote(types().after)];
    return before === after ? `changed inside ${after}` : `${directionOf(risks)} from ${before} to ${after}`;
  }
  return changed(predicate, risks, types);
}

function directionOf({ consumers, producers }: Risks): string {
  if (consumers === BREAKS && producers === SAFE) return "was widened";
  if (consumers === SAFE && producers === BREAKS) return "was narrowed";
  return "changed";
}
