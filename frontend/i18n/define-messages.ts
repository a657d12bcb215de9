import { LRUCache } from "lru-cache";
import { MessageFormat } from "messageformat";
import type { Locale } from "../../shared/site.ts";
import { usePage } from "../context/page-context.ts";
import { directionOf } from "./locales.ts";

export interface Dictionary {
  [key: string]: string | Dictionary;
}

/** Formatting goes through `Intl`, and took a tenth of a page's time until its results were kept. */
const KEPT_RESULTS = 1000;

type Values = Record<string, string | number>;

/** Takes a key and, where its message has variables, a value for each. */
type Translate<Variables extends Record<string, string>> = <Key extends keyof Variables & string>(
  key: Key,
  ...values: [Variables[Key]] extends [never] ? [] : [Record<Variables[Key], string | number>]
) => string;

/**
 * Makes a namespace's `useT` hook, which gives `t()` in the language of the page being rendered.
 * @typeParam Variables For each key, the names of its message's variables.
 */
export function defineMessages<Variables extends Record<string, string>>(dictionaries: Record<Locale, Dictionary>) {
  const translators = new Map<Locale, Translate<Variables>>();
  return function useT(): Translate<Variables> {
    const { locale } = usePage();
    const translator = translators.get(locale) ?? createTranslator(locale, dictionaries[locale]);
    translators.set(locale, translator);
    return translator;
  };
}

function createTranslator(locale: Locale, dictionary: Dictionary) {
  const messages = new Map(flatten(dictionary, ""));
  const formats = new Map<string, MessageFormat>();
  const results = new LRUCache<string, string>({ max: KEPT_RESULTS });
  // Isolation marks keep a Latin name in its place in right-to-left text, and are only noise elsewhere.
  const bidiIsolation = directionOf(locale) === "rtl" ? "default" : "none";

  return (key: string, ...[values]: Values[]): string => {
    const message = messages.get(key);
    if (message === undefined) throw new Error(`The ${locale} dictionary has no message ${key}`);
    if (!/[{\\]/.test(message)) return message;
    const question = key + JSON.stringify(values);
    const known = results.get(question);
    if (known !== undefined) return known;
    const format = formats.get(key) ?? new MessageFormat(locale, message, { bidiIsolation });
    formats.set(key, format);
    const result = format.format(values);
    results.set(question, result);
    return result;
  };
}

function flatten(dictionary: Dictionary, prefix: string): [string, string][] {
  return Object.entries(dictionary).flatMap(([key, value]): [string, string][] =>
    typeof value === "string" ? [[prefix + key, value]] : flatten(value, `${prefix}${key}.`),
  );
}
