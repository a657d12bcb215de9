import { createFileSet } from "../package/file-set.ts";
import type { PackageFiles } from "../package/package-files.ts";

/** Few enough that a real build never waits long for one of these to end. */
const MODULES = 6;

const declarations = (n: number) => `
import type { Base, Hidden } from "./base.js";
/** The options of {@link open${n}}. */
export interface Options${n}<T = string> extends Base<T> {
  /** How long to wait. @default 5 */
  readonly timeout?: number;
  mode: Mode${n} | ((name: string, ...rest: T[]) => Promise<void>);
  [key: \`x-\${string}\`]: unknown;
}
export type Mode${n} = "read" | "write" | [first: number, second?: boolean];
export type Picked${n}<T extends object> = { [K in keyof T]?: T[K] extends Array<infer E> ? E : never };
export type Both${n} = Omit<Options${n}, "mode"> & { hidden: Hidden };
/** @deprecated Use {@link Options${n}.mode}. */
export declare class Handle${n}<T> extends Error implements Base<T> {
  constructor(options: Options${n}<T>);
  value: T;
  get size(): number;
  read(): Promise<T[]>;
  static from<T>(values: Iterable<T>): Handle${n}<T>;
}
export declare class File${n} extends Handle${n}<Uint8Array> {}
/**
 * Opens one.
 *
 * @param name - What to open.
 * @returns Its handle.
 * @example
 * \`\`\`ts
 * open${n}("a");
 * \`\`\`
 */
export declare function open${n}(name: string, options?: { signal?: AbortSignal }): File${n};
/** @template T What it holds. */
export declare function open${n}<const T extends Hidden>(options: Options${n}<T>): Map<string, Handle${n}<T>>;
export declare const defaults${n}: Options${n}<number>, close${n}: typeof open${n};
export declare enum Level${n} { Low, High = "high" }
export declare namespace tools${n} { function reset(): void }
`;

const BASE = `
export interface Base<T> { /** What it holds. */ value: T; read(): Promise<T[]> }
export interface Hidden { at: Date }
`;

/** A small package with the common forms of declaration. Documenting it gets the engine's code compiled. */
export function warmUpPackage(): PackageFiles {
  const release = { source: "npm", name: "warm-up", version: "1.0.0" } as const;
  const numbers = Array.from({ length: MODULES }, (_, n) => n);
  const files = createFileSet([
    ["package.json", JSON.stringify({ ...release, exports: { ".": { types: "./index.d.ts" } } })],
    [
      "index.d.ts",
      numbers.map((n) => `export * from "./m${n}.js";\nexport { open${n} as make${n} } from "./m${n}.js";`).join("\n"),
    ],
    ["base.d.ts", BASE],
    ...numbers.map((n) => [`m${n}.d.ts`, declarations(n)] as const),
  ]);
  return { release, files, metadata: {}, runtime: "node", diagnostics: [] };
}
