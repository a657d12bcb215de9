import fs from "node:fs/promises";
import path from "node:path";
import { STATUS_OF_CODE, TypeshelfError } from "../../../shared/errors.ts";
import { staticIndex } from "../../../shared/search/static-index.ts";
import { entryUrl, parseSourceTail, sourceUrl } from "../../../shared/urls.ts";
import { distPath } from "../../paths.ts";
import { applyLook, type LocalContext } from "../../project/local-context.ts";
import { withOneIndex } from "../../project/one-index.ts";
import { createApp } from "../../server/app.ts";
import type { Services } from "../../server/services.ts";
import { warn } from "../../terminal.ts";
import type { Guide } from "../guides/guide.ts";
import { type GuideProject, guideOfSource, navigationOf } from "../guides/guide-project.ts";
import { renderGuide } from "../guides/render-guide.ts";
import { guideRoute } from "../guides/routes.tsx";
import { workspaceHome } from "../guides/workspace-home.tsx";
import { isMissingExport, type SiteContent, siteFilesOf } from "./content.ts";
import type { WriteFile } from "./out-folder.ts";
import { PageQueue } from "./page-queue.ts";
import { type Relink, rewriteLinks } from "./rewrite-links.ts";
import { outsideUrl, rootFrom } from "./site-files.ts";

const SEARCH_INDEX = "/search-index.json";
const MAX_REDIRECTS = 3;

/** Writes every page as the app serves it, with each link made relative to its file. */
export async function writeHtmlSite(local: LocalContext, content: SiteContent, write: WriteFile) {
  const { release, options } = content;
  const files = siteFilesOf(content, ".html");
  const queue = new PageQueue();
  const relink = (html: string, guide: Guide) => rewriteLinks(html, relinker(enqueue(guide.url) ?? "", guide.url));
  const project = content.project && { ...content.project, relink };
  const services = staticParts(local.services, content, project);
  const app = createApp(services);
  const { token } = local.caller();

  /** Gives the file of a page of this site, and has it written. */
  function enqueue(url: string): string | undefined {
    const file = isLeftOut(url, options.cards) ? undefined : files.fileOf(url);
    if (file) queue.add(file, url);
    return file;
  }

  function relinker(from: string, fromUrl: string): Relink {
    return (href, use) => {
      // A static source page holds its whole file, so it needs no line to start from.
      const [, written = "", fragment = ""] = href.match(/^([^#]*?)(?:\?from=\d+)?(#.*)?$/s) ?? [];
      const url = (project && guideOfSource(project, written)?.url) ?? written;
      // A source page links to the files around it, which no documented symbol comes from.
      if (fromUrl.startsWith("/source/") && url.startsWith("/source/") && !files.has(url)) return undefined;
      if (isMissingExport(content, url) || (project && isMissingSource(project, url))) return undefined;
      const file = enqueue(url);
      if (!file) return use === "link" ? outsideUrl(href, release, options.serviceUrl) : undefined;
      return (use === "metadata" && options.url ? `${options.url}/` : rootFrom(from)) + file + fragment;
    };
  }

  async function request(url: string, redirects = 0): Promise<Response> {
    const response = await app.request(url, { headers: token ? { authorization: `Bearer ${token}` } : {} });
    const location = response.headers.get("location");
    return location?.startsWith("/") && redirects < MAX_REDIRECTS ? request(location, redirects + 1) : response;
  }

  async function writePage(response: Response, file: string, url: string): Promise<void> {
    if (response.status >= STATUS_OF_CODE.INTERNAL) {
      // The app has logged the cause.
      const code = response.status === STATUS_OF_CODE.INTERNAL ? "INTERNAL" : "UPSTREAM_ERROR";
      throw new TypeshelfError(code, `${file} could not be made, so nothing was changed.`);
    }
    const isPage = file.endsWith(".html");
    if (!response.ok)
      warn(`${file} ${isPage ? "is an error page" : "is missing"}: ${url} answered ${response.status}.`);
    if (isPage) {
      const html = rewriteLinks(await response.text(), relinker(file, url), options.url);
      await write(file, html.replace("<html ", `<html data-root="${rootFrom(file)}" `));
    } else if (response.ok) await write(file, new Uint8Array(await response.arrayBuffer()));
  }

  async function writeSearchIndex(file: string): Promise<void> {
    const { value: index } = await services.catalog.index(release, local.caller(release));
    const relocate = (url: string) => {
      const page = enqueue(url);
      return page && `/${page}`;
    };
    await write(file, JSON.stringify(staticIndex(index, relocate)));
  }

  if (project?.workspace) enqueue("/");
  for (const home of content.homes) for (const entry of home.entryPoints) enqueue(entryUrl(home, entry.path));
  // A broken guide is the author's to mend, so it stops the build.
  for (const guide of project?.guides ?? []) if (project && enqueue(guide.url)) await renderGuide(guide, project);
  await queue.drain(
    async (url) => (url === SEARCH_INDEX ? undefined : request(url)),
    (response, file, url) => (response ? writePage(response, file, url) : writeSearchIndex(file)),
  );
  await writeLicences(queue.files, write);
  // GitHub Pages would otherwise leave out every name that starts with `~` or `_`.
  await write(".nojekyll", "");
}

function staticParts(services: Services, { name, options }: SiteContent, project: GuideProject | undefined): Services {
  const own = {
    ...services,
    config: { ...services.config },
    catalog: project ? withOneIndex(services.catalog, () => project) : services.catalog,
    site: { ...services.site, static: true, url: options.url, ...(project && navigationOf(project)) },
    routes: project && { "/guides/*": guideRoute(() => project), "/": workspaceHome(project) },
  };
  applyLook(own, options, services.config, name);
  return own;
}

/** A README may link to a file that the docs were not read from, or that lies outside its package. */
function isMissingSource({ packages }: GuideProject, url: string): boolean {
  const pkg = packages.find((each) => url.startsWith(sourceUrl(each.pkg.release, "")))?.pkg;
  const file = pkg && parseSourceTail(url.slice("/source/".length).replace(/\?.*/, "")).file;
  if (!pkg || !file || pkg.files.index.has(file)) return false;
  return ![...pkg.files.index.keys()].some((name) => name.startsWith(`${file}/`));
}

function isLeftOut(url: string, cards: SiteContent["options"]["cards"] = "all"): boolean {
  return url.endsWith("/og.png") && (cards === "none" || (cards === "entries" && url.includes("/~/")));
}

/** The fonts' licences must travel with them, and no page links to those. */
async function writeLicences(files: string[], write: WriteFile): Promise<void> {
  const font = files.find((file) => file.endsWith(".woff2") && file.startsWith("assets/"));
  if (!font) return;
  const folder = path.posix.dirname(font);
  for (const name of (await fs.readdir(distPath("public", folder))).filter((file) => file.endsWith(".txt"))) {
    await write(`${folder}/${name}`, await fs.readFile(distPath("public", folder, name)));
  }
}
