import type { Member } from "../../shared/manifest/parts.ts";
import type { PlacedSymbol } from "../../shared/symbols.ts";
import { memberAnchor } from "../../shared/urls.ts";
import { type Listing, listingOf } from "../reference/listing.ts";
import { type AnchoredMember, groupMembers, type MemberGroup, weightOf } from "../reference/member-groups.ts";
import { assignPages } from "../reference/paging.ts";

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
  const seen = new Set<string>();
  // A class and an interface of one name have the same members, which are listed once.
  const isNew = (member: Member) => {
    const key = `${memberAnchor(member)} ${member.signature}`;
    return seen.size < seen.add(key).size;
  };
  const ordered = symbols.toSorted((a, b) => KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind));
  const whole = withCommentFirst(ordered).map((symbol) => ({
    symbol,
    groups: groupMembers(membersOf(symbol).filter(isNew), anchors),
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

/** The first description among a name's declarations leads its page, and is not repeated further down. */
function withCommentFirst(symbols: PlacedSymbol[]): PlacedSymbol[] {
  const described = symbols.find(({ doc }) => doc.description)?.doc;
  if (!described || symbols.length === 1) return symbols;
  return symbols.map((symbol, index) => {
    if (index > 0 && symbol.doc.description !== described.description) return symbol;
    const commentLinks = { ...described.commentLinks, ...symbol.doc.commentLinks };
    const doc = { ...symbol.doc, description: index === 0 ? described.description : "", commentLinks };
    return { ...symbol, doc } as PlacedSymbol;
  });
}
