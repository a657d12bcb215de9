import { scanTokens, type Token } from "./tokens.ts";

/** What a file says about other modules. */
export interface ImportScan {
  /** Each specifier that it imports, requires or references, with the names that it imports from there. */
  imports: Map<string, string[]>;
  /** Its `/// <reference path>` directives, as relative specifiers. */
  references: string[];
  /** The names of its `declare module` blocks. */
  declared: string[];
  /** Where it has such blocks, whether it is a module: then they augment other modules and declare none. */
  isModule: boolean;
  /** The declarations that it names as its own, as Deno and JSR have it. */
  selfTypes?: string;
  /** By specifier, the declarations that a `@ts-types` or `@deno-types` comment above its import names. */
  typesOfImports: Map<string, string>;
}

const DIRECTIVE = /^\/[/*](?:\/\s*<reference\s+(path|types)|[\s*]*@ts-self-types)\s*=\s*["']([^"'\n]+)["']/;
const TYPES_DIRECTIVE = /^\/[/*][\s*]*@(?:ts|deno)-types\s*=\s*["']([^"'\n]+)["']/;
/** Stands before each specifier, and in more places. The text after its last match needs no lexing. */
const MAY_IMPORT = /(?:from|import|require|module|path|types)[\s(=]*(?:["'`]|\/\*)/g;
/** Nor does a line without any of this: it can neither start an import nor hide one. */
const MAY_MATTER = /["'`/]|import|from|require/g;

export function scanImports(file: string, text: string): ImportScan {
  const scan: ImportScan = {
    imports: new Map(),
    references: [],
    declared: [],
    isModule: false,
    typesOfImports: new Map(),
  };
  // Markup is no JavaScript, so each script of a component is read from a fresh start.
  const parts = /\.(?:svelte|vue)$/.test(file) ? text.split(/(?=<script\b)/) : [text];
  for (const part of parts) readCode(scan, part, !/\.[cm]?tsx?$/.test(file));
  return scan;
}

/** Whether a file has an `export` at its top level, other than the `export {}` that only makes it a module. */
export function hasExports(text: string): boolean {
  let [depth, statement] = [0, ""];
  for (const { kind, text: word } of scanTokens(text)) {
    if (kind === "comment") continue;
    if (statement === "export" ? word !== "{" : statement === "export{" && word !== "}") return true;
    statement = statement === "export" ? "export{" : depth === 0 ? word : "";
    depth += Number(word === "{") - Number(word === "}");
  }
  return false;
}

function readCode(scan: ImportScan, text: string, hasJsDocTypes: boolean): void {
  let last = -1;
  for (const match of text.matchAll(MAY_IMPORT)) last = match.index + match[0].length;
  let [before, previous, depth, isModule] = ["", "", 0, false];
  let clause: string[] | undefined;
  let types: string | undefined;
  const needsDepth = text.includes("declare module");
  const skip = (line: number) => {
    if (clause || (needsDepth && !isModule)) return line;
    MAY_MATTER.lastIndex = line;
    return text.lastIndexOf("\n", MAY_MATTER.exec(text)?.index) + 1;
  };
  for (const token of scanTokens(text, 0, text.length, skip)) {
    if (token.start > last && !clause && previous !== "(" && previous !== "from" && (isModule || !needsDepth)) break;
    if (token.kind === "comment") {
      readComment(scan, token, hasJsDocTypes);
      types = token.text.match(TYPES_DIRECTIVE)?.[1] ?? types;
      continue;
    }
    const { text: word } = token;
    const isCalled = previous === "(" && (before === "import" || before === "require");
    const isPlainTemplate = isCalled && token.kind === "template" && word.endsWith("`");
    if (isPlainTemplate || (token.kind === "string" && (isCalled || ["from", "import", "module"].includes(previous)))) {
      const specifier = word.slice(1, -1);
      if (previous !== "module") add(scan, specifier, importedNames(clause?.slice(0, -1) ?? []));
      else scan.declared.push(specifier);
      if (types) scan.typesOfImports.set(specifier, types);
      types = undefined;
    }
    if (word === "import") clause = [];
    else if (token.kind === "word" || "{},*".includes(word)) clause?.push(word);
    else clause = undefined;
    depth += Number(word === "{") - Number(word === "}");
    isModule ||= depth === 0 && token.startsLine && (word === "import" || word === "export");
    before = previous;
    previous = word;
  }
  scan.isModule ||= isModule;
}

function readComment(scan: ImportScan, { text }: Token, hasJsDocTypes: boolean): void {
  const [, kind, written = ""] = text.match(DIRECTIVE) ?? [];
  const specifier = kind === "path" && !written.includes("://") ? `./${written}` : written;
  add(scan, specifier, []);
  if (kind === "path") scan.references.push(specifier);
  else if (written.startsWith(".")) scan.selfTypes ??= written;
  if (!hasJsDocTypes || !text.startsWith("/**") || !text.includes("import")) return;
  // Prose is no JavaScript either, so each tag is read on its own.
  for (const tag of text.split(/(?<=[\s*])@/).filter((part) => !part.startsWith("example"))) readCode(scan, tag, false);
}

function add({ imports }: ImportScan, specifier: string, names: string[]): void {
  const known = imports.get(specifier) ?? [];
  for (const name of names) known.push(name);
  if (specifier) imports.set(specifier, known);
}

/** `["default", "b"]` for the tokens of `type A, { type b as c }`. */
function importedNames(clause: string[]): string[] {
  const [outside = "", inside = ""] = clause.join(" ").split("{");
  const items = inside.replace("}", "").split(",");
  const named = items.flatMap((item) => item.replace(/^\s*(?:type )?/, "").split(" ")[0] || []);
  return /^(?:type )?(?!type $)[^\s*]/.test(outside) ? ["default", ...named] : named;
}
