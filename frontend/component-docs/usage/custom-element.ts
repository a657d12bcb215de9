import type { Component } from "../../../shared/components.ts";
import { type Example, element } from "./markup.ts";

/** Only the markup: each package has its own way to register its elements. */
export function elementUsage({ selector = "", slots }: Component): Example {
  return { language: "html", code: element(selector, [], [slots.some(({ name }) => name === "default") ? "…" : ""]) };
}
