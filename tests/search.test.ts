import { afterAll, beforeAll, expect, test } from "vitest";
import { type Service, startService } from "../fixtures/service.ts";
import { searchAnswerSchema } from "../shared/search-schema.ts";

let service: Service;

const DECLARATIONS = `import * as core from "post-core";
export interface Reply extends core.Reply {}
export declare function serve(handle: (c: Visit, reply: Reply) => void): void;
/** @internal */
interface Commands { /** Rings for it. */ summon(): void }
interface Errands { /** Carries it up. */ lug(): void }
/** @ignore */
export { Errands };
export interface Porter extends Commands, Errands {}
export interface Visit { end(): void }
export interface Abort { end(): void }
interface Seals { /** Checks the wax. */ verifySeal(text: string): boolean }
declare class Desk { /** Takes a guest in. */ add(guest: { /** What to call them. */ nickname: string }): Promise<Seals> }
export declare class Alarms { add(): void }
export default class Hotel { alarms: Alarms; guests: Desk }
export interface Setup { lookup?: { /** Other names for paths. */ shortcuts?: string[] } }
export type Hooks = { [Name in "open" | "close" as \`on\${Capitalize<Name>}\`]: () => void };
export interface Verbs extends Record<"fetchAll" | "purge", () => void> {}
export interface Logging {
  /** Which keys to mask.
   *
   * Use it to hide secrets in the output. */
  censor?: string[];
}
import * as i0 from "@angular/core";
export declare class Hint {
  /** Which edge it sits on. */
  edge: string;
  static ɵdir: i0.ɵɵDirectiveDeclaration<Hint, "img[uiTip]", never, { "edge": { "alias": "uiSide"; "required": false } }, {}, never>;
}
export {};`;

beforeAll(async () => {
  service = await startService();
  const { publish } = service.upstreams;
  publish("post-core@1.0.0", {
    "index.d.ts": "export interface Reply { /** Sends it. */ parcel(body: unknown): this }",
  });
  publish("@angular/core@20.0.0", { "index.d.ts": "export type ɵɵDirectiveDeclaration<T, S, E, I, O, Q> = unknown;" });
  const files = {
    "Bell.svelte": `<script>\n/** How loud it rings. */\nexport let volume = 1;\n</script>\n<slot name="clapper" />`,
    "index.d.ts": DECLARATIONS,
    "README.md":
      "# Hotel\n\n## Running behind a proxy\n\nSet the forwarded header.\n\n```sh\n# no heading\n```\n\n## Licence\n",
    "link.d.ts": "declare const Inner: () => void;\nexport default Inner;",
    "tools.js": "export function make() { return { /** Sharpens it. */ whet() {} }; }",
  };
  const exports = {
    ".": "./index.d.ts",
    "./link": "./link.d.ts",
    "./tools": "./tools.js",
    "./Bell.svelte": "./Bell.svelte",
  };
  publish("hotel@1.0.0", files, { exports, dependencies: { "post-core": "1", "@angular/core": "20" } });
});
afterAll(() => service.close());

test.each([
  ["parcel", "/~/Reply#member-parcel", "Sends it."],
  ["res.parcel().parcel", "/~/Reply#member-parcel", "Sends it."],
  ["summon", "/~/Porter#member-summon", "Rings for it."],
  ["lug", "/~/Porter#member-lug", "Carries it up."],
  ["c.end", "/~/Visit#member-end", "end"],
  ["hotel.guests.add", "/~/ref/Desk#member-add", "Takes a guest in."],
  ["client.alarms.add", "/~/Alarms#member-add", "add"],
  ["verifySeal", "/~/ref/Seals#member-verifySeal", "Checks the wax."],
  ["nickname", "/~/ref/Desk#member-add", "What to call them."],
  ["lookup.shortcuts", "/~/Setup#member-lookup", "Other names for paths."],
  ["onClose", "/~/Hooks#member-onClose", "onClose"],
  ["purge", "/~/Verbs#member-purge", "purge"],
  ["[uiTip]", "/~/Hint", "Which edge it sits on."],
  ["uiSide", "/~/Hint#prop-uiSide", "Which edge it sits on."],
  ["<Bell volume", "/Bell.svelte/~/default#prop-volume", "How loud it rings."],
  ["clapper", "/Bell.svelte/~/default#slot-clapper", "clapper"],
  ["Hotel", "/~/default", "guests"],
  ["Link", "/link/~/default", "Inner"],
  ["whet", "/tools/~/make", "Sharpens it."],
  ["how to hide password secrets", "/~/Logging#member-censor", "Which keys to mask."],
  ["forwarded headers", "#readme-running-behind-a-proxy", "Set the forwarded header."],
])("%j leads first to %s, which shows it", async (q, place, shown) => {
  const answer = await service.get(`/api/search?${new URLSearchParams({ pkg: "hotel@1.0.0", q })}`);
  const [first] = searchAnswerSchema.parse(await answer.json()).results;
  expect(first?.url).toBe(`/docs/hotel/v/1.0.0${place}`);
  const [page = "", anchor] = first?.url.split("#") ?? [];
  const html = await (await service.get(page)).text();
  expect(html).toContain(shown);
  if (anchor) expect(html).toContain(`id="${anchor}"`);
});

test.each([
  ["forwarded headers", /first result:\n\n## Running behind a proxy\n.*# no heading\n```$/s],
  ["uiSide", /first result:\n\n# One prop of `Hint`\n\n- `uiSide.*Which edge it sits on\.$/s],
])("an agent that asks for %j gets that alone with the list", async (query, expected) => {
  const params = { name: "search_symbols", arguments: { package: "hotel", query } };
  const headers = { "content-type": "application/json", accept: "application/json, text/event-stream" };
  const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "tools/call", params });
  const answer = await (await service.get("/mcp", { method: "POST", headers, body })).text();
  expect(JSON.parse(answer).result.content[0].text).toMatch(expected);
});

test("a build's folders are searched once each and within a bound, and the rest is named", async () => {
  const files = ["es", "lib"].flatMap((folder) =>
    Array.from({ length: 102 }, (_, index) => [`${folder}/p${index}.d.ts`, `export declare const peg${index}: 1;`]),
  );
  const exports = { ".": "./index.d.ts", "./es/*": "./es/*.d.ts", "./lib/*": "./lib/*.d.ts" };
  service.upstreams.publish(
    "pegs",
    { "index.d.ts": "export declare const board: 1;", ...Object.fromEntries(files) },
    { exports },
  );
  const { results, diagnostics } = searchAnswerSchema.parse(
    await (await service.get("/api/search?pkg=pegs&q=peg99")).json(),
  );
  expect(results.filter(({ exact }) => exact).map(({ entry }) => entry)).toEqual(["./es/p99"]);
  expect(diagnostics?.map(({ message }) => message)).toEqual([expect.stringContaining("./es/p100 and 1 more")]);
});
