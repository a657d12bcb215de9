import { readFileSync } from "node:fs";
import path from "node:path";
import { createFileSystemWithLib } from "typescript/fs";
import { JsxEmit, ModuleKind, ModuleResolutionKind } from "typescript/sync";
import { afterAll, beforeAll, expect, it } from "vitest";
import { startCompiler } from "../backend/workers/compiler/start.ts";
import { CASES_DIR, publishCase } from "../fixtures/goldens/case-folder.ts";
import { type Service, startService } from "../fixtures/service.ts";
import { shownKind } from "../shared/components.ts";
import { walkSymbols } from "../shared/symbols.ts";

let service: Service;
beforeAll(async () => {
  service = await startService();
  for (const name of ["react-components", "vue-components", "angular-components", "custom-elements"])
    publishCase(service.upstreams, name);
});
afterAll(() => service.close());

const textAt = async (url: string) => (await service.get(url)).text();
const pageOf = (pkg: string, name: string, query = "") => textAt(`/docs/${pkg}/v/1.0.0/~/${name}${query}`);
const markdownOf = (pkg: string, name: string) => pageOf(pkg, name, "?format=md");
const usageIn = (markdown: string) => markdown.match(/# Usage\n.*?```\w+\n(.*?)\n```/s)?.[1] ?? "";

it("lists components as such, once each, whatever they are declared as", async () => {
  const sections = (await textAt("/docs/react-components/v/1.0.0?format=md")).split("\n## ");
  const listed = (title: string) => sections.find((text) => text.startsWith(title))?.match(/(?<=^- \[`)\w+/gm);
  expect(listed("Components")).toEqual(
    "Action Boundary Box Dial Either Gauge List Picture Route Spinner Wrapper".split(" "),
  );
  expect(listed("Functions")).toEqual(["Parse", "renderRow"]);
  expect(listed("Namespaces")).toEqual(["Tabs"]);
});

it("opens a component's page with its usage and props, the required one first", async () => {
  const html = await pageOf("react-components", "Dial");
  expect(html.match(/(?<=<tr id="prop-)\w+/g)).toEqual([
    "label",
    "size",
    "color",
    "look",
    "disabled",
    "children",
    "big",
    "onDismiss",
  ]);
  expect(html).toMatch(/id="usage".*id="props".*id="events".*id="declaration".*useDial.*\/~\/Dial\.Tick/s);
  expect(await markdownOf("react-components", "Dial")).toContain(
    '- `size?: Size` (that is `"small" | "medium" | "large"`; default `"medium"`): How big it is.',
  );
});

it("gives JSX examples that the compiler accepts", async () => {
  const manifest = await service.docs({ pkg: "react-components" });
  const components = [...walkSymbols({ exports: manifest.exports })].filter(
    (symbol) => shownKind(symbol) === "component",
  );
  const examples = await Promise.all(components.map(async ({ doc }) => usageIn(await textAt(`${doc.url}?format=md`))));
  expect(examples.filter((code) => code.includes("<"))).toHaveLength(13);

  const copies = (from: string, to: string, files: string[]) =>
    files.map((file): [string, string] => [
      `/node_modules/${to}/${file}`,
      readFileSync(path.join(CASES_DIR, "react-components", from, file), "utf8"),
    ]);
  const roots = examples.map((code, index): [string, string] => [`/${index}.tsx`, code]);
  const { api } = startCompiler();
  const snapshot = api.createSnapshot({
    fileSystem: createFileSystemWithLib([
      ...roots,
      ...copies(".", "react-components", ["index.d.ts", "base.d.ts", "dial/index.d.ts", "forms/index.d.ts"]),
      ...copies("dependencies/@types+react@19.0.0", "react", ["index.d.ts", "jsx-runtime.d.ts"]),
      ...copies("dependencies/wrap@1.0.0", "wrap", ["index.d.ts"]),
      ...copies("dependencies/layer@1.0.0", "layer", ["index.d.ts"]),
    ]),
    createPrograms: [
      {
        rootFiles: roots.map(([file]) => file),
        compilerOptions: {
          strict: true,
          jsx: JsxEmit.ReactJSX,
          module: ModuleKind.Preserve,
          moduleResolution: ModuleResolutionKind.Bundler,
        },
      },
    ],
  });
  const [program] = snapshot.operation.createdPrograms;
  const files = roots.map(([file]) => file);
  const errors = [...program.getSyntacticDiagnostics(files), ...program.getSemanticDiagnostics(files)];
  api.close();
  expect(errors.map(({ fileName, text }) => `${new Map(roots).get(fileName ?? "")}\n${text}`)).toEqual([]);
});

it("writes a Vue component as a template does", async () => {
  expect(await textAt("/docs/vue-components/v/1.0.0?format=md")).toMatch(/## Components\n\n(?:- .*\n){4}/);
  const markdown = await markdownOf("vue-components", "Tap");
  expect(usageIn(markdown)).toContain('defineProps(["fitting"])');
  expect(usageIn(markdown)).toContain('<Tap v-model="value" label="…" v-bind="props">…</Tap>');
  expect(markdown).toContain("- `open?: boolean` (`v-model:open`)");
  expect(markdown).toContain("- `@drip-fall` (`size: number, at?: Date`): A drop fell.");
  expect(markdown).toContain("Shuts it at once.");
});

it("writes an Angular component as a template does, and lists each member once", async () => {
  const markdown = await markdownOf("angular-components", "GlazePicker");
  expect(usageIn(markdown)).toContain('template: `<glaze-picker [from]="from">…</glaze-picker>`');
  expect(markdown).toContain("- `from: Map<string, number>` (required; property `recipes`): What can be picked.");
  expect(markdown).toContain("open(): void");
  expect(markdown).not.toMatch(/ɵ|ngAccept|InputSignal/);
  expect(usageIn(await markdownOf("angular-components", "Glow"))).toContain('`<input [glow]="1" />`');
});

it("shows a custom element's tags in their own sections only", async () => {
  const html = await pageOf("custom-elements", "HeatDial");
  expect(html).toMatch(/heat-dial.*id="prop-maxHeat".*max-heat.*id="event-change".*id="slot-hint".*::part\(knob\)/s);
  expect(html).not.toMatch(/@csspart|@slot/);
});
