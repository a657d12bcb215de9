import fs from "node:fs/promises";
import path from "node:path";
import { TypeshelfError } from "../../../shared/errors.ts";
import { CODE_FILE } from "../../package/entry-points/folder-entries.ts";
import { withLocalContext } from "../../project/local-context.ts";
import { type Flags, folderOptionsOf, loadOptions, type Options } from "../../project/options.ts";
import { isTestFile, listFolder } from "../../sources/local/folder.ts";
import { isHidden, kindOfPath } from "../../sources/local/walk.ts";
import { componentChecker, updatePropsBlock } from "../annotate/components.ts";
import { MarkedComments } from "../annotate/marked-comments.ts";
import { rewriteFiles } from "../rewrite/rewrite-files.ts";
import type { TextFile } from "../rewrite/text-file.ts";

/** Builds, and SvelteKit's pages and layouts, which nobody imports. They are changed only when named. */
const NOT_AUTHORED = /^(?:dist|build|out)\/|(?:^|\/)\+[^/]*\.svelte$|\.min\.js$/;
/** Components that only serve tests, which often lie among the sources. They too are changed only when named. */
const FOR_TESTS = /(?:^|\/)(?:tests?|e2e|fixtures|stories|__\w+__)\/|(?:[-_.](?:test|spec|story)|[a-z]Test)\.svelte$/;

interface Batch {
  /** The project that the files belong to. */
  folder: string;
  options: Options;
  files: string[];
}

export async function annotate(paths: string[], flags: Flags & { check?: boolean }): Promise<number> {
  const batches = await Promise.all(paths.map((name) => findFiles(name, { ...flags, typedoc: false })));
  const marked = new MarkedComments();
  return withLocalContext(
    (local) => {
      const updates = new Map<string, (file: TextFile) => Promise<string>>();
      for (const { folder, options, files } of batches) {
        const components = files.filter((file) => file.endsWith(".svelte"));
        const check = componentChecker(local, folder, components);
        for (const name of files) {
          updates.set(name, async (file) => {
            const text = name.endsWith(".svelte")
              ? await updatePropsBlock(file, options.description, check)
              : file.text;
            return marked.update(name, text);
          });
        }
      }
      return rewriteFiles(updates, flags).finally(() => marked.close());
    },
    { flags },
  );
}

async function findFiles(name: string, flags: Flags): Promise<Batch> {
  const kind = await kindOfPath(name);
  if (!kind) throw new TypeshelfError("NOT_FOUND", `There is no file or folder ${name}.`);
  if (kind === "file" && !CODE_FILE.test(name)) {
    throw new TypeshelfError("BAD_REQUEST", `${name} is not a Svelte, TypeScript or JavaScript file.`);
  }
  const real = await fs.realpath(name);
  const start = kind === "file" ? path.dirname(real) : real;
  const folder = (await packageAround(start)) ?? start;
  if (kind === "file") return { folder, options: await loadOptions(flags, folder), files: [real] };

  const options = await loadOptions(flags, real, folder);
  const { files } = await listFolder(real, folderOptionsOf(options));
  const wanted =
    options.annotate ?? ((file: string) => !NOT_AUTHORED.test(file) && !FOR_TESTS.test(file) && !isTestFile(file));
  const code = files.filter((file) => CODE_FILE.test(file) && wanted(file));
  return { folder, options, files: code.map((file) => path.join(real, file)) };
}

async function packageAround(folder: string): Promise<string | undefined> {
  if (await kindOfPath(path.join(folder, "package.json"))) return folder;
  // A package is read without its hidden folders, so what lies in one is no part of it.
  const isTop = path.dirname(folder) === folder || isHidden(path.basename(folder));
  return isTop ? undefined : packageAround(path.dirname(folder));
}
