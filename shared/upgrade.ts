import type { Change, Requirement } from "./diff.ts";

/** Something that the compiler says about a place in a project. */
export interface Finding {
  /** From the project's folder, with forward slashes. */
  file: string;
  line: number;
  column: number;
  message: string;
  /** The line of code. */
  source?: string;
}

export interface UpgradeError extends Finding {
  /** The compiler's number for the error. */
  code: number;
  /** The change in the API that most likely caused it. */
  cause?: Change;
}

/** What an upgrade of one package would do to a project. */
export interface UpgradeReport {
  name: string;
  from: string;
  to: string;
  /** The `@types` release that the new version was checked with. */
  types?: string;
  /** How many of the project's files were checked. */
  files: number;
  /** The errors that the project does not have today. */
  errors: UpgradeError[];
  /** The uses of what the new release deprecates. */
  deprecations: Finding[];
  /** The ways of loading the package that no longer work, whether or not the compiler's settings let it see that. */
  packaging: Change[];
  requirements: Requirement[];
  /** What was not checked, and why. */
  notes: string[];
}
