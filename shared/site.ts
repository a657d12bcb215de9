import type { PackageVersion } from "./identifier.ts";

/** English has bare paths; each other language has its code as a prefix. */
export const LOCALES = ["en", "de", "ja", "ar"] as const;
export type Locale = (typeof LOCALES)[number];

/** How an operator or author presents the site. */
export interface Site {
  title: string;
  /** The path of the logo, where there is one. */
  logo?: string;
  /** A colour as `#rrggbb`, for the light theme and for the dark one. */
  accent?: string;
  accentDark?: string;
  /** The public origin, for canonical URLs. Without it, the request's origin is used. */
  url?: string;
  /** The pages are being written to files: leave out what needs a server. */
  static?: boolean;
  /** Paths of further scripts that every page loads. */
  scripts?: string[];
  /** Paths of further style sheets that every page loads. */
  styles?: string[];
  /** An author's guides, listed in the sidebar. */
  guides?: { title: string; url: string }[];
  /** The packages of an author's workspace, which share the site. */
  packages?: (PackageVersion & { description?: string })[];
}
