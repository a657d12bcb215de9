import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Locale, Site } from "../../shared/site.ts";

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
  /** Set on a page that is made for an iframe. */
  embed?: { theme?: "light" | "dark"; accent?: string };
}

export const PageContext = createContext<PageInfo | undefined>(undefined);

export function usePage(): PageInfo {
  const page = useContext(PageContext);
  if (!page) throw new Error("A page's components must be rendered through renderPage");
  return page;
}
