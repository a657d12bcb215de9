import type { Change } from "../../shared/diff.ts";
import { Html } from "../components/html.tsx";
import { highlightSignature } from "../highlight/signature.ts";
import { escapeHtml } from "../highlight/tokens.ts";
import { useT } from "../locales/diff/messages.ts";
import { markWords, type Run } from "./mark-words.ts";
import { reasonParts } from "./reason.ts";

/** Why something changed, and its old and new code with the differing words marked. */
export function ChangeItem({ change: { reason, before, after } }: { change: Change }) {
  const whole = (text?: string) => (text ? [{ text, marked: false }] : undefined);
  const runs = before && after ? markWords(before, after) : { before: whole(before), after: whole(after) };
  return (
    <>
      <p class="change-reason" lang="en" dir="ltr">
        {reasonParts(reason).map(({ text, isCode }) => (isCode ? <code key={text}>{text}</code> : text))}
      </p>
      {(runs.before || runs.after) && (
        <div class="change-code" dir="ltr">
          {runs.before && <Version side="before" runs={runs.before} />}
          {runs.after && <Version side="after" runs={runs.after} />}
        </div>
      )}
    </>
  );
}

function Version({ side, runs }: { side: "before" | "after"; runs: Run[] }) {
  const t = useT();
  const tag = side === "before" ? "del" : "ins";
  const html = runs.map(({ text, marked }) =>
    marked ? `<${tag}>${escapeHtml(text)}</${tag}>` : highlightSignature(text),
  );
  return (
    <div class={`change-${side}`}>
      <span class="sr-only">{t(side)}</span>
      <Html as="code" class="code" html={html.join("")} />
    </div>
  );
}
