/** Turns offsets in a text into lines, which count from 1, and back. */
export class LineIndex {
  readonly #starts = [0];

  constructor(text: string) {
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) this.#starts.push(end + 1);
  }

  lineOf(offset: number): number {
    return countWhile(this.#starts, (start) => start <= offset);
  }

  startOf(line: number): number | undefined {
    return this.#starts[line - 1];
  }
}

/** How many items pass a test that holds only for a leading run of them, by binary search. */
export function countWhile<T>(items: readonly T[], holds: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(items[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}
