import type { Node } from "typescript/ast";
import type { Type } from "typescript/sync";
import type { PackageFiles } from "../../../package/package-files.ts";

/** The types that make up a component, however it is declared. */
export interface ComponentType {
  /** A class is Svelte 4's form and a function Svelte 5's. Svelte 5 declares legacy and generic components as both. */
  form: "class" | "function" | "both";
  props?: Type;
  events?: Type;
  slots?: Type;
  /** What `bind:this` gives. */
  instance?: Type;
  /** The names of the bindable props, as a union. */
  bindings?: Type;
  /** The declaration that has its type parameters, where that is not a class. */
  generic?: Node;
}

/** What is known of a component before its source is read. */
export interface FoundComponent {
  type: ComponentType;
  /** The declaration that it comes from. */
  origin: Node;
  pkg: PackageFiles;
  /** The name that it was declared with, or else its file's. */
  name?: string;
  /** Its `.svelte` file, where the package ships one. */
  sourceFile?: string;
}
