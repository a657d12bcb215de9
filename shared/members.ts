import type { Member } from "./manifest/parts.ts";

/** Whether only subclasses can use a member, or its name marks it as not for callers. */
export function isInternal(member: Member): boolean {
  return member.protected === true || /^(?:[_~[]|\$\$)/.test(member.name);
}
