import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";
import { build, transform } from "esbuild";

const COPIED = {
  "icon.svg": "frontend/public/icon.svg",
  "inter.woff2": "node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2",
  "inter-license.txt": "node_modules/@fontsource-variable/inter/LICENSE",
  "jetbrains-mono.woff2":
    "node_modules/@fontsource-variable/jetbrains-mono/files/jetbrains-mono-latin-wght-normal.woff2",
  "jetbrains-mono-license.txt": "node_modules/@fontsource-variable/jetbrains-mono/LICENSE",
};

/** Each script is one file, so a page costs one request for it and a static site needs no list of chunks. */
const SCRIPTS = ["before-paint", "site", "static-search", "embed"];

async function buildStyles(root) {
  const tailwind = path.join(root, "node_modules/@tailwindcss/cli/dist/index.mjs");
  const { stdout } = await promisify(execFile)(process.execPath, [tailwind, "--input", "frontend/styles/site.css"], {
    cwd: root,
  });
  // Tailwind's own minifier rewrites light-dark() for browsers that could not show the pages anyway.
  const { code } = await transform(stdout, { loader: "css", minify: true });
  return [["site.css", code]];
}

async function buildScripts(root) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: SCRIPTS.map((name) => `frontend/client/${name}.ts`),
    outdir: "assets",
    write: false,
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    logLevel: "warning",
  });
  return outputFiles.map((file) => [path.basename(file.path), file.contents]);
}

function readCopied(root) {
  return Promise.all(Object.entries(COPIED).map(async ([name, file]) => [name, await readFile(path.join(root, file))]));
}

/** Writes what browsers load into `public/assets/<hash>/`, and that hash into `assets.json`. */
export async function buildFrontend(root, outDir) {
  const files = (await Promise.all([buildStyles(root), buildScripts(root), readCopied(root)])).flat();
  const digest = createHash("sha256");
  for (const [, contents] of files) digest.update(contents);
  const hash = digest.digest("hex").slice(0, 12);
  const folder = path.join(outDir, "public/assets", hash);
  await mkdir(folder, { recursive: true });
  await Promise.all(files.map(([name, contents]) => writeFile(path.join(folder, name), contents)));
  await writeFile(path.join(outDir, "assets.json"), JSON.stringify({ hash }));
}
