// The first request for a large Svelte library, beside the time that sveld takes to write its JSON for the same files.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { extract } from "tar";
import { ensureTool } from "../fixtures/tools.mjs";
import { get, median, printTable, run, scratch, startTypeshelf, timeOf } from "./harness.mjs";

const NAME = "carbon-components-svelte";
const VERSION = "0.114.0";
const SVELD = "sveld@0.31.0";
const RUNS = 3;

async function unpack(registry) {
  const folder = scratch();
  const file = path.join(folder, "package.tgz");
  const { versions } = JSON.parse((await get(`${registry}/${NAME}`, {})).body);
  fs.writeFileSync(file, (await get(versions[VERSION].dist.tarball, {})).body);
  await extract({ file, cwd: folder, strip: 1 });
  return folder;
}

/** A whole process, on files that are already unpacked. It is spared writing declarations, which it does by default. */
async function timeSveld(folder) {
  const entry = pathToFileURL(path.join(ensureTool(SVELD), "node_modules/sveld/lib/index.js"));
  const script = `await (await import("${entry}")).sveld({ input: "./src/index.js", json: true, types: false })`;
  const ms = await timeOf(() => run(process.execPath, ["--input-type=module", "--eval", script], { cwd: folder }));
  const { components } = JSON.parse(fs.readFileSync(path.join(folder, "COMPONENT_API.json"), "utf8"));
  return { ms, components };
}

/** An idle server with an empty cache, so the time includes the download. */
async function timeTypeshelf(registry) {
  const server = await startTypeshelf(registry);
  let answer;
  const ms = await timeOf(async () => {
    answer = await get(`${server.url}/api/docs?pkg=${NAME}@${VERSION}`, {});
  });
  await server.stop();
  return { ms, components: JSON.parse(answer.body).exports.components };
}

function toRow(tool, runs) {
  const { components } = runs[0];
  const props = components.reduce((sum, component) => sum + component.props.length, 0);
  return { tool, ms: median(runs.map(({ ms }) => ms)), components: String(components.length), props: String(props) };
}

export async function measure(registry) {
  const folder = await unpack(registry);
  const [ours, theirs] = [[], []];
  for (let count = 0; count < RUNS; count++) {
    ours.push(await timeTypeshelf(registry));
    theirs.push(await timeSveld(folder));
  }
  const rows = [toRow("Typeshelf, first request", ours), toRow(SVELD, theirs)];
  const withRatio = rows.map((row) => ({ ...row, "× sveld": row.ms / rows[1].ms }));
  printTable(`${NAME}@${VERSION}, median of ${RUNS}`, withRatio);
}
