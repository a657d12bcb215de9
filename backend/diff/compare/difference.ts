import type { Node } from "typescript/ast";

export const SAFE = 0;
export const UNKNOWN = 1;
export const BREAKS = 2;
export type Risk = typeof SAFE | typeof UNKNOWN | typeof BREAKS;

/** What a difference does to code that receives a value of the type, and to code that supplies one. */
export interface Risks {
  receivers: Risk;
  suppliers: Risk;
}

export const HARMLESS: Risks = { receivers: SAFE, suppliers: SAFE };
export const UNDECIDED: Risks = { receivers: UNKNOWN, suppliers: UNKNOWN };
export const BREAKS_RECEIVERS: Risks = { receivers: BREAKS, suppliers: SAFE };
export const BREAKS_SUPPLIERS: Risks = { receivers: SAFE, suppliers: BREAKS };
export const BREAKS_ALL: Risks = { receivers: BREAKS, suppliers: BREAKS };

export interface Pair<T> {
  before: T;
  after: T;
}

/** Most differences are only weighed and never shown, so their types are printed on demand. */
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
  /** Values pass the other way here, as they do through a parameter. */
  reverses?: boolean;
}

/** One way in which two types differ. Its risks are those for users of the outermost type on its path. */
export interface Difference extends Risks {
  path: Step[];
  change: "added" | "removed" | "changed";
  /** The rest of a sentence about the end of the path: "is now required". */
  predicate: Lazy<string>;
  /** Whom it breaks, where "code that uses it" would say too little. */
  victims?: string;
  deprecated?: boolean;
  /** The two types as code, to show where the declarations read alike. */
  types?: Lazy<Pair<string>>;
}

/** Keeps a type that is reached along many paths from multiplying the answer. */
const MAX_DIFFERENCES_PER_STEP = 30;

export function changed(words: string | Lazy<string>, risks: Risks, types?: Lazy<Pair<string>>): Difference {
  const predicate = typeof words === "string" ? () => words : words;
  return { path: [], change: "changed", predicate, receivers: risks.receivers, suppliers: risks.suppliers, types };
}

export function added(risks: Risks, predicate = "was added"): Difference {
  return { ...changed(predicate, risks), change: "added" };
}

export function removed(risks: Risks, predicate = "was removed"): Difference {
  return { ...changed(predicate, risks), change: "removed" };
}

/** Something that suppliers must now give, whether it is new or was optional. */
export function required(difference: Difference): Difference {
  return { ...difference, victims: "code that leaves it out" };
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
  const sorted = differences.toSorted((a, b) => b.receivers + b.suppliers - a.receivers - a.suppliers);
  const rest = sorted.splice(MAX_DIFFERENCES_PER_STEP - 1);
  return [...sorted, changed(`differs in ${rest.length} more places`, worstOf(rest))];
}

export function reversed({ receivers, suppliers }: Risks): Risks {
  return { receivers: suppliers, suppliers: receivers };
}

export function worse(a: Risk, b: Risk): Risk {
  return a > b ? a : b;
}

export function milder(a: Risk, b: Risk): Risk {
  return a < b ? a : b;
}

export function worstOf(all: readonly Risks[]): Risks {
  return {
    receivers: all.map((risks) => risks.receivers).reduce(worse, SAFE),
    suppliers: all.map((risks) => risks.suppliers).reduce(worse, SAFE),
  };
}

/** Lowers each difference's risks to those that `limit` allows. */
export function atMost(limit: Risks, differences: Difference[]): Difference[] {
  return differences.map((difference) => ({
    ...difference,
    receivers: milder(difference.receivers, limit.receivers),
    suppliers: milder(difference.suppliers, limit.suppliers),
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

/** The difference between two types that are told apart as wholes. */
export function retyped(types: Lazy<Pair<string>>, risks: Risks): Difference {
  function predicate(): string {
    const [before, after] = [quote(types().before), quote(types().after)];
    return before === after ? `changed inside ${after}` : `${directionOf(risks)} from ${before} to ${after}`;
  }
  return changed(predicate, risks, types);
}

function directionOf({ receivers, suppliers }: Risks): string {
  if (receivers === BREAKS && suppliers === SAFE) return "was widened";
  if (receivers === SAFE && suppliers === BREAKS) return "was narrowed";
  return "changed";
}
