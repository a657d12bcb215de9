// Sets up what the tests need, then runs them. Arguments go to Vitest.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { prepare, root } from "./prepare.mjs";
import { ensureSystemTools } from "./system-tools.mjs";

await prepare();
ensureSystemTools();
const vitest = path.join(root, "node_modules/vitest/vitest.mjs");
const { status } = spawnSync(process.execPath, [vitest, "run", ...process.argv.slice(2)], {
  cwd: root,
  stdio: "inherit",
});
process.exit(status ?? 1);
