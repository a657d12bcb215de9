import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Locale, Site } from "../../shared/site.ts";
import type { Allowance } from "./allowance.ts";

/** What every component may know about the page that it is on. */
export interface PageInfo {
  site: Site;
  locale: Locale;
  /** The site's public origin. */
  origin: string;
  /** The page's path, without its language prefix. */
  path: string;
  /** The folder of this build's styles, scripts and fonts. */
  assets: string;
  /** Set on a page under `/v/latest`: links that start with `exact` are given `latest`, so that they stay there. */
  alias?: { exact: string; latest: string };
  /** Set on a page that is made for an iframe. */
  embed?: { theme?: "light" | "dark"; accent?: string };
}

interface PageState extends PageInfo {
  allowance: Allowance;
}

export const PageContext = createContext<PageState | undefined>(undefined);

export function usePage(): PageState {
  const page = useContext(PageContext);
  if (!page) throw new Error("A page's components must be rendered through renderPage");
  return page;
}

/** A path as this page links to it. */
export function applyAlias(path: string, alias: PageInfo["alias"]): string {
  if (!alias || !path.startsWith(alias.exact)) return path;
  const rest = path.slice(alias.exact.length);
  return /^(?:$|[/?#])/.test(rest) ? alias.latest + rest : path;
}
