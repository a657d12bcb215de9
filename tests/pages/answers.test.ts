import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { publishCase } from "../../fixtures/goldens/case-folder.ts";
import { type Service, startService } from "../../fixtures/service.ts";

const INDEX = `import { Plan, Tool, mix as mix$1 } from "studio";
type Heat = "low" | "high";
interface Timing<T> {
  /**
   * Told when it is done.
   * @default null
   */
  onDone?: (ware: T) => void;
  /** @deprecated Use heat. */
  hot?: boolean;
  /** @internal */
  secret?: string;
}
export interface FireOptions<T> extends Timing<T>, Plan { heat: Heat; vent?: { /** In seconds. */ after: number } }
export interface Firing { /** The hottest that it got. */ peak: number }
export declare function fire(options?: FireOptions<Date>): Promise<Firing>;
export declare function refire<O extends Partial<Firing>>(options: O[]): void;

interface Gas { fuel: "gas"; /** In bar. */ pressure: number; name?: string; amps?: never }
interface Wire { fuel: "wire"; amps: number; name?: string }
export declare function build(kiln: Gas | Wire): void;
export type Kind = Gas | Wire;
export type Step = keyof Firing | "soak";

declare class Base<T> { constructor(options: Timing<T>); /** Puts it in. */ load(how: Timing<T>): void }
export declare class Kiln extends Base<string> { /** @deprecated Use load. */ stack(): void; unload(how: Timing<string>): void; weigh: Weigh }
export declare class Rib extends Tool { bend(): void }
interface Weigh { /** On the scales. */ (grams: number): string }
/**
 * Sieves a glaze.
 * @param plan How to go about it.
 */
type Sieve<T> = (plan: Timing<T>) => void;
export declare const sieve: Sieve<number>;
export declare const Mould: new (plan: Plan) => object;
export interface Stove extends Kiln {}
export declare const Stove: typeof Kiln;
export declare const mix: typeof mix$1;
export declare function post(init: RequestInit & { /** How often. */ retries: number }): void;
export declare function wide(options: { [K in \`a\${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8}\${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8}\`]?: 1 }): void;
export enum Cone { Six, Ten }
export declare class Shelf { put<T>(how: Timing<T>, cone: Cone): void; take<T>(how: Timing<T>): void }
export interface Tree { /** Below it. */ children?: Tree[] }
export declare function climb(tree: Tree): void;

/** For the one glaze that we mix. */
export declare function dip(glaze: "celadon"): 1;
/** Dips a pot in any glaze. */
export declare function dip(glaze: string): number;
export declare function trim(foot: number): void;
export declare function trim(rim: number): void;
/** @example wedge(); */
export declare function wedge(): void;
export {};`;

const STUDIO = `export interface Plan { /** Hours to hold. */ soak?: number }
export declare class Tool { /** Wipes it. */ clean(): void }
/** Stirs a glaze. */
export declare function mix(plan: Plan): void;`;

const README = `# Pottery

\`\`\`js
import { gone } from "pottery";
\`\`\`

## First [firing](#firing)

\`\`\`js
import * as pots from "pottery";
import { dip } from "another";
pots.wedge();
await pots.fire({ heat: "low" });
dip();
\`\`\`

1. Then:
   \`\`\`ts
   const { Kiln: Oven } = require("pottery");
   new Oven({ build: 1 });
   \`\`\`
`;

let service: Service;
beforeAll(async () => {
  service = await startService();
  const { publish } = service.upstreams;
  publish("studio@1.0.0", { "index.d.ts": STUDIO });
  publish("pottery@1.0.0", { "index.d.ts": INDEX, "README.md": README }, { dependencies: { studio: "1" } });
});
afterAll(() => service.close());

const read = async (path: string) => (await service.get(`/docs/pottery/v/1.0.0${path}`)).text();
const markdownOf = async (name: string) => (await read(`/~/${name}?format=md`)).replace(/\]\([^)]*\)/g, "]");
const mainOf = async (name: string) => (await read(`/~/${name}`)).replace(/^.*?<main/s, "");
const unfolded = (html: string) => html.replace(/<details(?![^>]*\bopen\b).*?<\/details>/gs, "");

describe("options in place", () => {
  test("are those of every base and package, with type arguments filled in", async () => {
    expect(await markdownOf("fire")).toContain(`- \`options\`
  - \`heat: Heat\` (one of \`"high" | "low"\`)
  - \`vent?: { after: number }\`
    - \`after: number\`: In seconds.
  - \`onDone?: (ware: Date) => void\` (default \`null\`): Told when it is done.
  - \`soak?: number\`: Hours to hold.
  - \`hot?: boolean\` (deprecated): Use heat.
- Returns
  - \`peak: number\`: The hottest that it got.`);
  });

  test("need no click, and a result's need one", async () => {
    const html = await mainOf("fire");
    expect(unfolded(html)).toContain("Hours to hold.");
    expect([html, unfolded(html)].map((text) => text.includes("The hottest that it got."))).toEqual([true, false]);
  });

  test("are found behind a type parameter and an array", async () => {
    expect(await markdownOf("refire")).toContain("  - `peak?: number`: The hottest");
  });

  test.each(["build", "Kind"])("of a union are told by branch: %s", async (name) => {
    expect((await markdownOf(name)).replace(/^ +/gm, "")).toContain(`- \`fuel: "gas" | "wire"\`
- \`name?: string\`
- Either \`Gas { fuel: "gas" }\`:
- \`pressure: number\`: In bar.
- Or \`Wire { fuel: "wire" }\`:
- \`amps: number\``);
  });

  test("are described once for a constructor and its methods, inherited or not", async () => {
    const page = await markdownOf("Kiln");
    expect(page).toContain("  - `options`\n    - `onDone?: (ware: string) => void`");
    expect(page.match(/Told when it is done|As above: `onDone`/g)).toHaveLength(3);
  });

  test("are one object for all the generic methods that take them, and an enum's values go by name", async () => {
    const [shelf] = (await service.docs({ pkg: "pottery", symbol: "Shelf" })).exports.classes;
    expect(shelf?.objectTypes).toHaveLength(1);
    expect(shelf?.members.map(({ params }) => params)).toMatchObject([
      [{ objectType: 0 }, { values: ["Cone.Six", "Cone.Ten"] }],
      [{ objectType: 0 }],
    ]);
  });

  test("keep a page under 1 MB, with every link to a repeated field alive", async () => {
    const lines = (count: number, line: (index: number) => string) =>
      Array.from({ length: count }, (_, index) => line(index)).join("\n");
    const types = `interface Base { ${lines(90, (i) => `/** ${"Words. ".repeat(60)} */ f${i}?: string;`)} }
export declare class Api { ${lines(200, (i) => `m${i}(a: Base & { own${i % 20}: 1 }, b: Base): void;`)} }`;
    service.upstreams.publish("wide@1.0.0", { "index.d.ts": types });
    const html = await (await service.get("/docs/wide/v/1.0.0/~/Api")).text();
    const targets = new Set(html.match(/(?<=href="#)fields?-\d+/g));
    expect(html.length).toBeLessThan(1_000_000);
    expect(targets.size).toBeGreaterThan(50);
    expect([...targets].filter((id) => !html.includes(`id="${id}"`))).toEqual([]);
    expect(html).toContain("field-limit");
  });

  test("only name the platform's", async () => {
    expect(await markdownOf("post")).toMatch(/How often\.\n {2}- Also `body`, /);
  });

  test("are there for what Val Town hands to a cron job", async () => {
    publishCase(service.upstreams, "val-globals");
    const page = await service.get("/docs/val:cases/val-globals/v/1/jobs/nightly.ts/~/default?format=md");
    expect(await page.text()).toContain("- `run`\n  - `lastRunAt: Date | undefined`: When the job last ran.");
  });

  test("fold where they are many, and none is lost", async () => {
    const html = await mainOf("wide");
    expect([html, unfolded(html)].map((text) => text.match(/"param-name">a\d\d/g)?.length)).toEqual([81, 40]);
  });

  test("end where a type holds itself", async () => {
    expect((await mainOf("climb")).match(/Below it\./g)).toHaveLength(1);
  });
});

test("an alias lists the literals that it comes to", async () => {
  expect(await markdownOf("Step")).toContain('One of `"peak" | "soak"`');
});

test("an alias lists the members that a dependency's namespace passes on from another", async () => {
  const { publish } = service.upstreams;
  const passing = `import * as studio from "studio";\nexport declare namespace a.b { export import Plan = studio.Plan }`;
  publish("guild@1.0.0", { "index.d.ts": passing }, { dependencies: { studio: "1" } });
  const types = `import { a } from "guild";\nexport type Setup = a.b.Plan;`;
  publish("member@1.0.0", { "index.d.ts": types }, { dependencies: { guild: "1" } });
  expect(await (await service.get("/docs/member/v/1.0.0/~/Setup?format=md")).text()).toContain("Hours to hold.");
});

test("a constant that can be called reads as a function", async () => {
  expect(await markdownOf("mix")).toMatch(
    /function mix\(plan: Plan\): void\n```\n\nStirs a glaze\.\n\n- `plan`\n {2}- `soak/,
  );
  expect(unfolded(await mainOf("mix"))).toMatch(/Stirs a glaze\..*id="parameters".*Hours to hold\./s);
});

test.each([
  ["sieve", /Sieves a glaze\..*How to go about it\..*ware: number/s],
  ["Mould", /new \(plan: Plan\).*Hours to hold\./s],
  ["Stove", /new \(options: Timing<string>\).*Told when it is done\..*## Interface/s],
])("the constant %s shows the signature and options behind its type", async (name, expected) => {
  expect(await markdownOf(name)).toMatch(expected);
});

describe("order by use", () => {
  test("own bases stand with the rest, and a deprecated member is last and marked once", async () => {
    const html = unfolded(await mainOf("Kiln"));
    expect(html).toMatch(/id="methods".*On the scales\..*Puts it in\..*id="deprecated".*Use load\./s);
    expect(html.match(/id="member-stack".*?<\/section>/s)?.[0].match(/Deprecated/g)).toHaveLength(1);
  });

  test("a dependency's members fold", async () => {
    const html = await mainOf("Rib");
    expect([html, unfolded(html)].map((text) => text.includes("Wipes it."))).toEqual([true, false]);
  });

  test("the most general overload leads, in the listing too", async () => {
    expect(await markdownOf("dip")).toMatch(/glaze: string.*Dips a pot.*celadon.*For the one/s);
    expect(await read("?format=md")).toMatch(/`dip`.*: Dips a pot in any glaze\./);
  });

  test("identical overloads show once", async () => {
    expect((await markdownOf("trim")).match(/function trim/g)).toHaveLength(1);
  });
});

describe("the README", () => {
  test("gives the import line and starts the listing", async () => {
    const page = await read("?format=md");
    expect(page).toContain('Import: `import * as pots from "pottery";`');
    const [, used = ""] = page.split(/^## /m);
    expect(used.match(/^Used in the README|(?<=^- \[`)\w+/gm)).toEqual(["Used in the README", "wedge", "fire", "Kiln"]);
    expect(await read("")).toMatch(/id="used-in-readme".*id="classes"/s);
  });

  test("gives examples to the symbols that it uses and that have none", async () => {
    expect(await markdownOf("fire")).toContain(
      "## Examples from the README\n\nExample: First firing\n\n```js\nimport * as pots",
    );
    expect(await markdownOf("Kiln")).toContain('```ts\nconst { Kiln: Oven } = require("pottery");\nnew Oven');
    expect(await mainOf("Kiln")).toContain('id="readme-examples"');
    for (const name of ["wedge", "dip", "build"]) expect(await markdownOf(name)).not.toContain("README");
  });
});

test("a property of an `export =` constant has a page", async () => {
  const types = `export = kit;\ndeclare const kit: kit.Static;
declare namespace kit { interface Static { /** Waits. */ settle(options: { /** How long. */ ms: number }): void } }`;
  service.upstreams.publish("kit@1.0.0", { "index.d.ts": types });
  const page = await (await service.get("/docs/kit/v/1.0.0/~/settle?format=md")).text();
  expect(page).toMatch(/import \{ settle \} from "kit".*function settle.*Waits\..*How long\./s);
});

test("a default export with a private name is titled as it is imported", async () => {
  service.upstreams.publish("banding-wheel@1.0.0", { "index.d.ts": "declare function w(): void;\nexport = w;" });
  const page = (query: string) => service.get(`/docs/banding-wheel/v/1.0.0/~/default${query}`).then((r) => r.text());
  expect(await page("?format=md")).toMatch(/^# bandingWheel\n/);
  expect(await page("")).toContain("<title>bandingWheel ");
});
