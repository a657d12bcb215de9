// How long /healthz and a cached page wait while one heavy request is served.
import { setTimeout as sleep } from "node:timers/promises";
import { get, printTable, startTypeshelf, timeOf } from "./harness.mjs";
import { startSyntheticRegistry } from "./synthetic.mjs";

const PAUSE_MS = 5;
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");
const SMALL = { "index.d.ts": "export declare const a: 1;" };

/** Each is heavy in one way, and is asked for in each form that has work to do on it. */
function publishAll(registry) {
  const section = (i) => `## Step ${i}\n\n- Text *here*.\n\n\`\`\`ts\nconst a${i} = f({ b: [${i}] });\n\`\`\`\n`;
  registry.add("readme", "1.0.0", { ...SMALL, "README.md": lines(30_000, section) });
  registry.add("brackets", "1.0.0", { ...SMALL, "README.md": "[a](<b *".repeat(50_000) });
  registry.add("source", "1.0.0", { ...SMALL, "big.js": lines(800_000, (i) => `export const a${i} = f(${i});`) });
  const icons = Array.from({ length: 30_000 }, (_, i) => [`icons/i${i}.d.ts`, `export declare const i${i}: 1;`]);
  registry.add("files", "1.0.0", { ...SMALL, ...Object.fromEntries(icons) });
  registry.addVersions("nightly", SMALL, 5000);
  for (const patch of [0, 1]) registry.publish(10_000, patch);
  const symbols = "/docs/symbols-10000/v/1.0.0";
  const call = { name: "get_overview", arguments: { package: "readme@1.0.0", section: "readme" } };
  return {
    "A 2 MB README": "/docs/readme/v/1.0.0",
    "The same as Markdown": "/docs/readme/v/1.0.0?format=md",
    "The same over MCP": { jsonrpc: "2.0", id: 1, method: "tools/call", params: call },
    "A README that is slow to parse": "/docs/brackets/v/1.0.0",
    "A 25 MB source file": "/source/source/v/1.0.0/big.js",
    "The same, raw": "/source/source/v/1.0.0/big.js?raw",
    "A folder of 30,000 files": "/source/files/v/1.0.0/icons",
    "A list of 5,000 versions": "/versions/nightly",
    "10,000 symbols: the page": symbols,
    "A misspelt symbol": `${symbols}/~/opne7_0`,
    "A search": "/api/search?pkg=symbols-10000@1.0.0&q=how+long+to+wait",
    "The card": `${symbols}/og.png`,
    "The manifest": "/api/docs?pkg=symbols-10000@1.0.0",
    "llms-full.txt": `${symbols}/llms-full.txt`,
    "A diff in which all have changed": "/diff/symbols-10000/1.0.0...1.0.1",
  };
}

async function ask(origin, request) {
  const headers = { "content-type": "application/json", accept: "application/json, text/event-stream" };
  const response = await (typeof request === "string"
    ? fetch(origin + request)
    : fetch(`${origin}/mcp`, { method: "POST", headers, body: JSON.stringify(request) }));
  await response.body.pipeTo(new WritableStream());
  return response.status;
}

export async function measure() {
  const registry = await startSyntheticRegistry();
  registry.add("small", "1.0.0", SMALL);
  const requests = publishAll(registry);
  const server = await startTypeshelf(registry.url);
  const probes = ["/healthz", "/docs/small/v/1.0.0"].map((path) => server.url + path);
  await Promise.all(probes.map((url) => get(url)));

  async function row(name, work) {
    const start = performance.now();
    let isDone = false;
    let longest = 0;
    const status = work.finally(() => {
      isDone = true;
    });
    while (!isDone) {
      longest = Math.max(longest, await timeOf(() => Promise.all(probes.map((url) => get(url)))));
      await sleep(PAUSE_MS);
    }
    const took = performance.now() - start;
    return { "While serving": name, Status: await status, "It took, ms": took, "Longest wait, ms": longest };
  }

  const rows = [await row("Nothing", sleep(2000))];
  for (const [name, request] of Object.entries(requests)) rows.push(await row(name, ask(server.url, request)));
  await server.stop();
  registry.close();
  printTable("Waits of /healthz and a cached page", rows);
}
