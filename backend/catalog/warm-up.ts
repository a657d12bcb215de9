import { createFileSet } from "../sources/file-set.ts";
import type { Unit } from "../sources/source.ts";

const DECLARATIONS = `
/** A base. */
export interface Base<T> { value: T; read(): Promise<T[]> }
/** A class. @deprecated */
export declare class Box extends Error implements Base<string> { value: string; read(): Promise<string[]> }
/**
 * A function. See {@link Box}.
 * @param base Any base.
 * @example open(new Box())
 */
export declare function open(base: Base<string>, options?: { signal?: AbortSignal }): Map<string, Box>;
export type Kind = "a" | "b";
export declare const limit: number;
`;

/** A tiny package. Documenting it loads the engine and has the compiler parse the standard library. */
export function warmUpUnit(): Unit {
  const release = { source: "npm", name: "warm-up", version: "1.0.0" } as const;
  const files = createFileSet([
    ["package.json", JSON.stringify({ ...release, types: "index.d.ts" })],
    ["index.d.ts", DECLARATIONS],
  ]);
  return { release, files, metadata: {}, runtime: "node", diagnostics: [] };
}
