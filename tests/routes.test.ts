import { readdirSync, readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { commandEnv, typeshelf, writeProject } from "../fixtures/command.ts";
import { type Service, startService } from "../fixtures/service.ts";

let service: Service;

const IMPORT = `import { Hono } from "npm:hono@4";\n`;
const NOTES = {
  "main.ts": `${IMPORT}import { validator } from "npm:hono@4/validator";
import tags from "./tags.ts";
import { NOTES } from "./paths.ts";
interface Note { id: number; text: string; due?: Date }
const notes: Note[] = [];
const app = new Hono().basePath("/api");
app.use("*", (_, next) => next());
/**
 * Lists the notes.
 * @param q Words to look for.
 */
app.get(NOTES, (c) => c.json(notes.filter(({ text }) => text === c.req.query("q"))));
// Adds a note.
app.post(NOTES, validator("json", (value) => ({ text: String(value.text) })), (c) => c.json({ ok: true }, 201));
app.put(\`\${NOTES}/:id{[0-9]+}\`, async (c) => {
  const note = await c.req.json<Note>();
  return note.text ? c.text("saved") : c.json({ error: "empty" }, 400);
});
new Map<string, string>().get("/not-a-route");
app.route("/tags", tags);
export default app.fetch;`,
  "paths.ts": `export const NOTES = "/notes";`,
  "tags.ts": `${IMPORT}export default new Hono()\n  // Forgets a tag.\n  .delete("/:tag", (c) => c.body(null, 204));`,
};

beforeAll(async () => {
  service = await startService();
  const hono = new URL("../node_modules/hono/", import.meta.url);
  const paths = readdirSync(new URL("dist/types", hono), { recursive: true, encoding: "utf8" });
  const files = paths.filter((path) => path.endsWith(".d.ts")).map((path) => `dist/types/${path}`);
  const read = (path: string) => readFileSync(new URL(path, hono), "utf8");
  const { exports } = JSON.parse(read("package.json"));
  service.upstreams.publish("hono@4.0.0", Object.fromEntries(files.map((path) => [path, read(path)])), { exports });
  service.upstreams.val("ada/notes", [NOTES], { types: { "main.ts": "http" } });
});
afterAll(() => service.close());

test("a val's routes have their comments, parameters, bodies and answers", async () => {
  const { routes = [], diagnostics, metadata } = await service.docs({ val: "ada/notes" });
  expect(diagnostics).toEqual([]);
  const json = "application/json";
  expect(routes).toMatchObject([
    {
      method: "GET",
      path: "/api/notes",
      description: "Lists the notes.",
      query: [{ name: "q", optional: true, description: "Words to look for." }],
      responses: [{ status: 200, contentType: json, type: "{ id: number; text: string; due?: string }[]" }],
      sourceLocation: { file: "main.ts", line: 13 },
    },
    { method: "POST", description: "Adds a note.", body: { type: "{ text: string }" }, responses: [{ status: 201 }] },
    {
      path: "/api/notes/:id{[0-9]+}",
      params: [{ name: "id", type: "string" }],
      responses: [
        { status: 200, contentType: "text/plain" },
        { status: 400, type: "{ error: string }" },
      ],
    },
    {
      method: "DELETE",
      path: "/api/tags/:tag",
      description: "Forgets a tag.",
      sourceLocation: { file: "tags.ts", line: 4 },
    },
  ]);
  const endpoint = metadata.valFiles?.find(({ path }) => path === "main.ts")?.endpoint ?? "no endpoint";
  expect(routes[2]?.fetchExample).toContain(`fetch("${new URL("/api/notes/", endpoint)}<id>", {\n  method: "PUT"`);
});

test("they are on its page, in its Markdown, in search and in MCP", async () => {
  const text = async (path: string, init?: RequestInit) => (await service.get(path, init)).text();
  const page = "/docs/val:ada/notes/v/1";
  expect(await text(page)).toContain('id="route-delete-api-tags-tag"');
  for (const form of ["?format=md", "/llms.txt", "/llms-full.txt"])
    expect(await text(page + form)).toContain("`DELETE /api/tags/:tag`");
  for (const q of ["DELETE /api/tags/:tag", "/api/tags", "forget tags"]) {
    const { results } = JSON.parse(await text(`/api/search?${new URLSearchParams({ pkg: "val:ada/notes", q })}`));
    expect(results[0].url).toMatch(/#route-delete-api-tags-tag$/);
  }
  const params = { name: "get_symbol", arguments: { package: "val:ada/notes", symbol: "POST /api/notes" } };
  const headers = { "content-type": "application/json", accept: "application/json, text/event-stream" };
  const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "tools/call", params });
  expect(await text("/mcp", { method: "POST", headers, body })).toMatch(
    /# `POST \/api\/notes`.*Adds a note.*await fetch/,
  );
});

let count = 0;
test.each([
  [
    "a function that adds routes",
    `function add(app: Hono) { app.get("/a", h); }\nconst app = new Hono();\nadd(app);\nexport default app;`,
    ["GET /a"],
    [],
  ],
  [
    "several methods and paths",
    `const app = new Hono();\napp.on(["PUT", "purge"], "/a", h);\nfor (const path of ["/b", "/c"]) app.all(path, h);\nexport default { fetch: app.fetch };`,
    ["PUT /a", "PURGE /a", "ALL /b", "ALL /c"],
    [],
  ],
  ["a chain on one path", `export default new Hono().get("/a", h).post(h).fetch;`, ["GET /a", "POST /a"], []],
  [
    "a handler around the app",
    `const app = new Hono().get("/a", h);\nexport default (request: Request) => app.fetch(request);`,
    ["GET /a"],
    [],
  ],
  ["an app that is only served", `const app = new Hono().get("/a", h);\nDeno.serve(app.fetch);`, ["GET /a"], []],
  [
    "a path that is known only at run time",
    `export default new Hono().get(String(Date.now()), h).get("/a", h).fetch;`,
    ["GET /a"],
    ["route-unread"],
  ],
  [
    "an app that is mounted in itself",
    `const app = new Hono().get("/a", h);\n${'app.route("/b", app);\n'.repeat(40)}export default app.fetch;`,
    2000,
    ["route-limit"],
  ],
])("%s", async (_, code, expected, codes) => {
  const val = `ada/form${count++}`;
  service.upstreams.val(val, [{ "main.ts": `${IMPORT}const h = () => new Response();\n${code}` }]);
  const { routes = [], diagnostics } = await service.docs({ val });
  const lines = routes.map(({ method, path }) => `${method} ${path}`);
  expect([typeof expected === "number" ? lines.length : lines, diagnostics.map(({ code }) => code)]).toEqual([
    expected,
    codes,
  ]);
});

test("a local project gets the same", async () => {
  const cwd = writeProject({
    "package.json": JSON.stringify({ name: "shop", private: true, dependencies: { hono: "4" } }),
    "src/index.ts": `import { Hono } from "hono";\nconst app = new Hono();\napp.get("/pots", (c) => c.json([1]));\nexport default app;`,
  });
  const { stdout } = await typeshelf(["show", "."], { cwd, env: commandEnv(service.upstreams) });
  expect(stdout).toMatch(/`GET \/pots`.*Response 200 \(`application\/json`\): `number\[\]`/s);
});
