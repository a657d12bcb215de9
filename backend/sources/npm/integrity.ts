import { webcrypto } from "node:crypto";
import { TypeshelfError } from "../../../shared/errors.ts";

/** Strongest first. */
const ALGORITHMS = ["512", "384", "256", "1"];

/** The bytes are not those that were published. No other route to the package is tried after this. */
export class IntegrityError extends TypeshelfError {
  constructor(what: string) {
    super("UPSTREAM_ERROR", `${what} does not match its published checksum.`);
  }
}

/** Hashes off the event loop. `bits` names a SHA algorithm. */
export async function digest(bits: string, bytes: Uint8Array): Promise<Buffer> {
  return Buffer.from(await webcrypto.subtle.digest(`SHA-${bits}`, bytes));
}

/** Checks a tarball as npm does: by the strongest hash in `integrity`, else by `shasum`. */
export async function checkIntegrity(
  what: string,
  bytes: Uint8Array,
  { integrity = "", shasum }: { integrity?: string; shasum?: string },
): Promise<void> {
  const hashes = [...integrity.matchAll(/sha(\d+)-([\w+/=-]*)/g)].map(([, bits, hash = ""]) => ({
    bits,
    hash: Buffer.from(hash, "base64"),
  }));
  if (hashes.length === 0 && shasum) hashes.push({ bits: "1", hash: Buffer.from(shasum, "hex") });
  const strongest = ALGORITHMS.find((algorithm) => hashes.some(({ bits }) => bits === algorithm));
  if (!strongest) return;
  const actual = await digest(strongest, bytes);
  if (!hashes.some(({ hash }) => hash.equals(actual))) throw new IntegrityError(what);
}
