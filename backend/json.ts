import { lazy } from "./async.ts";

/** The catalog keeps values as UTF-8 JSON, which is how workers return them and how they are stored and sent. */
export function toJson(value: unknown): Uint8Array {
  return new TextEncoder().encode(JSON.stringify(value));
}

export function fromJson(json: Uint8Array): unknown {
  return JSON.parse(new TextDecoder().decode(json));
}

/** A value that is at hand as UTF-8 JSON. Given to a renderer, it is parsed there and not on the event loop. */
export interface Serialised<T> {
  /** Parsed on first use. Callers share the object, so it must not be changed. */
  readonly value: T;
  json: Uint8Array;
}

/** For JSON of our own making, which was checked against its schema then. */
export function serialised<T>(json: Uint8Array): Serialised<T> {
  const parsed = lazy(() => fromJson(json) as T);
  return {
    json,
    get value() {
      return parsed();
    },
  };
}
