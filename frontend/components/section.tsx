import { type ComponentChildren, createContext, h } from "preact";
import { useContext } from "preact/hooks";

/** The level of the next heading, so that nested parts and authors' own headings skip none. */
export const HeadingLevel = createContext(2);

interface SectionProps {
  /** Its anchor, unique on the page. */
  id: string;
  title: ComponentChildren;
  /** Left out, one below the section that it is in. */
  level?: number;
  /** How many things it lists. */
  count?: number;
  /** Shown beside the heading. */
  extras?: ComponentChildren;
  class?: string;
  children: ComponentChildren;
}

/** A part of a page, under a heading that is its own permalink. */
export function Section({ id, title, level, count, extras, class: className = "section", children }: SectionProps) {
  const inherited = useContext(HeadingLevel);
  const depth = Math.min(level ?? inherited, 6);
  return (
    <section class={className} id={id}>
      <div class="section-head">
        {h(`h${depth}`, null, <a href={`#${id}`}>{title}</a>)}
        {count !== undefined && <span class="count">{count}</span>}
        {extras}
      </div>
      <HeadingLevel.Provider value={depth + 1}>{children}</HeadingLevel.Provider>
    </section>
  );
}
