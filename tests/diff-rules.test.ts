// Each case in fixtures/diff/ is two releases and a verdict. The golden beside each file holds the reasons given.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { parse } from "yaml";
import { z } from "zod";
import { type Service, startService } from "../fixtures/service.ts";
import { apiDiffSchema, bumpSchema, type Change, severityOf } from "../shared/diff.ts";

const FOLDER = path.join(import.meta.dirname, "../fixtures/diff");
const filesSchema = z.union([
  z.string().transform((text) => ({ "index.d.ts": text })),
  z.record(z.string(), z.string()),
]);
const casesSchema = z.record(
  z.string(),
  z.strictObject({ verdict: bumpSchema, before: filesSchema, after: filesSchema }),
);

let service: Service;
let published = 0;

beforeAll(async () => {
  service = await startService();
});
afterAll(() => service.close());

function publish(version: string, { "package.json": fields = "{}", ...files }: Record<string, string>): void {
  service.upstreams.publish(`subject@${version}`, files, JSON.parse(fields));
}

async function diffOf(before: Record<string, string>, after: Record<string, string>) {
  const [from, to] = [`${++published}.0.0`, `${published}.0.1`];
  publish(from, before);
  publish(to, after);
  return apiDiffSchema.parse(await (await service.get(`/api/diff?pkg=subject&from=${from}&to=${to}`)).json());
}

function linesOf(change: Change): string[] {
  const { entry, alsoIn = [], symbol, subject, reason, before, after, affects, reaches, witness } = change;
  return [
    `${affects ?? severityOf(change)}: ${subject} ${change.change}, ${[entry, ...alsoIn].join(" ")} ${symbol}`.trimEnd(),
    `  ${reason}`,
    ...(reaches?.length ? [`  reaches ${reaches.join(", ")}`] : []),
    ...(before ? [before.replace(/^/gm, "  - ")] : []),
    ...(after ? [after.replace(/^/gm, "  + ")] : []),
    ...(witness ? [`${witness.code}\n${witness.error.split("\n")[0]}`.replace(/^/gm, "  > ")] : []),
  ];
}

describe.each(readdirSync(FOLDER).filter((file) => file.endsWith(".yaml")))("%s", (file) => {
  test("gives each case's verdict, for the reasons in the golden", async () => {
    const cases = casesSchema.parse(parse(readFileSync(path.join(FOLDER, file), "utf8")));
    const report: string[] = [];
    for (const [name, { verdict, before, after }] of Object.entries(cases)) {
      const diff = await diffOf(before, after);
      expect.soft(diff.verdict, name).toBe(verdict);
      const notes = diff.diagnostics.map(({ code }) => `diagnostic: ${code}`);
      report.push([`# ${name}`, ...diff.changes.flatMap(linesOf), ...notes, ""].join("\n"));
    }
    const [golden, text] = [path.join(FOLDER, file.replace(/yaml$/, "txt")), report.join("\n")];
    if (import.meta.env.MODE === "update-goldens") writeFileSync(golden, text);
    expect(text, "Run `npm run goldens` and review the change").toBe(readFileSync(golden, "utf8"));
  });
});
