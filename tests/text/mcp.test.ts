import * as current from "@modelcontextprotocol/client";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { CallToolResultSchema } from "@modelcontextprotocol/sdk/types.js";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { ANSWER_BYTES } from "../../backend/server/mcp/server.ts";
import { type Service, startService } from "../../fixtures/service.ts";
import { publishKiln, publishTiles } from "./kiln.ts";

let service: Service;

beforeAll(async () => {
  service = await startService();
  publishKiln(service);
  publishTiles(service, 1500);
});
afterAll(() => service.close());

async function connect(url = service.url, headers: Record<string, string> = {}): Promise<Client> {
  const client = new Client({ name: "test", version: "1.0.0" });
  await client.connect(new StreamableHTTPClientTransport(new URL("/mcp", url), { requestInit: { headers } }));
  onTestFinished(() => client.close());
  return client;
}

async function call(name: string, input: Record<string, unknown>, client?: Client): Promise<string> {
  const result = await (client ?? (await connect())).callTool({ name, arguments: input });
  const { content, isError } = CallToolResultSchema.parse(result);
  return (isError ? "failed: " : "") + content.map((part) => (part.type === "text" ? part.text : "")).join("");
}

test("it lists four tools that only read", async () => {
  const { tools } = await (await connect()).listTools();
  expect(tools.map(({ name }) => name)).toEqual(["get_overview", "search_symbols", "get_symbol", "diff_versions"]);
  expect(tools.every(({ annotations }) => annotations?.readOnlyHint)).toBe(true);
});

test("it speaks the revision 2026-07-28 too", async () => {
  const client = new current.Client(
    { name: "test", version: "1.0.0" },
    { versionNegotiation: { mode: { pin: "2026-07-28" } } },
  );
  await client.connect(new current.StreamableHTTPClientTransport(new URL("/mcp", service.url)));
  onTestFinished(() => client.close());
  const result = await client.callTool({ name: "get_symbol", arguments: { package: "kiln@1.0.0", symbol: "fire" } });
  expect(JSON.stringify(result.content)).toContain("Fires the oven.");
});

test.each([
  [
    "search_symbols",
    { query: "kiln.open" },
    /- `Kiln\.open` \(method\).*first result:\n\n# Kiln\.open\n.*```ts\nopen\(.*Mind the heat/s,
  ],
  ["get_symbol", { symbol: "new Kiln(3).open()" }, /^Taking .*# Kiln\.open\n.*Mind the heat/s],
  ["get_overview", {}, /^# kiln@1\.0\.0\n.*- `fire`: Fires the oven\..*`kiln\/glaze`/s],
  ["get_overview", { entry: "kiln/glaze" }, /- `dipGlaze`: Covers a pot\./],
  ["get_overview", { section: "readme" }, /^# Kiln\n/],
  ["search_symbols", { query: "dipglz" }, /- `dipGlaze` \(function, entry `\.\/glaze`\): Covers a pot\./],
  ["get_symbol", { symbol: "fire" }, /import \{ fire \} from "kiln".*cone: number.*`soak\?: number`/s],
  ["get_symbol", { symbol: "dipGlaze" }, /from "kiln\/glaze"/],
  ["get_symbol", { symbol: "Kiln#open" }, /^# Kiln\.open\n.*Mind the heat/s],
  ["get_symbol", { symbol: "glaze.dipGlaze" }, /^Taking .*# dipGlaze/s],
  ["get_symbol", { symbol: "Oven" }, /Not exported/],
  ["diff_versions", { from: "1.0.0" }, /major.*shelf/s],
  ["get_symbol", { symbol: "fier" }, /^failed: NOT_FOUND.*\nTry: fire/],
  ["get_symbol", { symbol: "dipGlaze", entry: "." }, /^failed: NOT_FOUND.*\nTry: dipGlaze \(entry \.\/glaze\)/],
  ["get_overview", { page: 2 }, /^failed: BAD_REQUEST/],
  ["get_overview", { package: "not a name" }, /^failed: BAD_REQUEST/],
  ["get_symbol", {}, /^failed: .*symbol/s],
])("%s %j", async (tool, input, expected) => {
  expect(await call(tool, { package: "kiln@1.0.0", ...input })).toMatch(expected);
});

test("a long answer fits its budget and says how to get the rest", async () => {
  const client = await connect();
  let all = "";
  for (let page: string | undefined = "1"; page; ) {
    const answer = await call("get_overview", { package: "tiles", page: Number(page) }, client);
    expect(Buffer.byteLength(answer)).toBeLessThanOrEqual(ANSWER_BYTES);
    all += `${answer}\n`;
    page = answer.match(/again with page: (\d+)\.$/)?.[1];
  }
  expect(all.match(/^- `tile\d+`/gm)).toHaveLength(1500);
});

test("a private val opens only for its owner's token", async () => {
  service.upstreams.val("ada/diary", [{ "main.ts": "export const hush = 1;" }], { token: "secret" });
  const input = { package: "val:ada/diary", symbol: "hush" };
  const owner = await connect(service.url, { authorization: "Bearer secret" });
  expect(await call("get_symbol", input, owner)).toMatch(/^# hush/);
  expect(await call("get_symbol", input)).toMatch(/^failed: NOT_FOUND/);
  expect(service.logs()).not.toContain("diary");
});

test("builds count against the rate limit, and cached answers do not", async () => {
  const limited = await startService({ TYPESHELF_RATE_LIMIT: "1" }, { upstreams: service.upstreams });
  onTestFinished(() => limited.close());
  const client = await connect(limited.url);
  expect(await call("get_overview", { package: "kiln@1.0.0" }, client)).toMatch(/^# kiln/);
  expect(await call("get_overview", { package: "kiln@1.1.0" }, client)).toMatch(/^failed: RATE_LIMITED.*again in \d+/s);
  expect(await call("get_overview", { package: "kiln@1.0.0" }, client)).toMatch(/^# kiln/);
});

test("it refuses other methods, broken JSON and huge requests", async () => {
  const headers = { "content-type": "application/json", accept: "application/json, text/event-stream" };
  const post = async (body: string) => (await service.get("/mcp", { method: "POST", headers, body })).status;
  expect([(await service.get("/mcp")).status, await post("{"), await post(" ".repeat(70_000))]).toEqual([
    405, 400, 413,
  ]);
});
