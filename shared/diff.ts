import * as z from "zod";
import { sourceKindSchema } from "./manifest/manifest.ts";
import { diagnosticSchema } from "./manifest/parts.ts";

/** From the least to the most that a version number can announce. */
export const BUMPS = ["patch", "minor", "major"] as const;
export const bumpSchema = z.enum(BUMPS);
export type Bump = z.infer<typeof bumpSchema>;

/** Whose code a break hits, from the most people to the fewest. */
export const AFFECTS = ["callers", "implementers", "type-arguments", "internals"] as const;
export type Affects = (typeof AFFECTS)[number];

/** Code that compiles against the old release, and the error that the compiler gives it against the new one. */
const witnessSchema = z.object({ code: z.string(), error: z.string() });
export type Witness = z.infer<typeof witnessSchema>;

/** A range in `engines` or `peerDependencies` that came, went or changed. */
const requirementSchema = z.object({
  field: z.enum(["engines", "peerDependencies"]),
  name: z.string(),
  before: z.string().optional(),
  after: z.string().optional(),
  /** Some version that met the old range does not meet the new one. */
  narrowed: z.boolean(),
});
export type Requirement = z.infer<typeof requirementSchema>;

/** One difference between the APIs of two releases. */
export const changeSchema = z.object({
  entry: z.string(),
  /** The other entry points that export the same symbol, and so have the same change. */
  alsoIn: z.array(z.string()).optional(),
  /** Dotted inside a namespace: `z.string`. Empty for a change to the entry point itself. */
  symbol: z.string(),
  /** The member, or the component's prop, event or slot, where the change is to one. */
  member: z.string().optional(),
  /** What came, went or changed. */
  subject: z.enum(["entry", "symbol", "member", "overload", "prop", "event", "slot"]),
  change: z.enum(["added", "removed", "changed"]),
  /** Code that compiled against the old release may not compile against the new one. */
  breaking: z.boolean(),
  /** Set on every breaking change. */
  affects: z.enum(AFFECTS).optional(),
  witness: witnessSchema.optional(),
  /** The checker could not tell whether it breaks callers. `breaking` is then false. */
  uncertain: z.boolean().optional(),
  /** It is newly deprecated. */
  deprecated: z.boolean().optional(),
  /** The new name of what was removed. It is not listed as an addition. */
  renamedTo: z.string().optional(),
  /** The other exports and members in which the same edit shows, dotted: `Client.fetch`. */
  reaches: z.array(z.string()).optional(),
  /** Why, in a sentence. Code stands between backticks. */
  reason: z.string(),
  /** The declaration that differs, as each release has it. */
  before: z.string().optional(),
  after: z.string().optional(),
  /** The path of its docs: in the old release where it was removed, else in the new one. */
  url: z.string(),
});
export type Change = z.infer<typeof changeSchema>;

/** What changed between two releases of one package, across all entry points. */
export const apiDiffSchema = z.object({
  source: sourceKindSchema,
  name: z.string(),
  from: z.string(),
  to: z.string(),
  /** The least bump that these changes call for. */
  verdict: bumpSchema,
  /** The bump that the version numbers announce. Left out where they announce nothing, as a val's do. */
  promised: bumpSchema.optional(),
  /** The version numbers announce less than the verdict. */
  understated: z.boolean(),
  /** Breaking changes first, in the order of `affects` and the most central first, then uncertain ones. */
  changes: z.array(changeSchema),
  /** They are no part of the API, so they do not count towards the verdict. */
  requirements: z.array(requirementSchema),
  /** Set where the diff is limited to the changes that reach these exports. */
  symbols: z.array(z.string()).optional(),
  /** An outage kept some types from being loaded, so more may have changed. */
  incomplete: z.boolean().optional(),
  /** All that could not be compared, and why. */
  diagnostics: z.array(diagnosticSchema),
});
export type ApiDiff = z.infer<typeof apiDiffSchema>;

/** A release, or a saved edit of a folder, in which a symbol came or changed. */
export const historyEventSchema = z.object({
  version: z.string(),
  /** The release before it. Left out for the first one. */
  previous: z.string().optional(),
  /** When the edit was saved, for a folder. */
  at: z.string().optional(),
  change: z.enum(["added", "changed"]),
  changes: z.array(changeSchema),
});
export type HistoryEvent = z.infer<typeof historyEventSchema>;

export const symbolHistorySchema = z.object({
  /** Newest first. */
  events: z.array(historyEventSchema),
  /** Spans of releases in which it came or changed, which the budget did not let us narrow to one. */
  gaps: z.array(z.object({ from: z.string(), to: z.string(), change: z.enum(["added", "changed", "unknown"]) })),
});
export type SymbolHistory = z.infer<typeof symbolHistorySchema>;

/** What one history may cost. Ten comparisons find the first of a thousand releases; the rest find changes. */
export const HISTORY_BUDGET = { comparisons: 40, seconds: 20 };

/** The groups in which changes are shown, the gravest first. */
export const SEVERITIES = ["breaking", "uncertain", "deprecated", "changed", "added"] as const;
export type Severity = (typeof SEVERITIES)[number];

/** The export that a change is reported on, and the other exports and members that it reaches. */
export function namesOf({ symbol, reaches = [] }: Change): string[] {
  return [symbol, ...reaches];
}

const MAX_SYMBOLS = 100;

/** Names of exports, with commas between them. */
export const symbolListSchema = z
  .string()
  .max(MAX_SYMBOLS * 100)
  .transform((list) => [...new Set(list.split(",").flatMap((name) => name.trim() || []))])
  .pipe(z.array(z.string()).max(MAX_SYMBOLS));

export function severityOf(change: Change): Severity {
  if (change.breaking) return "breaking";
  if (change.uncertain) return "uncertain";
  if (change.deprecated) return "deprecated";
  return change.change === "added" ? "added" : "changed";
}
