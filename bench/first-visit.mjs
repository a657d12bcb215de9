// What the first reader of a large package waits for, beside the time that the compiler takes just to load it.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { ensureTool } from "../fixtures/tools.mjs";
import {
  geometricMean,
  get,
  median,
  peakMegabytes,
  printTable,
  run,
  scratch,
  startTypeshelf,
  timeOf,
} from "./harness.mjs";
import { startMirror } from "./mirror.mjs";

const REGISTRY_DELAY_MS = 40;
const REACT_TYPES = "@types/react@19.3.4";

/** A release, the symbol that is read first, one that is read next, and what must be installed beside it. */
const VISITS = [
  ["@mui/material@9.6.0", "Button", "Chip", REACT_TYPES],
  ["stripe@23.4.0", "Stripe", "Stripe.Charge"],
  ["openai@7.79.0", "OpenAI", "APIError"],
  ["element-plus@2.14.9", "ElInput", "ElSwitch", "vue@3.5.48"],
  ["lucide-react@1.95.0", "Camera", "Clock", REACT_TYPES],
  ["bits-ui@2.22.0", "Accordion.Root", "Accordion.Item", "svelte@5"],
  ["@aws-sdk/client-s3@3.1194.0", "PutObjectCommand", "GetObjectCommand"],
  ["@tanstack/react-query@5.108.9", "useQuery", "useMutation", REACT_TYPES],
  ["vue@3.5.48", "computed", "watch"],
  ["react@19.3.1", "useState", "useEffect", REACT_TYPES],
  ["zod@4.6.7", "ZodString", "ZodNumber"],
  ["redis@6.4.0", "createClient", "createCluster"],
];
/** These count only for the slowest page and for memory. */
const EXTREMES = [
  ["@lucide/svelte@1.92.0", "Camera", "Clock", "svelte@5"],
  ["effect@4.2.1", "pipe", "flow"],
];

const nameOf = (spec) => spec.slice(0, spec.lastIndexOf("@"));
const pageOf = (spec, symbol) => `/docs/${nameOf(spec)}/v/${spec.slice(nameOf(spec).length + 1)}/~/${symbol}`;
const searchOf = (spec, query) => `/api/search?pkg=${spec}&q=${query}`;

function timeCompiler([spec, , , ...others]) {
  const platform = `@typescript/typescript-${process.platform}-${process.arch}/package.json`;
  const compiler = path.join(path.dirname(createRequire(import.meta.url).resolve(platform)), "lib/tsc");
  const cwd = ensureTool([spec, ...others]);
  fs.writeFileSync(path.join(cwd, "load.ts"), `import * as all from "${nameOf(spec)}";\nexport { all };`);
  return timeOf(() => run(compiler, ["--noEmit", "--skipLibCheck", "--module", "preserve", "load.ts"], { cwd }));
}

/** Times some requests, one after another, on a new server. */
async function timeRequests(registry, options, paths) {
  const server = await startTypeshelf(registry, options);
  const times = [];
  for (const each of paths) times.push(await timeOf(() => get(server.url + each)));
  await server.stop();
  return times;
}

async function timeVisit(registry, visit) {
  const [spec, first, second] = visit;
  const [cacheDir, pages] = [scratch(), [pageOf(spec, first), pageOf(spec, second)]];
  const [page, search] = await timeRequests(registry, { cacheDir }, [pages[0], searchOf(spec, first)]);
  const [justStarted, next] = await timeRequests(registry, { settle: false }, pages);
  const [fromStore] = await timeRequests(registry, { cacheDir }, [pages[1]]);
  return {
    Package: spec,
    Compiler: median([await timeCompiler(visit), await timeCompiler(visit), await timeCompiler(visit)]),
    "First page": page,
    "First search": search,
    "Next symbol": next,
    "Just started": justStarted,
    "From the store": fromStore,
  };
}

/** One server reads every package in turn. This also fills the mirror. */
async function peakOfAll(registry) {
  const server = await startTypeshelf(registry);
  const peak = await peakMegabytes(server.pid, async () => {
    for (const [spec, first, second] of [...VISITS, ...EXTREMES])
      for (const each of [pageOf(spec, first), searchOf(spec, first), pageOf(spec, second)])
        await get(server.url + each);
  });
  await server.stop();
  return peak;
}

export async function measure() {
  const mirror = await startMirror({ delayMs: REGISTRY_DELAY_MS });
  const peak = await peakOfAll(mirror.url);
  const rows = [];
  for (const visit of [...VISITS, ...EXTREMES]) {
    rows.push(await timeVisit(mirror.url, visit));
  }
  mirror.close();

  printTable("A first visit, in milliseconds", rows);
  const ratios = (some, ours, base) => some.map((row) => row[ours] / row[base]);
  const mean = (ours, base) => geometricMean(ratios(rows.slice(0, VISITS.length), ours, base));
  printTable("Its figures", [
    { What: "First page over the compiler, geometric mean", Value: mean("First page", "Compiler") },
    { What: "First search over the compiler", Value: mean("First search", "Compiler") },
    { What: "The slowest first page over the compiler", Value: Math.max(...ratios(rows, "First page", "Compiler")) },
    { What: "Just started over idled", Value: mean("Just started", "First page") },
    { What: "One server and its compilers over all of them, MB", Value: peak },
  ]);
}
