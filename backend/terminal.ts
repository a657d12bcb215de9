import { styleText } from "node:util";
import { escapeControls } from "../frontend/markdown/example.ts";
import type { ErrorCode } from "../shared/errors.ts";
import type { Diagnostic } from "../shared/manifest/parts.ts";

export const EXIT = { ok: 0, checkFailed: 1, badInput: 2, notFound: 3, unavailable: 4, internal: 5 } as const;

export const EXIT_OF_CODE: Record<ErrorCode, number> = {
  BAD_REQUEST: EXIT.badInput,
  TOO_LARGE: EXIT.badInput,
  NOT_FOUND: EXIT.notFound,
  FORBIDDEN: EXIT.notFound,
  NO_API: EXIT.notFound,
  RATE_LIMITED: EXIT.unavailable,
  UPSTREAM_ERROR: EXIT.unavailable,
  BUSY: EXIT.unavailable,
  TIMEOUT: EXIT.unavailable,
  INTERNAL: EXIT.internal,
};

export type Style = Parameters<typeof styleText>[0];

const CLEAR_LINE = "\r\u001b[2K";
/** More than these would bury the command's own answer. All of them are in the manifest. */
const DIAGNOSTICS_SHOWN = 10;

let showsProgress = false;

/** Styles text for a terminal, and leaves it plain for a pipe or under `NO_COLOR`. */
export function painter(stream: NodeJS.WriteStream): (style: Style, text: string) => string {
  const { FORCE_COLOR } = process.env;
  const coloured = FORCE_COLOR ? FORCE_COLOR !== "0" : stream.isTTY && stream.hasColors();
  return (style, text) => (coloured ? styleText(style, text, { validateStream: false }) : text);
}

/** Keeps a package's text from moving the cursor or retitling the window. */
export function withoutControls(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "");
}

/** Writes a command's answer to standard output. */
export function print(text: string): void {
  progress();
  // Terminals obey these control characters too, and `JSON.stringify` leaves them as they are.
  process.stdout.write(`${text.replace(/[\x7f-\x9f]/g, escapeControls)}\n`);
}

export function warn(text: string, level: "warning" | "error" = "warning"): void {
  progress();
  const label = painter(process.stderr)(level === "error" ? "red" : "yellow", `${level}:`);
  process.stderr.write(`${label} ${withoutControls(text)}\n`);
}

export function warnOf(diagnostics: Omit<Diagnostic, "code">[], { shown = DIAGNOSTICS_SHOWN, advice = "" } = {}): void {
  const lines = new Set(
    diagnostics.map(({ message, file, line }) => (file && line ? `${file}:${line}: ${message}` : message)),
  );
  for (const line of [...lines].slice(0, shown)) warn(line);
  if (lines.size > shown) warn(`… and ${lines.size - shown} more. ${advice}`.trimEnd());
}

/** Shows one passing line on a terminal and nothing elsewhere. With no text, it takes the line away. */
export function progress(text = ""): void {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === "dumb" || !(text || showsProgress)) return;
  stderr.write(CLEAR_LINE + withoutControls(text).slice(0, (stderr.columns || 80) - 1));
  showsProgress = text !== "";
}

/** A failure of the disk or of a socket, whose own message tells the user what to mend. */
export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && "syscall" in error;
}
