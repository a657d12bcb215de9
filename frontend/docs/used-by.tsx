import type { DocManifest } from "../../shared/manifest/manifest.ts";
import { sourceUrl } from "../../shared/urls.ts";
import type { Messages, Part } from "../reference/page-sections.tsx";
import type { SymbolPlan } from "./symbol-plan.ts";

/** A base type may be named by every symbol of its package, and its page must not grow with them. */
const MAX_LISTED = 60;

/** Which symbols mention this one, and which files import it. */
export function usedByPart(manifest: DocManifest, { declarations }: SymbolPlan, t: Messages): Part | undefined {
  const docs = declarations.map(({ symbol }) => symbol.doc);
  const symbols = (docs.find(({ mentionedBy }) => mentionedBy)?.mentionedBy ?? []).map(({ name, kind, url }) => (
    <a key={url} href={url} data-kind={kind}>
      {name}
    </a>
  ));
  const files = [...new Set(docs.flatMap(({ importedBy }) => importedBy ?? []))].map((file) => (
    <a key={file} href={sourceUrl(manifest, file)}>
      {file}
    </a>
  ));
  const lists = [
    { title: t("usedBy.symbols"), links: symbols },
    { title: t("usedBy.files"), links: files },
  ].filter(({ links }) => links.length > 0);
  if (lists.length === 0) return undefined;
  const content = (
    <dl class="facts">
      {lists.map(({ title, links }) => (
        <div key={title}>
          <dt>{title}</dt>
          <dd class="name-cloud">
            {links.slice(0, MAX_LISTED)}
            {links.length > MAX_LISTED && <span>{t("more", { count: links.length - MAX_LISTED })}</span>}
          </dd>
        </div>
      ))}
    </dl>
  );
  return { id: "used-by", title: t("usedBy.title"), content };
}
