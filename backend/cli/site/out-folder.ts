import fs from "node:fs/promises";
import path from "node:path";
import { TypeshelfError } from "../../../shared/errors.ts";
import { BUILD_RECORD, isInside, kindOfPath } from "../../sources/local/walk.ts";

export type WriteFile = (file: string, content: string | Uint8Array) => Promise<void>;

const DRAFT = ".typeshelf-draft-";

/**
 * Fills a folder with what `produce` writes. Nothing in it changes until `produce` has finished, and only files that an
 * earlier build wrote are ever replaced or removed.
 * @returns How many files were written.
 */
export async function fillFolder(out: string, produce: (write: WriteFile) => Promise<void>): Promise<number> {
  if ((await kindOfPath(out)) === "file") throw new TypeshelfError("BAD_REQUEST", `${out} is a file, not a folder.`);
  const created = await fs.mkdir(out, { recursive: true });
  // A build that was interrupted leaves its draft behind.
  const stale = (await fs.readdir(out)).filter((name) => name.startsWith(DRAFT));
  await Promise.all(stale.map((name) => fs.rm(path.join(out, name), { recursive: true, force: true })));
  const draft = await fs.mkdtemp(path.join(out, DRAFT));
  const files = new Set<string>();
  try {
    await produce(async (file, content) => {
      files.add(file);
      await fs.mkdir(path.dirname(path.join(draft, file)), { recursive: true });
      await fs.writeFile(path.join(draft, file), content);
    });
    await publish(draft, out, files);
    return files.size;
  } finally {
    await fs.rm(draft, { recursive: true, force: true });
    if (created) await removeEmptyFolders(out, path.dirname(created));
  }
}

async function publish(draft: string, out: string, files: Set<string>): Promise<void> {
  const record = path.join(out, BUILD_RECORD);
  const earlier = new Set(await readRecord(record, out));
  for (const file of files) {
    // An empty marker such as `.nojekyll` is the same whoever wrote it.
    if (earlier.has(file) || !(await kindOfPath(path.join(out, file))) || (await isSame(draft, out, file))) continue;
    throw new TypeshelfError(
      "BAD_REQUEST",
      `${path.join(out, file)} was not written by Typeshelf, so nothing was changed. Remove it, or choose another --out.`,
    );
  }
  // If this is interrupted, the next build still knows every file that is ours.
  await writeRecord(record, [...earlier, ...files]);
  for (const file of [...earlier].filter((name) => !files.has(name))) {
    await fs.rm(path.join(out, file), { force: true });
    await removeEmptyFolders(path.dirname(path.join(out, file)), out);
  }
  for (const file of files) {
    await fs.mkdir(path.dirname(path.join(out, file)), { recursive: true });
    await fs.rename(path.join(draft, file), path.join(out, file));
  }
  await writeRecord(record, [...files]);
}

async function readRecord(record: string, out: string): Promise<string[]> {
  if (!(await kindOfPath(record))) return [];
  const files = (await fs.readFile(record, "utf8")).split(/\r?\n/);
  return files.filter((file) => file !== "" && isInside(out, path.join(out, file)));
}

function writeRecord(record: string, files: string[]): Promise<void> {
  return fs.writeFile(record, `${[...new Set(files)].sort().join("\n")}\n`);
}

async function isSame(draft: string, out: string, file: string): Promise<boolean> {
  return (await fs.readFile(path.join(draft, file))).equals(await fs.readFile(path.join(out, file)));
}

/** Removes `folder` and its parents below `stop` for as long as they are empty. */
async function removeEmptyFolders(folder: string, stop: string): Promise<void> {
  if (folder === stop || (await kindOfPath(folder)) !== "folder" || (await fs.readdir(folder)).length > 0) return;
  await fs.rmdir(folder);
  await removeEmptyFolders(path.dirname(folder), stop);
}
