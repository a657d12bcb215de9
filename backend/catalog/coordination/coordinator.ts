/** The length of the rate limit's window, which starts at a client's first build. */
export const RATE_WINDOW_MS = 60_000;

/** What instances agree on: who has built how much, and who builds what. It never fails. */
export interface Coordinator {
  /** Counts a build against a client, and tells how many are now in its window and when that ends. */
  count(client: string): Promise<{ builds: number; resetMs: number }>;
  /** Waits until no other instance is building this key, and returns the function that releases it. */
  lock(key: string): Promise<() => Promise<void>>;
  /** Whether other instances take part. */
  readonly shared: boolean;
  close(): Promise<void>;
}
