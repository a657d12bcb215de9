import { h, hydrate } from "preact";
import { ISLANDS } from "../islands/registry.ts";

export function hydrateIslands(): void {
  for (const [name, component] of Object.entries(ISLANDS)) {
    for (const root of document.querySelectorAll<HTMLElement>(`[data-island="${name}"]`)) {
      hydrate(h<never>(component, JSON.parse(root.dataset.props ?? "{}") as never), root);
    }
  }
}
