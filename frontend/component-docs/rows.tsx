import type { ComponentChildren } from "preact";
import type { ContentParam } from "../../shared/manifest/component.ts";
import type { Documented, LinkSpan } from "../../shared/manifest/parts.ts";
import { Code } from "../components/code.tsx";
import { useT } from "../locales/components/messages.ts";
import { Parameters } from "../reference/parameters.tsx";
import { TagBadges } from "../reference/tags.tsx";
import type { otherName } from "./outline.ts";

interface RowProps {
  anchor: string;
  name: string;
  doc: Documented;
  badges?: ComponentChildren;
  note?: ReturnType<typeof otherName>;
  /** The cells after the name. */
  children: ComponentChildren;
}

/** A table row that is headed by a name, which is its own permalink. */
export function Row({ anchor, name, doc, badges, note, children }: RowProps) {
  const t = useT();
  return (
    <tr id={anchor}>
      <th scope="row">
        <a class="row-name" href={`#${anchor}`}>
          <code>{name}</code>
        </a>
        <span class="row-badges">
          {badges}
          <TagBadges doc={doc} />
        </span>
        {note && (
          <small class="row-note">
            {t(`role.${note.role}`)} <code>{note.name}</code>
          </small>
        )}
      </th>
      {children}
    </tr>
  );
}

/** The values that a snippet or a slot is given. */
export function ContentParams({ params, doc }: { params: ContentParam[]; doc: Documented }) {
  if (params.length === 0) return null;
  const asParams = params.map((param) => ({ optional: false, description: "", ...param }));
  return <Parameters params={asParams} links={doc.commentLinks} />;
}

/** Pieces of code with commas between them. */
export function CodeList({ items, links }: { items: string[]; links?: LinkSpan[][] }) {
  return (
    <>
      {items.map((item, index) => (
        <span key={item}>
          {index > 0 && ", "}
          <Code code={item} links={links?.[index]} />
        </span>
      ))}
    </>
  );
}

export function Elements({ names }: { names: string[] }) {
  return <CodeList items={names.map((name) => `<${name}>`)} />;
}
