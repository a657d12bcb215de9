/** Bytes of authors' code and prose on one page. With the markup around them, a page stays under 1 MB. */
const PAGE_ALLOWANCE = 640_000;
/** Bytes of what a page repeats for convenience. */
const REPEAT_ALLOWANCE = 100_000;
/** What is still shown of each piece once the allowance is gone. */
const STUB_LENGTH = 80;

/** Keeps a page's size bounded whatever it shows, by shortening the pieces that no longer fit. */
export class Allowance {
  hasShortened = false;
  #left = PAGE_ALLOWANCE;
  #leftForRepeats = REPEAT_ALLOWANCE;
  #pieces = 0;
  readonly #piecesByContent = new Map<object | string, number>();

  /** A number that no other piece of this page has. */
  nextPiece(): number {
    return ++this.#pieces;
  }

  /** The number of the piece that first showed something on this page, which is a new one where none has. */
  pieceFor(shown: object | string): { piece: number; isFirst: boolean } {
    const known = this.#piecesByContent.get(shown);
    const piece = known ?? this.nextPiece();
    this.#piecesByContent.set(shown, piece);
    return { piece, isFirst: known === undefined };
  }

  /** Whether there is room to repeat this much. If so, it is taken. */
  takeRepeat(bytes: number): boolean {
    if (bytes > this.#leftForRepeats) return false;
    this.#leftForRepeats -= bytes;
    return true;
  }

  /** The HTML of a text, or of as much of its start as fits. */
  fit(text: string, render: (text: string) => string): string {
    let length = Math.min(text.length, Math.max(this.#left, STUB_LENGTH));
    for (;;) {
      const isWhole = length === text.length;
      const html = render(isWhole ? text : `${text.slice(0, length).toWellFormed()}…`);
      const size = byteLength(html);
      // No piece takes all that is left, so that what follows a giant is still whole.
      const room = this.#left * 0.7;
      if (size <= room || length <= STUB_LENGTH) {
        this.#left -= size;
        this.hasShortened ||= !isWhole;
        return html;
      }
      length = Math.max(STUB_LENGTH, Math.floor((length * room * 0.9) / size));
    }
  }
}

function byteLength(text: string): number {
  return /[^\0-\x7f]/.test(text) ? new TextEncoder().encode(text).length : text.length;
}
