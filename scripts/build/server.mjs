import { readFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { parse } from "yaml";
import { writeLicences } from "./licences.mjs";

const ENTRY_POINTS = {
  node: "backend/server/hosts/node.ts",
  deno: "backend/server/hosts/deno.ts",
  vercel: "backend/server/hosts/vercel.ts",
  worker: "backend/workers/worker.ts",
  render: "backend/workers/render/thread.ts",
  packument: "backend/sources/npm/packument-thread.ts",
  cli: "backend/cli/main.ts",
  library: "backend/library.ts",
};

/**
 * An install fetches only `dependencies`: what finds binaries, WASM or data beside its own files, or is too large to be
 * worth bundling. All else is bundled. So is zod, which is installed only for the library's declarations.
 */
function unbundled(root) {
  const { dependencies } = JSON.parse(readFileSync(path.join(root, "package.json"), "utf8"));
  return Object.keys(dependencies).filter((name) => name !== "zod");
}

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
  const { metafile } = await build({
    metafile: true,
    absWorkingDir: root,
    entryPoints: ENTRY_POINTS,
    outdir: outDir,
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    external: unbundled(root),
    plugins: [yaml],
    // Bundled CommonJS packages require Node's own modules.
    banner: {
      js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
    },
    logLevel: "warning",
  });
  writeLicences(root, outDir, Object.keys(metafile.inputs));
}
