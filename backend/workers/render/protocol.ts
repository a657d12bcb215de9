import type { ErrorEnvelope } from "../../../shared/errors.ts";
import type { PackageVersion } from "../../../shared/identifier.ts";
import type { Lane } from "./renderers.ts";

export interface ThreadSettings {
  lane: Lane;
  /** For the JSON of the values that the thread keeps parsed. */
  cacheBytes: number;
}

/** JSON on its way to a thread. The same bytes always have the same id. */
export interface JsonReference {
  jsonId: number;
  json: Uint8Array;
}

export interface RenderRequest {
  name: string;
  input: Record<string, unknown>;
}

export type RenderReply =
  | { status: "done"; output: unknown; size: number }
  | { status: "refused"; error: ErrorEnvelope; release?: PackageVersion };

/** Replaces the props of an input that have a field of this name, and such items of the props that are lists. */
export function replaceProps<T>(input: object, field: keyof T, replace: (prop: T) => unknown): Record<string, unknown> {
  const visit = (prop: unknown) => (typeof prop === "object" && prop && field in prop ? replace(prop as T) : prop);
  return Object.fromEntries(
    Object.entries(input).map(([key, prop]) => [key, Array.isArray(prop) ? prop.map(visit) : visit(prop)]),
  );
}
