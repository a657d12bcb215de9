import { LOCALES } from "../../shared/site.ts";
import { localizePath } from "../i18n/locales.ts";

/** Turns a root path from JSON into a link: in the reader's language, and under a static site's base path. */
export function siteUrl(path: string): string {
  const { dataset, lang } = document.documentElement;
  if (dataset.root !== undefined) return new URL(dataset.root + path.slice(1), location.href).href;
  return localizePath(path, LOCALES.find((locale) => locale === lang) ?? "en");
}

/** Fetches from this site. @throws Unless the answer is a success. */
export async function load(url: string, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(url, { signal });
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return response;
}

/** Fetches a page of this site, without running or loading anything in it. */
export async function loadPage(url: string): Promise<Document> {
  return new DOMParser().parseFromString(await (await load(url)).text(), "text/html");
}

/** The element that a URL's fragment names. */
export function targetOf(hash: string, page: Document): HTMLElement | null {
  const id = hash.slice(1);
  return page.getElementById(id) ?? page.getElementById(new URLSearchParams(`id=${id}`).get("id") ?? id);
}
