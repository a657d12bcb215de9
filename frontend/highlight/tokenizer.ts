import { createHighlighterCoreSync, type GrammarState } from "shiki/core";
import { createJavaScriptRegexEngine } from "shiki/engine/javascript";
import { GRAMMARS, LANGUAGES, type Language } from "./languages.ts";
import { createTimeBudget } from "./time-budget.ts";
import type { Token, TokenKind } from "./tokens.ts";

/** The longest that one page may spend in grammars. Code that comes after is shown without colours. */
const PAGE_BUDGET_MS = 2000;
/** A longer line is minified code or data, on which grammars are slow and colours no help. */
const MAX_LINE_LENGTH = 1000;
/** About 10 ms of work. */
const LINES_PER_STEP = 100;

const SCOPES: [kind: TokenKind | undefined, scopes: string[]][] = [
  [undefined, ["keyword.operator", "meta.template.expression", "meta.embedded", "string.unquoted.argument"]],
  ["keyword", ["keyword", "storage", "keyword.operator.new", "keyword.operator.expression", "markup.heading"]],
  ["string", ["string", "markup.inline.raw", "markup.underline.link"]],
  ["constant", ["constant", "support.constant", "support.type.primitive", "support.type.builtin", "variable.language"]],
  ["comment", ["comment", "comment storage", "comment entity.name.type", "comment variable", "meta.diff.range"]],
  ["function", ["entity.name.function", "support.function", "entity.name.command", "entity.other.attribute-name"]],
  ["type", ["entity.name.type", "entity.other.inherited-class", "support.class", "support.type"]],
  ["tag", ["entity.name.tag", "support.type.property-name"]],
  ["inserted", ["markup.inserted"]],
  ["deleted", ["markup.deleted"]],
];

// Shiki speaks of colours, so each kind of token is given its number as one. The real colours are in the style sheet.
const colourOf = (index: number) => `#${String(index).padStart(6, "0")}`;
const KIND_OF_COLOUR = new Map(SCOPES.map(([kind], index) => [colourOf(index), kind]));
const THEME = {
  name: "kinds",
  fg: colourOf(0),
  bg: colourOf(0),
  settings: SCOPES.map(([, scope], index) => ({ scope, settings: { foreground: colourOf(index) } })),
};

/** Gives the tokens of each line, some lines at a time, and stops early if the page's time runs out. */
export type Tokenizer = (lines: string[], language: Language) => Iterable<Token[][]>;

export async function createTokenizer(): Promise<Tokenizer> {
  const grammars = new Map(
    await Promise.all(LANGUAGES.map(async (language) => [language, (await GRAMMARS[language]()).default] as const)),
  );
  const shiki = createHighlighterCoreSync({ engine: createJavaScriptRegexEngine(), themes: [THEME], langs: [] });
  const withinBudget = createTimeBudget(PAGE_BUDGET_MS);

  /** Done outside the budget: a grammar that is stopped while it builds its rules stays broken. */
  function register(language: Language): void {
    const grammar = grammars.get(language);
    if (!grammar) return;
    grammars.delete(language);
    shiki.loadLanguageSync(grammar);
    shiki.codeToTokensBase("a", { lang: language, theme: THEME.name });
  }

  return function* (lines, language) {
    register(language);
    let grammarState: GrammarState | undefined;
    for (let start = 0; start < lines.length; start += LINES_PER_STEP) {
      const code = lines.slice(start, start + LINES_PER_STEP).join("\n");
      const options = { lang: language, theme: THEME.name, tokenizeMaxLineLength: MAX_LINE_LENGTH, grammarState };
      const step = withinBudget(() => shiki.codeToTokensBase(code, { ...options, tokenizeTimeLimit: 0 }));
      if (!step) return;
      grammarState = shiki.getLastGrammarState(step);
      yield step.map((line) =>
        line.map(({ content, color = "" }) => ({ text: content, kind: KIND_OF_COLOUR.get(color) })),
      );
    }
  };
}
