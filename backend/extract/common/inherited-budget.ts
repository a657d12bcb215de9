import type { Diagnostic, Member } from "../../../shared/manifest/parts.ts";
import {
  MAX_DETAILED_INHERITED,
  MAX_INHERITED,
  MAX_INHERITED_PER_SYMBOL,
  MAX_SUMMARIZED_INHERITED,
} from "../limits.ts";

/** Keeps the members that symbols take from other types within bounds. */
export class InheritedMembers {
  readonly #listed: Member[] = [];
  readonly #report: (diagnostic: Diagnostic) => void;
  #left = MAX_INHERITED;

  constructor(report: (diagnostic: Diagnostic) => void) {
    this.#report = report;
  }

  /** As many of a symbol's inherited members as there is room for. */
  admit<T>(owner: string, members: T[]): T[] {
    const admitted = members.slice(0, Math.min(this.#left, MAX_INHERITED_PER_SYMBOL));
    this.#left -= admitted.length;
    if (admitted.length < members.length) {
      const message =
        this.#left === 0
          ? `The symbols inherit more than ${MAX_INHERITED} members in all, so some list only their own.`
          : `Only ${admitted.length} of the ${members.length} members that ${owner} takes from other types are listed.`;
      this.#report({ code: "member-limit", message });
    }
    return admitted;
  }

  add(member: Member): void {
    this.#listed.push(member);
  }

  /** Where there are very many, leaves the details to the page of the type that declares each. Links must be filled in. */
  shorten(): void {
    if (this.#listed.length <= MAX_DETAILED_INHERITED) return;
    const keepsSummary = this.#listed.length <= MAX_SUMMARIZED_INHERITED;
    for (const member of this.#listed) if (member.inheritedFromUrl) shortenMember(member, keepsSummary);
    const message = `${this.#listed.length} members are inherited, so each shows only its signature${keepsSummary ? " and summary" : ""}. The type that declares it has the rest.`;
    this.#report({ code: "inherited-shortened", message });
  }
}

const DETAILS = [
  "params",
  "fields",
  "returns",
  "typeParams",
  "overloads",
  "examples",
  "exampleCaptions",
  "repeatedTags",
  "sourceLocation",
] as const;

function shortenMember(member: Member, keepsSummary: boolean): void {
  if (member.overloads) {
    member.links = [];
    member.signature = "";
    for (const { signature, links } of member.overloads) {
      const offset = member.signature === "" ? 0 : member.signature.length + 1;
      member.signature += offset === 0 ? signature : `\n${signature}`;
      member.links.push(...links.map(({ start, end, url }) => ({ start: start + offset, end: end + offset, url })));
    }
  }
  for (const key of DETAILS) member[key] &&= undefined;
  const { deprecated } = member.tags;
  member.tags = deprecated === undefined ? {} : { deprecated };
  member.description = keepsSummary ? (member.description.split("\n\n", 1)[0] ?? "") : "";
  if (!keepsSummary) Object.assign(member, { links: undefined, type: undefined, commentLinks: undefined });
}
