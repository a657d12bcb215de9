import path from "node:path";
import { messageOf, TypeshelfError } from "../../../shared/errors.ts";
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
  let stale = 0;
  let failed = 0;
  for (const [name, update] of updates) {
    const shown = path.relative(".", name);
    try {
      const file = await readTextFile(name);
      const text = await update(file);
      if (text === file.text) continue;
      const bytes = encodeText({ ...file, text });
      if (!check) await replaceFile(file, bytes);
      print(`${check ? "Out of date" : "Updated"}: ${shown}`);
      stale++;
    } catch (error) {
      if (!(error instanceof TypeshelfError || isSystemError(error))) throw error;
      warn(`${shown} was left alone. ${messageOf(error)}`, "error");
      failed++;
    }
  }
  if (failed > 0) return EXIT.badInput;
  if (stale === 0) print(`Up to date: ${updates.size === 1 ? "1 file" : `${updates.size} files`}`);
  return check && stale > 0 ? EXIT.checkFailed : EXIT.ok;
}
