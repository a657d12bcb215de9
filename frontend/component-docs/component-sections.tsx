import type { ComponentChildren } from "preact";
import { type Component, describedComponent } from "../../shared/components.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { Member } from "../../shared/manifest/parts.ts";
import type { PlacedSymbol } from "../../shared/symbols.ts";
import { memberAnchor } from "../../shared/urls.ts";
import { Badge } from "../components/badge.tsx";
import { CodeBlock } from "../components/code.tsx";
import { useT } from "../locales/components/messages.ts";
import { fenced } from "../markdown/example.ts";
import { Examples } from "../reference/examples.tsx";
import { Members } from "../reference/members.tsx";
import type { Part } from "../reference/page-sections.tsx";
import { notationOf, usageExample } from "./frameworks.ts";
import { Internals } from "./internals.tsx";
import { declarationOf, groupProps, splitBorrowed } from "./outline.ts";
import { PropsTable, RestProps } from "./props-table.tsx";
import { CodeList } from "./rows.tsx";
import { ContextTable, EventsTable, SlotsTable, StylesTable } from "./tables.tsx";
import type { Example } from "./usage/markup.ts";

/** The sections of a component's page that have something to show, in order. */
export function useComponentSections(symbol: PlacedSymbol, manifest: DocManifest): Part[] {
  const t = useT();
  const doc = describedComponent(symbol);
  if (!doc) return [];
  const { props, snippets, handlers } = groupProps(doc);
  const { events, slots, members = [], styles = [], moduleExports = [], contexts = [], internals = [] } = doc;
  const usage = usageExample(doc, symbol, manifest);
  const declaration = declarationOf(symbol);
  const titles: Record<string, "inputs" | "outputs" | "content" | "attributes" | undefined> = {
    ...notationOf(doc).sections,
  };
  const passesOn = doc.extends.length > 0 || doc.restProps !== undefined;
  const sections = [
    (usage ?? doc.selector) !== undefined && { id: "usage" as const, content: <Usage doc={doc} example={usage} /> },
    (props.length > 0 || passesOn) && {
      id: "props" as const,
      count: props.length || undefined,
      inner: splitBorrowed(props).main.map((prop) => ({ id: memberAnchor(prop), label: prop.name, code: true })),
      content: tables(<PropsTable doc={doc} props={props} />, <RestProps doc={doc} />),
    },
    counted("snippets", snippets, tables(<PropsTable doc={doc} props={snippets} />)),
    counted(
      "events",
      [...handlers, ...events],
      tables(<PropsTable doc={doc} props={handlers} />, <EventsTable doc={doc} />),
    ),
    counted("slots", slots, tables(<SlotsTable slots={slots} />)),
    counted("styles", styles, tables(<StylesTable styles={styles} />)),
    counted("methods", members, <Exported members={members} prefix="" />),
    counted("module-exports", moduleExports, <Exported members={moduleExports} prefix="module-" />),
    counted("context", contexts, tables(<ContextTable contexts={contexts} />)),
    counted("internals", internals, <Internals doc={doc} />),
    declaration && { id: "declaration" as const, content: <CodeBlock class="signature" {...declaration} /> },
  ];
  return sections.flatMap((section) =>
    section ? { ...section, title: t(`section.${titles[section.id] ?? section.id}`) } : [],
  );
}

/** Says which framework a component is for, or which of Svelte's syntaxes it is written in. */
export function FrameworkBadge({ symbol }: { symbol: PlacedSymbol }) {
  const t = useT();
  const doc = describedComponent(symbol);
  if (!doc) return null;
  const framework = doc.framework === "custom-element" ? t("customElement") : notationOf(doc).name;
  return <Badge>{doc.syntax ? t(`syntax.${doc.syntax}`) : framework}</Badge>;
}

function counted<Id extends string>(id: Id, items: unknown[], content: ComponentChildren) {
  return items.length > 0 && { id, count: items.length, content };
}

function tables(first: ComponentChildren, second?: ComponentChildren) {
  return (
    <div class="component-tables">
      {first}
      {second}
    </div>
  );
}

function Usage({ doc: { framework, selector, exportAs }, example }: { doc: Component; example?: Example }) {
  const t = useT();
  return (
    <>
      {selector && (
        <p class="mb-3 text-sm text-muted">
          {t(framework === "angular" ? "selector" : "tagName")} <code class="text-ink">{selector}</code>
        </p>
      )}
      {exportAs && (
        <p class="mb-3 text-sm text-muted">
          {t("exportAs")} <CodeList items={exportAs} />
        </p>
      )}
      {example && <Examples doc={{ description: "", tags: {}, examples: [fenced(example.code, example.language)] }} />}
    </>
  );
}

function Exported({ members, prefix }: { members: Member[]; prefix: string }) {
  const anchored = members.map((member) => ({ member, anchor: prefix + memberAnchor(member) }));
  return <Members group={{ name: "methods", members: anchored }} />;
}
