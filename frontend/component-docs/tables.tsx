import type { Component } from "../../shared/components.ts";
import type { ContextUse, Slot, StyleHook } from "../../shared/manifest/component.ts";
import { memberAnchor } from "../../shared/urls.ts";
import { Badge } from "../components/badge.tsx";
import { Code } from "../components/code.tsx";
import { Table } from "../components/table.tsx";
import { useT } from "../locales/components/messages.ts";
import { Details } from "../reference/callable.tsx";
import { listenerFor } from "./frameworks.ts";
import { otherName, styleSelector } from "./outline.ts";
import { ContentParams, Elements, Row } from "./rows.tsx";

export function EventsTable({ doc }: { doc: Component }) {
  const t = useT();
  const { events } = doc;
  const hasSources = doc.framework === "svelte";
  if (events.length === 0) return null;
  return (
    <Table columns={[t("column.name"), t("column.type"), ...(hasSources ? [t("column.source")] : [])]}>
      {events.map((event) => (
        <Row
          key={event.name}
          anchor={memberAnchor({ name: event.name, kind: "event" })}
          name={listenerFor(doc, event)}
          note={otherName(doc, event)}
          doc={event}
        >
          <td class="row-body">
            {event.type && <Code code={event.type} links={event.links} />}
            <Details doc={{ ...event, params: undefined }} />
            <ContentParams params={event.params ?? []} doc={event} />
          </td>
          {hasSources && (
            <td class="row-aside text-muted">
              {event.kind === "dispatched" && <div>{t("dispatched")}</div>}
              {event.from && (
                <div>
                  {t("forwardedFrom")} <Elements names={event.from} />
                </div>
              )}
              {event.modifiers && <Code code={`|${event.modifiers.join("|")}`} />}
            </td>
          )}
        </Row>
      ))}
    </Table>
  );
}

export function SlotsTable({ slots }: { slots: Slot[] }) {
  const t = useT();
  const hasFallbacks = slots.some(({ fallback }) => fallback);
  return (
    <Table columns={[t("column.name"), t("column.description"), ...(hasFallbacks ? [t("column.fallback")] : [])]}>
      {slots.map((slot) => (
        <Row key={slot.name} anchor={memberAnchor({ name: slot.name, kind: "slot" })} name={slot.name} doc={slot}>
          <td class="row-body">
            <Details doc={{ ...slot, params: undefined }} />
            <ContentParams params={slot.params} doc={slot} />
          </td>
          {hasFallbacks && (
            <td class="row-aside" data-label={t("column.fallback")}>
              {slot.fallback && <Code code={slot.fallback} lang="svelte" />}
            </td>
          )}
        </Row>
      ))}
    </Table>
  );
}

export function StylesTable({ styles }: { styles: StyleHook[] }) {
  const t = useT();
  const hasDefaults = styles.some((hook) => hook.default);
  return (
    <Table columns={[t("column.name"), t("column.description"), ...(hasDefaults ? [t("column.default")] : [])]}>
      {styles.map((hook) => (
        <Row
          key={styleSelector(hook)}
          anchor={`css-${hook.kind}-${memberAnchor({ name: hook.name })}`}
          name={styleSelector(hook)}
          doc={hook}
        >
          <td class="row-body">
            <Details doc={hook} />
          </td>
          {hasDefaults && (
            <td class="row-aside" data-label={t("column.default")}>
              {hook.default && <code>{hook.default}</code>}
            </td>
          )}
        </Row>
      ))}
    </Table>
  );
}

export function ContextTable({ contexts }: { contexts: ContextUse[] }) {
  const t = useT();
  return (
    <Table columns={[t("column.key"), t("column.type")]}>
      {contexts.map((use) => {
        const anchor = `context-${use.access}-${memberAnchor(use)}`;
        return (
          <Row
            key={anchor}
            anchor={anchor}
            name={use.name}
            doc={use}
            badges={<Badge>{t(`access.${use.access}`)}</Badge>}
          >
            <td class="row-body">
              {use.type && <Code code={use.type} />}
              <Details doc={use} />
            </td>
          </Row>
        );
      })}
    </Table>
  );
}
