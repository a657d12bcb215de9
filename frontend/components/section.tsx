import type { ComponentChildren } from "preact";

interface SectionProps {
  /** Its anchor, unique on the page. */
  id: string;
  title: ComponentChildren;
  level?: 2 | 3 | 4 | 5 | 6;
  /** How many things it lists. */
  count?: number;
  children: ComponentChildren;
}

/** A part of a page, under a heading that is its own permalink. */
export function Section({ id, title, level = 2, count, children }: SectionProps) {
  const Heading = `h${level}` as const;
  return (
    <section class="section" id={id}>
      <Heading class="section-title">
        <a href={`#${id}`}>{title}</a>
        {count !== undefined && <span class="count">{count}</span>}
      </Heading>
      {children}
    </section>
  );
}
