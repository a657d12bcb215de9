import fs from "node:fs/promises";
import path from "node:path";
import { STATUS_OF_CODE, TypeshelfError } from "../../../shared/errors.ts";
import { staticIndex } from "../../../shared/search/static-index.ts";
import { entryUrl } from "../../../shared/urls.ts";
import { distPath } from "../../paths.ts";
import { applyLook, type LocalContext, manifestOf, type Subject } from "../../project/local-context.ts";
import { createApp } from "../../server/app.ts";
import type { Services } from "../../server/services.ts";
import { progress, warn } from "../../terminal.ts";
import type { Guide } from "../guides/guide.ts";
import { type GuideProject, renderGuide } from "../guides/render-guide.ts";
import { guideRoute } from "../guides/routes.tsx";
import type { WriteFile } from "./out-folder.ts";
import { type Relink, rewriteLinks } from "./rewrite-links.ts";
import { outsideUrl, rootFrom, SiteFiles } from "./site-files.ts";

const SEARCH_INDEX = "/search-index.json";
const MAX_REDIRECTS = 3;

/** Writes every page of a release as the app serves it, with each link made relative to its file. */
export async function writeHtmlSite(local: LocalContext, subject: Subject, write: WriteFile, folder?: GuideProject) {
  const { release, options } = subject;
  const manifest = await manifestOf(local, { release });
  const files = new SiteFiles(release, entryUrl(release, manifest.entry), ".html");
  const queue = new Map<string, string>();
  const relink = (html: string, guide: Guide) => rewriteLinks(html, relinker(enqueue(guide.url) ?? ""));
  const project = folder && { ...folder, relink };
  const app = createApp(staticParts(local.services, subject, project));
  const { token } = local.caller();

  /** Gives the file of a page of this site, and has it written. */
  function enqueue(url: string): string | undefined {
    const file = isLeftOut(url, options.cards) ? undefined : files.fileOf(url);
    if (file && !queue.has(file)) queue.set(file, url);
    return file;
  }

  function relinker(from: string): Relink {
    return (href, use) => {
      // A static source page holds its whole file, so it needs no line to start from.
      const [, url = "", fragment = ""] = href.match(/^([^#]*?)(?:\?from=\d+)?(#.*)?$/s) ?? [];
      // A source page links to the files around it, which no documented symbol comes from.
      if (from.startsWith("source/") && url.startsWith("/source/") && !files.has(url)) return undefined;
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

  async function writePage(file: string, url: string): Promise<void> {
    const response = await request(url);
    if (response.status >= STATUS_OF_CODE.INTERNAL) {
      // The app has logged the cause.
      const code = response.status === STATUS_OF_CODE.INTERNAL ? "INTERNAL" : "UPSTREAM_ERROR";
      throw new TypeshelfError(code, `${file} could not be made, so nothing was changed.`);
    }
    const isPage = file.endsWith(".html");
    if (!response.ok)
      warn(`${file} ${isPage ? "is an error page" : "is missing"}: ${url} answered ${response.status}.`);
    if (isPage) {
      const html = rewriteLinks(await response.text(), relinker(file), options.url);
      await write(file, html.replace("<html ", `<html data-root="${rootFrom(file)}" `));
    } else if (response.ok) await write(file, new Uint8Array(await response.arrayBuffer()));
  }

  async function writeSearchIndex(file: string): Promise<void> {
    const { value: index } = await local.services.catalog.index(release, local.caller(release));
    const relocate = (url: string) => {
      const page = enqueue(url);
      return page && `/${page}`;
    };
    await write(file, JSON.stringify(staticIndex(index, relocate)));
  }

  for (const entry of manifest.entryPoints) enqueue(entryUrl(release, entry.path));
  // A broken guide is the author's to mend, so it stops the build.
  for (const guide of project?.guides ?? [])
    if (project && enqueue(guide.url)) await renderGuide(project, guide, manifest);
  let done = 0;
  for (const [file, url] of queue) {
    progress(`Writing ${++done} of ${queue.size}: ${file}`);
    await (url === SEARCH_INDEX ? writeSearchIndex(file) : writePage(file, url));
  }
  await writeLicences([...queue.keys()], write);
  // GitHub Pages would otherwise leave out every name that starts with `~` or `_`.
  await write(".nojekyll", "");
}

function staticParts(services: Services, { release, options }: Subject, project: GuideProject | undefined): Services {
  const guides = project?.guides.map(({ title, url }) => ({ title, url }));
  const own = {
    ...services,
    config: { ...services.config },
    site: { ...services.site, static: true, url: options.url, guides },
    routes: project && { "/guides/*": guideRoute(() => project) },
  };
  applyLook(own, options, services.config, release.name);
  return own;
}

function isLeftOut(url: string, cards: Subject["options"]["cards"] = "all"): boolean {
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
