/** Keeps bytes by name. A name is made of letters, digits, `.`, `-` and single `/`. */
export interface Store {
  /** Undefined where there is none. */
  get(name: string): Promise<Uint8Array | undefined>;
  /** Leaves an existing entry as it is, unless told to replace it. */
  put(name: string, bytes: Uint8Array, options?: { replace?: boolean }): Promise<void>;
}

export interface StoreEntry {
  name: string;
  size: number;
  /** When it was last read, where the store knows that, and else when it was written. */
  usedAt: number;
}

/** A store that an operator can look into and tidy. */
export interface ManagedStore extends Store {
  /** Says where it is, and holds no secret. */
  description: string;
  list(): Promise<StoreEntry[]>;
  remove(names: string[]): Promise<void>;
}
