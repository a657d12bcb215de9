import path from "node:path";
import { TypeshelfError } from "../../shared/errors.ts";
import { listEntryPoints } from "../package/entry-points/entry-points.ts";
import { declaresEntryPoints } from "../package/entry-points/source-targets.ts";
import type { PackageFiles } from "../package/package-files.ts";
import type { FolderRequest } from "../sources/local/disk-packages.ts";
import { findMembers, isPublic, type Member, readMonorepo } from "../sources/local/monorepo.ts";
import { projectPath } from "../sources/local/project-json.ts";
import type { LocalSources } from "../sources/local/sources.ts";
import { folderOptionsOf, loadMemberOptions, type Options } from "./options.ts";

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

const FOLDERS_SHOWN = 20;
/** Of a workspace's root, only these are read. */
const PROSE_FILE = /\.(?:md|markdown|svg|png|jpe?g|webp|gif|avif)$|^(?:package\.json|deno\.jsonc?)$/i;

/** Reads a folder as it is now: one package, or all those of the workspace whose root it is. */
export async function openProject(sources: LocalSources, folder: string, options: Options): Promise<Project> {
  const layout = await findWorkspacePackages(folder, options);
  if (!layout) {
    const own = { folder, options, pkg: await sources.open(folder, folderOptionsOf(options)) };
    return { ...own, name: own.pkg.release.name, packages: [own] };
  }

  const members = layout.members.map((member) => `${projectPath(folder, member.folder)}/`);
  const chosen = await Promise.all(
    layout.chosen.map(async (member) => ({
      folder: member.folder,
      options: member.folder === folder ? options : await loadMemberOptions(options, folder, member.folder),
    })),
  );
  const inner = chosen.filter((each) => each.folder !== folder);
  const isPackage = inner.length < chosen.length;
  const isRead = (file: string) =>
    PROSE_FILE.test(file) || (isPackage && !members.some((member) => file.startsWith(member)));
  const root: FolderRequest["options"] = {
    ...folderOptionsOf(options),
    exclude: (file) => !isRead(file) || Boolean(options.exclude?.(file)),
    // A private root is often named after its main package.
    name: !isPackage && layout.chosen.some(({ json }) => json.name === layout.name) ? "workspace-root" : undefined,
  };
  const requests = inner.map((each) => ({ folder: each.folder, options: folderOptionsOf(each.options) }));
  const [pkg, ...files] = await sources.openAll([{ folder, options: root }, ...requests]);
  const opened = [
    ...(isPackage ? [{ folder, options, pkg }] : []),
    ...inner.map((each, index) => ({ ...each, pkg: files[index] })),
  ];
  const [first, ...others] = opened.filter((each): each is ProjectPackage => hasApi(each.pkg));
  if (!pkg || !first) throw new TypeshelfError("NO_API", "No package of this workspace has an entry point.");
  const withoutApi = opened.filter((each) => !hasApi(each.pkg)).map((each) => projectPath(folder, each.folder) || ".");
  const workspace = { members: members.toSorted(), withoutApi };
  // A private root is often just "root" or "monorepo".
  const name = (!isPackage && pkg.metadata.repository?.split("/").at(-1)) || layout.name;
  return { folder, options, pkg, name, packages: [first, ...others], workspace };
}

/** What the author should know about how the project was read. */
export function noticesOf({ options, packages, workspace }: Project): string[] {
  const ofOptions = [options, ...packages.map((each) => each.options)].flatMap(({ notices = [] }) => notices);
  const leftOut = workspace?.withoutApi.map((folder) => `${folder} is left out: it has no entry point to document.`);
  return [...new Set(ofOptions), ...(leftOut ?? [])];
}

/** @throws `BAD_REQUEST` for the root of a workspace that is no package itself, where one package is needed. */
export async function refuseWorkspace(folder: string, options: Options): Promise<void> {
  const folders = (await findWorkspacePackages(folder, options))?.chosen.map((member) => member.folder);
  if (!folders || folders.includes(folder)) return;
  const shown = folders.slice(0, FOLDERS_SHOWN).map((each) => path.relative(".", each));
  const more = folders.length > shown.length ? ", …" : "";
  throw new TypeshelfError("BAD_REQUEST", `This is a workspace. Name one of its packages: ${shown.join(", ")}${more}`);
}

/** A package of settings or of a program has nothing to import. Where it says nothing, only an index file counts. */
function hasApi(pkg: PackageFiles | undefined): boolean {
  return (
    pkg !== undefined && listEntryPoints(pkg).some(({ path: entry, file }) => !pkg.entryPoints || entry !== `./${file}`)
  );
}

/** The packages to document, where the folder is more than one package with its examples or its website. */
async function findWorkspacePackages(folder: string, options: Options) {
  if (options.entries || options.entryFiles) return undefined;
  const monorepo = await readMonorepo(folder);
  const listed = options.packages && (await findMembers(folder, options.packages));
  if (listed?.length === 0) throw new TypeshelfError("NOT_FOUND", "The globs of the packages match no package.");
  const members = [...(monorepo?.members ?? []), ...(listed ?? [])].filter((member) => member.folder !== folder);
  const isWanted = (member: Member) =>
    !options.exclude?.(projectPath(folder, path.join(member.folder, "package.json")));
  const chosen = withDistinctNames(listed ?? (monorepo ? choosePackages(monorepo.root, members.filter(isWanted)) : []));
  if (chosen.every((member) => member.folder === folder)) return undefined;
  return { chosen, members, name: monorepo?.root.json.name ?? path.basename(folder) };
}

/** The public ones. A workspace that publishes nothing has its private libraries documented. */
function choosePackages(root: Member, members: Member[]): Member[] {
  const isLibrary = ({ json }: Member) => Boolean(json.name) && declaresEntryPoints(json);
  const published = members.filter(isPublic);
  if (published.length === 0) return isLibrary(root) ? [root] : members.filter(isLibrary);
  return isPublic(root) && isLibrary(root) ? [root, ...published] : published;
}

/** A build may hold a copy of its package's `package.json`. The folder around it comes first. */
function withDistinctNames(members: Member[]): Member[] {
  const nameOf = ({ json, folder }: Member) => json.name ?? path.basename(folder);
  return members.filter((member) => members.find((other) => nameOf(other) === nameOf(member)) === member);
}
