import { defaultBinding, importPathOf } from "../../../shared/imports.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import type { SymbolDoc } from "../../../shared/manifest/symbols.ts";
import { membersOf, withOverloads } from "../../../shared/members.ts";
import { type PlacedSymbol, walkSymbols } from "../../../shared/symbols.ts";
import { type ReadmeBlock, readReadmeCode } from "./code.ts";

/** A longer start of a listing would be a second listing. */
const MAX_USED = 16;
const MAX_EXAMPLES = 3;
/** In characters. A longer block is a whole program or a table of options, not an example of one symbol. */
const MAX_EXAMPLE_LENGTH = 2_500;
/** In characters. A longer statement is a list of all the exports. */
const MAX_IMPORT_LENGTH = 120;

/** Says how the README imports an entry point, and which of its symbols it uses. */
export function addReadmeUsage(manifest: DocManifest, readme: string): void {
  const blocks = blocksOf(manifest, readme);
  const urls = new Map(exportsOf(manifest).map(({ names, doc }) => [names.join("."), doc.url]));
  const used = blocks.flatMap(({ uses }) => [...uses].flatMap((name) => urls.get(name) ?? []));
  // A README may be older than its package.
  const lines = blocks
    .flatMap(({ imports }) => imports)
    .filter(({ names }) => names.every((name) => urls.has(name)))
    .map(({ text }) => text.replace(/\s+/g, " ").replace(", }", " }"))
    .filter((text) => text.length <= MAX_IMPORT_LENGTH && !/\/[/*]/.test(text.replace(/(["']).*\1/, "")));
  const importLine = lines.find((line) => line.startsWith("import")) ?? lines[0];
  const symbols = [...new Set(used)].slice(0, MAX_USED);
  if (importLine || symbols.length > 0) manifest.readmeUsage = { importLine, symbols };
}

/** Gives a symbol that is described alone the README's code blocks that use it, unless it has examples of its own. */
export function addReadmeExamples(manifest: DocManifest, readme: string): void {
  const symbols = exportsOf(manifest).filter(({ doc }) => !doc.outlined);
  const [first] = symbols;
  if (!first || symbols.some(({ doc }) => hasExample(doc))) return;
  const examples = blocksOf(manifest, readme)
    .filter(({ uses, code }) => uses.has(first.names.join(".")) && code.length <= MAX_EXAMPLE_LENGTH)
    .slice(0, MAX_EXAMPLES)
    .map(({ heading, language, code }) => ({ heading, language, code }));
  if (examples.length > 0) first.doc.readmeExamples = examples;
}

function blocksOf(manifest: DocManifest, readme: string): ReadmeBlock[] {
  const path = importPathOf(manifest);
  const bare = path.replace(/^(?:jsr|npm):/, "");
  const blocks = readReadmeCode(readme, [path, bare, `jsr:${bare}`, `npm:${bare}`], defaultBinding(manifest));
  // Code that imports nothing is about the default entry point.
  const isDefault = manifest.entry === manifest.entryPoints[0]?.path;
  return isDefault ? blocks : blocks.filter(({ imports }) => imports.length > 0);
}

function exportsOf({ exports }: DocManifest): PlacedSymbol[] {
  return [...walkSymbols({ exports })];
}

function hasExample(doc: SymbolDoc): boolean {
  const calls = membersOf(doc).filter(({ kind }) => kind === "call");
  return [doc, ...calls]
    .flatMap(withOverloads)
    .some(({ examples = [], description }) => examples.length > 0 || description.includes("```"));
}
