/** A name, prepared once for matching. */
export interface Name {
  text: string;
  lower: string;
  /** Where each of its words starts: 0, 4 and 8 in `readFileSync`. */
  starts: number[];
  /** One bit for each letter in it, to rule most names out at once. */
  letters: number;
}

/** How well a term fits a name. The gaps leave room for the ranking to prefer symbols, and short names. */
export const FIT = { exact: 100, anyCase: 94, prefix: 74, word: 60, humps: 52, inside: 40, typo: 30, none: 0 };

const WORD = /\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\p{N}+/gu;

export function prepareName(text: string): Name {
  const lower = text.toLowerCase();
  let letters = 0;
  for (let index = 0; index < lower.length; index++) letters |= 1 << (lower.charCodeAt(index) % 32);
  return { text, lower, letters, starts: Array.from(text.matchAll(WORD), ({ index }) => index) };
}

export function fitOf(term: Name, name: Name): number {
  if ((term.letters & ~name.letters) !== 0) return FIT.none;
  if (name.text === term.text) return FIT.exact;
  if (name.lower === term.lower) return FIT.anyCase;
  if (name.lower.startsWith(term.lower)) return FIT.prefix;
  if (name.starts.some((start) => name.lower.startsWith(term.lower, start))) return FIT.word;
  if (fitsHumps(term.lower, name)) return FIT.humps;
  return name.lower.includes(term.lower) ? FIT.inside : FIT.none;
}

/** Like `fitOf`, but forgives one slip in a term of four letters or more, and two from eight on. */
export function forgivingFitOf(term: Name, name: Name): number {
  const fit = fitOf(term, name);
  const allowed = Math.min(Math.floor(term.lower.length / 4), 2);
  if (fit !== FIT.none || allowed === 0 || countBits(term.letters & ~name.letters) > allowed) return fit;
  let best = FIT.none;
  for (const start of name.starts) {
    const rest = name.lower.slice(start, start + term.lower.length + allowed + 1);
    if (rest.length < term.lower.length - allowed) break;
    const distances = prefixDistances(term.lower, rest);
    const slips = Math.min(...distances);
    if (slips > allowed) continue;
    const isWholeName = rest === name.lower && distances.at(-1) === slips;
    best = Math.max(best, FIT.typo - 6 * slips + (isWholeName ? 14 : 0) + (start === 0 ? 3 : 0));
  }
  return best;
}

/** Whether the term is made of the beginnings of the name's words, in order: `rfs` and `reFiSy` fit `readFileSync`. */
function fitsHumps(term: string, { lower, starts }: Name): boolean {
  const reached = new Set([0]);
  for (const [word, start] of starts.entries()) {
    const end = starts[word + 1] ?? lower.length;
    for (const from of [...reached]) {
      for (let step = 0; start + step < end && term[from + step] === lower[start + step]; step++) {
        reached.add(from + step + 1);
      }
    }
  }
  return reached.has(term.length);
}

/** The edits from the term to each prefix of the text. Swapping two neighbours is one edit. */
function prefixDistances(term: string, text: string): number[] {
  let older: number[] = [];
  let previous = Array.from({ length: text.length + 1 }, (_, column) => column);
  for (let row = 1; row <= term.length; row++) {
    const current = [row];
    for (let column = 1; column <= text.length; column++) {
      const replace = (previous[column - 1] ?? 0) + (term[row - 1] === text[column - 1] ? 0 : 1);
      const isSwap = row > 1 && term[row - 1] === text[column - 2] && term[row - 2] === text[column - 1];
      const swap = isSwap ? (older[column - 2] ?? 0) + 1 : replace;
      current.push(Math.min(replace, swap, (previous[column] ?? 0) + 1, (current[column - 1] ?? 0) + 1));
    }
    [older, previous] = [previous, current];
  }
  return previous;
}

function countBits(bits: number): number {
  return bits === 0 ? 0 : 1 + countBits(bits & (bits - 1));
}
