import type { AutoDoc } from "../../shared/manifest/conventions.ts";
import type { Documented } from "../../shared/manifest/parts.ts";
import { fenced } from "../markdown/example.ts";

/** A block's prose and examples in the shape of any other comment. A shell command is highlighted as one. */
export function commentOf({ description, examples }: AutoDoc): Documented {
  return {
    description,
    tags: {},
    examples: examples.map(({ text }) => (/^(?:\$ |curl |wget |http )/.test(text) ? fenced(text, "sh") : text)),
    exampleCaptions: examples.map(({ label }) => label),
  };
}
