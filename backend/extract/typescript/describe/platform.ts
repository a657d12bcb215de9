import { VAL_TOWN_PATH } from "../program/platform-globals.ts";
import { isSvelte } from "../program/svelte/shipped-svelte.ts";
import type { Describer } from "./context.ts";

/** Whether a file's types are the platform's, whose members a type that extends them does not repeat. */
export function isPlatform(describer: Describer, path: string): boolean {
  return describer.files.locate(path) === undefined || isElementAttributes(describer, path);
}

/** `svelte/elements` is HTML's attributes over again: more than 400 for each props type of a component library. */
export function isElementAttributes({ files, root }: Describer, path: string): boolean {
  const place = files.locate(path);
  return place !== undefined && place.pkg !== root.pkg && isSvelte(place.pkg) && place.file.startsWith("elements");
}

/** Whether the fields that a file declares are only named under a parameter. Val Town's few are described. */
export function isOnlyNamed(describer: Describer, path: string): boolean {
  return path !== VAL_TOWN_PATH && isPlatform(describer, path);
}
