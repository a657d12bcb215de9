// The programs that tests run and npm does not provide.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const TOOLS = [
  {
    name: "Chromium",
    isPresent: () =>
      process.env.CHROMIUM_PATH ||
      ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"].some(onPath),
    debianPackage: "chromium",
    advice: "put chromium or google-chrome on PATH, or set CHROMIUM_PATH to a browser's executable",
  },
  {
    name: "Redis",
    isPresent: () => onPath("redis-server"),
    debianPackage: "redis-server",
    advice: "put redis-server on PATH (brew install redis, or apt-get install redis-server)",
  },
];

function onPath(command) {
  return (process.env.PATH ?? "").split(path.delimiter).some((dir) => fs.existsSync(path.join(dir, command)));
}

function aptGet(...args) {
  const [command, ...rest] = process.getuid() === 0 ? ["apt-get", ...args] : ["sudo", "-n", "apt-get", ...args];
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return spawnSync(command, rest, { env, stdio: ["ignore", "ignore", "inherit"] }).status === 0;
}

/** Installs what is missing where apt can, and otherwise exits saying how to get it. */
export function ensureSystemTools() {
  const missing = () => TOOLS.filter((tool) => !tool.isPresent());
  if (missing().length > 0 && onPath("apt-get")) {
    const packages = missing().map((tool) => tool.debianPackage);
    console.error(`Installing ${packages.join(" and ")}…`);
    if (aptGet("update", "-qq")) aptGet("install", "-y", "-qq", "--no-install-recommends", ...packages);
  }
  if (missing().length === 0) return;
  for (const { name, advice } of missing()) console.error(`The tests need ${name}: ${advice}.`);
  process.exit(1);
}
