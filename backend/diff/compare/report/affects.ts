import { SymbolFlags } from "typescript/sync";
import type { Affects } from "../../../../shared/diff.ts";
import { type Flows, INPUT } from "../flow.ts";
import { type Found, hitsOnlyProducers } from "../found.ts";
import { isOptional } from "../relate/members.ts";
import type { Side } from "../side.ts";
import { isMemberStep, isProtected } from "../step.ts";

/** How authors mark what can be reached but is not meant to be: `_def`, `$$typeof`, `~standard`, `unstable_x`. */
const INTERNAL_NAME = /^(?:_.|\$\$|~)|^unstable_|^experimental_|(?:^|_)(?:INTERNALS?|DO_NOT_USE)(?:_|$)|^internals?$/;

export function isInternalEntry(entry: string): boolean {
  return entry.split("/").some((segment) => INTERNAL_NAME.test(segment));
}

/** Whose code a break hits. */
export function affectedBy(side: Side, flows: Flows, found: Found): Affects {
  const { match, difference, meaning } = found;
  const { path, use } = difference;
  const members = path.filter(isMemberStep);
  const names = [...match.names, ...members.map(({ name }) => name)];
  if (names.some((name) => INTERNAL_NAME.test(name)) || [match.entries.after, ...match.alsoIn].every(isInternalEntry)) {
    return "internals";
  }
  if (use === "instantiate") {
    // All who name a type must give a type argument that has no default.
    const isFirstOfType = meaning === "type" && path.length === 1 && difference.change === "added";
    return isFirstOfType ? "callers" : "type-arguments";
  }
  if (meaning === "type" && path[0]?.kind === "typeParameter" && path[1]?.kind === "constraint")
    return "type-arguments";
  if (use === "extend" || use === "augment" || members.some(isProtected)) return "implementers";
  return meaning === "type" && hitsOnlyProducers(found) && !isWrittenByCallers(side, flows, found)
    ? "implementers"
    : "callers";
}

/** Callers write options, data and callbacks. An object with required methods is one that somebody implements. */
function isWrittenByCallers({ answers }: Side, flows: Flows, { match, difference, flow }: Found): boolean {
  const step = difference.path.find(({ kind }) => kind !== "alias");
  if (!isMemberStep(step)) return flow === INPUT || difference.change !== "added";
  if (match.before && !flows.isUsed(match.before.symbol)) return step.owner.getProperties().some(isOptional);
  const required = step.owner.getProperties().filter((member) => !isOptional(member));
  if (required.some(({ flags }) => flags & SymbolFlags.Method)) return false;
  const isMostlyOptional = required.length * 2 < step.owner.getProperties().length;
  return (
    flow === INPUT ||
    isMostlyOptional ||
    !required.some((member) => answers.typeOf(member).getCallSignatures().length > 0)
  );
}
