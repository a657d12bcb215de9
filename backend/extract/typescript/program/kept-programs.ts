import type { API } from "typescript/sync";

/** Each holds a checker. Where they are large, the worker replaces its compiler sooner. */
const MAX_KEPT = 6;

interface Disposable {
  dispose(): void;
}

/** The programs that a compiler has open between tasks. The compiler keeps a file parsed while any of them holds it. */
export class KeptPrograms<T extends Disposable> {
  readonly #byApi = new WeakMap<API, Map<string, T>>();

  /** Hands a program over to the caller, who must keep it again or dispose of it. */
  take(api: API, key: string): T | undefined {
    const kept = this.#byApi.get(api)?.get(key);
    this.#byApi.get(api)?.delete(key);
    return kept;
  }

  keep(api: API, key: string, program: T): void {
    const kept = this.#byApi.get(api) ?? new Map<string, T>();
    this.#byApi.set(api, kept);
    kept.get(key)?.dispose();
    kept.set(key, program);
    for (const oldest of [...kept.keys()].slice(0, -MAX_KEPT)) this.take(api, oldest)?.dispose();
  }
}
