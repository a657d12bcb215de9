// Installs what is missing and builds what is stale. It uses Node alone until the install is done.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
const at = (...parts) => path.join(root, ...parts);

const BUILD_INPUTS = ["backend", "frontend", "shared", "scripts/build", "package-lock.json"];
/** Whatever can change a stored manifest. Its hash is part of every cache key. */
const EXTRACTOR_INPUTS = [
  "backend/catalog",
  "backend/sources",
  "backend/workers",
  "backend/diff",
  "backend/extract",
  "backend/package",
  "shared",
];
const EXTRACTOR_PACKAGES = ["typescript", "svelte", "svelte2tsx", "tsdoc-extractor"];

const readJson = (file) => (fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")) : undefined);

function filesUnder(input) {
  if (!fs.existsSync(at(input))) return [];
  if (!fs.statSync(at(input)).isDirectory()) return /\.test\.tsx?$/.test(input) ? [] : [input];
  return fs
    .readdirSync(at(input))
    .sort()
    .flatMap((name) => filesUnder(`${input}/${name}`));
}

function hashOf(inputs, extra = "") {
  const hash = createHash("sha256").update(extra);
  for (const file of inputs.flatMap(filesUnder)) hash.update(`${file}\0`).update(fs.readFileSync(at(file)));
  return hash.digest("hex").slice(0, 16);
}

function isInstalled() {
  const installed = readJson(at("node_modules/.package-lock.json"))?.packages ?? {};
  return Object.entries(readJson(at("package-lock.json")).packages).every(
    ([name, wanted]) => name === "" || wanted.optional || installed[name]?.version === wanted.version,
  );
}

const isBuilt = () => readJson(at("dist/build.json"))?.inputs === hashOf(BUILD_INPUTS);

async function build() {
  const { packages } = readJson(at("package-lock.json"));
  const versions = EXTRACTOR_PACKAGES.map((name) => packages[`node_modules/${name}`].version).join();
  const stamp = { inputs: hashOf(BUILD_INPUTS), extractor: hashOf(EXTRACTOR_INPUTS, versions) };
  const [{ buildServer }, { buildFrontend }] = await Promise.all([
    import("./build/server.mjs"),
    import("./build/frontend.mjs"),
  ]);
  const outDir = at(".build-output");
  fs.rmSync(outDir, { recursive: true, force: true });
  await Promise.all([buildServer(root, outDir), buildFrontend(root, outDir)]);
  fs.writeFileSync(path.join(outDir, "build.json"), JSON.stringify(stamp));
  fs.rmSync(at("dist"), { recursive: true, force: true });
  fs.renameSync(outDir, at("dist"));
}

function holderIsAlive(lock) {
  try {
    return process.kill(Number(fs.readFileSync(lock, "utf8")), 0);
  } catch (error) {
    return error.code === "EPERM";
  }
}

/** Two servers may start from one checkout at once: one prepares, the other waits. */
async function exclusively(work) {
  const lock = at(".build-lock");
  for (;;) {
    try {
      fs.writeFileSync(lock, String(process.pid), { flag: "wx" });
      break;
    } catch (error) {
      if (error.code !== "EEXIST") throw error;
      if (holderIsAlive(lock)) await sleep(200);
      else fs.rmSync(lock, { force: true });
    }
  }
  try {
    await work();
  } finally {
    fs.rmSync(lock, { force: true });
  }
}

export async function prepare() {
  if (isInstalled() && isBuilt()) return;
  await exclusively(async () => {
    if (!isInstalled()) {
      console.error("Installing dependencies…");
      // A global install from a git URL passes its own flag down to this one.
      execSync("npm ci --global=false --include=dev --ignore-scripts --no-audit --no-fund", {
        cwd: root,
        stdio: ["ignore", 2, 2],
      });
    }
    if (!isBuilt()) {
      console.error("Building…");
      await build();
    }
  });
}
