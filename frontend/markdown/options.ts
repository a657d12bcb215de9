import type { ResolveLink } from "./links.ts";
import type { ResolveRelative } from "./repository.ts";

export const ALERT_KINDS = ["note", "tip", "important", "warning", "caution"] as const;
type AlertKind = (typeof ALERT_KINDS)[number];

export interface MarkdownOptions {
  /** From `linkResolver`. Without it, a `{@link}` to a symbol is plain code. */
  resolveLink?: ResolveLink;
  /** Without it, a relative link is only its text. */
  resolveRelative?: ResolveRelative;
  /** The level of the text's topmost headings: 3 unless given. */
  headingLevel?: number;
  /** Gives headings anchors that start with this. It must be unique on the page. */
  idPrefix?: string;
  /** The translated title of an alert. */
  alertLabel?: (kind: AlertKind) => string;
  /** The language of a code block that names none: TypeScript unless given. */
  defaultLanguage?: string;
}

export interface Heading {
  level: number;
  id: string;
  text: string;
}
