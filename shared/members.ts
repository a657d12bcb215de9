import type { Member, Overload } from "./manifest/parts.ts";
import type { SymbolDoc } from "./manifest/symbols.ts";

export function membersOf(doc: SymbolDoc | Member): Member[] {
  return ("members" in doc && doc.members) || [];
}

/** Whether only subclasses can use a member, or its name marks it as not for callers. */
export function isInternal(member: Member): boolean {
  return member.protected === true || /^(?:[_~[]|\$\$)/.test(member.name);
}

/** A symbol or a member, followed by its overloads if it has any. */
export function withOverloads<T extends { description: string; overloads?: Overload[] }>(doc: T): (T | Overload)[] {
  return [doc, ...(doc.overloads ?? [])];
}
