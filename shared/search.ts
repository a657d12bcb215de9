// This runs in browsers too, for static sites, so it imports no schema.
import type { SymbolIndex } from "./manifest/symbol-index.ts";
import { FIT, fitOf, forgivingFitOf, type Name, prepareName } from "./search-match.ts";
import type { SearchResult } from "./search-schema.ts";

export const DEFAULT_SEARCH_LIMIT = 20;
/** Each word of a query costs a pass over the index. */
const MAX_TERMS = 6;

/** What each of these costs a result, in the units of `FIT`. */
const PENALTY = { member: 27, repeat: 26, deprecated: 7, namespace: 2, otherEntry: 3, type: 0.5, letter: 0.1 };
/** How well a term fits when it is found only in the summary, the entry point or the owner's name. */
const CONTEXT_FIT = 10;

interface Candidate {
  result: SearchResult;
  name: Name;
  /** Its entry point, the namespaces around it, and for a member its symbol. */
  owners: Name[];
  isMember: boolean;
  /** Its summary and entry point, in lower case. */
  context: string;
  penalty: number;
}

type Fit = (term: Name, name: Name) => number;
export type Search = (query: string, limit?: number) => SearchResult[];

/** Prepares an index for searching by name, prefix, word, camel humps, `Owner.member` or words of the summary. */
export function createSearch(index: SymbolIndex): Search {
  const candidates = candidatesOf(index);
  return (query, limit = DEFAULT_SEARCH_LIMIT) => {
    const terms = query.replace(/\(\)/g, "").split(/\s+/).filter(Boolean).slice(0, MAX_TERMS).map(readTerm);
    if (terms.length === 0) return [];
    let scored = scoreAll(candidates, terms, fitOf);
    const isEnough = scored.filter(({ score }) => score > FIT.typo).length >= Math.min(limit, 5);
    if (!isEnough) scored = scoreAll(candidates, terms, forgivingFitOf);
    return scored
      .sort((a, b) => b.score - a.score)
      .slice(0, limit)
      .map(({ result }) => result);
  };
}

interface Term {
  whole: Name;
  /** `Hono` and `get` of `Hono.get`. */
  qualified?: { owner: Name; name: Name };
}

function readTerm(text: string): Term {
  const [owner, name] = text.replace(".prototype.", ".").split(/[.#]/).slice(-2);
  const whole = prepareName(text.replace(/^[.#](?=.)/, ""));
  return owner && name !== undefined
    ? { whole, qualified: { owner: prepareName(owner), name: prepareName(name) } }
    : { whole };
}

function scoreAll(candidates: Candidate[], terms: Term[], fit: Fit): { result: SearchResult; score: number }[] {
  const joined = terms.length > 1 ? prepareName(terms.map(({ whole }) => whole.text).join("")) : undefined;
  const scored = [];
  for (const candidate of candidates) {
    const match = Math.max(joined ? fitOf(joined, candidate.name) : 0, fitOfTerms(terms, candidate, fit));
    if (match > 0) scored.push({ result: candidate.result, score: match - candidate.penalty });
  }
  return scored;
}

function fitOfTerms(terms: Term[], candidate: Candidate, fit: Fit): number {
  let sum = 0;
  let fitsItself = false;
  for (const term of terms) {
    const own = fitOfTerm(term, candidate, fit) || (hasWord(candidate.context, term.whole.lower) ? CONTEXT_FIT : 0);
    const ofOwner = own === 0 && terms.length > 1 ? fitOfOwners(term.whole, candidate, fitOf) * 0.8 : 0;
    if (own + ofOwner === 0) return 0;
    fitsItself ||= own > 0;
    sum += own + ofOwner;
  }
  return fitsItself ? sum / terms.length : 0;
}

function fitOfTerm({ whole, qualified }: Term, candidate: Candidate, fit: Fit): number {
  const plain = fit(whole, candidate.name);
  if (!qualified) return plain;
  const name = fit(qualified.name, candidate.name);
  if (name === 0) return plain;
  const owner = fitOfOwners(qualified.owner, candidate, fit);
  // The qualifier may be the caller's own name for the module, as in `z.string` or `_.map`.
  const unowned = Math.max(plain, name * 0.9);
  // Whoever names the owner is not put off by its being another symbol or another entry point.
  const refund = candidate.isMember ? PENALTY.member : PENALTY.otherEntry;
  return owner === 0 ? unowned : Math.max(unowned, (name + owner) / 2 + refund);
}

function fitOfOwners(term: Name, { owners }: Candidate, fit: Fit): number {
  return owners.reduce((best, owner) => Math.max(best, fit(term, owner)), 0);
}

function hasWord(text: string, word: string): boolean {
  return word.length > 2 && text.includes(word) && (text.includes(` ${word}`) || text.includes(`/${word}`));
}

function candidatesOf({ symbols }: SymbolIndex): Candidate[] {
  const prepared = new Map<string, Name>();
  const nameOf = (text: string): Name => {
    const name = prepared.get(text) ?? prepareName(text);
    prepared.set(text, name);
    return name;
  };
  const byUrl = new Map<string, Candidate>();
  const seen = new Set<string>();
  const add = (result: SearchResult, path: Name[], context: string, penalty: number): void => {
    const name = path.at(-1);
    if (!name || byUrl.has(result.url)) return;
    const length = Math.min(name.text.length, 40) * PENALTY.letter;
    byUrl.set(result.url, {
      result,
      name,
      owners: path.slice(0, -1),
      isMember: result.url.includes("#"),
      context,
      penalty: penalty + length,
    });
  };

  for (const { members = [], displayName, ...indexed } of symbols) {
    const symbol = indexed.name === "default" && displayName ? { ...indexed, name: displayName } : indexed;
    const { entry, url } = symbol;
    const names = symbol.name.split(".");
    const path = [entry.slice(entry.lastIndexOf("/") + 1), ...names].map(nameOf);
    // Several entry points often export one symbol, which would otherwise fill the list by itself.
    const likeness = `${symbol.kind} ${symbol.name} ${symbol.deprecated} ${symbol.summary}`;
    const isRepeat = seen.has(likeness);
    seen.add(likeness);
    const penalty =
      (isRepeat ? PENALTY.repeat : 0) +
      (names.length - 1) * PENALTY.namespace +
      (entry === symbols[0]?.entry ? 0 : PENALTY.otherEntry) +
      (symbol.deprecated ? PENALTY.deprecated : 0) +
      (symbol.kind === "type" || symbol.kind === "interface" ? PENALTY.type : 0);
    add(symbol, path, ` ${symbol.summary ?? ""} ${entry}`.toLowerCase(), penalty);
    for (const { name, kind, anchor } of members) {
      const result = { name: `${symbol.name}.${name}`, kind, entry, url: `${url}#${anchor}` };
      add(result, [...path, nameOf(name)], "", penalty + PENALTY.member);
    }
  }
  return [...byUrl.values()];
}
