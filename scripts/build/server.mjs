import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { parse } from "yaml";

const ENTRY_POINTS = {
  node: "backend/server/hosts/node.ts",
  deno: "backend/server/hosts/deno.ts",
  vercel: "backend/server/hosts/vercel.ts",
  worker: "backend/workers/worker.ts",
  cli: "backend/cli/main.ts",
  library: "backend/library.ts",
};

/** These find binaries, WASM or data beside their own files, or are too large to be worth bundling. */
const UNBUNDLED = [
  "@modelcontextprotocol/sdk",
  "@npmcli/agent",
  "@npmcli/config",
  "@resvg/resvg-wasm",
  "@vercel/blob",
  "@vercel/functions",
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

/** Bundles each host's entry. Dynamic imports become chunks, so a process loads only what it uses. */
export async function buildServer(root, outDir) {
  await build({
    absWorkingDir: root,
    entryPoints: ENTRY_POINTS,
    outdir: outDir,
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    external: UNBUNDLED,
    plugins: [yaml],
    // Bundled CommonJS packages require Node's own modules.
    banner: {
      js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
    },
    logLevel: "warning",
  });
}
