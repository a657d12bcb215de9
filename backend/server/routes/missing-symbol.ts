import { distance } from "fastest-levenshtein";
import { formatIdentifier } from "../../../shared/identifier.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import { symbolPages } from "../../../shared/symbols.ts";
import { entryUrl, memberAnchor, type SymbolAddress } from "../../../shared/urls.ts";
import { MissingInRelease } from "../http/error-page.tsx";

const MAX_SUGGESTIONS = 5;
/** No name is longer, and the cost of comparing grows with length. */
const MAX_NAME_LENGTH = 200;

/** The error for a symbol that is not there, with the nearest names and the way back to the entry point's page. */
export function missingSymbol(manifest: DocManifest, { names }: SymbolAddress): MissingInRelease {
  const wanted = names.join(".").slice(0, MAX_NAME_LENGTH);
  const near = candidatesOf(manifest, names.length > 1)
    .map((candidate) => ({ candidate, cost: costOf(wanted.toLowerCase(), candidate.label.toLowerCase()) }))
    .filter(({ cost }) => cost <= Math.ceil(wanted.length / 3))
    .sort((a, b) => a.cost - b.cost || a.candidate.label.length - b.candidate.label.length)
    .slice(0, MAX_SUGGESTIONS)
    .map(({ candidate }) => candidate);
  const place = formatIdentifier(manifest) + manifest.entry.slice(1);
  const index = { label: place, url: entryUrl(manifest, manifest.entry) };
  return new MissingInRelease(manifest, `${place} has no symbol named ${wanted}.`, [...near, index]);
}

/** Members count for a dotted name, since `Wheel.spin` is a fair guess at an address. */
function candidatesOf(manifest: DocManifest, withMembers: boolean): { label: string; url: string }[] {
  return [...symbolPages(manifest)].flatMap(([url, symbols]) => {
    const { names = [], doc } = symbols[0] ?? {};
    const label = [...names.slice(0, -1), (doc?.name === "default" && doc.displayName) || doc?.name].join(".");
    const members = withMembers ? symbols.flatMap(({ doc }) => ("members" in doc && doc.members) || []) : [];
    return [
      { label, url },
      ...members.map((member) => ({ label: `${label}.${member.name}`, url: `${url}#${memberAnchor(member)}` })),
    ];
  });
}

function costOf(wanted: string, name: string): number {
  if (name.endsWith(`.${wanted}`)) return 0.5;
  const edits = distance(wanted, name);
  return wanted.length > 2 && name.includes(wanted) ? Math.min(edits, 1) : edits;
}
