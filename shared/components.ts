import type { ComponentApi, ComponentDoc } from "./manifest/component.ts";
import type { Member } from "./manifest/parts.ts";
import type { KindedSymbol, SymbolKind } from "./symbols.ts";

export type Framework = ComponentApi["framework"];

/** A component of any framework. */
export type Component = Omit<ComponentApi, "framework"> &
  Partial<Pick<ComponentDoc, "syntax" | "restProps" | "moduleExports" | "contexts" | "internals">> & {
    framework: Framework | "svelte";
  };

/** The packages that declare the types by which a framework's components are known. */
const TYPE_PACKAGES = new Map<string, Framework>([
  ["vue", "vue"],
  ["@vue/reactivity", "vue"],
  ["@vue/shared", "vue"],
  ["@vue/runtime-core", "vue"],
  ["@vue/runtime-dom", "vue"],
  ["solid-js", "solid"],
  ["preact", "preact"],
  ["react", "react"],
  ["@types/react", "react"],
]);

/** @param specifier A package's name or identifier, or an import of it. */
export function frameworkNamed(specifier: string): Framework | undefined {
  const [, name = ""] = specifier.match(/^(?:npm:\/?|https?:\/\/[^/]+\/)?((?:@[^/]+\/)?[^/@?]+)/) ?? [];
  return TYPE_PACKAGES.get(name);
}

/** A symbol as a component, where it is one and its props were read. */
export function describedComponent({ kind, doc }: KindedSymbol): Component | undefined {
  if (kind === "component") return { ...doc, framework: "svelte" };
  return "component" in doc && !doc.component?.outlined ? doc.component : undefined;
}

/** What readers are told that a symbol is. Only Svelte's components have a list of their own in a manifest. */
export function shownKind({ kind, doc }: KindedSymbol): SymbolKind {
  return "component" in doc && doc.component ? "component" : kind;
}

const FRAMEWORK_STATICS = new Set(["displayName", "propTypes", "defaultProps"]);

/** A component's members, less those that are its props or events, and those that its framework gives it. */
export function otherMembers({ props, events }: Component, members: Member[], isClass: boolean): Member[] {
  const shown = new Set([...props, ...events].map(({ name, localName }) => localName ?? name));
  return members.filter(({ name, kind, sourceLocation, ...member }) => {
    const isOfInstance = isClass && !member.static;
    const isShown = isOfInstance
      ? shown.has(name)
      : kind === "call" || kind === "construct" || FRAMEWORK_STATICS.has(name);
    return !isShown && !frameworkNamed(sourceLocation?.package ?? "");
  });
}

/** The base types that a symbol's page names. A component's are its framework's, and say nothing of it. */
export function shownBases(symbol: KindedSymbol): { name: string; url?: string }[] {
  return (!describedComponent(symbol) && "platformBases" in symbol.doc && symbol.doc.platformBases) || [];
}
