import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { SearchAnswer, SearchResult } from "../../shared/search-schema.ts";
import { Icon } from "../components/icon.tsx";
import { load, siteUrl } from "./urls.ts";
import { useAnswer } from "./use-answer.ts";
import { useListbox } from "./use-listbox.ts";

declare global {
  interface Window {
    /** Defined by the script that a static site loads in place of `/api/search`. */
    typeshelfSearch?: (query: string) => Promise<SearchAnswer>;
  }
}

interface SearchDialogProps {
  /** The identifier of the release to search. */
  pkg: string;
  labels: Record<"open" | "placeholder" | "close" | "results" | "idle" | "loading" | "done" | "failed", string>;
}

const NO_RESULTS: SearchResult[] = [];

async function search(pkg: string, q: string, signal?: AbortSignal): Promise<SearchAnswer> {
  if (window.typeshelfSearch) return window.typeshelfSearch(q);
  const response = await load(`/api/search?${new URLSearchParams({ pkg, q })}`, signal);
  return response.json();
}

function isShortcut({ key, ctrlKey, metaKey, target }: KeyboardEvent): boolean {
  if (ctrlKey || metaKey) return key.toLowerCase() === "k";
  return key === "/" && !(target instanceof Element && target.matches("input:not([type=checkbox]), textarea, select"));
}

export function SearchDialog({ pkg, labels }: SearchDialogProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  const [query, setQuery] = useState("");
  const [submitted, setSubmitted] = useState(false);
  const { value: answer, status } = useAnswer(query.trim(), (q, signal) => search(pkg, q, signal));
  const results = answer?.results ?? NO_RESULTS;
  const { active, onArrowKey, inputProps, listProps, optionProps } = useListbox("search-results", results, 0);

  const close = () => dialog.current?.close();
  function open() {
    dialog.current?.showModal();
    dialog.current?.querySelector("input")?.select();
    // An empty query has the index built while the reader types. A failure shows with their first real one.
    search(pkg, "").catch(() => undefined);
  }

  useLayoutEffect(() => {
    const onKeyDown = (event: KeyboardEvent) => {
      if (!isShortcut(event)) return;
      event.preventDefault();
      open();
    };
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  });

  // A quick typist presses Enter before the results are in, and means the best of those.
  useLayoutEffect(() => {
    if (!submitted || status === "loading") return;
    setSubmitted(false);
    if (!active) return;
    close();
    location.assign(siteUrl(active.url));
  });

  return (
    <>
      <button type="button" class="search-button needs-script" aria-keyshortcuts="/ Control+K Meta+K" onClick={open}>
        <Icon name="search" />
        <span>{labels.open}</span>
        <kbd>/</kbd>
      </button>
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: a click on the backdrop closes it, as Escape does */}
      <dialog
        ref={dialog}
        class="search-dialog"
        aria-label={labels.open}
        onClick={(event) => event.target === dialog.current && close()}
      >
        <form
          onSubmit={(event) => {
            event.preventDefault();
            setSubmitted(true);
          }}
        >
          <Icon name="search" />
          <input
            {...inputProps}
            type="text"
            enterkeyhint="go"
            aria-label={labels.placeholder}
            placeholder={labels.placeholder}
            onInput={(event) => setQuery(event.currentTarget.value)}
            onKeyDown={onArrowKey}
          />
          <button type="button" class="icon-button" aria-label={labels.close} onClick={close}>
            <Icon name="close" />
          </button>
        </form>
        {/* biome-ignore lint/a11y/useAriaPropsSupportedByRole: the role is among the spread props */}
        <div {...listProps} class="options" aria-label={labels.results}>
          {results.map((result, position) => (
            <a
              key={`${result.url} ${result.name} ${result.kind}`}
              {...optionProps(position)}
              href={siteUrl(result.url)}
              onClick={close}
            >
              <code data-kind={result.kind}>{result.deprecated ? <s>{result.name}</s> : result.name}</code>
              <small>{result.entry !== "." && result.entry}</small>
              {result.summary && <span dir="auto">{result.summary}</span>}
            </a>
          ))}
        </div>
        <p role="status">{results.length === 0 && labels[status]}</p>
        {answer?.diagnostics && <small dir="auto">{answer.diagnostics[0]?.message}</small>}
      </dialog>
    </>
  );
}
