import { closest } from "fastest-levenshtein";
import type { ComponentChild } from "preact";
import type { PageInfo } from "../../../frontend/context/page-context.ts";
import { renderPage } from "../../../frontend/layout/render-page.tsx";
import { pagesOfFile } from "../../../frontend/source/file-pages.ts";
import { listFolder, parentOf } from "../../../frontend/source/folder.ts";
import { renderLines } from "../../../frontend/source/lines.ts";
import { FilePage, FOLDER_PAGE_ITEMS, FolderPage } from "../../../frontend/source/source-page.tsx";
import { TypeshelfError } from "../../../shared/errors.ts";
import { formatIdentifier } from "../../../shared/identifier.ts";
import { sourceUrl } from "../../../shared/urls.ts";
import { type FileSet, readText } from "../../package/file-set.ts";
import type { Release } from "../../package/package-files.ts";

interface SourceInput {
  view: PageInfo;
  release: Release;
  files: FileSet;
  path: string;
  /** A line in the part of a file that is wanted. */
  from: number;
  /** The page of a folder's listing. */
  page: number;
}

/** The page of a file, or of a folder. */
export async function sourcePage(input: SourceInput): Promise<string> {
  const text = readText(input.files, input.path);
  return renderPage(input.view, text === undefined ? folderPage(input) : await filePage(input, text));
}

async function filePage(
  { view, release, files, path, from: line }: SourceInput,
  text: string,
): Promise<ComponentChild> {
  const lines = text.replace(/\n$/, "").split("\n");
  const isPaged = !view.site.static;
  const whole = { from: 1, to: lines.length };
  const ranges = isPaged ? pagesOfFile(lines) : [whole];
  const range = ranges.findLast(({ from }) => from <= line) ?? whole;
  const siblings = listFolder(sizesOf(files), parentOf(path));
  const bytes = siblings.find((item) => item.path === path)?.bytes ?? 0;
  const rendered = await renderLines(path, lines, range, isPaged);
  return <FilePage {...{ release, path, bytes, range, ranges, siblings }} lines={rendered} />;
}

function folderPage(input: SourceInput): ComponentChild {
  const { release, files, path, page } = input;
  const items = listFolder(sizesOf(files), path);
  if (items.length === 0 && path !== "") throw noSuchFile(input);
  const lastPage = Math.max(1, Math.ceil(items.length / FOLDER_PAGE_ITEMS));
  return <FolderPage release={release} path={path} items={items} page={Math.min(page, lastPage)} />;
}

function sizesOf(files: FileSet): [path: string, bytes: number][] {
  return Array.from(files.index, ([path, [start, end]]) => [path, end - start]);
}

function noSuchFile({ release, files, path }: SourceInput): TypeshelfError {
  const near = files.index.size > 0 ? [closest(path.slice(0, 200), [...files.index.keys()])] : [];
  const suggestions = [
    ...near.map((file) => ({ label: file, url: sourceUrl(release, file) })),
    { label: formatIdentifier(release), url: sourceUrl(release, "") },
  ];
  const message = `${formatIdentifier(release)} has no code or text file ${JSON.stringify(path)}.`;
  return new TypeshelfError("NOT_FOUND", message, { suggestions });
}
