// A first /api/docs request, download included, beside deno doc and TypeDoc on the installed package.
import fs from "node:fs";
import path from "node:path";
import { ensureTool } from "../fixtures/tools.mjs";
import { geometricMean, get, median, printTable, run, scratch, startTypeshelf, timeOf } from "./harness.mjs";
import { docsPath, specOf } from "./packages.mjs";

const NAMES = ["ufo", "zod", "hono", "date-fns", "valibot", "kysely", "immer", "marked"];
const ROUNDS = 5;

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

export async function measure(registry) {
  const installed = ensureTool(NAMES.map(specOf));
  const samples = new Map(NAMES.map((name) => [name, { ours: [], deno: [] }]));
  // The extra round fills the mirror's and the system's caches, and is not counted.
  for (let round = 0; round <= ROUNDS; round++) {
    const server = await startTypeshelf(registry);
    for (const [name, { ours }] of samples) ours.push(await timeOf(() => get(server.url + docsPath(name))));
    await server.stop();
    for (const [name, { deno }] of samples) deno.push(await timeDenoDoc(installed, name));
  }
  const rows = [];
  for (const [name, sample] of samples) {
    const [ours, deno] = [median(sample.ours.slice(1)), median(sample.deno.slice(1))];
    const typedoc = await timeTypeDoc(installed, name);
    const times = { "Typeshelf, ms": ours, "deno doc, ms": deno, "TypeDoc, ms": typedoc };
    rows.push({ Package: specOf(name), ...times, "Over deno doc": ours / deno, "Over TypeDoc": ours / typedoc });
  }
  const mean = (column) => ({ [column]: geometricMean(rows.map((row) => row[column])) });
  printTable("First request", [
    ...rows,
    { Package: "Geometric mean", ...mean("Over deno doc"), ...mean("Over TypeDoc") },
  ]);
}
