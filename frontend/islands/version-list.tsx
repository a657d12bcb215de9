import { Badge } from "../components/badge.tsx";

/** One version that the reader can switch to. */
export interface VersionChoice {
  version: string;
  /** The page that the reader is on, in that version. */
  url: string;
  /** The changes between it and the reader's version. Left out for the reader's own. */
  diffUrl?: string;
  tags: string[];
  deprecated?: boolean;
}

export type VersionLabels = Record<"compare" | "deprecated", string>;

interface VersionListProps {
  choices: VersionChoice[];
  labels: VersionLabels;
  toHref?: (path: string) => string;
}

export function VersionList({ choices, labels, toHref = (path) => path }: VersionListProps) {
  return (
    <ul class="version-list">
      {choices.map(({ version, url, diffUrl, tags, deprecated }) => (
        <li key={version}>
          <a href={toHref(url)} aria-current={diffUrl ? undefined : "true"}>
            <code>{version}</code>
            {tags.map((tag) => (
              <Badge key={tag} tone={tag === "latest" ? "accent" : "neutral"}>
                {tag}
              </Badge>
            ))}
            {deprecated && <Badge tone="warning">{labels.deprecated}</Badge>}
          </a>
          {diffUrl && (
            <a href={toHref(diffUrl)} rel="nofollow" aria-label={`${labels.compare} ${version}`}>
              {labels.compare}
            </a>
          )}
        </li>
      ))}
    </ul>
  );
}
