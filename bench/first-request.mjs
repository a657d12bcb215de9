// A first /api/docs request, download included, beside deno doc and TypeDoc on the installed package.
import fs from "node:fs";
import path from "node:path";
import { ensureTool } from "../fixtures/tools.mjs";
import { geometricMean, get, median, printTable, run, scratch, startTypeshelf, timeOf } from "./harness.mjs";
import { docsPath, specOf } from "./packages.mjs";

const NAMES = ["ufo", "zod", "hono", "date-fns", "valibot", "kysely", "immer", "marked", "xstate", "mobx"];
/** What a server that has been in use has documented before. None shares a file with those that are timed. */
const EARLIER = [
  "axios",
  "rxjs",
  "vue",
  "commander",
  "@types/lodash",
  "drizzle-orm",
  "@tanstack/query-core",
  "type-fest",
];
const ROUNDS = 3;

/** The declaration file of a package's root, for importers of ES modules. */
function typesFile(installed, name) {
  const dir = path.join(installed, "node_modules", name);
  const { exports, types } = JSON.parse(fs.readFileSync(path.join(dir, "package.json"), "utf8"));
  const pick = (target) =>
    typeof target === "object" ? pick(target.types ?? target.import ?? target.default) : target;
  return path.join(dir, (pick(exports?.["."]) ?? types).replace(/\.([cm]?)js$/, ".d.$1ts"));
}

function timeDenoDoc(installed, name) {
  const deno = path.join(ensureTool("deno@2.9.6", { scripts: true }), "node_modules/deno/deno");
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1" };
  return timeOf(() => run(deno, ["doc", "--json", "--no-remote", typesFile(installed, name)], { cwd: installed, env }));
}

function timeTypeDoc(installed, name) {
  const typedoc = path.join(ensureTool(["typedoc@0.28.20", "typescript@6.0"]), "node_modules/typedoc/bin/typedoc");
  const [cwd, file] = [scratch(), typesFile(installed, name)];
  const compilerOptions = { module: "nodenext", target: "esnext", skipLibCheck: true, types: [] };
  fs.writeFileSync(path.join(cwd, "tsconfig.json"), JSON.stringify({ compilerOptions, files: [file] }));
  const flags = [
    "--json",
    "out.json",
    "--skipErrorChecking",
    "--disableGit",
    "--disableSources",
    "--logLevel",
    "Error",
  ];
  return timeOf(() => run(process.execPath, [typedoc, ...flags, "--entryPoints", file], { cwd }));
}

async function timeServer(registry, earlier) {
  const server = await startTypeshelf(registry);
  for (const name of earlier) await get(server.url + docsPath(name));
  const times = {};
  for (const name of NAMES) times[name] = await timeOf(() => get(server.url + docsPath(name)));
  await server.stop();
  return times;
}

export async function measure(registry) {
  const installed = ensureTool(NAMES.map(specOf));
  // This fills the mirror, and is not counted.
  await timeServer(registry, EARLIER);
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const deno = {};
    for (const name of NAMES) deno[name] = await timeDenoDoc(installed, name);
    rounds.push({ fresh: await timeServer(registry, []), used: await timeServer(registry, EARLIER), deno });
  }
  const rows = [];
  for (const name of NAMES) {
    const [fresh, used, deno] = ["fresh", "used", "deno"].map((who) => median(rounds.map((round) => round[who][name])));
    const typedoc = await timeTypeDoc(installed, name);
    rows.push({ Package: specOf(name), "New server": fresh, "Used server": used, "deno doc": deno, TypeDoc: typedoc });
  }
  const ratios = ["deno doc", "TypeDoc"].map((peer) => {
    const over = (ours) => ({ [ours]: geometricMean(rows.map((row) => row[ours] / row[peer])) });
    return { Package: `Over ${peer}`, ...over("New server"), ...over("Used server") };
  });
  printTable("First request, in milliseconds", [...rows, ...ratios]);
}
