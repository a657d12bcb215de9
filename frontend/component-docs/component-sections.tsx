import type { ComponentChildren } from "preact";
import type { ComponentDoc } from "../../shared/manifest/component.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { Member } from "../../shared/manifest/parts.ts";
import { memberAnchor } from "../../shared/urls.ts";
import { Badge } from "../components/badge.tsx";
import { useT } from "../locales/svelte/messages.ts";
import { fenced } from "../markdown/example.ts";
import { Examples } from "../reference/examples.tsx";
import { Members } from "../reference/members.tsx";
import { Internals } from "./internals.tsx";
import { groupProps } from "./outline.ts";
import { PropsTable, RestProps } from "./props-table.tsx";
import { ContextTable, EventsTable, SlotsTable } from "./tables.tsx";
import { usageExample } from "./usage.ts";

interface ComponentSection {
  id: string;
  title: string;
  count?: number;
  content: ComponentChildren;
}

/** The sections of a component's page that have something to show, in order. */
export function useComponentSections(doc: ComponentDoc, manifest: DocManifest): ComponentSection[] {
  const t = useT();
  const { props, snippets, handlers } = groupProps(doc);
  const { events, slots, members, moduleExports = [], contexts = [], internals = [] } = doc;
  const usage = usageExample(doc, manifest);
  const passesOn = doc.extends.length > 0 || doc.restProps !== undefined;
  const sections = [
    usage !== undefined && { id: "usage" as const, content: <Usage code={usage} /> },
    (props.length > 0 || passesOn) && {
      id: "props" as const,
      count: props.length || undefined,
      content: tables(<PropsTable props={props} />, <RestProps doc={doc} />),
    },
    counted("snippets", snippets, tables(<PropsTable props={snippets} />)),
    counted(
      "events",
      [...handlers, ...events],
      tables(<PropsTable props={handlers} />, <EventsTable events={events} />),
    ),
    counted("slots", slots, tables(<SlotsTable slots={slots} />)),
    counted("methods", members, <Exported members={members} prefix="" />),
    counted("module-exports", moduleExports, <Exported members={moduleExports} prefix="module-" />),
    counted("context", contexts, tables(<ContextTable contexts={contexts} />)),
    counted("internals", internals, <Internals doc={doc} />),
  ];
  return sections.flatMap((section) => (section ? { ...section, title: t(`section.${section.id}`) } : []));
}

/** Says which of Svelte's syntaxes a component is written in. */
export function SyntaxBadge({ doc }: { doc: ComponentDoc }) {
  const t = useT();
  return <Badge>{t(`syntax.${doc.syntax}`)}</Badge>;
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

function Usage({ code }: { code: string }) {
  return <Examples doc={{ description: "", tags: {}, examples: [fenced(code, "svelte")] }} />;
}

function Exported({ members, prefix }: { members: Member[]; prefix: string }) {
  const anchored = members.map((member) => ({ member, anchor: prefix + memberAnchor(member) }));
  return <Members group={{ name: "methods", members: anchored }} />;
}
