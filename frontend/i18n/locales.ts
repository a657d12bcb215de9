import type { Locale } from "../../shared/site.ts";

/** Each language's name for itself. */
export const LANGUAGE_NAMES: Record<Locale, string> = { en: "English", de: "Deutsch", ja: "日本語", ar: "العربية" };

export function directionOf(locale: Locale): "ltr" | "rtl" {
  return locale === "ar" ? "rtl" : "ltr";
}

const PAGE_PATH = /^\/(?:$|[?#]|(?:docs|embed|source|diff|versions|history|search|login|logout)(?:$|[/?#]))/;

/** The path of a page in a language. Paths of anything else, such as the API, are the same in all. */
export function localizePath(path: string, locale: Locale): string {
  return locale !== "en" && PAGE_PATH.test(path) ? `/${locale}${path}` : path;
}
