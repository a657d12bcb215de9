import type { Diagnostic } from "../../../shared/manifest/parts.ts";
import type { TaskContext } from "../../extract/engine.ts";
import { type RootRequest, withReader } from "../../extract/typescript/program/reader.ts";
import type { Outcome } from "../../extract/workspace.ts";
import type { EntryFile } from "../../package/entry-points/entry-points.ts";
import type { Pair } from "./difference.ts";
import { type Listed, listChanges, type Selection } from "./list-changes.ts";
import { type Side, sideOf } from "./side.ts";
import { Surface } from "./surface.ts";

/** Names two packages by their `releaseKey`. Without `only` or `used`, all of every entry point is compared. */
export interface CompareJob extends Pair<string> {
  /** Compares one symbol, for its history. */
  only?: { entry: string; symbol: string };
  /** Compares only the exports and members of some names, with no witnesses, to explain a project's errors. */
  used?: { names: string[]; entries: string[] };
}

/** Of the time that a comparison has left, this share is not spent on witnesses. */
const RESERVED_SHARE = 0.4;

export interface Part extends Pick<Listed, "changes"> {
  diagnostics: Diagnostic[];
}

/**
 * Compares the entry points of two packages. Both go into one program, so that the checker can relate their types.
 * Globals and `declare module` blocks would merge there, so they are read from a program each.
 */
export async function compareEntries(
  job: CompareJob,
  context: TaskContext,
  entries: Pair<EntryFile[]>,
  wanted: Omit<Selection, "scopes" | "stopAt">,
): Promise<Outcome<Part>> {
  const selection = { ...wanted, stopAt: context.deadline - (context.deadline - Date.now()) * RESERVED_SHARE };
  const requestFor = (end: keyof Pair<string>): RootRequest =>
    job.only ? { root: job[end], entry: job.only.entry } : { root: job[end], all: true, entries: entries[end] };
  const requests = { before: requestFor("before"), after: requestFor("after") };
  if ([...entries.before, ...entries.after].some(({ ambient }) => ambient)) {
    return compareApart(requests, context, { ...selection, scopes: ["exports", "globals"] });
  }
  const together = await withReader(context, [requests.before, requests.after], (reader) =>
    compareSides({ before: sideOf(reader, 0), after: sideOf(reader, 1) }, { ...selection, scopes: ["exports"] }),
  );
  if (together.status === "needs" || !together.value.othersMayDiffer) return together;
  const apart = await compareApart(requests, context, { ...selection, scopes: ["globals"] });
  if (apart.status === "needs") return apart;
  const [exports, globals] = [together.value, apart.value];
  const diagnostics = [...exports.diagnostics, ...globals.diagnostics];
  return { status: "done", value: { changes: [...exports.changes, ...globals.changes], diagnostics } };
}

async function compareApart(
  requests: Pair<RootRequest>,
  context: TaskContext,
  selection: Selection,
): Promise<Outcome<Part>> {
  let inner: Outcome<Part> | undefined;
  const outer = await withReader(context, [requests.before], async (old) => {
    inner = await withReader(context, [requests.after], (current) => {
      return compareSides({ before: sideOf(old, 0), after: sideOf(current, 0) }, selection);
    });
    return inner;
  });
  if (outer.status === "done") return outer.value;
  return { status: "needs", needs: [...outer.needs, ...(inner?.status === "needs" ? inner.needs : [])] };
}

function compareSides(sides: Pair<Side>, selection: Selection): Part & Listed {
  const listed = listChanges({ before: new Surface(sides.before), after: new Surface(sides.after) }, selection);
  return {
    ...listed,
    diagnostics: [...sides.before.diagnostics(), ...sides.after.diagnostics(), ...sameTypesNote(sides)],
  };
}

function sameTypesNote({ before, after }: Pair<Side>): Diagnostic[] {
  const { typesFrom, release } = after.root;
  if (!typesFrom || typesFrom !== before.root.typesFrom || release.version === before.root.release.version) return [];
  const message = `Both releases take their types from ${typesFrom}, so no change in their own code can show here.`;
  return [{ code: "same-types", message }];
}
