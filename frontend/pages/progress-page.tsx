import { Document } from "../layout/document.tsx";
import { useT } from "../locales/pages/messages.ts";

/** The start of a page whose build is under way. Steps, and then the docs, are appended to its body. */
export function ProgressPage({ name, url }: { name: string; url: string }) {
  const t = useT();
  return (
    <Document title={name} canonical={url} image={`${url}/og.png`}>
      <main class="progress">
        <h1 class="page-title">{t("progress.title", { name })}</h1>
        <p class="lead">{t("progress.lead")}</p>
        <ol aria-live="polite" />
      </main>
    </Document>
  );
}

interface StepProps {
  stage: "download" | "queue" | "extract" | "dependencies" | "store";
  dependencies: number;
}

export function ProgressStep({ stage, dependencies }: StepProps) {
  const t = useT();
  return (
    <li data-stage={stage}>
      {stage === "dependencies" ? t("progress.dependencies", { count: dependencies }) : t(`progress.stage.${stage}`)}
    </li>
  );
}
