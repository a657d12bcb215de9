import path from "node:path";
import { messageOf } from "../../../shared/errors.ts";
import { isLasting } from "../../catalog/failures.ts";
import { EXIT, isSystemError, print, warn } from "../../terminal.ts";
import { encodeText, readTextFile, replaceFile, type TextFile } from "./text-file.ts";

/**
 * Brings each file up to date, or with `check` only says which are not. A file that fails is left as it is.
 * @param updates What gives each file its new text, by its path.
 * @returns The exit code.
 */
export async function rewriteFiles(
  updates: ReadonlyMap<string, (file: TextFile) => string | Promise<string>>,
  { check }: { check?: boolean },
): Promise<number> {
  const stale: { name: string; file: TextFile; bytes: Buffer }[] = [];
  let failed = 0;

  async function attempt(name: string, step: () => Promise<void>): Promise<void> {
    try {
      await step();
    } catch (error) {
      if (!(isLasting(error) || isSystemError(error))) throw error;
      warn(`${path.relative(".", name)} was left alone. ${messageOf(error)}`, "error");
      failed++;
    }
  }

  // Every new text is made before the first is written, so that a passing failure changes nothing.
  for (const [name, update] of updates) {
    await attempt(name, async () => {
      const file = await readTextFile(name);
      const text = await update(file);
      if (text !== file.text) stale.push({ name, file, bytes: encodeText({ ...file, text }) });
    });
  }
  for (const { name, file, bytes } of stale) {
    await attempt(name, async () => {
      if (!check) await replaceFile(file, bytes);
      print(`${check ? "Out of date" : "Updated"}: ${path.relative(".", name)}`);
    });
  }
  if (failed > 0) return EXIT.badInput;
  if (stale.length === 0) print(`Up to date: ${updates.size === 1 ? "1 file" : `${updates.size} files`}`);
  return check && stale.length > 0 ? EXIT.checkFailed : EXIT.ok;
}
