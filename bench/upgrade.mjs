// `typeshelf upgrade` beside `tsc --noEmit`, on generated projects that use zod. The registry is on loopback.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { root } from "../scripts/prepare.mjs";
import { median, printTable, run, scratch, timeOf } from "./harness.mjs";

const ROUNDS = 3;
const MODULES = [10, 200, 1000];
const TARGETS = { "Nothing breaks": ["zod@3.24.1", 0], "Some code breaks": ["zod@4.0.0", 1] };

/** Every tenth module uses something that zod 4 removed. */
function moduleText(index) {
  const fields = Array.from(
    { length: 8 },
    (_, field) => `f${index}_${field}: z.${field % 2 ? "number" : "string"}().optional()`,
  );
  return `import { z } from "zod";
export const base = z.object({ id: z.string()${index % 10 === 0 ? ".ip()" : ""}, ${fields.join(", ")} });
export const full = base.extend({ kind: z.enum(["a${index}", "b"]), items: z.array(base.partial()) });
export function read(value: unknown): z.infer<typeof full> | string[] {
  const result = full.safeParse(value);
  return result.success ? result.data : result.error.issues.map((issue) => issue.message);
}
`;
}

async function writeProject(registry, modules) {
  const cwd = scratch();
  const compilerOptions = { strict: true, module: "preserve", skipLibCheck: true };
  fs.writeFileSync(path.join(cwd, "package.json"), '{ "name": "app", "private": true }');
  fs.writeFileSync(path.join(cwd, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  for (let index = 0; index < modules; index++) fs.writeFileSync(path.join(cwd, `m${index}.ts`), moduleText(index));
  await run("npm", ["install", "--ignore-scripts", "--no-audit", `--registry=${registry}`, "zod@3.23.8"], { cwd });
  return cwd;
}

function timeCommand(args, options, expected) {
  return timeOf(async () => {
    const [status] = await once(
      spawn(process.execPath, args, { ...options, stdio: ["ignore", "ignore", "inherit"] }),
      "close",
    );
    if (status !== expected) throw new Error(`${args.join(" ")} exited with ${status}`);
  });
}

export async function measure(registry) {
  const rows = [];
  for (const modules of MODULES) {
    const cwd = await writeProject(registry, modules);
    const times = { tsc: [] };
    for (let round = 0; round < ROUNDS; round++) {
      times.tsc.push(await timeCommand([path.join(root, "node_modules/typescript/bin/tsc"), "--noEmit"], { cwd }, 0));
      for (const [name, [target, status]] of Object.entries(TARGETS)) {
        // An empty cache, so that the changes behind the errors are worked out each time.
        const env = {
          ...process.env,
          TYPESHELF_NPM_REGISTRY: registry,
          TYPESHELF_ESM_SH_URL: `${registry}/-/none`,
          TYPESHELF_CACHE_DIR: scratch(),
        };
        times[name] = [
          ...(times[name] ?? []),
          await timeCommand([path.join(root, "dist/cli.js"), "upgrade", target], { cwd, env }, status),
        ];
      }
    }
    const ratios = Object.keys(TARGETS).map((name) => [`${name}, ratio`, median(times[name]) / median(times.tsc)]);
    rows.push({ Modules: modules, "tsc --noEmit, ms": median(times.tsc), ...Object.fromEntries(ratios) });
  }
  printTable("typeshelf upgrade, as a ratio to tsc", rows);
}
