import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { lazy } from "../../../async.ts";
import type { PackageFiles } from "../../../package/package-files.ts";
import type { VirtualFiles } from "./virtual-files.ts";

/** One script, which builds on the DOM's library. */
const denoTypes = lazy(() => readFileSync(createRequire(import.meta.url).resolve("@types/deno/index.d.ts"), "utf8"));

export const VAL_TOWN_PATH = "/platform/val-town.d.ts";

/** What Val Town hands to a cron job and to an email handler. The fields are those that its manual lists. */
const VAL_TOWN_TYPES = `
interface Interval {
  /** When the job last ran. Undefined in its first run. */
  lastRunAt: Date | undefined;
}
interface Email {
  /** The sender's address. */
  from: string;
  /** The addresses that it was sent to. */
  to: string[];
  cc: string | string[] | undefined;
  bcc: string | string[] | undefined;
  subject: string | undefined;
  /** The body as plain text. */
  text: string | undefined;
  /** The body as HTML. */
  html: string | undefined;
  attachments: File[];
  headers: Record<string, string>;
}`;

/** Declares the globals of Deno and of Val Town, where code that runs there seems to use them. */
export function addPlatformGlobals(files: VirtualFiles): void {
  const mention = (name: RegExp, runsThere: (pkg: PackageFiles) => boolean) =>
    [...files.loaded.values()].some(({ pkg, path }) => runsThere(pkg) && name.test(files.textOf(path)));
  if (mention(/\bDeno\b/, ({ runtime }) => runtime === "deno")) files.addScript("/platform/deno.d.ts", denoTypes());
  if (mention(/\b(?:Interval|Email)\b/, ({ release }) => release.source === "val")) {
    files.addScript(VAL_TOWN_PATH, VAL_TOWN_TYPES);
  }
}
