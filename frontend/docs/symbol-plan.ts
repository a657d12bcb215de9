import { addNew } from "../../shared/collections.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { Member } from "../../shared/manifest/parts.ts";
import type { PlacedSymbol } from "../../shared/symbols.ts";
import { memberAnchor } from "../../shared/urls.ts";
import { type Listing, listingOf } from "../reference/listing.ts";
import { type AnchoredMember, groupMembers, type MemberGroup, memberWeigher } from "../reference/member-groups.ts";
import { fieldFinder } from "../reference/option-fields.ts";
import { assignPages } from "../reference/paging.ts";
import { inReadingOrder } from "../reference/reading-order.ts";
import { ownMembers } from "../reference/signatures.ts";

/** One of the declarations that share a name, with what it shows on one page. */
export interface PlannedDeclaration {
  symbol: PlacedSymbol;
  groups: MemberGroup[];
  listing?: Listing;
}

export interface SymbolPlan {
  declarations: PlannedDeclaration[];
  pages: number;
  /** The members that are on other pages. */
  elsewhere: (AnchoredMember & { page: number })[];
}

/** Decides what one page of a symbol shows. Nearly every symbol has only one. */
export function planSymbol(manifest: DocManifest, symbols: PlacedSymbol[], page: number, isPaged: boolean): SymbolPlan {
  const anchors = new Map<string, number>();
  const seen = new Set<string>();
  // A class and an interface of one name have the same members, which are listed once.
  const isNew = (member: Member) => addNew(seen, `${memberAnchor(member)} ${member.signature}`);
  const whole = inReadingOrder(symbols).map((symbol) => ({
    symbol,
    groups: groupMembers(ownMembers(symbol).filter(isNew), symbol.doc, anchors),
    listing: symbol.kind === "namespace" && symbol.doc.exports ? listingOf(symbol.doc.exports, isPaged) : undefined,
  }));
  const members = whole.flatMap(({ groups }) => groups.flatMap((group) => group.members));
  const memberPages = assignPages(members, isPaged ? memberWeigher(fieldFinder(manifest, symbols[0]?.doc)) : () => 0);
  const onThisPage = (group: MemberGroup) => ({
    ...group,
    members: group.members.filter((member) => memberPages.get(member) === page),
  });
  return {
    declarations: whole.map((declaration) => ({
      ...declaration,
      groups: declaration.groups.map(onThisPage).filter((group) => group.members.length > 0),
    })),
    pages: Math.max(new Set(memberPages.values()).size, ...whole.map(({ listing }) => listing?.pages ?? 1)),
    elsewhere: [...memberPages].flatMap(([member, its]) => (its === page ? [] : { ...member, page: its })),
  };
}
