import type { Node } from "typescript/ast";
import { getOrInsert } from "../../../shared/collections.ts";
import { commentOf } from "../../extract/typescript/symbols/comments.ts";

/** An export or a member that only one of the releases has. */
export interface RenameCandidate {
  name: string;
  /** Its type or its declaration as text, without its name. */
  shape: string;
  declaration: Node | undefined;
}

/** Many unrelated things are a `number` or a `() => void`. Few share a shape of this many words by chance. */
const DISTINCTIVE_WORDS = 5;
/** Pairing is quadratic within one shape, and a rename is not plain among more look-alikes than this. */
const MAX_LOOK_ALIKES = 20;

/** Pairs each removed thing with the added one that is plainly the same under a new name. */
export function findRenames<T extends RenameCandidate>(removed: T[], added: T[]): Map<T, T> {
  const byShape = new Map<string, { olds: T[]; currents: T[] }>();
  for (const one of removed) getOrInsert(byShape, one.shape, () => ({ olds: [], currents: [] })).olds.push(one);
  for (const one of added) byShape.get(one.shape)?.currents.push(one);
  const renames = new Map<T, T>();
  for (const [shape, { olds, currents }] of byShape) {
    if (olds.length + currents.length > MAX_LOOK_ALIKES) continue;
    const isOnlyPair = olds.length === 1 && currents.length === 1 && wordsIn(shape).length >= DISTINCTIVE_WORDS;
    const pairs = olds.flatMap((old) =>
      currents.filter((current) => isOnlyPair || areAkin(old, current)).map((current) => ({ old, current })),
    );
    for (const { old, current } of pairs) {
      if (pairs.filter((pair) => pair.old === old || pair.current === current).length === 1) renames.set(old, current);
    }
  }
  return renames;
}

/** They have one comment, or the old one's deprecation names the new one, or their names are half the same. */
function areAkin(old: RenameCandidate, current: RenameCandidate): boolean {
  const [was, is] = [old, current].map(({ declaration }) => declaration && commentOf(declaration));
  if (was?.description && was.description === is?.description) return true;
  const advice = was?.tags.find(({ name }) => name === "deprecated")?.text ?? "";
  if (advice.split(/[^\w$]+/).includes(current.name)) return true;
  const [oldWords, newWords] = [wordsIn(old.name), wordsIn(current.name)];
  // `isOpen` and `isEmpty` share a word that says nothing.
  const shared = oldWords.filter((word) => word.length > 3 && newWords.includes(word));
  return shared.length * 2 >= Math.max(oldWords.length, newWords.length, 1);
}

function wordsIn(text: string): string[] {
  return (text.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+/gu) ?? []).map((word) => word.toLowerCase());
}
