import type { ComponentChildren } from "preact";
import type { Tone } from "./badge.tsx";

/** A box that readers should not miss. */
export function Notice(props: { tone?: Tone; title?: string; children?: ComponentChildren }) {
  return (
    <div class={`notice tone-${props.tone ?? "neutral"}`} role="note">
      {props.title && <p class="notice-title">{props.title}</p>}
      {props.children}
    </div>
  );
}
