import { closest } from "fastest-levenshtein";
import * as z from "zod";
import { pagesOfFile } from "../../../frontend/source/file-pages.ts";
import { listFolder, parentOf } from "../../../frontend/source/folder.ts";
import { renderLines } from "../../../frontend/source/lines.ts";
import { FilePage, FOLDER_PAGE_ITEMS, FolderPage } from "../../../frontend/source/source-page.tsx";
import { TypeshelfError } from "../../../shared/errors.ts";
import { formatIdentifier } from "../../../shared/identifier.ts";
import { parseSourceTail, sourceUrl } from "../../../shared/urls.ts";
import { readBytes, readText } from "../../package/file-set.ts";
import type { PackageFiles } from "../../package/package-files.ts";
import { policyFor } from "../http/cache-policy.ts";
import { type AppContext, type Handler, tailOf } from "../http/context.ts";
import { parseQuery } from "../http/query.ts";
import { renderHtml } from "../http/render-html.ts";
import { send } from "../http/send.ts";

const position = z.coerce.number().int().min(1).default(1);
const querySchema = z.object({ from: position, page: position });

const IMAGE_TYPES = new Map([
  ["avif", "image/avif"],
  ["gif", "image/gif"],
  ["jpeg", "image/jpeg"],
  ["jpg", "image/jpeg"],
  ["png", "image/png"],
  ["svg", "image/svg+xml"],
  ["webp", "image/webp"],
]);
/** An author's file, an SVG above all, must not act as a page of this site. */
const RAW_HEADERS = {
  "content-security-policy": "sandbox; default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
};

export const source: Handler = async (c) => {
  const { services, caller } = c.var;
  const { id, file } = parseSourceTail(tailOf(c));
  const { from, page } = parseQuery(c, querySchema);
  const release = await services.catalog.resolve(id, caller);
  const pkg = await services.catalog.pkg(release, caller);
  const policy = policyFor(id, release);
  const bytes = readBytes(pkg.files, file);
  if (!bytes) return send(c, folderHtml(c, pkg, file, page), { type: "html", policy });
  const imageType = IMAGE_TYPES.get(file.slice(file.lastIndexOf(".") + 1).toLowerCase());
  // The bytes are copied, since a response cannot be made of shared memory.
  if (imageType)
    return send(c, Buffer.from(bytes), { type: "png", policy, headers: { ...RAW_HEADERS, "content-type": imageType } });
  const text = readText(pkg.files, file) ?? "";
  if (c.req.query("raw") !== undefined) return send(c, text, { type: "text", policy, headers: RAW_HEADERS });
  return send(c, await fileHtml(c, pkg, file, text, from), { type: "html", policy });
};

async function fileHtml(c: AppContext, pkg: PackageFiles, path: string, text: string, line: number): Promise<string> {
  const lines = text.replace(/\n$/, "").split("\n");
  const isPaged = !c.var.services.site.static;
  const whole = { from: 1, to: lines.length };
  const ranges = isPaged ? pagesOfFile(lines) : [whole];
  const range = ranges.findLast(({ from }) => from <= line) ?? whole;
  const siblings = listFolder(sizesOf(pkg), parentOf(path));
  const bytes = siblings.find((item) => item.path === path)?.bytes ?? 0;
  const rendered = await renderLines(path, lines, range, isPaged);
  return renderHtml(
    c,
    <FilePage release={pkg.release} {...{ path, bytes, range, ranges, siblings }} lines={rendered} />,
  );
}

function folderHtml(c: AppContext, pkg: PackageFiles, path: string, page: number): string {
  const items = listFolder(sizesOf(pkg), path);
  if (items.length === 0 && path !== "") throw noSuchFile(pkg, path);
  const lastPage = Math.max(1, Math.ceil(items.length / FOLDER_PAGE_ITEMS));
  return renderHtml(c, <FolderPage release={pkg.release} path={path} items={items} page={Math.min(page, lastPage)} />);
}

function sizesOf({ files }: PackageFiles): [path: string, bytes: number][] {
  return Array.from(files.index, ([path, [start, end]]) => [path, end - start]);
}

function noSuchFile({ release, files }: PackageFiles, path: string): TypeshelfError {
  const near = files.index.size > 0 ? [closest(path.slice(0, 200), [...files.index.keys()])] : [];
  const suggestions = [
    ...near.map((file) => ({ label: file, url: sourceUrl(release, file) })),
    { label: formatIdentifier(release), url: sourceUrl(release, "") },
  ];
  const message = `${formatIdentifier(release)} has no code or text file ${JSON.stringify(path)}.`;
  return new TypeshelfError("NOT_FOUND", message, { suggestions });
}
