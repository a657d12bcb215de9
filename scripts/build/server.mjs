import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { parse } from "yaml";

const ENTRY_POINTS = {
  node: "backend/hosts/node.ts",
  deno: "backend/hosts/deno.ts",
  vercel: "backend/hosts/vercel.ts",
  worker: "backend/extract/pool/worker.ts",
  cli: "backend/cli/main.ts",
  library: "backend/library.ts",
};

/** These find binaries, WASM or data beside their own files, or are too large to be worth bundling. */
export const UNBUNDLED = [
  "@modelcontextprotocol/sdk",
  "@npmcli/agent",
  "@npmcli/config",
  "@resvg/resvg-wasm",
  "@vercel/blob",
  "@vercel/functions",
  "es-module-lexer",
  "esbuild",
  "ioredis",
  "jsonc-parser",
  "npm-pick-manifest",
  "npm-registry-fetch",
  "prom-client",
  "satori",
  "shiki",
  "svelte",
  "svelte2tsx",
  "tinypool",
  "tsdoc-extractor",
  "typescript",
];

const yaml = {
  name: "yaml",
  setup(bundler) {
    bundler.onLoad({ filter: /\.yaml$/ }, (file) => ({
      contents: JSON.stringify(parse(readFileSync(file.path, "utf8"))),
      loader: "json",
    }));
  },
};

// Lets the parts be written in any order: a lazy import of a missing file fails only when it is used.
const notYetWritten = {
  name: "not-yet-written",
  setup(bundler) {
    bundler.onResolve({ filter: /^\..*\.tsx?$/ }, (file) =>
      file.kind === "dynamic-import" && !existsSync(path.join(file.resolveDir, file.path)) ? { external: true } : null,
    );
  },
};

/** Bundles each host's entry. Dynamic imports become chunks, so a process loads only what it uses. */
export async function buildServer(root, outDir) {
  await build({
    absWorkingDir: root,
    entryPoints: Object.fromEntries(
      Object.entries(ENTRY_POINTS).filter(([, file]) => existsSync(path.join(root, file))),
    ),
    outdir: outDir,
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    external: UNBUNDLED,
    plugins: [yaml, notYetWritten],
    // Bundled CommonJS packages require Node's own modules.
    banner: {
      js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
    },
    logLevel: "warning",
  });
}
