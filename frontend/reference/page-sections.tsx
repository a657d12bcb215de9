import type { ComponentChildren } from "preact";
import { Section } from "../components/section.tsx";
import type { OutlineItem } from "../layout/layout.tsx";
import type { useT } from "../locales/docs/messages.ts";

export type Messages = ReturnType<typeof useT>;

/** A section of a page, as data, so that the page and its outline come from one list. */
export interface Part {
  id: string;
  title: string;
  count?: number;
  content: ComponentChildren;
  /** The places inside it that the outline lists. */
  inner?: OutlineItem[];
}

/** Past this many links an outline is no help, and lists the sections alone. */
const MAX_OUTLINE = 150;

/** Drops the parts whose condition failed. */
export function present(parts: (Part | false | undefined | "")[]): Part[] {
  return parts.flatMap((part) => part || []);
}

export function PageSections({ parts }: { parts: Part[] }) {
  return (
    <>
      {parts.map(({ id, title, count, content }) => (
        <Section key={id} id={id} title={title} count={count}>
          {content}
        </Section>
      ))}
    </>
  );
}

export function outlineOf(parts: Part[]): OutlineItem[] {
  const items = parts.flatMap(({ id, title, inner = [] }) => [
    { id, label: title },
    ...inner.map((item) => ({ ...item, nested: true })),
  ]);
  return items.length > MAX_OUTLINE ? parts.map(({ id, title }) => ({ id, label: title })) : items;
}
