import { afterAll, expect, test } from "vitest";
import { commandEnv, typeshelf } from "../../fixtures/command.ts";
import { scratchDir } from "../../fixtures/scratch.ts";
import { startService } from "../../fixtures/service.ts";

const service = await startService();
afterAll(service.close);

const CODES = "\u001b]0;title\u0007\u009b2J\u007f";
const CONTROL = /[^\P{Cc}\n\t]/u;
const types = `
  /**
   * About ${CODES}, and <b>&#27;</b>.
   * @default "${CODES}"
   * @example f("${CODES}")
   */
  export declare const a: { "${CODES}": "${CODES}" };
  export declare const b: "${CODES}";`;
const readme = `# ${CODES}\n\n<p>&#27;&#x9b;</p>\n\n\`\`\`\n${CODES}\n\`\`\``;
service.upstreams.publish("noisy", { "index.d.ts": types, "README.md": readme }, { description: CODES });

test.each(["?format=md", "/~/a?format=md", "/llms.txt", "/llms-full.txt"])("%s holds no control code", async (form) => {
  const response = await service.get(`/docs/noisy/v/1.0.0${form}`);
  expect(response.status).toBe(200);
  expect(await response.text()).not.toMatch(CONTROL);
});

test("a signature keeps its meaning, in Markdown and in the command's JSON", async () => {
  const markdown = await (await service.get("/docs/noisy/v/1.0.0/~/b?format=md")).text();
  expect(markdown).toMatch(/"\\u001b\]0;title\\u0007\\u009b2J\\u007f"/i);
  const { stdout } = await typeshelf(["json", "noisy"], { cwd: scratchDir(), env: commandEnv(service.upstreams) });
  expect(stdout).not.toMatch(CONTROL);
  expect(JSON.parse(stdout).exports).toEqual((await service.docs({ pkg: "noisy" })).exports);
});
