import type { API } from "typescript/sync";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { SymbolAddress } from "../../shared/urls.ts";
import type { Outcome, Workspace } from "./workspace.ts";

/** What a worker lends to each task. */
export interface TaskContext {
  workspace: Workspace;
  /** When the task will be stopped, in the milliseconds of `Date.now`. */
  deadline: number;
  /**
   * The worker's warm compiler, started on first use. It is the same object until the worker is replaced.
   * @throws Where the native compiler cannot start.
   */
  compiler(): API;
}

export interface ExtractJob {
  /** The `releaseKey` of the package to document. */
  root: string;
  /** An entry point's path or alias. Left out for the default one. */
  entry?: string;
  /** Asks for less than the whole entry point: its outline, or one symbol. Only the TypeScript engine can. */
  part?: "outline" | SymbolAddress;
}

/** The part of a manifest that comes from reading code. */
export type Extraction = Pick<
  DocManifest,
  | "entry"
  | "entryPoints"
  | "description"
  | "moduleComment"
  | "exports"
  | "globals"
  | "referenced"
  | "routes"
  | "imports"
  | "diagnostics"
> & { typesFrom?: string };

/**
 * Reads one entry point. It throws `NO_API` where the package has nothing to document and `NOT_FOUND` for an unknown
 * entry point; any error that is no `TypeshelfError` means that this engine failed on the input.
 */
export type Engine = (job: ExtractJob, context: TaskContext) => Promise<Outcome<Extraction>>;
