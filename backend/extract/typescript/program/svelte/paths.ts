const GENERATED = /\.svelte\.generated\.[jt]s$/;

/** What svelte2tsx calls a component when it is not told a file name. */
export const GENERATED_NAME = "$$Component";

/** Where the compiler first looks for the types of `import "./Name.svelte"`. Any other path stays as it is. */
export function declarationPath(componentPath: string): string {
  return componentPath.replace(/\.svelte$/, ".d.svelte.ts");
}

/** The module that a component's types come from, which it imports without saying so. */
export function svelteRuntimeOf(file: string): string[] {
  return file.endsWith(".svelte") || isRunesModule(file) ? ["svelte"] : [];
}

/** A module that may use `$state` and the other runes, which Svelte declares globally. */
export function isRunesModule(file: string): boolean {
  return /(?<!\.d)\.svelte\.[jt]s$/.test(file);
}

/** Not `Name.svelte.ts`, which may be a module of the package. */
export function generatedPath(declarations: string, isTypeScript: boolean): string {
  return declarations.replace(/\.d\.svelte\.ts$/, `.svelte.generated.${isTypeScript ? "ts" : "js"}`);
}

export function isGeneratedPath(path: string): boolean {
  return GENERATED.test(path);
}

/** `src/Name.svelte` for itself and for either spelling of its declarations. Undefined for any other file. */
export function componentPathOf(file: string): string | undefined {
  const path = file.replace(/\.svelte\.d\.ts$|\.d\.svelte\.ts$/, ".svelte");
  return path.endsWith(".svelte") ? path : undefined;
}

/** `DatePicker` for `src/date-picker.svelte`. */
export function nameFromPath(componentPath: string): string {
  const stem = componentPath.replace(/^.*\/|\.svelte$/g, "");
  return stem.replace(/(?:[^\p{L}\p{N}]+|^)(\p{L}?)/gu, (_, letter: string) => letter.toUpperCase());
}
