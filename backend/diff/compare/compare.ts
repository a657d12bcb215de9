import type { Change, Requirement } from "../../../shared/diff.ts";
import type { Diagnostic } from "../../../shared/manifest/parts.ts";
import { chooseApiPackage } from "../../extract/api-package.ts";
import type { TaskContext } from "../../extract/engine.ts";
import { type Outcome, packageOf } from "../../extract/workspace.ts";
import { type EntryFile, findModuleFile } from "../../package/entry-points/entry-points.ts";
import { isTypedFile } from "../../package/entry-points/probe.ts";
import type { PackageFiles } from "../../package/package-files.ts";
import { comparePackaging } from "../packaging/packaging.ts";
import { compareRequirements } from "../packaging/requirements.ts";
import { type CompareJob, compareEntries, type Part } from "./compare-entries.ts";
import type { Pair } from "./difference.ts";
import type { Selection } from "./list-changes.ts";
import { findOptIns } from "./opt-in.ts";
import { type Ranked, rank } from "./report/rank.ts";

export interface Comparison {
  /** The gravest first. */
  changes: Change[];
  requirements: Requirement[];
  diagnostics: Diagnostic[];
}

/** Compares two releases: how they are packaged, and the API that each way of importing them leads to. */
export async function compare(job: CompareJob, context: TaskContext): Promise<Outcome<Comparison>> {
  const { workspace } = context;
  const [old, current] = [chooseApiPackage(workspace, job.before), chooseApiPackage(workspace, job.after)];
  if (old.status === "needs" || current.status === "needs") return needsOf([old, current]);
  if (job.before === job.after) return finish([]);
  const packages = { before: old.value.pkg, after: current.value.pkg };
  const listed = { before: old.value.ownEntryPoints, after: current.value.ownEntryPoints };
  if (job.only) return finish([await compareEntries(job, context, listed, { symbol: job.only.symbol })]);

  const entries = { ...listed, after: [...listed.after, ...stillImportable(listed, packages.after)] };
  const compareSome = (some: Pair<EntryFile[]>, selection: Partial<Selection> = {}) =>
    compareEntries(job, context, some, { ...selection, names: job.used?.names });
  const where = (keep: (entry: EntryFile, index: number) => boolean) => ({
    before: entries.before.filter(keep),
    after: entries.after.filter(keep),
  });

  const { used } = job;
  if (used) return finish([await compareSome(where(({ path }, index) => index === 0 || used.entries.includes(path)))]);

  // An augmentation changes the module for the whole program, so the entry points that bring one get their own.
  const optIns = findOptIns(packages, entries);
  const parts = [await compareSome(where(({ path }, index) => index === 0 || !optIns.paths.has(path)))];
  if (parts[0]?.status === "needs") return finish(parts);
  if (optIns.paths.size > 0) parts.push(await compareSome(entries, { optIns }));
  const releases = { before: packageOf(workspace, job.before), after: packageOf(workspace, job.after) };
  const packaging = comparePackaging(context.compiler(), {
    before: { pkg: releases.before, types: packages.before },
    after: { pkg: releases.after, types: packages.after },
  });
  if (packaging.required.before.length > 0) {
    const required = await compareSome(packaging.required, { usesRequire: true });
    parts.push(onlyForRequire(required, parts));
  }
  const changes = packaging.changes.map((change) => ({ change, weight: Number.MAX_SAFE_INTEGER }));
  parts.push({ status: "done", value: { changes, diagnostics: [] } });
  return finish(parts, compareRequirements(releases.before, releases.after));
}

/** Without an `exports` map, a file that is no longer listed as an entry point may be there all the same. */
function stillImportable({ before, after }: Pair<EntryFile[]>, pkg: PackageFiles): EntryFile[] {
  const paths = new Set(after.flatMap(({ path, aliases = [] }) => [path, ...aliases]));
  return before.flatMap(({ path, importPath, ambient }) => {
    const file = paths.has(path) || ambient || pkg.entryPoints ? undefined : findModuleFile(pkg, { entry: path });
    return file && isTypedFile(file) ? { path, importPath, file } : [];
  });
}

/** The breaks in the types for `require` that those for `import` do not have. */
function onlyForRequire(required: Outcome<Part>, others: Outcome<Part>[]): Outcome<Part> {
  if (required.status === "needs") return required;
  // The two sets of types often export one declaration under different names.
  const keysOf = ({ change }: Ranked) => [
    `${change.symbol} ${change.member}`,
    change.before && `${change.before} ${change.after}`,
  ];
  const known = new Set(
    partsOf(others).flatMap(({ changes }) => changes.filter(({ change }) => change.breaking).flatMap(keysOf)),
  );
  const changes = required.value.changes
    .filter((one) => one.change.breaking && !keysOf(one).some((key) => key && known.has(key)))
    .map(({ change, weight }) => ({
      change: { ...change, reason: `${change.reason} Only \`require\` is affected.` },
      weight: weight / 2,
    }));
  return { status: "done", value: { ...required.value, changes } };
}

function partsOf(outcomes: Outcome<Part>[]): Part[] {
  return outcomes.flatMap((outcome) => (outcome.status === "done" ? outcome.value : []));
}

function needsOf(outcomes: Outcome<unknown>[]): Outcome<never> {
  return { status: "needs", needs: outcomes.flatMap((outcome) => (outcome.status === "needs" ? outcome.needs : [])) };
}

function finish(outcomes: Outcome<Part>[], requirements: Requirement[] = []): Outcome<Comparison> {
  if (outcomes.some(({ status }) => status === "needs")) return needsOf(outcomes);
  const parts = partsOf(outcomes);
  const diagnostics = new Map(parts.flatMap((part) => part.diagnostics).map((one) => [one.message, one]));
  const changes = rank(parts.flatMap((part) => part.changes));
  return { status: "done", value: { changes, requirements, diagnostics: [...diagnostics.values()] } };
}
