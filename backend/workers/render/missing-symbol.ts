import { distance } from "fastest-levenshtein";
import { TypeshelfError } from "../../../shared/errors.ts";
import { formatIdentifier, type PackageVersion } from "../../../shared/identifier.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import { membersOf } from "../../../shared/members.ts";
import { type PlacedSymbol, symbolPages } from "../../../shared/symbols.ts";
import { entryUrl, memberAnchor, type SymbolAddress } from "../../../shared/urls.ts";
import { type PageForms, pageOf } from "./page.ts";

const MAX_SUGGESTIONS = 5;
/** No name is longer, and the cost of comparing grows with length. */
const MAX_NAME_LENGTH = 200;

/** The release exists, but not what was asked of it. */
export class MissingInRelease extends TypeshelfError {
  readonly release: PackageVersion;

  constructor(
    { source, name, version }: PackageVersion,
    message: string,
    suggestions: { label: string; url: string }[],
  ) {
    super("NOT_FOUND", message, { suggestions });
    this.release = { source, name, version };
  }
}

/**
 * The error for a symbol that is not there, with the nearest names and the way back to the entry point's page.
 * @param owners Their members count as names.
 */
export function missingSymbol(
  manifest: DocManifest,
  { names }: SymbolAddress,
  owners: PlacedSymbol[] = [],
): MissingInRelease {
  const wanted = names.join(".").slice(0, MAX_NAME_LENGTH);
  const near = candidatesOf(manifest, owners)
    .map((candidate) => ({ candidate, cost: costOf(wanted.toLowerCase(), candidate.label.toLowerCase()) }))
    .filter(({ cost }) => cost <= Math.ceil(wanted.length / 3))
    .sort((a, b) => a.cost - b.cost || a.candidate.label.length - b.candidate.label.length)
    .slice(0, MAX_SUGGESTIONS)
    .map(({ candidate }) => candidate);
  const place = formatIdentifier(manifest) + manifest.entry.slice(1);
  const index = { label: place, url: entryUrl(manifest, manifest.entry) };
  return new MissingInRelease(manifest, `${place} has no symbol named ${wanted}.`, [...near, index]);
}

/** Throws that error, for the symbol `wanted`. The page is that of its owner, if it has one. */
export function refuseSymbol({ wanted, ...forms }: PageForms & { wanted: SymbolAddress }): never {
  throw missingSymbol(forms.outline, wanted, pageOf(forms).symbols);
}

function labelOf({ names, doc }: PlacedSymbol): string {
  return [...names.slice(0, -1), (doc.name === "default" && doc.displayName) || doc.name].join(".");
}

function candidatesOf(manifest: DocManifest, owners: PlacedSymbol[]): { label: string; url: string }[] {
  const symbols = [...symbolPages(manifest)].flatMap(([url, [first]]) => (first ? { label: labelOf(first), url } : []));
  const members = owners.flatMap((owner) =>
    membersOf(owner.doc).map((member) => ({
      label: `${labelOf(owner)}.${member.name}`,
      url: `${owner.doc.url}#${memberAnchor(member)}`,
    })),
  );
  return [...symbols, ...members];
}

function costOf(wanted: string, name: string): number {
  if (name.endsWith(`.${wanted}`)) return 0.5;
  const edits = distance(wanted, name);
  return wanted.length > 2 && name.includes(wanted) ? Math.min(edits, 1) : edits;
}
