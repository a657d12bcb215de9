import { append } from "../../shared/collections.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { Documented } from "../../shared/manifest/parts.ts";
import type { SymbolDoc } from "../../shared/manifest/symbols.ts";
import { membersOf } from "../../shared/members.ts";
import { memoize } from "../../shared/memoize.ts";
import { walkSymbols } from "../../shared/symbols.ts";
import { memberAnchor } from "../../shared/urls.ts";

/** Where the target of a `{@link}` or a `[Symbol]` leads, if anywhere. */
export type ResolveLink = (target: string) => string | undefined;

/**
 * Resolves the links of one comment: as the engine did, and otherwise by name within the manifest.
 * @param owner The symbol whose members may be named bare.
 */
export function linkResolver(
  manifest: DocManifest,
  comment?: Pick<Documented, "commentLinks">,
  owner?: SymbolDoc,
): ResolveLink {
  return (target) => {
    if (comment?.commentLinks && Object.hasOwn(comment.commentLinks, target)) return comment.commentLinks[target];
    const name = target.replace(/\(\)$/, "").replace(/\.prototype\.|#|~/g, ".");
    const symbols = symbolsByName(manifest);
    const symbol = symbols.get(name)?.[0];
    if (symbol) return symbol.url;
    const dot = name.lastIndexOf(".");
    const parent = name.slice(0, Math.max(dot, 0));
    const parents = parent === "" || parent === "this" ? owner && [owner] : symbols.get(parent);
    return parents?.map((doc) => memberUrl(doc, name.slice(dot + 1))).find(Boolean);
  };
}

function memberUrl(doc: SymbolDoc, name: string): string | undefined {
  const members = [...("props" in doc ? doc.props : []), ...membersOf(doc)];
  const member = members.find((candidate) => candidate.name === name);
  return member && `${doc.url}#${memberAnchor(member)}`;
}

const symbolsByName = memoize((manifest: DocManifest) => {
  const symbols = new Map<string, SymbolDoc[]>();
  for (const { doc, names } of walkSymbols(manifest)) {
    for (const name of [names.join("."), ...(doc.displayName && names.length === 1 ? [doc.displayName] : [])]) {
      append(symbols, name, doc);
    }
  }
  return symbols;
});
