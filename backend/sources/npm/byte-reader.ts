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
    if (length <= this.#chunk.length - this.#offset) {
      this.#offset += length;
      return this.#chunk.subarray(this.#offset - length, this.#offset);
    }
    // Each chunk is copied as it comes, since joining tens of megabytes at once would hold up other requests.
    const bytes = Buffer.allocUnsafe(length);
    await this.#advance(length, bytes);
    return bytes;
  }

  /** @throws Where the stream ends first. */
  skip(length: number): Promise<void> {
    return this.#advance(length);
  }

  async #advance(length: number, target?: Buffer): Promise<void> {
    for (let left = length; left > 0; ) {
      if (this.#offset === this.#chunk.length && (await this.atEnd())) throw new Error("The data ends too early");
      const end = Math.min(this.#chunk.length, this.#offset + left);
      target?.set(this.#chunk.subarray(this.#offset, end), length - left);
      left -= end - this.#offset;
      this.#offset = end;
    }
  }
}
