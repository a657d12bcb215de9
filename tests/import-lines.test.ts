import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { API, JsxEmit, ModuleKind, ModuleResolutionKind } from "typescript/sync";
import { expect, onTestFinished, test } from "vitest";
import { CASES_DIR, listCases, publishCase } from "../fixtures/goldens/case-folder.ts";
import { scratchDir } from "../fixtures/scratch.ts";
import { startService } from "../fixtures/service.ts";
import { entryImport, symbolImport } from "../frontend/reference/import-line.ts";
import { walkSymbols } from "../shared/symbols.ts";

const MODULE_NOT_FOUND = [2307, 2882];
const compilerOptions = {
  module: ModuleKind.Preserve,
  moduleResolution: ModuleResolutionKind.Bundler,
  customConditions: ["svelte", "node"],
  allowArbitraryExtensions: true,
  noImplicitAny: false,
  jsx: JsxEmit.Preserve,
  noEmit: true,
  skipLibCheck: true,
  noUncheckedSideEffectImports: true,
  types: [],
};

/** Lays a case out as npm would install it, with its dependencies beside it. */
function install(name: string, modules: string) {
  const dependencies = path.join(CASES_DIR, name, "dependencies");
  for (const spec of existsSync(dependencies) ? readdirSync(dependencies) : []) {
    const target = path.join(modules, spec.replace("+", "/").replace(/@\d.*$/, ""));
    cpSync(path.join(dependencies, spec), target, { recursive: true });
  }
  cpSync(path.join(CASES_DIR, name), path.join(modules, name), { recursive: true });
  // Svelte's tools would make the declarations of a component.
  for (const component of readdirSync(modules, { recursive: true }).filter((file) => file.endsWith(".svelte"))) {
    const declarations = path.join(modules, component.replace(/svelte$/, "d.svelte.ts"));
    if (!existsSync(declarations)) writeFileSync(declarations, "export {};");
  }
  const file = path.join(modules, name, "package.json");
  writeFileSync(file, JSON.stringify({ name, ...(existsSync(file) && JSON.parse(readFileSync(file, "utf8"))) }));
}

// A val or a JSR package is imported by a URL or a `jsr:` name, for which the compiler has no rules.
test("the compiler resolves every import line that is shown for an npm package", { timeout: 180_000 }, async () => {
  const service = await startService();
  onTestFinished(() => service.close());
  const project = scratchDir();
  const lines = new Map<string, { line: string; hasSameNames: boolean }>();
  for (const name of listCases()) {
    const { id } = publishCase(service.upstreams, name);
    if (id.source !== "npm") continue;
    install(name, path.join(project, name, "node_modules"));
    const { entryPoints } = await service.docs({ pkg: name });
    for (const manifest of await Promise.all(
      entryPoints.map((entry) => service.docs({ pkg: name, entry: entry.path })),
    )) {
      // We read more names than the compiler from JavaScript, components and files with syntax errors.
      const hasSameNames =
        !manifest.entry.endsWith(".svelte") &&
        !manifest.diagnostics.some(({ code }) => ["no-types", "syntax-error"].includes(code));
      const symbols = [...walkSymbols({ exports: manifest.exports })];
      for (const line of new Set([entryImport(manifest), ...symbols.map((symbol) => symbolImport(manifest, symbol))])) {
        lines.set(path.join(project, name, `${lines.size}.ts`), { line, hasSameNames });
      }
    }
  }
  for (const [file, { line }] of lines) writeFileSync(file, line);

  const api = new API({ cwd: project });
  onTestFinished(() => api.close());
  const rootFiles = [...lines.keys()];
  const [program] = api.createSnapshot({ createPrograms: [{ rootFiles, compilerOptions }] }).operation.createdPrograms;
  const errors = [...program.getSyntacticDiagnostics(rootFiles), ...program.getSemanticDiagnostics(rootFiles)];
  expect(lines.size).toBeGreaterThan(100);
  const counted = errors.filter(
    ({ fileName, code }) => lines.get(fileName)?.hasSameNames || MODULE_NOT_FOUND.includes(code),
  );
  expect(counted.map(({ fileName, text }) => `${lines.get(fileName)?.line} ${text}`)).toEqual([]);
});
