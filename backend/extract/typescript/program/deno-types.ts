import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

let declarations: string | undefined;

/** The declarations of the `Deno` global: one script, which builds on the DOM's library. */
export function readDenoTypes(): string {
  declarations ??= readFileSync(createRequire(import.meta.url).resolve("@types/deno/index.d.ts"), "utf8");
  return declarations;
}
