/** Keeps bytes by name. A name is made of letters, digits, `.`, `-` and single `/`. */
export interface Store {
  /** Undefined where there is none. */
  get(name: string): Promise<Uint8Array | undefined>;
  /** Leaves an existing entry as it is, unless told to replace it. */
  put(name: string, bytes: Uint8Array, options?: { replace?: boolean }): Promise<void>;
}
