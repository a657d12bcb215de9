import type { FileNotes } from "../../shared/manifest/conventions.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { SymbolDoc } from "../../shared/manifest/symbols.ts";
import { useT } from "../locales/conventions/messages.ts";
import { type Part, present } from "../reference/page-sections.tsx";
import { conventionsOfSymbol, groupBlocks, nestSections } from "./arrange.ts";
import { Profiles } from "./authors.tsx";
import { BlockGroup, Endpoint, groupAnchor } from "./auto-docs.tsx";
import { Byline } from "./byline.tsx";
import { Notes } from "./notes.tsx";
import { Accessors, Manual } from "./sections.tsx";

/** A page shows this many sections, blocks or files of notes, so that its size stays bounded. */
const MAX_SHOWN = 400;
/** With more blocks than this, the outline lists their groups. */
const FEW_BLOCKS = 30;

/** The sections that authors' conventions add to an entry point's page. */
export function useEntryConventions(manifest: DocManifest): Part[] {
  const { autoDocs, notes, authors } = manifest;
  const sections = manifest.sections && !readmeIsManual(manifest) ? manifest.sections : undefined;
  const t = useT();
  const trees = nestSections(sections?.slice(0, MAX_SHOWN) ?? []);
  const groups = groupBlocks(autoDocs?.slice(0, MAX_SHOWN) ?? []);
  const rest = ({ length }: unknown[]) =>
    length > MAX_SHOWN && <p class="summary mt-4">{t("more", { count: length - MAX_SHOWN })}</p>;
  return present([
    autoDocs && {
      id: "documentation",
      title: t(autoDocs.every(({ method, route }) => method || route) ? "endpoints" : "documentation"),
      count: autoDocs.length,
      content: [groups.map((group) => <BlockGroup key={group.title} group={group} />), rest(autoDocs)],
      inner:
        autoDocs.length <= FEW_BLOCKS
          ? autoDocs.map(({ anchor, title }) => ({ id: anchor, label: title }))
          : groups.filter(({ title }) => title).map((group) => ({ id: groupAnchor(group), label: group.title })),
    },
    sections && {
      id: "manual",
      title: t("manual"),
      content: [<Manual key="sections" trees={trees} />, rest(sections)],
      inner: trees.map(({ section }) => ({ id: section.anchor, label: section.title })),
    },
    notes && {
      id: "notes",
      title: t("notes"),
      content: [notes.slice(0, MAX_SHOWN).map((each) => <NotesOfFile key={each.file} notes={each} />), rest(notes)],
    },
    authors && { id: "authors", title: t("authors"), content: <Profiles profiles={Object.values(authors)} /> },
  ]);
}

/** The sections that they add to a symbol's page. */
export function useSymbolConventions(manifest: DocManifest, doc: SymbolDoc): Part[] {
  const t = useT();
  const { endpoint, section, notes, profiles } = conventionsOfSymbol(manifest, doc);
  return present([
    endpoint && { id: "endpoint", title: t("endpoint"), content: <Endpoint block={endpoint} /> },
    section && { id: "accessors", title: t("accessors"), content: <Accessors section={section} /> },
    notes && { id: "notes", title: t("notes"), content: <Notes notes={notes} /> },
    profiles.length > 0 && { id: "authors", title: t("authors"), content: <Profiles profiles={profiles} /> },
  ]);
}

/** A README that swiss-docs wrote is the manual, and the page shows that already. */
function readmeIsManual({ readme, sections = [] }: DocManifest): boolean {
  const generated = readme?.text.split("<!-- DOCS: MAIN START -->")[1];
  return generated !== undefined && sections.slice(0, MAX_SHOWN).every(({ title }) => generated.includes(title));
}

function NotesOfFile({ notes: { file, url, nodes } }: { notes: FileNotes }) {
  return (
    <div class="file-notes">
      <Byline of={{ url, sourceLocation: { file, line: 1 }, displayPath: file }} />
      <Notes notes={nodes} />
    </div>
  );
}
