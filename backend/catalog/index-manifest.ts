import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { IndexItem } from "../../shared/manifest/symbol-index.ts";
import { membersOf } from "../../shared/members.ts";
import { moduleItem } from "../../shared/search/modules.ts";
import { walkSymbols } from "../../shared/symbols.ts";
import { memberAnchor } from "../../shared/urls.ts";

/** Adds an entry point's symbols and their own members to an index. With no compiler, no item leads to another. */
export function indexManifest(items: IndexItem[], manifest: DocManifest): void {
  const module = items.push(moduleItem(manifest, manifest.entry)) - 1;
  const ids = new Map<string, number>();
  for (const { scope, names, kind, doc } of walkSymbols(manifest)) {
    if (scope === "referenced") continue;
    const { name, url, description: text, displayName } = doc;
    const parent = ids.get(`${scope} ${names.slice(0, -1).join(".")}`) ?? module;
    const id = items.push({ name, kind, parent, url, text, aliases: displayName ? [displayName] : undefined }) - 1;
    ids.set(`${scope} ${names.join(".")}`, id);
    for (const member of membersOf(doc)) {
      const { name, kind, description: text } = member;
      if (!member.inheritedFrom) items.push({ name, kind, parent: id, url: `${url}#${memberAnchor(member)}`, text });
    }
  }
}
