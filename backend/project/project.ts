import { TypeshelfError } from "../../shared/errors.ts";
import { listEntryPoints } from "../package/entry-points/entry-points.ts";
import type { PackageFiles } from "../package/package-files.ts";
import type { FolderOptions } from "../sources/local/folder.ts";
import { projectPath } from "../sources/local/project-json.ts";
import type { LocalSources } from "../sources/local/sources.ts";
import { folderOptionsOf, loadMemberOptions, type Options } from "./options.ts";
import { findWorkspaceLayout, type WorkspaceLayout } from "./workspace-layout.ts";

/** One package of a project. */
export interface ProjectPackage {
  folder: string;
  options: Options;
  pkg: PackageFiles;
}

/** An author's own folder, as it was when it was last read. For a workspace, `pkg` holds the README and the guides. */
export interface Project extends ProjectPackage {
  /** Its site's title, unless the author gives one. */
  name: string;
  /** What is documented: the folder itself, or the packages of its workspace. */
  packages: [ProjectPackage, ...ProjectPackage[]];
  /** Set where it is a workspace. */
  workspace?: {
    /** The folder of every member, documented or not, as a prefix of the paths in `pkg`. */
    members: string[];
    /** The folders of the packages that were left out, since they have no entry point. */
    withoutApi: string[];
  };
}

/** Of a workspace's root, only these are read. */
const PROSE_FILE = /\.(?:md|markdown|svg|png|jpe?g|webp|gif|avif)$|^(?:package\.json|deno\.jsonc?)$/i;

/** Reads a folder as it is now: one package, or all those of the workspace whose root it is. */
export async function openProject(sources: LocalSources, folder: string, options: Options): Promise<Project> {
  const layout = await findWorkspaceLayout(folder, options);
  if (layout) return openWorkspace(sources, folder, options, layout);
  const own = { folder, options, pkg: await sources.open(folder, folderOptionsOf(options)) };
  return { ...own, name: own.pkg.release.name, packages: [own] };
}

async function openWorkspace(
  sources: LocalSources,
  root: string,
  options: Options,
  layout: WorkspaceLayout,
): Promise<Project> {
  const members = layout.members.map(({ folder }) => `${projectPath(root, folder)}/`).sort();
  const inner = await Promise.all(
    layout.chosen
      .filter(({ folder }) => folder !== root)
      .map(async ({ folder }) => ({ folder, options: await loadMemberOptions(options, root, folder) })),
  );
  const isPackage = inner.length < layout.chosen.length;
  const isOwnCode = (file: string) => isPackage && !members.some((member) => file.startsWith(member));
  const rootOptions: FolderOptions = {
    ...folderOptionsOf(options),
    entryFiles: undefined,
    exclude: (file) => !(PROSE_FILE.test(file) || isOwnCode(file)) || Boolean(options.exclude?.(file)),
    // A private root is often named after its main package.
    name: !isPackage && layout.chosen.some(({ json }) => json.name === layout.name) ? "workspace-root" : undefined,
  };
  const [pkg, ...files] = await sources.openAll([
    { folder: root, options: rootOptions },
    ...inner.map((each) => ({ folder: each.folder, options: folderOptionsOf(each.options) })),
  ]);
  const opened = [
    ...(isPackage ? [{ folder: root, options, pkg }] : []),
    ...inner.map((each, index) => ({ ...each, pkg: files[index] })),
  ];
  const [first, ...others] = opened.filter(hasApi);
  if (!pkg || !first) throw new TypeshelfError("NO_API", "No package of this workspace has an entry point.");
  const leftOut = [...layout.withoutApi, ...opened.filter((each) => !hasApi(each))];
  return {
    folder: root,
    options,
    pkg,
    // A private root is often just "root" or "monorepo".
    name: (!isPackage && pkg.metadata.repository?.split("/").at(-1)) || layout.name,
    packages: [first, ...others],
    workspace: { members, withoutApi: leftOut.map(({ folder }) => projectPath(root, folder) || ".") },
  };
}

function hasApi(opened: Omit<ProjectPackage, "pkg"> & { pkg?: PackageFiles }): opened is ProjectPackage {
  return opened.pkg !== undefined && listEntryPoints(opened.pkg).length > 0;
}

/** What the author should know about how the project was read. */
export function noticesOf({ options, packages, workspace }: Project): string[] {
  const ofOptions = [options, ...packages.map((each) => each.options)].flatMap(({ notices = [] }) => notices);
  const leftOut = workspace?.withoutApi.map((folder) => `${folder} is left out: it has no entry point to document.`);
  return [...new Set(ofOptions), ...(leftOut ?? [])];
}
