import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { scratchDir } from "../fixtures/scratch.ts";
import { ensureTool } from "../fixtures/tools.mjs";
import { startUpstreams } from "../fixtures/upstreams/index.ts";

let upstreams: Awaited<ReturnType<typeof startUpstreams>>;
let deno: ChildProcess;
let origin: string;

const json = async (address: string) => (await fetch(new URL(address, origin))).json();

function announcedOrigin(child: ChildProcess): Promise<string> {
  let output = "";
  return new Promise((resolve, reject) => {
    child.once("exit", () => reject(new Error(`Deno ended before it listened:\n${output}`)));
    child.stderr?.on("data", (chunk) => {
      output += chunk;
      const [, url] = output.match(/Typeshelf is at (\S+)\n/) ?? [];
      if (url) resolve(url);
    });
  });
}

beforeAll(async () => {
  upstreams = await startUpstreams();
  upstreams.val("ada/greeter", [
    { "main.ts": "/** Says hello. */\nexport const greet = (name: string) => [name.length];" },
    { "main.ts": "/** Says hello. */\nexport const greet = (name: string, times: number) => [name.length * times];" },
  ]);
  const executable = path.join(ensureTool("deno@2.9.6", { scripts: true }), "node_modules/deno/deno");
  const settings = { PORT: "0", TYPESHELF_CACHE_DIR: scratchDir(), DENO_DIR: scratchDir(), DENO_NO_UPDATE_CHECK: "1" };
  deno = spawn(executable, ["task", "start"], {
    env: { ...process.env, ...upstreams.env, ...settings },
    stdio: ["ignore", "ignore", "pipe"],
  });
  origin = await announcedOrigin(deno);
});

afterAll(async () => {
  if (deno?.kill("SIGTERM")) await once(deno, "exit");
  await upstreams.close();
});

test("under Deno, the native compiler documents a val and infers its types", async () => {
  const manifest = await json("/api/docs?val=ada/greeter");
  expect(manifest.engine).toBe("typescript");
  expect(manifest.exports.functions).toMatchObject([
    { name: "greet", description: "Says hello.", returns: { type: "number[]" } },
  ]);
  const page = await fetch(new URL(manifest.exports.functions[0].url, origin));
  expect(await page.text()).toContain("Says hello.");
});

test("under Deno, the deno-doc engine documents it too", async () => {
  const manifest = await json("/api/docs?val=ada/greeter&engine=deno-doc");
  expect([manifest.engine, manifest.exports.functions[0].name]).toEqual(["deno-doc", "greet"]);
});

test("under Deno, two versions of a val are compared", async () => {
  const { version } = await json("/api/docs?val=ada/greeter");
  expect((await json(`/api/diff?val=ada/greeter&from=${version - 1}&to=${version}`)).verdict).toBe("major");
});
