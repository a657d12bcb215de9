/** The catalog keeps values as UTF-8 JSON, which is how workers return them and how they are stored and sent. */
export function toJson(value: unknown): Uint8Array {
  return new TextEncoder().encode(JSON.stringify(value));
}

export function fromJson(json: Uint8Array): unknown {
  return JSON.parse(new TextDecoder().decode(json));
}
