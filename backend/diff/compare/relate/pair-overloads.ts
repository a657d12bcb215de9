import type { Signature } from "typescript/sync";
import { getOrInsert } from "../../../../shared/collections.ts";
import { BREAKS, type Difference, lower, type Pair, type Risk, SAFE, worstOf } from "../difference.ts";
import type { Relation } from "./relation.ts";
import { relateSignatures } from "./signatures.ts";

/** An old overload is tried against the new ones that read most like it. Some functions have dozens. */
const MAX_CANDIDATES = 4;

interface Pairing {
  pairs: (Pair<Signature> & { differences: Difference[] })[];
  /** Each with the risk to its callers: none if another overload accepts the same calls. */
  lost: { before: Signature; risk: Risk }[];
  gained: Signature[];
}

/** Pairs equal signatures first, then those that serve the old callers, then those that are least of a change. */
export function pairOverloads(relation: Relation, olds: Signature[], currents: Signature[]): Pairing {
  const words = new Map<Signature, Set<string>>();
  const wordsOf = (signature: Signature) => getOrInsert(words, signature, () => wordPairsOf(signature));
  const tried = new Map(olds.map((old) => [old, new Map<Signature, Difference[]>()]));
  const differencesOf = (old: Signature, current: Signature) =>
    getOrInsert(tried.get(old) ?? new Map(), current, (): Difference[] => relateSignatures(relation, old, current));
  const candidates = (old: Signature, among: Signature[]) =>
    among.length <= 1
      ? among
      : among
          .toSorted((a, b) => similarity(wordsOf(old), wordsOf(b)) - similarity(wordsOf(old), wordsOf(a)))
          .slice(0, MAX_CANDIDATES);
  const riskOf = (old: Signature, current: Signature) => worstOf(differencesOf(old, current)).consumers;
  const leastRisk = (old: Signature) =>
    candidates(old, currents)
      .map((current) => riskOf(old, current))
      .reduce(lower, BREAKS);

  const pairs: Pairing["pairs"] = [];
  let [lost, gained] = [olds, currents];
  function pairBy(choose: (old: Signature, likeliest: Signature[]) => Signature | undefined): void {
    lost = lost.filter((before) => {
      const after = choose(before, candidates(before, gained));
      if (after) pairs.push({ before, after, differences: differencesOf(before, after) });
      gained = gained.filter((signature) => signature !== after);
      return !after;
    });
  }

  pairBy((old, likeliest) => likeliest.find((current) => differencesOf(old, current).length === 0));
  pairBy((old, likeliest) => likeliest.find((current) => riskOf(old, current) === SAFE));
  pairBy((old, [likeliest]) => (leastRisk(old) === SAFE ? undefined : likeliest));
  return { pairs, lost: lost.map((before) => ({ before, risk: leastRisk(before) })), gained };
}

function wordPairsOf(signature: Signature): Set<string> {
  const words =
    signature.declaration
      ?.resolve()
      ?.getText()
      .match(/[\w$]+/g) ?? [];
  return new Set(words.flatMap((word, index) => [word, `${word} ${words[index + 1]}`]));
}

function similarity(a: Set<string>, b: Set<string>): number {
  return [...a].filter((word) => b.has(word)).length / (a.size + b.size || 1);
}
