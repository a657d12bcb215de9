// Writes a deployment in Vercel's Build Output format: node scripts/vercel.mjs [OUT_DIR]
// Making it ourselves includes what import tracing would miss: the compiler's binary and lib files, WASM and fonts.
import fs from "node:fs";
import path from "node:path";
import { prepare, root } from "./prepare.mjs";

const MB = 1024 * 1024;
const MAX_FUNCTION_BYTES = 250 * MB;
/** Only the command line uses these. */
const LEFT_OUT_PACKAGES = /^node_modules\/(?:esbuild|@esbuild\/[^/]+)$/;
const LEFT_OUT_FILES = /(?:\.map|\/(?:readme|changelog)\.md)$/i;

const FUNCTION_CONFIG = {
  runtime: "nodejs24.x",
  handler: "dist/vercel.js",
  launcherType: "Nodejs",
  shouldAddHelpers: false,
  supportsResponseStreaming: true,
  maxDuration: 300,
};
const ROUTES = [
  { handle: "filesystem" },
  { src: "/(.*)", dest: "/index" },
  { handle: "hit" },
  {
    src: "/assets/[0-9a-f]+/(.*)",
    headers: { "cache-control": "public, max-age=31536000, immutable" },
    continue: true,
  },
];

const outDir = path.resolve(process.argv[2] ?? path.join(root, ".vercel/output"));
const functionDir = path.join(outDir, "functions/index.func");
const writeJson = (file, value) => fs.writeFileSync(file, `${JSON.stringify(value, null, 2)}\n`);

function copyProductionPackages() {
  const { packages } = JSON.parse(fs.readFileSync(path.join(root, "package-lock.json"), "utf8"));
  for (const [folder, { dev }] of Object.entries(packages)) {
    const from = path.join(root, folder);
    // The lockfile also lists other platforms' binaries, which are not installed.
    if (folder === "" || dev || LEFT_OUT_PACKAGES.test(folder) || !fs.existsSync(from)) continue;
    const filter = (file) => file !== path.join(from, "node_modules") && !LEFT_OUT_FILES.test(file);
    fs.cpSync(from, path.join(functionDir, folder), { recursive: true, dereference: true, filter });
  }
}

function sizeOf(dir) {
  const files = fs.readdirSync(dir, { recursive: true }).map((name) => fs.statSync(path.join(dir, name)));
  return files.reduce((sum, stats) => sum + (stats.isFile() ? stats.size : 0), 0);
}

await prepare();
// These need packages that `prepare` may just have installed.
const [{ carryFiles }, { tryFunction }] = await Promise.all([
  import("./vercel/carry.mjs"),
  import("./vercel/try-function.mjs"),
]);
for (const made of ["functions", "static"]) fs.rmSync(path.join(outDir, made), { recursive: true, force: true });
fs.cpSync(path.join(root, "dist"), path.join(functionDir, "dist"), { recursive: true });
fs.cpSync(path.join(root, "dist/public"), path.join(outDir, "static"), { recursive: true });
fs.copyFileSync(path.join(root, "package.json"), path.join(functionDir, "package.json"));
copyProductionPackages();
await carryFiles(root, functionDir, process.env);
writeJson(path.join(functionDir, ".vc-config.json"), FUNCTION_CONFIG);
writeJson(path.join(outDir, "config.json"), { version: 3, routes: ROUTES });

const size = sizeOf(functionDir);
console.error(`The function takes ${Math.round(size / MB)} MB of ${MAX_FUNCTION_BYTES / MB} MB, in ${outDir}`);
if (size > MAX_FUNCTION_BYTES) process.exit(1);
await tryFunction(functionDir, FUNCTION_CONFIG.handler, process.env);
console.error("It starts, and documents a sample package.");
