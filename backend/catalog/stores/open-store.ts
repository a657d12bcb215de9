import { readFileSync } from "node:fs";
import * as z from "zod";
import type { Config } from "../../config.ts";
import type { Log } from "../../log.ts";
import { distPath } from "../../paths.ts";
import { createBlobStore } from "./blob-store.ts";
import { createDiskStore } from "./disk-store.ts";
import type { ManagedStore } from "./store.ts";

const buildStampSchema = z.object({ extractor: z.string() });

/** The store that the settings name. Nothing is contacted until it is used. */
export function openStore(config: Config, log: Log): ManagedStore {
  return config.blob ? createBlobStore(config.blob, log) : createDiskStore(config.cacheDir, config.limits.diskBytes);
}

/** Where in a store this version keeps its builds. It is named after the code that makes them. */
export function buildsFolder(): string {
  const { extractor } = buildStampSchema.parse(JSON.parse(readFileSync(distPath("build.json"), "utf8")));
  return `builds/${extractor}`;
}
