import { type Change, SEVERITIES, severityOf } from "../../../shared/diff.ts";
import type { Diagnostic } from "../../../shared/manifest/parts.ts";
import type { SymbolScope } from "../../../shared/urls.ts";
import { chooseApiPackage } from "../../extract/api-package.ts";
import type { TaskContext } from "../../extract/engine.ts";
import { type Reader, type RootRequest, withReader } from "../../extract/typescript/program/reader.ts";
import type { Outcome } from "../../extract/workspace.ts";
import { listEntryPoints } from "../../package/entry-points/entry-points.ts";
import { Answers } from "./answers.ts";
import type { Pair } from "./difference.ts";
import { type Listed, listChanges } from "./list-changes.ts";
import type { Side } from "./side.ts";
import { Surface } from "./surface.ts";

/** Names two packages by their `releaseKey`. */
export interface CompareJob extends Pair<string> {
  /** Compares one symbol, for its history. Without it, all of every entry point. */
  only?: { entry: string; symbol: string };
}

export interface Comparison {
  /** The gravest first. */
  changes: Change[];
  diagnostics: Diagnostic[];
}

/**
 * Compares the APIs of two packages. Both go into one program, so that the checker can relate their types. Globals and
 * `declare module` blocks would merge there, so they are read from a program each.
 */
export async function compare(job: CompareJob, context: TaskContext): Promise<Outcome<Comparison>> {
  const chosen = [job.before, job.after].map((root) => chooseApiPackage(context.workspace, root));
  const packages = chosen.flatMap((outcome) => (outcome.status === "done" ? outcome.value.pkg : []));
  const needs = chosen.flatMap((outcome) => (outcome.status === "needs" ? outcome.needs : []));
  if (needs.length > 0) return { status: "needs", needs };
  if (job.before === job.after) return finish([]);
  if (packages.some((pkg) => listEntryPoints(pkg).some(({ ambient }) => ambient))) {
    return finish([await compareApart(job, context, ["exports", "globals"])]);
  }

  const together = await withReader(context, [requestFor(job, "before"), requestFor(job, "after")], (reader) =>
    compareSides(job, { before: sideOf(reader, 0), after: sideOf(reader, 1) }, ["exports"]),
  );
  if (together.status === "needs" || !together.value.othersMayDiffer) return finish([together]);
  return finish([together, await compareApart(job, context, ["globals"])]);
}

async function compareApart(
  job: CompareJob,
  context: TaskContext,
  scopes: SymbolScope[],
): Promise<Outcome<Comparison>> {
  let inner: Outcome<Comparison> | undefined;
  const outer = await withReader(context, [requestFor(job, "before")], async (old) => {
    inner = await withReader(context, [requestFor(job, "after")], (current) => {
      return compareSides(job, { before: sideOf(old, 0), after: sideOf(current, 0) }, scopes);
    });
    return inner;
  });
  if (outer.status === "done") return outer.value;
  return { status: "needs", needs: [...outer.needs, ...(inner?.status === "needs" ? inner.needs : [])] };
}

function requestFor(job: CompareJob, side: "before" | "after"): RootRequest {
  return { root: job[side], entry: job.only?.entry, all: !job.only };
}

function sideOf(reader: Reader, index: number): Side {
  const root = reader.roots[index];
  if (!root) throw new Error(`The program has no root ${index}`);
  return { ...reader, root, answers: new Answers(reader.api, reader.checker) };
}

function compareSides(job: CompareJob, sides: Pair<Side>, scopes: SymbolScope[]): Comparison & Listed {
  const surfaces = { before: new Surface(sides.before), after: new Surface(sides.after) };
  const listed = listChanges(surfaces, { scopes, symbol: job.only?.symbol });
  const diagnostics = [...sides.before.diagnostics(), ...sides.after.diagnostics(), ...sameTypesNote(sides)];
  return { ...listed, diagnostics };
}

function sameTypesNote({ before, after }: Pair<Side>): Diagnostic[] {
  const { typesFrom, release } = after.root;
  if (!typesFrom || typesFrom !== before.root.typesFrom || release.version === before.root.release.version) return [];
  const message = `Both releases take their types from ${typesFrom}, so no change in their own code can show here.`;
  return [{ code: "same-types", message }];
}

function finish(outcomes: Outcome<Comparison>[]): Outcome<Comparison> {
  const waiting = outcomes.find(({ status }) => status === "needs");
  if (waiting) return waiting;
  const values = outcomes.flatMap((outcome) => (outcome.status === "done" ? outcome.value : []));
  const rank = (change: Change) => SEVERITIES.indexOf(severityOf(change));
  const changes = values.flatMap((value) => value.changes).sort((a, b) => rank(a) - rank(b));
  const diagnostics = new Map(values.flatMap((value) => value.diagnostics).map((one) => [one.message, one]));
  return { status: "done", value: { changes, diagnostics: [...diagnostics.values()] } };
}
