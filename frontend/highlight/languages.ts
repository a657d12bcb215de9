/** The grammars that we ship. */
export const GRAMMARS = {
  css: () => import("shiki/langs/css.mjs"),
  diff: () => import("shiki/langs/diff.mjs"),
  html: () => import("shiki/langs/html.mjs"),
  jsonc: () => import("shiki/langs/jsonc.mjs"),
  markdown: () => import("shiki/langs/markdown.mjs"),
  shellscript: () => import("shiki/langs/shellscript.mjs"),
  sql: () => import("shiki/langs/sql.mjs"),
  svelte: () => import("shiki/langs/svelte.mjs"),
  toml: () => import("shiki/langs/toml.mjs"),
  tsx: () => import("shiki/langs/tsx.mjs"),
  typescript: () => import("shiki/langs/typescript.mjs"),
  xml: () => import("shiki/langs/xml.mjs"),
  yaml: () => import("shiki/langs/yaml.mjs"),
};

export type Language = keyof typeof GRAMMARS;

/** Fence names and file extensions. A grammar takes half a second to compile, so near relatives share one. */
const ALIASES: Record<Language, string[]> = {
  css: ["scss", "less", "postcss"],
  diff: ["patch"],
  html: ["htm", "vue", "astro"],
  jsonc: ["json", "json5", "jsonl", "map"],
  markdown: ["md", "mdx"],
  shellscript: ["sh", "bash", "zsh", "shell", "console", "terminal", "shell-session"],
  sql: [],
  svelte: [],
  toml: [],
  tsx: ["jsx"],
  typescript: ["ts", "mts", "cts", "js", "mjs", "cjs", "javascript"],
  xml: ["svg"],
  yaml: ["yml"],
};

export const LANGUAGES = Object.keys(GRAMMARS) as Language[];

const LANGUAGE_BY_NAME = new Map(
  LANGUAGES.flatMap((language) => [language, ...ALIASES[language]].map((name) => [name, language] as const)),
);

/** The grammar for a fence's name or a file's extension. Authors often put JSX in a `js` fence. */
export function languageOf(name: string, code: string): Language | undefined {
  const language = LANGUAGE_BY_NAME.get(name.toLowerCase());
  return language === "typescript" && /<\/[\w.]*>[\s);,]*$| \/>[\s);,]*$/m.test(code.slice(0, 20_000))
    ? "tsx"
    : language;
}
