import { useState } from "preact/hooks";
import { Icon } from "../components/icon.tsx";
import { load, siteUrl } from "./urls.ts";
import { useAnswer } from "./use-answer.ts";
import { useListbox } from "./use-listbox.ts";

interface Suggestion {
  name: string;
  version: string;
  description?: string;
}

interface PackageBoxProps {
  labels: Record<"input" | "placeholder" | "submit" | "suggestions", string>;
}

/** The registry allows few searches, so we wait until the typing has stopped. */
const PAUSE_MS = 400;
const NO_SUGGESTIONS: Suggestion[] = [];

/** A URL, a prefix or a version already says exactly what is meant. */
const isSearchable = (text: string) => text.length > 1 && !/:|.@/.test(text);

async function suggest(q: string, signal: AbortSignal): Promise<Suggestion[]> {
  const response = await load(`/api/suggest?${new URLSearchParams({ q })}`, signal);
  return (await response.json()).results;
}

/** The box that takes any identifier or URL. Without scripts it is a plain form. */
export function PackageBox({ labels }: PackageBoxProps) {
  const [text, setText] = useState("");
  const { value: suggestions = NO_SUGGESTIONS } = useAnswer(isSearchable(text) ? text : "", suggest, PAUSE_MS);
  const { active, onArrowKey, inputProps, listProps, optionProps } = useListbox("suggestions", suggestions, -1);

  function onSubmit(event: Event) {
    if (!active) return;
    event.preventDefault();
    location.assign(siteUrl(`/docs/${active.name}`));
  }

  return (
    <form class="package-box" action="/" onSubmit={onSubmit}>
      <Icon name="search" />
      <input
        {...inputProps}
        type="text"
        name="pkg"
        required
        aria-label={labels.input}
        placeholder={labels.placeholder}
        onInput={(event) => setText(event.currentTarget.value.trim())}
        onKeyDown={(event) => (event.key === "Escape" ? setText("") : onArrowKey(event))}
      />
      <button type="submit" class="button primary">
        {labels.submit}
      </button>
      {/* biome-ignore lint/a11y/useAriaPropsSupportedByRole: the role is among the spread props */}
      <div {...listProps} class="options" aria-label={labels.suggestions}>
        {suggestions.map(({ name, version, description }, position) => (
          <a key={name} {...optionProps(position)} href={siteUrl(`/docs/${name}`)}>
            <code>{name}</code>
            <small>{version}</small>
            {description && <span dir="auto">{description}</span>}
          </a>
        ))}
      </div>
    </form>
  );
}
