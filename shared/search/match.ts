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
export const FIT = { exact: 100, anyCase: 90, prefix: 62, word: 52, humps: 44, inside: 36, typo: 28, none: 0 };

/** In characters. Comparing a term with a name can take the product of their lengths, so only this much of each counts. */
const MAX_COMPARED = 100;
/** Nobody types the humps of a name, or misspells it, at more than this length. */
const MAX_LOOSE_TERM = 30;

const WORD = /\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\p{N}+/gu;

/** The words of a name or a sentence: `read`, `File` and `Sync`. */
export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

export function prepareName(text: string): Name {
  const start = text.slice(0, MAX_COMPARED);
  const lower = start.toLowerCase();
  let letters = 0;
  for (let index = 0; index < lower.length; index++) letters |= 1 << (lower.charCodeAt(index) % 32);
  return { text, lower, letters, starts: Array.from(start.matchAll(WORD), ({ index }) => index) };
}

/** @param least The loosest fit that counts. */
export function fitOf(term: Name, name: Name, least = FIT.inside): number {
  if ((term.letters & ~name.letters) !== 0) return FIT.none;
  if (name.text === term.text) return FIT.exact;
  if (name.lower === term.lower) return FIT.anyCase;
  if (least > FIT.prefix) return FIT.none;
  if (name.lower.startsWith(term.lower)) return FIT.prefix;
  if (name.starts.some((start) => name.lower.startsWith(term.lower, start))) return FIT.word;
  if (least > FIT.humps) return FIT.none;
  if (term.lower.length <= MAX_LOOSE_TERM && fitsHumps(term.lower, name)) return FIT.humps;
  return name.lower.includes(term.lower) ? FIT.inside : FIT.none;
}

/** Like `fitOf`, but forgives one slip in a term of four letters or more, and two from eight on. */
export function forgivingFitOf(term: Name, name: Name): number {
  const fit = fitOf(term, name);
  const allowed = term.lower.length > MAX_LOOSE_TERM ? 0 : Math.min(Math.floor(term.lower.length / 4), 2);
  if (fit !== FIT.none || allowed === 0 || countBits(term.letters & ~name.letters) > allowed) return fit;
  let best = FIT.none;
  for (const start of name.starts) {
    const rest = name.lower.slice(start, start + term.lower.length + allowed + 1);
    if (rest.length < term.lower.length - allowed) break;
    // A slip leaves one of the first two letters near its place, which rules most words out at once.
    const opening = rest.slice(0, 2);
    if (!opening.includes(term.lower.charAt(0)) && !opening.includes(term.lower.charAt(1))) continue;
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
  // Bit n says that the words so far can spell the first n letters of the term.
  let reached = 1;
  for (let word = 0; word < starts.length; word++) {
    const start = starts[word] ?? 0;
    const end = starts[word + 1] ?? lower.length;
    for (let from = 0, left = reached; left !== 0; from++, left >>>= 1) {
      for (let step = 0; left & 1 && start + step < end && term[from + step] === lower[start + step]; step++) {
        reached |= 1 << (from + step + 1);
      }
    }
  }
  return (reached & (1 << term.length)) !== 0;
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
