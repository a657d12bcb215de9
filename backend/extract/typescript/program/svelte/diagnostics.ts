import type { Diagnostic } from "../../../../../shared/manifest/parts.ts";

/** For a component that parses, but that svelte2tsx refuses or turns into broken code. */
export function typesUnknown(file: string, reason: string): Diagnostic {
  const message = `Some types of ${file} could not be worked out, and show only as far as they are written. ${reason}`;
  return { code: "svelte-types-unknown", message, file };
}
