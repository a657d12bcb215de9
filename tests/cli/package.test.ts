import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, describe, it } from "vitest";
import { commandEnv, startServing, typeshelf, writeProject } from "../../fixtures/command.ts";
import { startUpstreams } from "../../fixtures/upstreams/index.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const INSTALL_TIME_MS = 300_000;

const upstreams = await startUpstreams();
afterAll(() => upstreams.close());

/** Runs a tool as from a shell: `npm test` sets variables that would tie npm to the checkout. */
async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(?:package|lifecycle|config_local)/.test(name),
  );
  const env = { ...Object.fromEntries(inherited), npm_config_prefer_offline: "true", npm_config_audit: "false" };
  return (await promisify(execFile)(command, args, { cwd, env })).stdout;
}

async function packed(): Promise<string> {
  const folder = writeProject({});
  return path.join(folder, (await run(folder, "npm", "pack", "--silent", ROOT)).trim());
}

/** A repository of the working tree, so that what is not yet committed is tested too. */
async function repository(): Promise<string> {
  const folder = writeProject({});
  const filter = (file: string) =>
    !/^(?:\.git|node_modules|dist|\.build-.*|\.cache|\.vercel)$/.test(path.relative(ROOT, file));
  fs.cpSync(ROOT, folder, { recursive: true, filter });
  await run(folder, "git", "init", "--quiet");
  await run(folder, "git", "add", ".");
  const author = [
    "-c",
    "user.name=Example Author",
    "-c",
    "user.email=author@example.com",
    "-c",
    "commit.gpgsign=false",
  ];
  await run(folder, "git", ...author, "commit", "--quiet", "--no-verify", "--message", "Test");
  return `git+${pathToFileURL(folder)}`;
}

/** Starts from our own lock, so that every dependency is the version that npm's cache already holds. */
function newProject(): string {
  const { packages } = JSON.parse(fs.readFileSync(path.join(ROOT, "package-lock.json"), "utf8"));
  return writeProject({
    "package.json": { type: "module" },
    "package-lock.json": { lockfileVersion: 3, packages: { ...packages, "": {} } },
    "some-folder/index.ts": "/** Adds. */ export const add = (a: number) => a + 1;",
    "some-folder/guide.md": "<script>let sum = $state(1 + 1);</script>\n\nIt makes {sum}.",
    "use.ts": `import { extractDocs, type ProjectConfig } from "typeshelf";
      export const config: ProjectConfig = { title: "A" };
      const { exports } = await extractDocs("./some-folder");
      // @ts-expect-error: the declarations are not \`any\`.
      exports.nothing;
      console.log(exports.functions[0]?.name);`,
  });
}

describe("installed outside the checkout", () => {
  // Unpacking the dependencies takes most of the time, so the second install finds them in place.
  const cwd = newProject();

  it.for([
    ["npm pack's tarball", packed],
    ["a git URL", repository],
  ] as const)("works from %s", { timeout: INSTALL_TIME_MS }, async ([, source], { expect }) => {
    fs.rmSync(path.join(cwd, "node_modules/typeshelf"), { recursive: true, force: true });
    await run(cwd, "npm", "install", await source());
    const place = { cwd, env: commandEnv(upstreams), bin: path.join(cwd, "node_modules/.bin/typeshelf") };

    const { stdout } = await typeshelf(["json", "./some-folder"], place);
    expect(JSON.parse(stdout).exports.functions).toMatchObject([{ name: "add", returns: { type: "number" } }]);

    for (const [args, address, text] of [
      [[], "/", "Typeshelf"],
      [["some-folder"], "/guides/guide", "It makes 2."],
    ] as const) {
      const server = await startServing([...args], place);
      try {
        expect(await (await server.get(address)).text()).toContain(text);
      } finally {
        await server.stop();
      }
    }

    await run(cwd, path.join(cwd, "node_modules/.bin/tsc"), "use.ts", "--strict", "--module", "nodenext");
    expect(await run(cwd, process.execPath, "use.js")).toBe("add\n");
  });
});
