import type { Diagnostic } from "typescript/sync";
import type { Witness } from "../../../../shared/diff.ts";
import { describeError } from "../../compiler-error.ts";
import type { Pair } from "../difference.ts";
import type { Found } from "../found.ts";
import type { Side } from "../side.ts";
import type { Imports } from "./caller.ts";
import { withCallers } from "./compile.ts";
import { type Candidate, exampleOf, rolesAtRisk, writeCandidates } from "./write.ts";

/** What compiling callers showed about one cause. */
export type Proof =
  | { outcome: "breaks"; witness: Witness; route: Found; role: Candidate["role"]; needsTypeArguments: boolean }
  | { outcome: "compiles" };

export interface ProofOptions {
  imports: Imports;
  /** The time after which no further batch is begun. */
  stopAt: number;
}

/** The callers of one cause, with the errors of those that the old release accepts. */
interface Trial {
  routes: readonly Found[];
  callers: (Candidate & { route: Found; errors?: Diagnostic[] })[];
}

/** Causes that get callers, in one comparison and in one batch. */
const MAX_CAUSES = 1500;
const BATCH = 50;

/** Where a release lies in the compiler's file system, which means nothing to a reader. */
const MOUNT = /(?<=["'])\/[\da-f]{12}\/package\//g;

/** The compiler's codes for a name that is gone or takes other type arguments, and for a wrong number of arguments. */
const NAME_ERRORS = new Set([2304, 2307, 2314, 2315, 2344, 2558, 2694, 2707, 2724, 2743]);
const ARITY_ERRORS = new Set([2554, 2555, 2575]);

/**
 * Writes callers and compiles them against both releases.
 * @param causes For each, the findings along which it can be reached. The first ones are tried first.
 */
export function prove(
  sides: Pair<Side>,
  causes: readonly Found[][],
  { imports, stopAt }: ProofOptions,
): (Proof | undefined)[] {
  const trials: Trial[] = [];
  for (const routes of causes.slice(0, MAX_CAUSES)) {
    if (Date.now() > stopAt) break;
    const callers = routes.flatMap((route) =>
      writeCandidates(sides.before, imports, route).map((one) => ({ ...one, route })),
    );
    trials.push({ routes, callers });
  }
  const codes = trials.flatMap(({ callers }) => callers.map(({ code }) => code));
  const proofs: (Proof | undefined)[] = [];
  withCallers(sides, codes, (compile) => {
    while (proofs.length < trials.length && Date.now() <= stopAt) {
      const batch = trials.slice(proofs.length, proofs.length + BATCH);
      // Each round takes the next caller of every cause that has no witness yet.
      for (let round = 0, open = batch; open.length > 0; round++) {
        const callers = open.flatMap((trial) => trial.callers[round] ?? []);
        const errorsOf = compile(callers.map(({ code }) => code));
        for (const caller of callers) caller.errors = errorsOf.get(caller.code);
        open = open.filter((trial) => trial.callers.length > round + 1 && !findWitness(trial));
      }
      proofs.push(...batch.map((trial) => findWitness(trial) ?? findClearance(trial)));
    }
  });
  if (proofs.length < causes.length) {
    const message = `Witnesses were tried for only the first ${proofs.length} of ${causes.length} possible breaks.`;
    sides.after.report({ code: proofs.length === MAX_CAUSES ? "witness-limit" : "time-limit", message });
  }
  return proofs;
}

function findWitness({ callers }: Trial): Proof | undefined {
  for (const caller of callers) {
    const { code, role, route, call, errors } = caller;
    const error = errors?.find((one) => isAbout(route, caller, one));
    if (!error) continue;
    const needsTypeArguments =
      call === "explicit" && callers.some((one) => one.call === "inferred" && one.errors?.length === 0);
    return {
      outcome: "breaks",
      witness: { code, error: describeError(error).replace(MOUNT, "") },
      route,
      role,
      needsTypeArguments,
    };
  }
  return undefined;
}

/** No caller fails, and each kind of code that the rules saw at risk has a caller that stands for all of it. */
function findClearance({ routes, callers }: Trial): Proof | undefined {
  const exact = callers.filter(({ isExact, errors }) => isExact && errors);
  const isCleared = (route: Found) =>
    !route.difference.example &&
    rolesAtRisk(route).every((role) => exact.some((one) => one.route === route && one.role === role));
  return callers.every(({ errors }) => !errors?.length) && routes.every(isCleared)
    ? { outcome: "compiles" }
    : undefined;
}

/** A caller may also fail on another change along its way, which proves nothing about this one. */
function isAbout({ difference }: Found, { start }: Candidate, { code, pos }: Diagnostic): boolean {
  const { path, change, use, types } = exampleOf(difference);
  if (pos < start) return false;
  if (NAME_ERRORS.has(code)) return (path.length === 0 && !types) || path.some(({ kind }) => kind === "typeParameter");
  const isOfArity = change !== "changed" || use === "omit";
  return !ARITY_ERRORS.has(code) || (isOfArity && ["parameter", "signature"].includes(path.at(-1)?.kind ?? ""));
}
