import { readSync, writeSync } from "node:fs";
import type { SyncTransport } from "typescript/sync/transport";
import type { FifoProcess } from "./fifo-process.ts";

// Each message is the MessagePack array [kind, method, payload], of an integer and two byte strings.
const KIND = { request: 1, callResult: 2, response: 4, error: 5, call: 6 };
const MARKER = { triple: 0x93, uint8: 0xcc, bin8: 0xc4, bin16: 0xc5, bin32: 0xc6 };
const LENGTH_BYTES = new Map([
  [MARKER.bin8, 1],
  [MARKER.bin16, 2],
  [MARKER.bin32, 4],
]);
/** What a pipe holds on Linux, so that one read takes all that is there. */
const READ_BYTES = 65_536;

type Callback = (name: string, payload: string) => string;

/** Speaks the compiler's synchronous protocol, for runtimes on which its own channel does not work. */
export class FifoTransport implements SyncTransport {
  lastBytesSent = 0;
  lastBytesReceived = 0;
  readonly #process: FifoProcess;
  readonly #callbacks = new Map<string, Callback>();
  readonly #chunk = Buffer.allocUnsafe(READ_BYTES);
  #unread = Buffer.alloc(0);
  #closed = false;

  constructor(process: FifoProcess) {
    this.#process = process;
  }

  requestSync(method: string, payload: string): string {
    return this.requestBinarySync(method, Buffer.from(payload)).toString();
  }

  requestBinarySync(method: string, payload: Uint8Array): Buffer {
    if (this.#closed) throw new Error("The compiler has been closed");
    this.#send(KIND.request, method, payload);
    let message = this.#receive();
    for (; message.kind === KIND.call; message = this.#receive()) this.#answer(message.method, message.payload);
    if (message.kind === KIND.error) throw new Error(message.payload.toString());
    if (message.kind !== KIND.response || message.method !== method) {
      throw new Error(`The compiler answered ${method} with a message for ${message.method}`);
    }
    this.lastBytesSent = payload.length;
    this.lastBytesReceived = message.payload.length;
    return message.payload;
  }

  registerCallback(name: string, callback: Callback): void {
    this.#callbacks.set(name, callback);
  }

  unregisterCallback(name: string): void {
    this.#callbacks.delete(name);
  }

  close(): void {
    if (!this.#closed) this.#process.kill();
    this.#closed = true;
  }

  #answer(name: string, payload: Buffer): void {
    try {
      const callback = this.#callbacks.get(name);
      if (!callback) throw new Error(`The compiler called ${name}, which is not registered`);
      this.#send(KIND.callResult, name, Buffer.from(callback(name, payload.toString())));
    } catch (error) {
      // The request is left unanswered, so no later message could be matched with its own.
      this.close();
      throw error;
    }
  }

  #send(kind: number, method: string, payload: Uint8Array): void {
    const message = Buffer.concat([Buffer.of(MARKER.triple, kind), ...framed(Buffer.from(method)), ...framed(payload)]);
    for (let sent = 0; sent < message.length; ) sent += writeSync(this.#process.input, message, sent);
  }

  #receive(): { kind: number; method: string; payload: Buffer } {
    if (this.#readInteger(1) !== MARKER.triple) throw new Error("The compiler sent something that is no message");
    const first = this.#readInteger(1);
    const kind = first === MARKER.uint8 ? this.#readInteger(1) : first;
    return { kind, method: this.#readFramed().toString(), payload: this.#readFramed() };
  }

  #readFramed(): Buffer {
    const lengthBytes = LENGTH_BYTES.get(this.#readInteger(1));
    if (!lengthBytes) throw new Error("The compiler sent something that is no byte string");
    // Not from the shared pool: syntax trees are read through views that start at the buffer's own start.
    return this.#fill(Buffer.allocUnsafeSlow(this.#readInteger(lengthBytes)));
  }

  #readInteger(bytes: number): number {
    return this.#fill(Buffer.allocUnsafe(bytes)).readUIntBE(0, bytes);
  }

  #fill(target: Buffer): Buffer {
    for (let filled = 0; filled < target.length; ) {
      if (this.#unread.length === 0) {
        this.#unread = this.#chunk.subarray(0, readSync(this.#process.output, this.#chunk));
        if (this.#unread.length === 0) throw new Error("The compiler has stopped");
      }
      const copied = this.#unread.copy(target, filled);
      this.#unread = this.#unread.subarray(copied);
      filled += copied;
    }
    return target;
  }
}

function framed(bytes: Uint8Array): Uint8Array[] {
  const header = Buffer.of(MARKER.bin32, 0, 0, 0, 0);
  header.writeUInt32BE(bytes.length, 1);
  return [header, bytes];
}
