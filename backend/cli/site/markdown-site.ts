import path from "node:path";
import { linkResolver } from "../../../frontend/markdown/links.ts";
import { repositoryFileUrl } from "../../../frontend/markdown/repository.ts";
import { pageMarkdown } from "../../../frontend/text/page.ts";
import { rewriteProse } from "../../../frontend/text/prose.ts";
import { blocks, list, text } from "../../../frontend/text/syntax.ts";
import { TypeshelfError } from "../../../shared/errors.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import { symbolPages } from "../../../shared/symbols.ts";
import { entryUrl, parseSourceTail, sourceUrl } from "../../../shared/urls.ts";
import { readBytes } from "../../package/file-set.ts";
import { allManifests, type LocalContext, manifestOf, type Subject } from "../../project/local-context.ts";
import { progress, warn } from "../../terminal.ts";
import { type GuideProject, relativeTo } from "../guides/render-guide.ts";
import type { WriteFile } from "./out-folder.ts";
import { outsideUrl, SiteFiles } from "./site-files.ts";

type Link = (url: string) => string | undefined;

/** Writes a Markdown file for each entry point, symbol and guide, with relative links between them. */
export async function writeMarkdownSite(
  local: LocalContext,
  subject: Subject,
  write: WriteFile,
  project?: GuideProject,
) {
  const { release, options } = subject;
  const home = await manifestOf(local, { release });
  const files = new SiteFiles(release, entryUrl(release, home.entry), ".md");
  const images = new Map<string, Buffer>();

  function linkFrom(from: string): Link {
    const relative = (file: string | undefined) => file && path.posix.relative(path.posix.dirname(from), file);
    return (href) => {
      if (!href.startsWith("/")) return href;
      // The anchors of the pages are not those that a Markdown viewer makes.
      const [url = "", fragment = ""] = href.split("#");
      if (!url.startsWith(sourceUrl(release, ""))) {
        return relative(files.fileOf(url)) ?? outsideUrl(href, release, options.serviceUrl);
      }
      const { file } = parseSourceTail(url.slice("/source/".length).replace(/\?.*/, ""));
      const image = url.endsWith("?raw") && project && readBytes(project.pkg.files, file);
      const copy = image && files.fileOf(url);
      if (image && copy) images.set(copy, image);
      if (copy) return relative(copy);
      const line = Number(fragment.slice(1)) || undefined;
      return project ? repositoryFileUrl(home.metadata, file, line) : outsideUrl(href, release, options.serviceUrl);
    };
  }

  async function writePage(url: string, render: (link: Link) => string): Promise<void> {
    const file = files.fileOf(url);
    if (!file) return;
    progress(`Writing ${file}`);
    await write(file, `${render(linkFrom(file)).trimEnd()}\n`);
  }

  const guideList = (link: Link) =>
    list((project?.guides ?? []).map(({ title, url }) => `[${text(title)}](${link(url)})`));

  const skip = (entry: string, error: TypeshelfError) => warn(`${entry} is left out. ${error.message}`);
  for await (const manifest of allManifests(local, release, skip)) {
    await writePage(entryUrl(release, manifest.entry), (link) => {
      const guides = manifest.entry === home.entry && guideList(link);
      return blocks(pageMarkdown(manifest, undefined, { link }).trimEnd(), guides && blocks("## Guides", guides));
    });
    for (const [url, symbols] of symbolPages(manifest)) {
      await writePage(url, (link) => pageMarkdown(manifest, symbols, { link }));
    }
  }
  if (project) await writeGuides(project, home, writePage);
  for (const [file, bytes] of images) await write(file, bytes);
}

async function writeGuides(
  project: GuideProject,
  manifest: DocManifest,
  writePage: (url: string, render: (link: Link) => string) => Promise<void>,
): Promise<void> {
  for (const guide of project.guides) {
    if (guide.problem)
      throw new TypeshelfError("BAD_REQUEST", `The guide ${guide.file} cannot be shown. ${guide.problem}`);
    const options = { resolveLink: linkResolver(manifest), resolveRelative: relativeTo(project, guide) };
    await writePage(guide.url, (address) =>
      rewriteProse(guide.body, { ...options, address, headingLevel: 1, isDocument: true }),
    );
  }
}
