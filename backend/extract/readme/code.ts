import { isBindable } from "../../../shared/imports.ts";
import { scanTokens, type Token } from "../../package/tokens.ts";
import { findFences, isScriptLanguage } from "../comments/fences.ts";

/** A code block of a README, with what it does with one module. */
export interface ReadmeBlock {
  /** The nearest heading above it, without markup. */
  heading: string;
  language: string;
  code: string;
  /** Its statements that import the module, each with the exports that it names. */
  imports: { text: string; names: string[] }[];
  /** The dotted names of exports that it may use, in order. Which of them exist is the manifest's to say. */
  uses: Set<string>;
}

/** What local names stand for: an export's name, `*` for the whole module, or undefined for anything else. */
type Bindings = Map<string, string | undefined>;

interface Import {
  specifier: string;
  bindings: Map<string, string>;
  /** The index of its last token. */
  last: number;
}

const MARKUP_LANGUAGES = new Set(["svelte", "vue", "html", "astro", ""]);
const DECLARING = new Set(["const", "let", "var", "function", "class", "interface", "type"]);
/** In tokens. An import is looked for no further than this from its keyword. */
const MAX_CLAUSE = 200;

/**
 * Reads a README's code. As its reader would, it takes what one block imports to hold in those below.
 * @param binding The name that the module goes by where no block imports it.
 */
export function readReadmeCode(readme: string, specifiers: string[], binding: string): ReadmeBlock[] {
  const lines = readme.split(/\r?\n/);
  const bindings: Bindings = new Map([[binding, "default"]]);
  let heading = "";
  let proseStart = 0;
  return findFences(lines).flatMap(({ language, from, to }) => {
    const title = lines.slice(proseStart, from).findLast((line) => /^#{1,6} /.test(line));
    heading = title?.replace(/^#+|<[^<>]*>|\]\([^()]*\)|[`*[]|\b_|_\b/g, "").trim() ?? heading;
    proseStart = to;
    if (!isScriptLanguage(language) && !MARKUP_LANGUAGES.has(language)) return [];
    const margin = lines[from - 1]?.search(/\S/) ?? 0;
    const code = lines
      .slice(from, to)
      .map((line) => line.slice(Math.min(margin, line.search(/\S|$/))))
      .join("\n");
    return { heading, language: language || "ts", code, ...readBlock(code, specifiers, bindings) };
  });
}

function readBlock(code: string, specifiers: string[], bindings: Bindings): Pick<ReadmeBlock, "imports" | "uses"> {
  const tokens = [...scanTokens(code)].filter(({ kind }) => kind !== "comment");
  const imports: ReadmeBlock["imports"] = [];
  const uses = new Set<string>();
  for (let index = 0; index < tokens.length; index++) {
    const [before, token] = [tokens[index - 1]?.text ?? "", tokens[index]];
    if (token?.kind !== "word" || before === ".") continue;
    const found = importAt(tokens, index);
    if (found) {
      const isOurs = specifiers.includes(found.specifier);
      for (const [local, name] of found.bindings) bindings.set(local, isOurs ? name : undefined);
      const text = code.slice(token.start, tokens[found.last]?.end);
      if (isOurs) imports.push({ text, names: [...found.bindings.values()].filter((name) => name !== "*") });
      index = found.last;
    } else if (DECLARING.has(before)) bindings.set(token.text, undefined);
    else for (const name of namesUsedAt(tokens, index, bindings)) uses.add(name);
  }
  return { imports, uses };
}

function namesUsedAt(tokens: Token[], index: number, bindings: Bindings): string[] {
  const local = tokens[index]?.text ?? "";
  const members: string[] = [];
  for (let next = index + 1; tokens[next]?.text === "." && members.length < 3; next += 2)
    members.push(tokens[next + 1]?.text ?? "");
  const [before, after] = [tokens[index - 1]?.text, tokens[index + 1 + members.length * 2]?.text];
  if (after === ":" && (before === "{" || before === ",")) return [];
  // Many examples leave their imports out.
  const isBareUse =
    !bindings.has(local) && isBindable(local) && (after === "(" || (before === "<" && /^[A-Z]/.test(local)));
  const name = isBareUse ? local : bindings.get(local);
  if (name === undefined) return [];
  const prefixes = (path: string[]) => path.map((_, end) => path.slice(0, end + 1).join("."));
  if (name === "*") return members.length > 0 ? prefixes(members) : ["default"];
  // A default export or a `z` often holds all the other exports.
  const holdsExports = name === "default" || (!isBareUse && name.length <= 2);
  return [...prefixes([name, ...members]), ...(holdsExports ? prefixes(members) : [])];
}

/** Reads `import … from "x"` or `const … = require("x")`. */
function importAt(tokens: Token[], start: number): Import | undefined {
  const keyword = tokens[start]?.text ?? "";
  if (!["import", "const", "let", "var"].includes(keyword)) return undefined;
  const clause: string[] = [];
  let index = start + 1;
  for (let token = tokens[index]; token && clause.length < MAX_CLAUSE; token = tokens[++index]) {
    if (token.text === "from" && tokens[index + 1]?.kind === "string") break;
    if (token.kind !== "word" && !"{},*:".includes(token.text)) break;
    clause.push(token.text);
  }
  const [link, next, bracket] = tokens.slice(index, index + 3).map(({ text }) => text);
  const isRequired = link === "=" && next === "require" && bracket === "(";
  const specifier = tokens[index + (isRequired ? 3 : 1)];
  if ((!isRequired && link !== "from") || specifier?.kind !== "string") return undefined;
  const end = index + (isRequired ? 4 : 1);
  // `require("x").y` and `require("x")()` bind something else.
  if (isRequired && [".", "("].includes(tokens[end + 1]?.text ?? "")) return undefined;
  const last = tokens[end + 1]?.text === ";" ? end + 1 : end;
  return { specifier: specifier.text.slice(1, -1), bindings: bindingsOf(clause, isRequired), last };
}

/** By local name, for the tokens of `a, { b as c }`, `* as d` or `{ e: f }`. */
function bindingsOf(clause: string[], isRequired: boolean): Map<string, string> {
  const [outside = "", inside = ""] = clause.join(" ").split(/[{}]/);
  const items = (list: string) =>
    list
      .split(",")
      .map((item) =>
        item
          .trim()
          .replace(/^type\b ?/, "")
          .split(" "),
      )
      .filter(([first]) => first);
  return new Map([
    ...items(outside).map((words) => [words.at(-1) ?? "", isRequired || words[0] === "*" ? "*" : "default"] as const),
    ...items(inside).map((words) => [words.at(-1) ?? "", words[0] ?? ""] as const),
  ]);
}
