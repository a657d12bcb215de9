import { TypeshelfError } from "../../../shared/errors.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import { symbolPages } from "../../../shared/symbols.ts";
import { entryUrl } from "../../../shared/urls.ts";
import { isLasting } from "../../catalog/failures.ts";
import type { Release } from "../../package/package-files.ts";
import { allManifests, findSubject, type LocalContext } from "../../project/local-context.ts";
import { type Flags, loadOptions, type Options } from "../../project/options.ts";
import { noticesOf, openProject } from "../../project/project.ts";
import { readTarget } from "../../project/target.ts";
import { type GuideProject, withGuides } from "../guides/guide-project.ts";
import { SiteFiles } from "./site-files.ts";

/** All that a site is made of. */
export interface SiteContent {
  /** Its title, unless the author gives one. */
  name: string;
  options: Options;
  /** The package, or the first one of a workspace. */
  release: Release;
  /** Every entry point of every package. */
  manifests: DocManifest[];
  /** The default entry point of each package. */
  homes: DocManifest[];
  /** What the author should know about how it was read. */
  notices: string[];
  /** Says of each entry point that has an API, and could not be read, why it is left out. */
  unread: string[];
  /** Guides may run code, so only the author's own folder has them. */
  project?: GuideProject;
}

const CUT_SHORT = new Set(["symbol-limit", "member-limit", "referenced-limit"]);

/** Finds a target and reads its whole API. */
export async function readContent(local: LocalContext, text: string, flags: Flags): Promise<SiteContent> {
  const target = await readTarget(text);
  if (target.kind === "folder") return readProjectContent(local, target.path, flags);
  const { release, options } = await findSubject(local, text, flags);
  return { name: release.name, options, release, ...(await readApi(local, [release])) };
}

export async function readProjectContent(local: LocalContext, folder: string, flags: Flags) {
  const project = await openProject(local.sources, folder, await loadOptions(flags, folder));
  const releases = project.packages.map(({ pkg }) => pkg.release);
  const api = await readApi(local, releases);
  const [first, ...others] = project.packages.filter(({ pkg }) =>
    api.homes.some(({ name }) => name === pkg.release.name),
  );
  if (!first) throw new TypeshelfError("NO_API", [...api.unread, ...api.notices].join("\n"));
  return {
    ...api,
    name: project.name,
    options: project.options,
    release: first.pkg.release,
    notices: [...noticesOf(project), ...api.notices],
    project: withGuides(local, { ...project, packages: [first, ...others] }),
  } satisfies SiteContent;
}

async function readApi(local: LocalContext, releases: Release[]) {
  const manifests: DocManifest[] = [];
  const notices: string[] = [];
  const unread: string[] = [];
  for (const release of releases) {
    const skip = (entry: string, error: TypeshelfError) =>
      (error.code === "NO_API" ? notices : unread).push(
        `${release.name}${entry.slice(1)} is left out. ${error.message}`,
      );
    try {
      for await (const manifest of allManifests(local, release, skip)) manifests.push(manifest);
    } catch (error) {
      if (releases.length === 1 || !isLasting(error)) throw error;
      skip(".", error);
    }
  }
  return {
    manifests,
    homes: manifests.filter(({ entry, entryPoints }) => entry === entryPoints[0]?.path),
    notices,
    unread,
  };
}

/** The entry point of the site that a symbol's address lies in, where its manifest lists all that it has. */
export function fullManifestOf(manifests: DocManifest[], url: string): DocManifest | undefined {
  const manifest = manifests.find((each) => url.startsWith(`${entryUrl(each, each.entry)}/~/`));
  return manifest?.diagnostics.some(({ code }) => CUT_SHORT.has(code)) ? undefined : manifest;
}

/** `{@link other!Name}` gets its address without a look at that entry point, which may have no such export. */
export function isMissingExport({ manifests }: SiteContent, url: string): boolean {
  const manifest = /\/~\/[^/?.]+$/.test(url) ? fullManifestOf(manifests, url) : undefined;
  return manifest !== undefined && !symbolPages(manifest).has(url);
}

/** One package has its pages at the top of the site. A workspace has its own there, and each package's in a folder. */
export function siteFilesOf({ homes, project }: SiteContent, ending: ".html" | ".md"): SiteFiles {
  const parts = homes.map((home) => ({
    release: home,
    entry: home.entry,
    prefix: project?.workspace ? `packages/${home.name}/` : "",
  }));
  const root = project?.pkg.release;
  const isOwnPart = root && !homes.some(({ name }) => name === root.name);
  return new SiteFiles(isOwnPart ? [...parts, { release: root, prefix: "" }] : parts, ending);
}
