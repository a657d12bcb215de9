import type { Note } from "../../shared/manifest/conventions.ts";
import { Prose } from "../components/prose.tsx";

/** p23 notes, each name above those below it. */
export function Notes({ notes }: { notes: Note[] }) {
  if (notes.length === 0) return null;
  return (
    <dl class="notes">
      {notes.map(({ name, comments, children }) => (
        <div key={name}>
          <dt>
            <code>{name}</code>
          </dt>
          <dd>
            {comments.map(({ text, line }) => (
              <Prose key={line} text={text} />
            ))}
            <Notes notes={children} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
