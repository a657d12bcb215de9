import { hasDeclarationsBeside } from "../package/entry-points/probe.ts";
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

/** The workspace as one entry for the store, with only the files that its release's docs can be made from. */
export function packTypes({ root, assumptions }: PackJob, { workspace }: TaskContext): Outcome<Uint8Array> {
  const subject = packageOf(workspace, root);
  const marked = filesWithConventions(subject);
  const value = encodeWorkspace({ ...workspace, assumptions }, (pkg, file) => {
    if (pkg.entryPoints || (pkg === subject && marked.has(file))) return true;
    return DOCUMENT.test(file) ? pkg === subject && !file.includes("/") : !hasDeclarationsBeside(pkg.files, file);
  });
  return { status: "done", value };
}
