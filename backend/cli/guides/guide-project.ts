import { linkResolver, type ResolveLink } from "../../../frontend/markdown/links.ts";
import { parseLinkTarget } from "../../../shared/link-target.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import type { Site } from "../../../shared/site.ts";
import { entryUrl, sourceUrl } from "../../../shared/urls.ts";
import { documentFiles } from "../../package/includes.ts";
import { allManifests, type LocalContext, manifestOf } from "../../project/local-context.ts";
import type { Project } from "../../project/project.ts";
import { projectPath } from "../../sources/local/project-json.ts";
import { type Guide, isUsualGuide, listGuides } from "./guide.ts";

/** A project with its guides. */
export interface GuideProject extends Project {
  guides: Guide[];
  /** Where the symbols that some Markdown names are. */
  linksOf(markdown: string): Promise<ResolveLink>;
  /** Gives a static site's links their final form before a component gets them as props. */
  relink?: (html: string, guide: Guide) => string;
}

export function withGuides(local: LocalContext, project: Project): GuideProject {
  const named = new Set(
    project.packages.flatMap(({ folder, pkg }) => documentFiles(pkg).map((file) => prefixOf(project, folder) + file)),
  );
  const isOfRoot = project.options.guides ?? usualGuides(project);
  const isGuide = (file: string) =>
    isOfRoot(file) ||
    project.packages.some(({ folder, options }) => {
      const prefix = prefixOf(project, folder);
      return file.startsWith(prefix) && options.guides?.(file.slice(prefix.length));
    });

  async function linksOf(markdown: string): Promise<ResolveLink> {
    // Brackets around a name are only a guess at a link, and not worth reading every entry point for.
    if (!markdown.includes("{@link")) {
      return project.workspace ? () => undefined : linkResolver(await manifestOf(local, project.pkg));
    }
    const manifests: DocManifest[] = [];
    // An entry point that cannot be read has no page to lead to. Its own page, and `check`, say why.
    for (const { pkg } of project.packages) {
      for await (const manifest of allManifests(local, pkg.release, () => {})) manifests.push(manifest);
    }
    return siteLinkResolver(manifests);
  }
  return { ...project, guides: listGuides(project.pkg, (file) => named.has(file) || isGuide(file)), linksOf };
}

/** Finds a name in the first entry point that has it, or in the one that `module!Name` names. */
export function siteLinkResolver(manifests: DocManifest[]): ResolveLink {
  return (target) => {
    const { module, path } = parseLinkTarget(target);
    const isNamed = ({ entry, entryPoints }: DocManifest) =>
      entry === `./${module}` || entryPoints.some((each) => each.path === entry && each.importPath === module);
    for (const manifest of module ? manifests.filter(isNamed) : manifests) {
      const url = path ? linkResolver(manifest)(path) : entryUrl(manifest, manifest.entry);
      if (url) return url;
    }
    return undefined;
  };
}

/** In a workspace, a member's Markdown is often another tool's website, so only a package's `docs` folder counts. */
function usualGuides(project: Project): (file: string) => boolean {
  const shown = project.packages.flatMap(({ folder }) =>
    ["docs/", "guides/"].map((name) => prefixOf(project, folder) + name),
  );
  return (file) => {
    const member = project.workspace?.members.findLast((prefix) => file.startsWith(prefix));
    if (member === undefined) return isUsualGuide(file);
    return shown.some((prefix) => prefix.length > member.length && file.startsWith(prefix));
  };
}

/** What the paths of a package's files start with in the project. */
export function prefixOf(project: Pick<Project, "folder">, folder: string): string {
  return folder === project.folder ? "" : `${projectPath(project.folder, folder)}/`;
}

/** The guide that takes the place of a Markdown file's source page. */
export function guideOfSource(project: GuideProject, url: string): Guide | undefined {
  if (!/^\/source\/.*\.(?:md|markdown)$/i.test(url)) return undefined;
  return project.guides.find(({ file }) =>
    project.packages.some(({ folder, pkg }) => {
      const prefix = prefixOf(project, folder);
      return file.startsWith(prefix) && sourceUrl(pkg.release, file.slice(prefix.length)) === url;
    }),
  );
}

/** What every page's navigation lists of a project. */
export function navigationOf({ guides, packages, workspace }: GuideProject): Pick<Site, "guides" | "packages"> {
  return {
    guides: guides.map(({ title, url }) => ({ title, url })),
    packages:
      workspace &&
      packages.map(({ pkg: { release, metadata } }) => ({
        source: release.source,
        name: release.name,
        version: release.version,
        description: metadata.description,
      })),
  };
}
