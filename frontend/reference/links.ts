import type { LinkSpan } from "../../shared/manifest/parts.ts";

/** The links of what is left of some code when its first `offset` characters are cut off. */
export function linksFrom(links: LinkSpan[], offset: number): LinkSpan[] {
  return links
    .filter(({ start }) => start >= offset)
    .map(({ start, end, url }) => ({ start: start - offset, end: end - offset, url }));
}

const STRING_OR_NAME = /"[^"]*"|'[^']*'|[\p{ID_Start}_$][\p{ID_Continue}$.]*/gu;

/** Links the names in a piece of a signature as the signature does. The piece may be laid out differently. */
export function linksIn(
  piece: string,
  { signature, links = [] }: { signature: string; links?: LinkSpan[] },
): LinkSpan[] {
  const urls = new Map(links.map(({ start, end, url }) => [signature.slice(start, end), url]));
  return [...piece.matchAll(STRING_OR_NAME)].flatMap(({ 0: name, index }) => {
    const last = name.slice(name.lastIndexOf(".") + 1);
    const linked = urls.has(name) ? name : last;
    const url = urls.get(linked);
    const end = index + name.length;
    return url ? { start: end - linked.length, end, url } : [];
  });
}
