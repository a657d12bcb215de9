import { increment } from "../../../shared/collections.ts";
import type { Diagnostic } from "../../../shared/manifest/parts.ts";
import {
  MAX_NAMESPACE_DEPTH,
  MAX_REFERENCED,
  MAX_REPEATED_EXPORTS,
  MAX_SYMBOLS,
  MAX_SYMBOLS_WITH_REPEATS,
} from "../limits.ts";

type Report = (diagnostic: Diagnostic) => void;

/** Decides which symbols of an entry point get a page, within the limits. */
export class SymbolBudget {
  readonly #entry: string;
  readonly #report: Report;
  #count = 0;

  constructor(entry: string, report: Report) {
    this.#entry = entry;
    this.#report = report;
  }

  /** As many of a module's exports as still fit. */
  take<T>(exports: T[]): T[] {
    const taken = exports.slice(0, MAX_SYMBOLS - this.#count);
    this.#count += taken.length;
    if (taken.length < exports.length) {
      const message = `Only the first ${MAX_SYMBOLS} symbols of ${this.#entry} are listed.`;
      this.#report({ code: "symbol-limit", message });
    }
    return taken;
  }

  /** Whether a module of this size that is listed already may be listed under a second name. */
  mayRepeat(size = 0): boolean {
    return size <= MAX_REPEATED_EXPORTS && this.#count <= MAX_SYMBOLS_WITH_REPEATS;
  }

  mayExpand(names: string[]): boolean {
    if (names.length <= MAX_NAMESPACE_DEPTH) return true;
    const message = `${names.join(".")} is nested more than ${MAX_NAMESPACE_DEPTH} deep, so its contents are left out.`;
    this.#report({ code: "nesting-limit", message });
    return false;
  }
}

/** Says of each further unexported type whether a whole manifest has room for it. */
export function limitReferenced(report: Report): () => boolean {
  let count = 0;
  return () => {
    if (++count <= MAX_REFERENCED) return true;
    const message = `Only ${MAX_REFERENCED} of the unexported types that the API mentions are described.`;
    report({ code: "referenced-limit", message });
    return false;
  };
}

/** Numbers the pages of unexported types that share a name. Past the limit, a type gets no number and no page. */
export function numberReferenced(report: Report): (name: string) => number | undefined {
  const ordinals = new Map<string, number>();
  const hasRoom = limitReferenced(report);
  return (name) => (hasRoom() ? increment(ordinals, name) : undefined);
}
