import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { Diagnostic } from "../../shared/manifest/parts.ts";
import { sourceUrl } from "../../shared/urls.ts";
import { Code } from "../components/code.tsx";
import { Notice } from "../components/notice.tsx";
import { useT } from "../locales/docs/messages.ts";
import type { Messages, Part } from "../reference/page-sections.tsx";
import { more } from "./package-parts.tsx";

/** The numbered lines around each syntax error. */
export type Excerpts = Map<Diagnostic, { number: number; text: string }[]>;

const MAX_DIAGNOSTICS = 100;
const MAX_MESSAGE_LENGTH = 1000;

export function diagnosticsPart(manifest: DocManifest, t: Messages): Part | undefined {
  const { diagnostics } = manifest;
  if (diagnostics.length === 0) return undefined;
  const content = (
    <>
      <p class="summary">{t("diagnostics.intro")}</p>
      <ul class="diagnostics">
        {diagnostics.slice(0, MAX_DIAGNOSTICS).map((diagnostic) => (
          <li key={diagnostic}>
            <p dir="auto">{diagnostic.message.slice(0, MAX_MESSAGE_LENGTH)}</p>
            <p class="source-line">
              <Place manifest={manifest} diagnostic={diagnostic} />
              <code>{diagnostic.code}</code>
            </p>
          </li>
        ))}
      </ul>
      {more(diagnostics, MAX_DIAGNOSTICS, t)}
    </>
  );
  return { id: "diagnostics", title: t("diagnostics.title"), count: diagnostics.length, content };
}

/** A file without a line may be one that is missing, so only a line is a link. */
function Place({ manifest, diagnostic: { file, line } }: { manifest: DocManifest; diagnostic: Diagnostic }) {
  if (!file) return null;
  if (!line) return <bdi>{file}</bdi>;
  return (
    <a class="source-link" href={sourceUrl(manifest, file, line)}>
      <bdi>{`${file}:${line}`}</bdi>
    </a>
  );
}

/** Each syntax error, beside the lines that hold it. */
export function SyntaxErrors({ manifest, excerpts }: { manifest: DocManifest; excerpts: Excerpts }) {
  const t = useT();
  return (
    <>
      {[...excerpts].map(([diagnostic, lines]) => (
        <Notice key={diagnostic} tone="danger" title={t("syntaxError")}>
          <p dir="auto">{diagnostic.message.slice(0, MAX_MESSAGE_LENGTH)}</p>
          <pre class="code-box excerpt" data-no-copy>
            {lines.map(({ number, text }) => {
              const Line = number === diagnostic.line ? "mark" : "span";
              return (
                <Line key={number} data-line={number}>
                  <Code code={text} lang="tsx" />
                </Line>
              );
            })}
          </pre>
          <Place manifest={manifest} diagnostic={diagnostic} />
        </Notice>
      ))}
    </>
  );
}
