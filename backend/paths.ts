import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

function findRoot(dir: string): string {
  if (existsSync(path.join(dir, "package.json"))) return dir;
  if (path.dirname(dir) === dir) throw new Error("Typeshelf cannot find its own package.json");
  return findRoot(path.dirname(dir));
}

const root = findRoot(path.dirname(fileURLToPath(import.meta.url)));

/** The path of a built file, whether this code runs from source, from a bundle or from a deployed function. */
export function distPath(...parts: string[]): string {
  return path.join(root, "dist", ...parts);
}

/** Typeshelf's own version. */
export function ownVersion(): string {
  return String(JSON.parse(readFileSync(path.join(root, "package.json"), "utf8")).version);
}
