import type { ComponentChildren } from "preact";
import type { SourceLocation } from "../../shared/manifest/parts.ts";
import { useT } from "../locales/conventions/messages.ts";
import { SourceLink } from "../reference/source-link.tsx";

interface BylineProps {
  of: { url?: string; sourceLocation: SourceLocation; displayPath?: string };
  children?: ComponentChildren;
}

/** The line below an entry's heading: its labels, then links to its symbol and its source. */
export function Byline({ of: { url, sourceLocation, displayPath }, children }: BylineProps) {
  const t = useT();
  return (
    <div class="byline">
      {children}
      <span class="byline-links">
        {url && (
          <a class="link" href={url}>
            {t("reference")}
          </a>
        )}
        <SourceLink location={sourceLocation}>{displayPath}</SourceLink>
      </span>
    </div>
  );
}
