import type { Change } from "../../shared/diff.ts";
import { Html } from "../components/html.tsx";
import { highlightSignature } from "../highlight/signature.ts";
import { escapeHtml } from "../highlight/tokens.ts";
import { useT } from "../locales/diff/messages.ts";
import { markWords, type Run } from "./mark-words.ts";
import { reasonParts } from "./reason.ts";
import { listOf } from "./summary.ts";

const MAX_NAMED_PLACES = 12;

interface ChangeProps {
  change: Change;
  id?: string;
  /** Its code is shown only when the reader asks. */
  isFolded?: boolean;
}

/** Why something changed, its old and new code with the differing words marked, and a caller that it breaks. */
export function ChangeItem({ change, id, isFolded }: ChangeProps) {
  const { reason, before, after, reaches, witness } = change;
  const sentence = (
    <span class="change-reason" lang="en" dir="ltr">
      <Reason text={reason} />
    </span>
  );
  if (!(before || after || reaches?.length || witness)) {
    return (
      <p id={id} class="change">
        {sentence}
      </p>
    );
  }
  return (
    <details class="fold change" open={!isFolded}>
      <summary>{sentence}</summary>
      {/* A link to something inside a fold opens it. */}
      <div id={id}>
        <Evidence change={change} />
      </div>
    </details>
  );
}

export function Reason({ text: reason }: { text: string }) {
  return <>{reasonParts(reason).map(({ text, isCode }) => (isCode ? <code key={text}>{text}</code> : text))}</>;
}

function Evidence({ change: { before, after, reaches = [], witness } }: { change: Change }) {
  const t = useT();
  const whole = (text?: string) => (text ? [{ text, marked: false }] : undefined);
  const runs = before && after ? markWords(before, after) : { before: whole(before), after: whole(after) };
  return (
    <>
      {(runs.before || runs.after) && (
        <div class="change-code" dir="ltr">
          {runs.before && <Version side="before" runs={runs.before} />}
          {runs.after && <Version side="after" runs={runs.after} />}
        </div>
      )}
      {witness && (
        <figure class="witness">
          <figcaption>{t("witness")}</figcaption>
          <div class="change-code" dir="ltr" lang="en">
            <Html as="code" class="code" html={highlightSignature(witness.code)} />
            <samp>{witness.error}</samp>
          </div>
        </figure>
      )}
      {reaches.length > 0 && (
        <p class="change-reason mb-3 text-muted">
          {t("reaches")}{" "}
          <bdi lang="en">
            <Reason text={listOf(reaches, MAX_NAMED_PLACES)} />
          </bdi>
        </p>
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
