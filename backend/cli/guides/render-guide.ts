import path from "node:path";
import { warmHighlighter } from "../../../frontend/highlight/highlight.ts";
import type { Heading } from "../../../frontend/markdown/options.ts";
import { renderDocument } from "../../../frontend/markdown/render.ts";
import { type ResolveRelative, repositoryFileUrl } from "../../../frontend/markdown/repository.ts";
import { TypeshelfError } from "../../../shared/errors.ts";
import { memoize } from "../../../shared/memoize.ts";
import { entryUrl, sourceUrl } from "../../../shared/urls.ts";
import { frontPageFile } from "../../package/front-page.ts";
import { readSource } from "../../project/bundle.ts";
import type { ProjectPackage } from "../../project/project.ts";
import { projectPath } from "../../sources/local/project-json.ts";
import { type Guide, readDocument } from "./guide.ts";
import { type GuideProject, prefixOf } from "./guide-project.ts";
import { findProseComponents } from "./prose-components.ts";
import { maskSvelte, PLACEHOLDER } from "./svelte-syntax.ts";
import { toSvelte } from "./to-svelte.ts";

export interface RenderedGuide {
  html: string;
  headings: Heading[];
  /** Only a guide with components has these. */
  script?: string;
  styles?: string;
}

const ID_PREFIX = "guide-";

/** @throws `BAD_REQUEST`, naming the guide and what is wrong in it. */
export const renderGuide = memoize(async (guide: Guide, project: GuideProject): Promise<RenderedGuide> => {
  try {
    if (guide.problem) throw new TypeshelfError("BAD_REQUEST", guide.problem);
    await warmHighlighter();
    const components = await findProseComponents(project.folder, project.options);

    async function draw(document: Pick<Guide, "file" | "body">) {
      const masked = maskSvelte(document.body);
      const { html, headings } = renderDocument(masked.markdown, {
        headingLevel: 1,
        idPrefix: ID_PREFIX,
        defaultLanguage: "text",
        resolveLink: await project.linksOf(document.body),
        resolveRelative: relativeTo(project, document),
      });
      const source = () => toSvelte(project.relink?.(html, guide) ?? html, masked, components);
      return { html, headings, source, isPlain: masked.blocks.length === 0 && components.size === 0 };
    }

    const { html, headings, source, isPlain } = await draw(guide);
    if (isPlain) return { html, headings };

    const own = path.join(project.folder, guide.file);
    // A guide may import another Markdown file as a component.
    async function sourceOf(file: string): Promise<string> {
      if (file === own) return source();
      const document = readDocument(project.pkg, projectPath(project.folder, file), await readSource(file));
      return (await draw(document)).source();
    }
    const { runSvelte } = await import("./run-svelte.ts");
    return {
      ...(await runSvelte(project.folder, { file: own, sourceOf })),
      headings: headings.map((heading) => ({ ...heading, text: heading.text.replace(PLACEHOLDER, "") })),
    };
  } catch (cause) {
    if (!(cause instanceof TypeshelfError)) throw cause;
    throw new TypeshelfError(cause.code, `The guide ${guide.file} cannot be shown. ${cause.message}`, undefined, {
      cause,
    });
  }
});

/** Leads a guide's relative addresses to other guides, to packages, to the project's files, or to its repository. */
export function relativeTo(project: GuideProject, guide: Pick<Guide, "file">): ResolveRelative {
  const { pkg } = project;
  return (url, use) => {
    const { file, fragment, other } = followRelative(project, guide.file, url);
    if (other) return other.url + (fragment && `#${ID_PREFIX}${fragment}`);
    const home = homeShowing(project, file);
    if (home) return home + (fragment && `#readme-${fragment}`);
    if (!pkg.files.index.has(file)) return use === "link" ? repositoryFileUrl(pkg.metadata, file) : undefined;
    return sourceUrl(pkg.release, file) + (use === "image" ? "?raw" : fragment && `#${fragment}`);
  };
}

/** The file of the project that an address in `from` names, and the guide that it is, if any. */
export function followRelative({ guides }: GuideProject, from: string, url: string) {
  const [, written = "", fragment = ""] = url.match(/^([^?#]*)[^#]*#?(.*)$/s) ?? [];
  const decoded = new URLSearchParams(`path=${written.replace(/[+&]/g, encodeURIComponent)}`).get("path") ?? "";
  const joined = path.posix.join(decoded.startsWith("/") ? "." : path.posix.dirname(from), decoded);
  const file = decoded === "" ? from : joined.replace(/\/$/, "");
  const spellings = [file, `${file}.md`, `${file}/index.md`, `${file}/README.md`];
  const other = guides.find((candidate) => spellings.includes(candidate.file) || candidate.url === written);
  return { file, fragment, other };
}

/** The first page of the site or of a package, where this is its README or its folder. */
function homeShowing(project: GuideProject, file: string): string | undefined {
  const shows = ({ folder, pkg }: ProjectPackage) => {
    const prefix = prefixOf(project, folder);
    return `${file}/` === (prefix || "./") || file === prefix + frontPageFile(pkg);
  };
  if (project.workspace && shows(project)) return "/";
  const found = project.packages.find(shows);
  return found && entryUrl(found.pkg.release);
}
