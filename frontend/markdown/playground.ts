import { gzipSync } from "node:zlib";
import lzString from "lz-string";
import { visit } from "unist-util-visit";
import { defaultBinding, importPathOf, importStatement, isBindable } from "../../shared/imports.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import { memoize } from "../../shared/memoize.ts";
import { listSymbols, type PlacedSymbol } from "../../shared/symbols.ts";
import { languageOf } from "../highlight/languages.ts";
import { exampleMarkdown } from "./example.ts";
import { parseMarkdown } from "./parse.ts";

interface Playground {
  kind: "typescript" | "svelte";
  url: string;
}

/** A longer example makes a link that browsers and playgrounds may refuse. */
const MAX_EXAMPLE_LENGTH = 8000;
const STRINGS_AND_COMMENTS = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?/g;
const BINDINGS =
  // regex-safe: an example has at most MAX_EXAMPLE_LENGTH characters.
  /\bimport\s[^;]{0,1000}?\bfrom\b|\b(?:const|let|var|function|class|interface|type|enum)\s+(?:[\w$]+|[{[][^=;]{0,1000}[}\]])/g;
const TYPE_KEYWORDS = "any bigint boolean never number object string symbol undefined unknown".split(" ");
/** A name that is neither a property, a key nor a lone parameter. */
const USED_NAME = /(?<![\w$]|[^.]\.)[A-Za-z_$][\w$]*(?![\w$]|\??:|\s*=>|=)/g;

/**
 * A link that opens an example in a playground, with the imports that it lacks. The code travels in the link's
 * fragment. There is none where the example holds no script, or where a playground could not import the package.
 */
export function playgroundUrl(example: string, manifest: DocManifest, symbol?: PlacedSymbol): Playground | undefined {
  const block = example.length <= MAX_EXAMPLE_LENGTH ? firstScript(example) : undefined;
  if (!block || manifest.source === "local") return undefined;
  const imports = missingImports(block.code, manifest, symbol);
  const hasComponents = symbol?.kind === "component" || manifest.exports.components.length > 0;
  if (block.language === "svelte" || (hasComponents && /^\s*</.test(block.code))) {
    return { kind: "svelte", url: svelteUrl(withSvelteImports(block.code, imports), manifest.name) };
  }
  if (block.language === "html") return undefined;
  const code = imports.length > 0 ? `${imports.join("\n")}\n\n${block.code}` : block.code;
  const query = block.language === "tsx" ? "?jsx=4" : "";
  const fragment = lzString.compressToEncodedURIComponent(code);
  return { kind: "typescript", url: `https://www.typescriptlang.org/play/${query}#code/${fragment}` };
}

function firstScript(example: string): { code: string; language: string } | undefined {
  const scripts: { code: string; language: string }[] = [];
  visit(parseMarkdown(exampleMarkdown(example)), "code", ({ lang, value }) => {
    const language = languageOf(lang?.match(/^\w+/)?.[0] ?? "ts", value) ?? "";
    if (value.trim() && ["typescript", "tsx", "svelte", "html"].includes(language))
      scripts.push({ code: value, language });
  });
  return scripts[0];
}

function missingImports(code: string, manifest: DocManifest, symbol: PlacedSymbol | undefined): string[] {
  const bare = code.replace(STRINGS_AND_COMMENTS, '""');
  const bound = new Set((bare.match(BINDINGS) ?? []).join(" ").match(/[\w$]+/g));
  const free = new Set((bare.match(USED_NAME) ?? []).filter((name) => !bound.has(name)));
  // An annotation such as `x: string` means the keyword, even where the package exports a `string`.
  for (const keyword of TYPE_KEYWORDS) if (!bare.includes(`${keyword}(`)) free.delete(keyword);
  const exported = exportsByBinding(manifest);
  const names = [...free].flatMap((name) => exported.get(name) ?? []);
  const statements = names.length > 0 ? [importStatement(manifest, names)] : [];

  // In `fs.readFile(…)`, the example has a name of its own for the whole module.
  const own = symbol?.scope === "exports" ? symbol.names[0] : undefined;
  const alias = [...free].find(
    (name) => !exported.has(name) && !(name in globalThis) && bare.includes(`${name}.${own}(`),
  );
  if (own && alias && !free.has(own) && isBindable(alias))
    statements.push(`import * as ${alias} from ${JSON.stringify(importPathOf(manifest))};`);
  return statements;
}

/** The names that a manifest exports, by the identifier that an example would use for each. */
const exportsByBinding = memoize((manifest: DocManifest) => {
  const names = new Set(listSymbols(manifest.exports).map(({ doc }) => doc.name));
  const bindings = new Map<string, string>(names.has("default") ? [[defaultBinding(manifest), "default"]] : []);
  for (const name of names) if (isBindable(name)) bindings.set(name, name);
  return bindings;
});

function withSvelteImports(code: string, imports: string[]): string {
  if (imports.length === 0) return code;
  const lines = imports.map((statement) => `\n  ${statement}`).join("");
  // regex-safe: an example has at most MAX_EXAMPLE_LENGTH characters.
  const script = /<script\b[^>]*>/;
  return script.test(code) ? code.replace(script, (tag) => tag + lines) : `<script>${lines}\n</script>\n\n${code}`;
}

function svelteUrl(contents: string, name: string): string {
  const files = [{ type: "file", name: "App.svelte", basename: "App.svelte", contents, text: true }];
  return `https://svelte.dev/playground/untitled#${gzipSync(JSON.stringify({ name, files })).toString("base64url")}`;
}
