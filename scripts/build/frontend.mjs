import { mkdirSync } from "node:fs";
import path from "node:path";

/** Writes what browsers load into `public/`. */
export async function buildFrontend(_root, outDir) {
  mkdirSync(path.join(outDir, "public"), { recursive: true });
}
