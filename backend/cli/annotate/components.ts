import path from "node:path";
import { TypeshelfError } from "../../../shared/errors.ts";
import type { ComponentDoc } from "../../../shared/manifest/component.ts";
import { lazy } from "../../async.ts";
import { findBlocks } from "../../extract/svelte-source/blocks.ts";
import { readComponentSource } from "../../extract/svelte-source/read-source.ts";
import { type LocalContext, manifestOf } from "../../project/local-context.ts";
import { isTestFile } from "../../sources/local/folder.ts";
import { projectPath } from "../../sources/local/project-json.ts";
import { applyEdits, type TextFile } from "../rewrite/text-file.ts";
import { type BlockStyle, propsBlockEdits } from "./props-block.ts";

/** A component as the checker sees it. */
type CheckComponent = (file: string) => Promise<ComponentDoc | undefined>;

/** @throws `BAD_REQUEST` where the component does not parse. */
export async function updatePropsBlock(
  { path: file, text, encoding }: TextFile,
  description: BlockStyle["description"],
  check: CheckComponent,
): Promise<string> {
  const source = readComponentSource(text, path.basename(file));
  if (source.problem) {
    // regex-safe: the message is one short line of our own.
    const reason = source.problem.message.replace(/^.*? does not parse[^.]*\. /, "");
    throw new TypeshelfError("BAD_REQUEST", `It does not parse at line ${source.problem.line}: ${reason}`);
  }
  // Only the checker knows the type of a prop that another file declares, and whether it is required.
  const isDeclaredElsewhere =
    source.extends.length > 0 && (source.props.length === 0 || source.props.some((prop) => !prop.typeIsWritten));
  const { props, extends: inherits } = (isDeclaredElsewhere && (await check(file))) || source;
  const comment = findBlocks(text).find(
    ({ tag, content }) => tag === "!--" && /^\s*@component\b/.test(text.slice(content.start, content.end)),
  );
  const style = { description, unicode: encoding !== "latin1" };
  return applyEdits(text, propsBlockEdits(text, { props, inherits, comment }, style));
}

/** Reads the folder once, when the first of these components needs it. */
export function componentChecker(local: LocalContext, folder: string, files: string[]): CheckComponent {
  const names = files.map((file) => projectPath(folder, file));
  const entries = Object.fromEntries(names.map((name) => [`./${name}`, name]));
  const pkg = lazy(() =>
    local.sources.open(folder, { entries, include: (file) => names.includes(file) || !isTestFile(file) }),
  );
  return async (file) => {
    const { release } = await pkg();
    const { exports } = await manifestOf(local, { release, entry: `./${projectPath(folder, file)}` });
    return exports.components.find(({ name }) => name === "default");
  };
}
