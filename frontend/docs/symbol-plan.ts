import type { PlacedSymbol } from "../../shared/symbols.ts";
import { type Listing, listingOf } from "./listing.ts";
import { type AnchoredMember, groupMembers, type MemberGroup, weightOf } from "./member-groups.ts";
import { assignPages } from "./paging.ts";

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

/** Of a merged name, the declaration that readers most likely came for is first. */
const KIND_ORDER = ["component", "class", "function", "enum", "interface", "type", "constant", "namespace"];

/** Decides what one page of a symbol shows. Nearly every symbol has only one. */
export function planSymbol(symbols: PlacedSymbol[], page: number, isPaged: boolean): SymbolPlan {
  const anchors = new Map<string, number>();
  const whole = symbols
    .toSorted((a, b) => KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind))
    .map((symbol) => ({
      symbol,
      groups: groupMembers(membersOf(symbol), anchors),
      listing: symbol.kind === "namespace" && symbol.doc.exports ? listingOf(symbol.doc.exports, isPaged) : undefined,
    }));
  const members = whole.flatMap(({ groups }) => groups.flatMap((group) => group.members));
  const memberPages = assignPages(members, isPaged ? weightOf : () => 0);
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

/** A component's members are among its own sections. */
function membersOf({ kind, doc }: PlacedSymbol) {
  return kind === "component" || kind === "namespace" ? [] : (doc.members ?? []);
}
