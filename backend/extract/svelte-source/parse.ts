import { createRequire } from "node:module";
import type { AST } from "svelte/compiler";
import { type Block, blankOut, findBlocks, keepOnly } from "./blocks.ts";
import { type Node, ofType, type TypeDeclaration } from "./syntax.ts";

const require = createRequire(import.meta.url);

/** The largest real components have a tenth of this; Svelte's parser needs seconds beyond it. */
export const MAX_COMPONENT_CHARACTERS = 1_000_000;

const TYPESCRIPT = new Set(["ts", "typescript"]);
const JAVASCRIPT = new Set([undefined, "js", "javascript", "babel"]);

/** Why a part of a component could not be read, and where. */
interface Problem {
  message: string;
  offset: number;
}

export interface ParseResult {
  root: AST.Root;
  /** The text that parsed: the original with styles and unreadable parts blanked, so that offsets hold. */
  readable: string;
  blocks: Block[];
  isTypeScript: boolean;
  problem?: Problem & { lost: "markup" | "all" };
}

/** Parses as much of a component as can be: all of it, or else its scripts, or else nothing. */
export function parseComponent(text: string): ParseResult {
  if (text.length > MAX_COMPONENT_CHARACTERS) {
    return nothing([], { message: `It has more than ${MAX_COMPONENT_CHARACTERS} characters`, offset: 0 });
  }
  const blocks = findBlocks(text);
  const scripts = blocks.filter((block) => block.tag === "script");
  const foreign = scripts.find(({ language }) => !JAVASCRIPT.has(language) && !TYPESCRIPT.has(language ?? ""));

  const isTypeScript = scripts.some(({ language }) => TYPESCRIPT.has(language ?? ""));
  const template = blocks.find(({ tag, language }) => tag === "template" && language && language !== "html");
  const styles = blocks.filter((block) => block.tag === "style").map((block) => block.content);
  const whole = template
    ? needsPreprocessor(template)
    : parseEitherLanguage(withoutTagOption(blankOut(text, styles)), isTypeScript);
  // A script inside the markup is only an element, whatever its type.
  const isInMarkup =
    "root" in whole && ![whole.root.instance?.start, whole.root.module?.start].includes(foreign?.start);
  if (foreign && !isInMarkup) return nothing(blocks, needsPreprocessor(foreign));
  if ("root" in whole) return { ...whole, blocks };

  const scriptsOnly = parseEitherLanguage(keepOnly(text, scripts), isTypeScript);
  if ("root" in scriptsOnly) return { ...scriptsOnly, blocks, problem: { ...whole, lost: "markup" } };
  return nothing(blocks, scriptsOnly);
}

/** Parses `type … = …`, for the types that stand in comments and attributes. The offsets count in `text`. */
export function parseTypeAlias(
  declaration: string,
): { node: TypeDeclaration; text: string; comments: AST.JSComment[] } | undefined {
  const text = `<script lang="ts">${declaration}\n</script>`;
  const parsed = tryParse(text);
  if (!("root" in parsed)) return undefined;
  const statements: Node[] = parsed.root.instance?.content.body ?? [];
  const [node] = ofType(statements, "TSTypeAliasDeclaration");
  return node && { node, text, comments: parsed.root.comments };
}

/** Svelte 3 named a custom element with `<svelte:options tag="…">`, which Svelte 5 refuses. */
function withoutTagOption(text: string): string {
  const start = text.indexOf("<svelte:options");
  const option =
    start < 0
      ? null
      : /\stag=(?:"[^"]*"|'[^']*'|\{[^{}]*\}|[\w-]+)/.exec(text.slice(start, start + 500).split(">")[0] ?? "");
  return option
    ? blankOut(text, [{ start: start + option.index, end: start + option.index + option[0].length }])
    : text;
}

/** Preprocessors let a script be TypeScript without saying `lang="ts"`, which Svelte's own parser insists on. */
function parseEitherLanguage(readable: string, isTypeScript: boolean): Omit<ParseResult, "blocks"> | Problem {
  const plain = isTypeScript ? undefined : tryParse(readable);
  if (plain && "root" in plain) return { ...plain, readable, isTypeScript: false };
  const typed = tryParse(asTypeScript(readable));
  return "root" in typed ? { ...typed, readable, isTypeScript: true } : (plain ?? typed);
}

/** The parser takes its language from the first `<script lang>` in the text, even one in a trailing expression. */
function asTypeScript(text: string): string {
  const unified = text.replace(/(<script\s[^<>]*?lang=)(["']?)typescript\2/g, (match, before: string) =>
    `${before}"ts"`.padEnd(match.length),
  );
  return /<script\s[^<>]*lang=["']?ts\b/.test(unified) ? unified : `${unified}{'<script lang="ts">'}`;
}

/** Loads Svelte on first use. Its one-file build is the one that svelte2tsx shares, and loads faster than its modules. */
function parse(text: string): AST.Root {
  const compiler: typeof import("svelte/compiler") = require("svelte/compiler");
  return compiler.parse(text, { modern: true });
}

function tryParse(text: string): { root: AST.Root } | Problem {
  try {
    return { root: parse(text) };
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const position = "position" in error && Array.isArray(error.position) ? Number(error.position[0]) : 0;
    // The second line of a compiler message is the address of its manual.
    return { message: error.message.replace(/\n.*/s, ""), offset: position };
  }
}

function needsPreprocessor({ tag, language, start }: Block): Problem {
  return { message: `Its <${tag}> is written in ${language}, which needs a preprocessor`, offset: start };
}

function nothing(blocks: Block[], problem: Problem): ParseResult {
  const root = parse("");
  return { root, readable: "", blocks, isTypeScript: false, problem: { ...problem, lost: "all" } };
}
