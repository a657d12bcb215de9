import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createFileSystemWithLib } from "typescript/fs";
import { describe, expect, test, vi } from "vitest";
import { scratchDir } from "../../../fixtures/scratch.ts";
import { spawnOnFifos } from "./fifo-process.ts";
import { startCompiler } from "./start.ts";

const channels = process.platform === "win32" ? (["stock"] as const) : (["stock", "fifo"] as const);

describe.each(channels)("over the %s channel", (channel) => {
  test("the compiler reads a file larger than a pipe, and calls back to resolve its import", () => {
    const { api } = startCompiler(channel);
    const text = `import { list } from "anywhere";\nexport const a = list.map(String);\n${"// é\n".repeat(50_000)}`;
    const moduleResolver = api.createModuleResolver({}, { resolveModuleName: () => ({ resolvedFileName: "/b.ts" }) });
    const snapshot = api.createSnapshot({
      fileSystem: createFileSystemWithLib([
        ["/a.ts", text],
        ["/b.ts", "export const list = [1];"],
      ]),
      createPrograms: [{ rootFiles: ["/a.ts"], compilerOptions: {}, options: { moduleResolver } }],
    });
    const { checker, program } = snapshot.operation.createdPrograms[0].getProject();
    const [a] = checker.getExportsOfModule(checker.getSymbolOfSourceFile("/a.ts"));
    expect(checker.typeToString(checker.getTypeOfSymbol(a))).toBe("string[]");
    expect(program.getSourceFile("/a.ts").text).toBe(text);
    api.close();
  });

  test("a request throws, and does not wait, once the process with that pid is killed", () => {
    const { api, pid } = startCompiler(channel);
    process.kill(pid, "SIGKILL");
    expect(() => api.parseCommandLine([])).toThrow();
    api.close();
  });
});

test.runIf(channels.length > 1)("an executable that is not there throws at once", () => {
  expect(() => spawnOnFifos("./no-such-compiler", [])).toThrow("could not be started");
});

test.each(channels)("over the %s channel, a dead compiler's requests reach nothing opened since", async (channel) => {
  const { api, pid } = startCompiler(channel);
  process.kill(pid, "SIGKILL");
  await vi.waitFor(() => expect(() => process.kill(pid, 0)).toThrow("ESRCH"), 10_000);
  await sleep(50);
  // These take over whichever descriptors its pipes gave up.
  const file = path.join(scratchDir(), "bystander");
  const descriptors = Array.from({ length: 50 }, () => fs.openSync(file, "a+"));
  expect(() => api.parseCommandLine([])).toThrow();
  for (const descriptor of descriptors) fs.closeSync(descriptor);
  expect(fs.readFileSync(file, "latin1")).toBe("");
  api.close();
});
