import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { posix } from "node:path";
import { eachMapping, TraceMap } from "@jridgewell/trace-mapping";
import { LRUCache } from "lru-cache";
import type { TsFacade } from "svelte2tsx/tsgo";
import type { API, ScriptKind } from "typescript/sync";
import { messageOf } from "../../../../../shared/errors.ts";
import type { Diagnostic } from "../../../../../shared/manifest/parts.ts";
import { ComponentFile } from "../../../svelte-source/component-file.ts";
import { findSvelte2Options } from "../../../svelte-source/svelte2.ts";
import type { LoadedFile, VirtualFiles } from "../virtual-files.ts";
import { typesUnknown } from "./diagnostics.ts";
import { GENERATED_NAME, generatedPath } from "./paths.ts";
import { mendInput, mendOutput } from "./workarounds.ts";

const require = createRequire(import.meta.url);
const { createTsgoFacade, svelte2tsx }: typeof import("svelte2tsx/tsgo") = require("svelte2tsx/tsgo");

/** In characters. A job runs again after each round of downloads, and should not convert its components again. */
const CACHE_SIZE = 8_000_000;
const SHIMS = readFileSync(require.resolve("svelte2tsx/svelte-shims-v4.d.ts"), "utf8");

/** A component as a module that the checker can read. */
interface Generated {
  code: string;
  isTypeScript: boolean;
  /** The component's line for each line of `code`. */
  lines: number[];
  /** Why svelte2tsx gave up on a component that parses. */
  failure?: string;
}

const UNTYPED: Generated = {
  code: `declare const ${GENERATED_NAME}: import("svelte").Component<Record<string, any>>;\nexport default ${GENERATED_NAME};`,
  isTypeScript: true,
  lines: [],
};

const generatedByText = new LRUCache<string, Generated>({
  maxSize: CACHE_SIZE,
  sizeCalculation: ({ code }, text) => code.length + text.length,
});

/** Replaces the text of `.svelte` files that have no declarations with modules that give their types. */
export async function generateComponents(
  api: API,
  files: VirtualFiles,
  components: LoadedFile[],
  report: (diagnostic: Diagnostic) => void,
): Promise<void> {
  const typescript = await facadeOver(api);
  files.addScript("/platform/svelte-shims.d.ts", SHIMS);
  for (const component of components) {
    const text = files.textOf(component.path);
    const generated = generatedByText.get(text) ?? (await generate(text, typescript));
    generatedByText.set(text, generated);
    if (generated.failure) report(typesUnknown(component.file, generated.failure));
    const path = generatedPath(component.path, generated.isTypeScript);
    files.put({ ...component, path, originalLine: (line) => generated.lines[line] ?? 1 }, generated.code);
    const from = JSON.stringify(`./${posix.basename(path)}`);
    const forwarding = `export * from ${from};\nexport { default } from ${from};`;
    files.put({ ...component, specifiers: [], originalLine: () => 1 }, forwarding);
  }
}

/** svelte2tsx parses scripts with a compiler, and would start a second one if it were not lent ours. */
async function facadeOver(api: API): Promise<TsFacade> {
  function createSourceFile(name: string, text: string, _target: unknown, _parents: unknown, scriptKind?: ScriptKind) {
    const retained = api.createSourceFile(name, text, { scriptKind });
    retained.dispose();
    return retained.sourceFile;
  }
  return { ...(await createTsgoFacade()), createSourceFile };
}

async function generate(text: string, typescript: TsFacade): Promise<Generated> {
  const file = new ComponentFile("", text);
  const { isTypeScript, problem } = file.parsed;
  if (problem?.lost === "all" || findSvelte2Options(file)) return UNTYPED;
  try {
    const { code, map } = await svelte2tsx(mendInput(file), { typescript, isTsFile: isTypeScript, emitJsDoc: true });
    return { code: mendOutput(code), isTypeScript, lines: linesOf(map) };
  } catch (error) {
    return { ...UNTYPED, failure: messageOf(error) };
  }
}

function linesOf({ mappings }: { mappings: string }): number[] {
  const lines: number[] = [];
  eachMapping(new TraceMap({ version: 3, names: [], sources: [""], mappings }), ({ generatedLine, originalLine }) => {
    if (originalLine) lines[generatedLine] = originalLine;
  });
  return lines;
}
