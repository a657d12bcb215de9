import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Icon } from "../components/icon.tsx";
import { load, siteUrl } from "./urls.ts";
import { useAnswer } from "./use-answer.ts";
import { type VersionChoice, type VersionLabels, VersionList } from "./version-list.tsx";

interface VersionSwitcherProps {
  version: string;
  /** The page that lists the versions. With `?format=json` it gives the same as data. */
  href: string;
  labels: VersionLabels & Record<"title" | "filter" | "loading" | "failed" | "none" | "all", string>;
}

async function loadChoices(url: string, signal: AbortSignal): Promise<VersionChoice[]> {
  return (await (await load(url, signal)).json()).versions;
}

/** A link to the list of versions, which opens in place where scripts run. */
export function VersionSwitcher({ version, href, labels }: VersionSwitcherProps) {
  const panel = useRef<HTMLDivElement>(null);
  const link = useRef<HTMLAnchorElement>(null);
  const [isOpen, setOpen] = useState(false);
  const [filter, setFilter] = useState("");
  const query = new URLSearchParams({ format: "json", q: filter });
  const { value: choices, status } = useAnswer(isOpen ? `${href}?${query}` : "", loadChoices);

  useLayoutEffect(() => {
    if (isOpen) panel.current?.querySelector("input")?.focus();
  }, [isOpen]);

  function open(event: MouseEvent) {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const left = link.current?.getBoundingClientRect().left ?? 0;
    panel.current?.style.setProperty("--left", `${left}px`);
    panel.current?.togglePopover(!isOpen);
  }

  const message = { idle: "", loading: labels.loading, failed: labels.failed, done: labels.none }[status];
  return (
    <>
      <a ref={link} class="version-button" href={href} aria-label={`${labels.title}: ${version}`} onClick={open}>
        <span>{version}</span>
        <Icon name="chevron" />
      </a>
      <div ref={panel} class="version-panel" popover="auto" onToggle={(event) => setOpen(event.newState === "open")}>
        {isOpen && (
          <>
            <input
              class="input"
              type="text"
              value={filter}
              aria-label={labels.filter}
              placeholder={labels.filter}
              onInput={(event) => setFilter(event.currentTarget.value.trim())}
              onKeyDown={({ key }) =>
                key === "Enter" && status === "done" && choices?.[0] && location.assign(siteUrl(choices[0].url))
              }
            />
            <VersionList choices={choices ?? []} labels={labels} toHref={siteUrl} />
            <p role="status">{!choices?.length && message}</p>
            <a class="link" href={siteUrl(href)}>
              {labels.all}
            </a>
          </>
        )}
      </div>
    </>
  );
}
