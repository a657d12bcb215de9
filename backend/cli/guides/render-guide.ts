import path from "node:path";
import { warmHighlighter } from "../../../frontend/highlight/highlight.ts";
import { linkResolver } from "../../../frontend/markdown/links.ts";
import type { Heading } from "../../../frontend/markdown/options.ts";
import { renderDocument } from "../../../frontend/markdown/render.ts";
import { type ResolveRelative, repositoryFileUrl } from "../../../frontend/markdown/repository.ts";
import { TypeshelfError } from "../../../shared/errors.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import { entryUrl, sourceUrl } from "../../../shared/urls.ts";
import type { PackageFiles } from "../../package/package-files.ts";
import type { Options } from "../../project/options.ts";
import type { Guide } from "./guide.ts";
import { findProseComponents } from "./prose-components.ts";
import { maskSvelte, PLACEHOLDER } from "./svelte-syntax.ts";
import { toSvelte } from "./to-svelte.ts";

/** An author's own folder, as it was when it was last read. */
export interface GuideProject {
  folder: string;
  pkg: PackageFiles;
  options: Options;
  guides: Guide[];
  /** Gives a static site's links their final form before a component gets them as props. */
  relink?: (html: string, guide: Guide) => string;
}

export interface RenderedGuide {
  html: string;
  headings: Heading[];
  /** Only a guide with components has these. */
  script?: string;
  styles?: string;
}

const ID_PREFIX = "guide-";

/** A project's guides are listed anew whenever it changes. */
const rendered = new WeakMap<Guide, Promise<RenderedGuide>>();

/** @throws `BAD_REQUEST`, naming the guide and what is wrong in it. */
export function renderGuide(project: GuideProject, guide: Guide, manifest: DocManifest): Promise<RenderedGuide> {
  const rendering = rendered.get(guide) ?? render(project, guide, manifest);
  rendered.set(guide, rendering);
  return rendering;
}

async function render(project: GuideProject, guide: Guide, manifest: DocManifest): Promise<RenderedGuide> {
  try {
    if (guide.problem) throw new TypeshelfError("BAD_REQUEST", guide.problem);
    await warmHighlighter();
    const masked = maskSvelte(guide.body);
    const { html, headings } = renderDocument(masked.markdown, {
      headingLevel: 1,
      idPrefix: ID_PREFIX,
      defaultLanguage: "text",
      resolveLink: linkResolver(manifest),
      resolveRelative: relativeTo(project, guide),
    });
    const components = await findProseComponents(project.folder, project.options);
    if (masked.blocks.length === 0 && components.size === 0) return { html, headings };

    const { runSvelte } = await import("./run-svelte.ts");
    const source = toSvelte(project.relink?.(html, guide) ?? html, masked, components);
    return {
      ...(await runSvelte(project.folder, { file: path.join(project.folder, guide.file), source })),
      headings: headings.map((heading) => ({ ...heading, text: heading.text.replace(PLACEHOLDER, "") })),
    };
  } catch (cause) {
    if (!(cause instanceof TypeshelfError)) throw cause;
    throw new TypeshelfError(cause.code, `The guide ${guide.file} cannot be shown. ${cause.message}`, undefined, {
      cause,
    });
  }
}

/** Leads a guide's relative addresses to other guides, to the project's files, or to its repository. */
export function relativeTo({ pkg, guides }: Pick<GuideProject, "pkg" | "guides">, guide: Guide): ResolveRelative {
  return (url, use) => {
    const [, written = "", fragment = ""] = url.match(/^([^?#]*)[^#]*#?(.*)$/s) ?? [];
    const decoded = new URLSearchParams(`path=${written.replace(/[+&]/g, encodeURIComponent)}`).get("path") ?? "";
    const file = path.posix.resolve("/", path.posix.dirname(guide.file), decoded).slice(1);
    const spellings = [file, `${file}.md`, `${file}/index.md`, `${file}/README.md`];
    const other = guides.find((candidate) => spellings.includes(candidate.file) || candidate.url === written);
    if (other) return other.url + (fragment && `#${ID_PREFIX}${fragment}`);
    if (/^readme\.\w+$/i.test(file)) return entryUrl(pkg.release) + (fragment && `#readme-${fragment}`);
    if (!pkg.files.index.has(file)) return use === "link" ? repositoryFileUrl(pkg.metadata, file) : undefined;
    return sourceUrl(pkg.release, file) + (use === "image" ? "?raw" : fragment && `#${fragment}`);
  };
}
