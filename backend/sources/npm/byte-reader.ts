/** Takes runs of bytes from a stream of chunks, and holds on to none that are skipped. */
export class ByteReader {
  readonly #chunks: AsyncIterator<Buffer> | Iterator<Buffer>;
  #chunk: Buffer = Buffer.alloc(0);
  #offset = 0;

  constructor(chunks: AsyncIterator<Buffer> | Iterator<Buffer>) {
    this.#chunks = chunks;
  }

  async atEnd(): Promise<boolean> {
    while (this.#offset === this.#chunk.length) {
      const next = await this.#chunks.next();
      if (next.done) return true;
      this.#chunk = next.value;
      this.#offset = 0;
    }
    return false;
  }

  /** @throws Where the stream ends first. */
  async read(length: number): Promise<Buffer> {
    const pieces: Buffer[] = [];
    await this.#advance(length, pieces);
    return pieces.length === 1 && pieces[0] ? pieces[0] : Buffer.concat(pieces, length);
  }

  /** @throws Where the stream ends first. */
  skip(length: number): Promise<void> {
    return this.#advance(length);
  }

  async #advance(length: number, pieces?: Buffer[]): Promise<void> {
    for (let left = length; left > 0; ) {
      if (this.#offset === this.#chunk.length && (await this.atEnd())) throw new Error("The data ends too early");
      const end = Math.min(this.#chunk.length, this.#offset + left);
      pieces?.push(this.#chunk.subarray(this.#offset, end));
      left -= end - this.#offset;
      this.#offset = end;
    }
  }
}
