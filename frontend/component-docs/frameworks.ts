import type { Component } from "../../shared/components.ts";
import type { ComponentEvent, Prop } from "../../shared/manifest/component.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { PlacedSymbol } from "../../shared/symbols.ts";
import { angularUsage } from "./usage/angular.ts";
import { elementUsage } from "./usage/custom-element.ts";
import { jsxUsage } from "./usage/jsx.ts";
import { type Example, type Imported, importFor } from "./usage/markup.ts";
import { svelteUsage } from "./usage/svelte.ts";
import { vueUsage } from "./usage/vue.ts";

/** How a framework's users speak of a component, and write it. */
interface Notation {
  name: string;
  /** The sections that it has words of its own for. */
  sections?: { props?: "inputs" | "attributes"; events?: "outputs"; slots?: "content" };
  listener?(event: string): string;
  /** How a prop is bound both ways. */
  binding?(prop: string): string;
  usage(component: Component, imported: Imported): Example | undefined;
}

const NOTATIONS: Record<Component["framework"], Notation> = {
  svelte: { name: "Svelte", listener: (event) => `on:${event}`, usage: svelteUsage },
  react: { name: "React", usage: jsxUsage("react") },
  preact: { name: "Preact", usage: jsxUsage("preact") },
  solid: { name: "Solid", usage: jsxUsage("solid-js") },
  vue: {
    name: "Vue",
    listener: (event) => `@${event}`,
    binding: (prop) => (prop === "modelValue" ? "v-model" : `v-model:${prop}`),
    usage: vueUsage,
  },
  angular: {
    name: "Angular",
    sections: { props: "inputs", events: "outputs", slots: "content" },
    listener: (event) => `(${event})`,
    binding: (prop) => `[(${prop})]`,
    usage: angularUsage,
  },
  "custom-element": { name: "Custom element", sections: { props: "attributes" }, usage: elementUsage },
};

export function notationOf({ framework }: Component): Notation {
  return NOTATIONS[framework];
}

export function listenerFor(component: Component, { name }: ComponentEvent): string {
  return notationOf(component).listener?.(name) ?? name;
}

/** Undefined where "bindable" says it all. */
export function bindingFor(component: Component, { name }: Prop): string | undefined {
  return notationOf(component).binding?.(name);
}

/** Code that uses a component with its required props. Undefined where the entry point does not export it. */
export function usageExample(component: Component, symbol: PlacedSymbol, manifest: DocManifest): Example | undefined {
  if (symbol.scope !== "exports" || symbol.doc.typeOnly) return undefined;
  return notationOf(component).usage(component, importFor(symbol.names, manifest));
}
