import type { Config } from "./config.ts";

type Fields = Record<string, unknown>;

/** Structured logs: one JSON object a line. */
export interface Log {
  info(event: string, fields?: Fields): void;
  error(event: string, error: unknown, fields?: Fields): void;
  /** Writes out what is still buffered. */
  flush(): void;
}

/** A write for every line would cost more than serving a cached page does. */
const FLUSH_MS = 25;

export function createLog(
  level: Config["logLevel"],
  write: (text: string) => void = (text) => process.stdout.write(text),
): Log {
  let buffered = "";

  function flush(): void {
    if (buffered) write(buffered);
    buffered = "";
  }

  return {
    info(event, fields) {
      if (level !== "info") return;
      if (!buffered) setTimeout(flush, FLUSH_MS);
      buffered += `${JSON.stringify({ time: Date.now(), level: "info", event, ...fields })}\n`;
    },
    error(event, error, fields) {
      if (level === "silent") return;
      buffered += `${JSON.stringify({ time: Date.now(), level: "error", event, ...fields, error: describe(error) })}\n`;
      flush();
    },
    flush,
  };
}

function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const text = error.stack ?? error.message;
  return error.cause === undefined ? text : `${text}\nCaused by: ${describe(error.cause)}`;
}
