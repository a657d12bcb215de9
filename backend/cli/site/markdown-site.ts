import path from "node:path";
import { repositoryFileUrl } from "../../../frontend/markdown/repository.ts";
import { pageMarkdown } from "../../../frontend/text/page.ts";
import { rewriteProse } from "../../../frontend/text/prose.ts";
import { blocks, list, text } from "../../../frontend/text/syntax.ts";
import { TypeshelfError } from "../../../shared/errors.ts";
import { symbolPages } from "../../../shared/symbols.ts";
import { entryUrl, parseDocsTail, parseSourceTail, sourceUrl } from "../../../shared/urls.ts";
import { isLasting } from "../../catalog/failures.ts";
import { loadPage } from "../../catalog/queries/load-page.ts";
import { readBytes } from "../../package/file-set.ts";
import type { LocalContext } from "../../project/local-context.ts";
import { warn } from "../../terminal.ts";
import { frontPageOf, type Guide } from "../guides/guide.ts";
import { type GuideProject, guideOfSource } from "../guides/guide-project.ts";
import { relativeTo } from "../guides/render-guide.ts";
import { isMissingExport, type SiteContent, siteFilesOf } from "./content.ts";
import type { WriteFile } from "./out-folder.ts";
import { PageQueue } from "./page-queue.ts";
import { outsideUrl } from "./site-files.ts";

type Link = (url: string) => string | undefined;

/** Writes a Markdown file for each entry point, symbol and guide, with relative links between them. */
export async function writeMarkdownSite(local: LocalContext, content: SiteContent, write: WriteFile) {
  const { release, options, project } = content;
  const { catalog } = local.services;
  const files = siteFilesOf(content, ".md");
  const folders = project ? [project, ...project.packages] : [];
  const images = new Map<string, Buffer>();
  const symbolQueue = new PageQueue();

  /** A page may link to a type that the whole manifest had no room for. */
  function enqueue(url: string): void {
    const file = url.includes("/~/") ? files.fileOf(url) : undefined;
    if (file?.endsWith(".md")) symbolQueue.add(file, url);
  }

  function loadSymbol(url: string) {
    const { id, symbol } = parseDocsTail(url.slice("/docs/".length));
    const owner = project?.packages.find(({ pkg }) => pkg.release.name === id.name)?.pkg.release ?? release;
    return loadPage(catalog, owner, { entry: id.entry, symbol }, local.caller()).catch((error) => {
      if (!isLasting(error)) throw error;
      warn(`${files.fileOf(url)} is missing. ${error.message}`);
      return undefined;
    });
  }

  function linkFrom(from: string): Link {
    const relative = (file: string | undefined) => file && path.posix.relative(path.posix.dirname(from), file);
    return (href) => {
      if (!href.startsWith("/")) return href;
      // The anchors of the pages are not those that a Markdown viewer makes.
      const [written = "", fragment = ""] = href.split("#");
      const url = (project && guideOfSource(project, written)?.url) ?? written;
      if (isMissingExport(content, url)) return undefined;
      enqueue(url);
      const outside = () => outsideUrl(href, release, options.serviceUrl);
      if (!url.startsWith("/source/")) return relative(files.fileOf(url)) ?? outside();
      const pkg = folders.find((each) => url.startsWith(sourceUrl(each.pkg.release, "")))?.pkg;
      if (!pkg) return outside();
      const { file } = parseSourceTail(url.slice("/source/".length).replace(/\?.*/, ""));
      const image = url.endsWith("?raw") && readBytes(pkg.files, file);
      const copy = image && files.fileOf(url);
      if (image && copy) images.set(copy, image);
      return copy ? relative(copy) : repositoryFileUrl(pkg.metadata, file, Number(fragment.slice(1)) || undefined);
    };
  }

  async function writePage(url: string, render: (link: Link) => string | Promise<string>): Promise<void> {
    const file = files.fileOf(url);
    if (!file) return;
    await write(file, `${(await render(linkFrom(file))).trimEnd()}\n`);
  }

  if (project?.workspace) await writePage("/", (link) => workspaceIndex(project, link));
  for (const manifest of content.manifests) {
    const listsGuides = project && !project.workspace && content.homes.includes(manifest);
    await writePage(entryUrl(manifest, manifest.entry), (link) =>
      blocks(pageMarkdown(manifest, undefined, { link }).trimEnd(), listsGuides && guideList(project, link)),
    );
    for (const url of symbolPages(manifest).keys()) enqueue(url);
  }
  for (const guide of project?.guides ?? []) {
    if (guide.problem)
      throw new TypeshelfError("BAD_REQUEST", `The guide ${guide.file} cannot be shown. ${guide.problem}`);
    if (project) await writePage(guide.url, (link) => documentMarkdown(project, guide, link, 1));
  }
  await symbolQueue.drain(loadSymbol, async (page, _, url) => {
    if (page)
      await writePage(url, (link) =>
        pageMarkdown(page.manifest, page.symbols, { link, diagnostics: page.diagnostics }),
      );
  });
  for (const [file, bytes] of images) await write(file, bytes);
}

async function workspaceIndex(project: GuideProject, link: Link): Promise<string> {
  const packages = project.packages.map(({ pkg: { release, metadata } }) => {
    const about = metadata.description ? `: ${text(metadata.description)}` : "";
    return `[${text(release.name)}](${link(entryUrl(release))}) ${text(release.version)}${about}`;
  });
  const front = frontPageOf(project.pkg);
  return blocks(
    `# ${text(project.options.title ?? project.name)}`,
    text(project.pkg.metadata.description ?? ""),
    blocks("## Packages", list(packages)),
    guideList(project, link),
    front && blocks("## README", await documentMarkdown(project, front, link, 3)),
  );
}

function guideList({ guides }: GuideProject, link: Link): string {
  const items = guides.map(({ title, url }) => `[${text(title)}](${link(url)})`);
  return items.length > 0 ? blocks("## Guides", list(items)) : "";
}

async function documentMarkdown(
  project: GuideProject,
  document: Pick<Guide, "file" | "body">,
  address: Link,
  headingLevel: number,
): Promise<string> {
  const links = { resolveLink: await project.linksOf(document.body), resolveRelative: relativeTo(project, document) };
  return rewriteProse(document.body, { ...links, address, headingLevel, isDocument: true });
}
