import type { ExtractJob } from "../../extract/engine.ts";
import { createFileSet } from "../../package/file-set.ts";
import { type PackageFiles, releaseKey } from "../../package/package-files.ts";
import type { Pool } from "../../workers/pool.ts";
import { createWorkspace } from "./open-releases.ts";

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

/** About two seconds of work. */
const ROUNDS = 12;
const REHEARSED: { name: "manifest" | "index"; part?: ExtractJob["part"] }[] = [
  { name: "manifest", part: { names: ["open0"] } },
  { name: "manifest", part: { names: ["File1"] } },
  { name: "manifest", part: "outline" },
  { name: "index" },
  { name: "manifest" },
];

/** Gets the first worker ready. Builds wait for it, since it will be free before a second one could start. */
export class WarmUp {
  readonly #pool: () => Pool;
  readonly #timeMs: number;
  #work: Promise<unknown> | undefined;
  #isStopped = false;

  constructor(pool: () => Pool, timeMs: number) {
    this.#pool = pool;
    this.#timeMs = timeMs;
  }

  /** For an idle server: documents a sample, again and again until the engine's code is optimised or a build comes. */
  async run(): Promise<void> {
    this.#work ??= this.#documentSample();
    await this.#work;
  }

  /** For a build that is about to download: ends the sample builds, and has the worker get a compiler ready meanwhile. */
  yieldTo(needsCompiler: boolean): void {
    const pool = this.#pool();
    this.#isStopped = true;
    if (!needsCompiler || !pool.isIdle) return;
    // The build will meet the same failure, and deals with it.
    this.#work = Promise.allSettled([
      pool.run({ name: "prepare", job: {}, workspace: createWorkspace([]), timeMs: this.#timeMs }),
    ]);
  }

  async finish(): Promise<void> {
    this.#isStopped = true;
    await Promise.allSettled([this.#work]);
  }

  async #documentSample(): Promise<void> {
    const pkg = samplePackage();
    for (let round = 0; round < ROUNDS; round++) {
      const workspace = createWorkspace([pkg]);
      for (const [index, { name, ...job }] of REHEARSED.entries()) {
        if (this.#isStopped) return;
        // The last one closes the program.
        const staysOpen = index < REHEARSED.length - 1;
        const task = { name, job: { ...job, root: releaseKey(pkg.release), engine: "typescript" } };
        await this.#pool().run({ ...task, workspace: { ...workspace, staysOpen }, timeMs: this.#timeMs });
      }
    }
  }
}

/** A small package with the common forms of declaration. */
function samplePackage(): PackageFiles {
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
