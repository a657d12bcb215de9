import type { DocsSection } from "../../shared/manifest/conventions.ts";
import { Code } from "../components/code.tsx";
import { Section } from "../components/section.tsx";
import { Details } from "../reference/callable.tsx";
import { TagBadges } from "../reference/tags.tsx";
import { listedBelow, type SectionTree } from "./arrange.ts";
import { Byline } from "./byline.tsx";

/** swiss-docs sections, after their table of contents. */
export function Manual({ trees }: { trees: SectionTree[] }) {
  const hasSeveral = trees.length > 1 || trees.some((tree) => listedBelow(tree).length > 0);
  return (
    <>
      {hasSeveral && <Contents trees={trees} />}
      <Sections trees={trees} />
    </>
  );
}

function Sections({ trees }: { trees: SectionTree[] }) {
  return (
    <>
      {trees.map(({ section, children }) => (
        <Section key={section.anchor} id={section.anchor} title={section.title}>
          <Byline of={section}>
            <Accessors section={section} />
            <TagBadges doc={section} />
          </Byline>
          <Details doc={section} />
          {section.subsection && <Contents trees={children} />}
          <Sections trees={children} />
        </Section>
      ))}
    </>
  );
}

export function Accessors({ section: { accessors } }: { section: DocsSection }) {
  if (accessors.length === 0) return null;
  return (
    <ul class="accessors">
      {accessors.map((accessor) => (
        <li key={accessor}>
          <Code code={accessor} />
        </li>
      ))}
    </ul>
  );
}

function Contents({ trees }: { trees: SectionTree[] }) {
  if (trees.length === 0) return null;
  return (
    <ul class="convention-contents">
      {trees.map((tree) => (
        <li key={tree.section.anchor}>
          <a href={`#${tree.section.anchor}`}>{tree.section.title}</a>
          <Contents trees={listedBelow(tree)} />
        </li>
      ))}
    </ul>
  );
}
