import { memoize } from "../../shared/memoize.ts";
import { findModuleFile } from "../package/entry-points/entry-points.ts";
import { isCode, isDeclaration } from "../package/file-kinds.ts";
import type { PackageFiles } from "../package/package-files.ts";
import { filesWithConventions } from "./conventions/apply.ts";
import type { TaskContext } from "./engine.ts";
import { encodeWorkspace } from "./stored-workspace.ts";
import { type Outcome, packageOf } from "./workspace.ts";

const DOCUMENT = /\.(?:md|mdx|markdown|txt)$/i;

export interface PackJob {
  root: string;
  /** What must still be so for the workspace to be used again. */
  assumptions: string[];
}

/**
 * The workspace as one entry for the store, with the files that docs are usually made from. A task that reads
 * any other makes its instance download the release after all.
 */
export function packTypes({ root, assumptions }: PackJob, { workspace }: TaskContext): Outcome<Uint8Array> {
  const subject = packageOf(workspace, root);
  const marked = filesWithConventions(subject);
  const value = encodeWorkspace({ ...workspace, assumptions }, (pkg, file) => {
    if (pkg.entryPoints || (pkg === subject && marked.has(file))) return true;
    if (DOCUMENT.test(file)) return pkg === subject && !file.includes("/");
    return !isCode(file) || isDeclaration(file) || !isReadFromDeclarations(pkg);
  });
  return { status: "done", value };
}

const isReadFromDeclarations = memoize((pkg: PackageFiles) => isDeclaration(findModuleFile(pkg, { entry: "." }) ?? ""));
