import type { DocManifest, EngineName } from "../../shared/manifest/manifest.ts";
import type { SymbolIndex } from "../../shared/manifest/symbol-index.ts";
import type { Example } from "../extract/check-examples.ts";
import type { ExtractJob, TaskContext } from "../extract/engine.ts";
import type { PackJob } from "../extract/pack-types.ts";
import type { Outcome } from "../extract/workspace.ts";

/** The work that runs off the event loop. Each loads its code on first use. */
export const TASKS = {
  manifest: async (job: ExtractJob & { engine: EngineName }, context: TaskContext): Promise<Outcome<DocManifest>> =>
    (await import("../extract/build-manifest.ts")).buildManifest(job, context),
  index: async (job: { root: string }, context: TaskContext): Promise<Outcome<SymbolIndex>> =>
    (await import("../extract/search/build-index.ts")).buildIndex(job, context),
  prepare: async (_: object, context: TaskContext): Promise<Outcome<null>> =>
    (await import("../extract/prepare.ts")).prepare(context),
  pack: async (job: PackJob, context: TaskContext): Promise<Outcome<Uint8Array>> =>
    (await import("../extract/pack-types.ts")).packTypes(job, context),
  compare: async (job: import("../diff/compare/compare-entries.ts").CompareJob, context: TaskContext) =>
    (await import("../diff/compare/compare.ts")).compare(job, context),
  reach: async (job: import("../diff/compare/reach.ts").ReachJob, context: TaskContext) =>
    (await import("../diff/compare/reach.ts")).reach(job, context),
  examples: async (job: { root: string; examples: Example[] }, context: TaskContext) =>
    (await import("../extract/check-examples.ts")).checkExamples(job, context),
};

export type TaskName = keyof typeof TASKS;
export type TaskJob<N extends TaskName> = Parameters<(typeof TASKS)[N]>[0];
export type TaskValue<N extends TaskName> = Extract<
  Awaited<ReturnType<(typeof TASKS)[N]>>,
  { status: "done" }
>["value"];
