import type { Prop } from "../../../shared/manifest/component.ts";

/** `onclick` and `onValueChange`. The prop must also be callable, or `online` would be a handler. */
export function isHandlerName(name: string): boolean {
  return /^on[A-Za-z_]{2}/.test(name);
}

export function attributeFamily(name: string): Prop["attribute"] {
  if (name.startsWith("aria-")) return "aria";
  return name.startsWith("data-") ? "data" : undefined;
}
