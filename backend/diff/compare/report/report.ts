import { getOrInsert } from "../../../../shared/collections.ts";
import { AFFECTS, type Change } from "../../../../shared/diff.ts";
import { memberAnchor, symbolUrl } from "../../../../shared/urls.ts";
import { BREAKS, type Pair, SAFE, UNKNOWN } from "../difference.ts";
import type { Flows } from "../flow.ts";
import { type Found, riskOf } from "../found.ts";
import type { References } from "../references.ts";
import type { Side } from "../side.ts";
import { isMemberStep, keyOf, memberNameOf } from "../step.ts";
import type { Surface } from "../surface.ts";
import { type Proof, type ProofOptions, prove } from "../witness/prove.ts";
import { affectedBy } from "./affects.ts";
import { type Cause, groupByCause } from "./causes.ts";
import { Centrality } from "./centrality.ts";
import type { Ranked } from "./rank.ts";
import { reasonFor } from "./reason.ts";
import { show } from "./show.ts";

export interface ReportContext {
  sides: Pair<Side>;
  /** These three are of the old release. */
  surface: Surface;
  references: References;
  flows: Flows;
  /** Left out, no witness is written, and nothing is ranked. */
  proofOptions?: ProofOptions;
}

/** A witness is tried along this many of the ways that lead to one cause. */
const MAX_ROUTES = 2;

/** Turns findings into changes: one for each cause, confirmed by the compiler where a caller can be written. */
export function report(context: ReportContext, findings: readonly Found[]): Ranked[] {
  const { sides, surface, references, flows, proofOptions } = context;
  const rankOf = (found: Found) =>
    riskOf(found) === BREAKS ? AFFECTS.indexOf(affectedBy(sides.before, flows, found)) : AFFECTS.length;
  const causes = groupByCause(sides.before, findings).map((cause) => cause.sort((a, b) => rankOf(a) - rankOf(b)));
  const doubtful = causes.filter(([first]) => riskOf(first) !== SAFE || first.difference.isSuspected);
  const centrality = proofOptions && new Centrality(surface, doubtful.length > 1 ? references : undefined);
  const weights = new Map(doubtful.map((cause) => [cause, centrality?.of(cause) ?? 0]));
  doubtful.sort((a, b) => rankOf(a[0]) - rankOf(b[0]) || (weights.get(b) ?? 0) - (weights.get(a) ?? 0));
  const found = proofOptions ? prove(sides, doubtful.map(routesOf), proofOptions) : [];
  const proofs = new Map(doubtful.map((cause, index) => [cause, found[index]]));

  const ranked = causes.flatMap((cause) => {
    const [[first], proof] = [cause, proofs.get(cause)];
    if (first.difference.isSuspected && proof?.outcome !== "breaks") return [];
    const change = toChange(context, cause, proof);
    // What no caller could be written for is seldom what callers do.
    const weight = (weights.get(cause) ?? 0) * (change.witness ? 1 : 0.5);
    return { change, weight, declaration: declarationKey(first, change) };
  });
  return oneForEachDeclaration(ranked);
}

function routesOf(cause: Cause): Found[] {
  return cause.filter((found) => riskOf(found) === riskOf(cause[0])).slice(0, MAX_ROUTES);
}

function toChange({ sides, flows }: ReportContext, cause: Cause, proof: Proof | undefined): Change {
  const [first, ...others] = cause;
  const { match, difference } = first;
  const broken = proof?.outcome === "breaks" ? proof : undefined;
  const breaking = broken !== undefined || (riskOf(first) === BREAKS && !proof);
  const isUncertain = !breaking && riskOf(first) === UNKNOWN;
  const byRule = breaking
    ? affectedBy(sides.before, flows, broken && riskOf(first) !== BREAKS ? asProven(first, broken.role) : first)
    : undefined;
  const affects = byRule === "callers" && broken?.needsTypeArguments ? "type-arguments" : byRule;
  const subject = subjectOf(first);
  const kind = subject ? difference.change : "changed";
  const member = memberOf(first);
  const reaches = new Set(others.map(nameOf).filter((name) => name !== nameOf(first)));
  const alsoIn = new Set(cause.filter((found) => nameOf(found) === nameOf(first)).flatMap(entriesOf));
  const [entry = "."] = alsoIn;
  alsoIn.delete(entry);

  const end = kind === "removed" ? "before" : "after";
  const page = symbolUrl(sides[end].root.release, match.entries[end], match);
  const step = difference.path.find(({ kind }) => kind !== "alias");
  const anchor =
    member && memberAnchor({ name: member, ...(isMemberStep(step) && { kind: step.kind, static: step.isStatic }) });
  return {
    entry,
    alsoIn: alsoIn.size > 0 ? [...alsoIn] : undefined,
    symbol: match.names.join("."),
    member,
    subject: subject ?? (member === undefined ? "symbol" : isMemberStep(step) ? step.kind : "member"),
    change: kind,
    breaking,
    affects,
    uncertain: isUncertain || undefined,
    deprecated: difference.deprecated,
    renamedTo: difference.renamedTo,
    reason: reasonFor(first, {
      affects,
      isUncertain,
      isCleared: !breaking && riskOf(first) === BREAKS,
      role: broken?.route === first ? broken.role : undefined,
    }),
    reaches: reaches.size > 0 ? [...reaches] : undefined,
    ...show(first),
    witness: broken?.witness,
    url: anchor ? `${page}#${anchor}` : page,
  };
}

function asProven(found: Found, role: "consumers" | "producers"): Found {
  return { ...found, difference: { ...found.difference, [role]: BREAKS } };
}

/** What came, went or changed as a whole. Nothing where the difference lies deeper inside it. */
function subjectOf({ difference }: Found): Change["subject"] | undefined {
  const path = difference.path.filter(({ kind }) => kind !== "alias");
  const last = path.at(-1);
  if (!last) return "symbol";
  const isOverload = last.kind === "signature" && last.isOverload;
  if (isOverload) return path.length === 1 || (path.length === 2 && isMemberStep(path[0])) ? "overload" : undefined;
  if (path.length > 1 || memberNameOf(last) === undefined) return undefined;
  return isMemberStep(last) ? last.kind : "member";
}

function memberOf({ difference }: Found): string | undefined {
  return memberNameOf(difference.path.find(({ kind }) => kind !== "alias"));
}

function nameOf(found: Found): string {
  return [...found.match.names, memberOf(found) ?? []].flat().join(".");
}

function entriesOf({ match }: Found): string[] {
  return match.optIn ? [match.optIn.path] : [match.entries.after, ...match.alsoIn];
}

function declarationKey({ difference }: Found, { entry, symbol, before, after, deprecated, reason }: Change): string {
  const [step] = difference.path;
  const isShown = step && (before ?? after) !== undefined;
  return JSON.stringify([entry, symbol, step && keyOf(step), before, after, deprecated, isShown || reason]);
}

/** A declaration that differs in several ways is shown once, for the gravest. What the others reach is kept. */
function oneForEachDeclaration(all: (Ranked & { declaration: string })[]): Ranked[] {
  const gravity = ({ change: { affects, uncertain, witness } }: Ranked) =>
    (affects ? AFFECTS.indexOf(affects) : AFFECTS.length + (uncertain ? 0 : 1)) + (witness ? 0 : 0.5);
  const kept = new Map<string, Ranked>();
  for (const one of all.toSorted((a, b) => gravity(a) - gravity(b))) {
    const sentence = JSON.stringify([one.change.entry, one.change.symbol, one.change.reason]);
    // The overloads of a function, and the alternatives of a union, often differ in the same way.
    const isRepeat = one.change.subject !== "overload" && kept.has(sentence);
    const { change } = getOrInsert(kept, isRepeat ? sentence : one.declaration, () => one);
    if (change === one.change) kept.set(sentence, one);
    if (change === one.change || !one.change.reaches || one.change.breaking !== change.breaking) continue;
    change.reaches = [...new Set([...(change.reaches ?? []), ...one.change.reaches])];
  }
  const shown = new Set(kept.values());
  return all.filter((one) => shown.has(one));
}
