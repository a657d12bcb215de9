import type { Component } from "../../shared/components.ts";
import type { Internal } from "../../shared/manifest/component.ts";
import { Badge } from "../components/badge.tsx";
import { Code } from "../components/code.tsx";
import { Prose } from "../components/prose.tsx";
import { useT } from "../locales/components/messages.ts";
import { SourceLink } from "../reference/source-link.tsx";
import { groupInternals } from "./outline.ts";
import { CodeList, Elements } from "./rows.tsx";

export function Internals({ doc }: { doc: Component }) {
  const t = useT();
  return (
    <details class="fold">
      <summary>{t("showInternals")}</summary>
      <dl class="facts internals">
        {groupInternals(doc).map(([kind, internals]) => (
          <div key={kind}>
            <dt>{t(`internal.${kind}`)}</dt>
            {internals.map((internal) => (
              <InternalEntry key={internal.name} internal={internal} />
            ))}
          </div>
        ))}
      </dl>
    </details>
  );
}

function InternalEntry({ internal }: { internal: Internal }) {
  const t = useT();
  const { name, visibility, importPath, dependencies = [], element, sourceLocation } = internal;
  return (
    <dd>
      <div class="param-head">
        <code class="param-name">{name}</code>
        <Badge tone={visibility === "private" ? "neutral" : "accent"}>{visibility}</Badge>
        {importPath && (
          <small>
            {t("importedFrom")} <Code code={JSON.stringify(importPath)} />
          </small>
        )}
        {dependencies.length > 0 && (
          <small>
            {t("dependsOn")} <CodeList items={dependencies} />
          </small>
        )}
        {element && (
          <small>
            {t("boundTo")} <Elements names={[element]} />
          </small>
        )}
        <SourceLink location={sourceLocation}>{t("line", { line: String(sourceLocation.line) })}</SourceLink>
      </div>
      <Prose text={internal.description} />
    </dd>
  );
}
