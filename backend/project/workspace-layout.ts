import path from "node:path";
import { TypeshelfError } from "../../shared/errors.ts";
import { CODE_FILE } from "../package/entry-points/folder-entries.ts";
import { declaresEntryPoints, indexFileOf } from "../package/entry-points/source-targets.ts";
import { listFolder } from "../sources/local/folder.ts";
import { findMembers, isPublic, type Member, type Monorepo, readMonorepo } from "../sources/local/monorepo.ts";
import { projectPath } from "../sources/local/project-json.ts";
import { isInside } from "../sources/local/walk.ts";
import type { Options } from "./options.ts";

/** Which packages of a workspace make up its site. */
export interface WorkspaceLayout {
  name: string;
  /** All but the root. */
  members: Member[];
  /** The root may be among them. */
  chosen: Member[];
  /** Those that are public but have nothing to import, such as a command or shared settings. */
  withoutApi: Member[];
}

const FOLDERS_SHOWN = 20;

/** There is none for a folder that is one package, even if its examples or its website are members of a workspace. */
export async function findWorkspaceLayout(folder: string, options: Options): Promise<WorkspaceLayout | undefined> {
  if (options.entries) return undefined;
  const monorepo = await readMonorepo(folder);
  const listed = options.packages && (await findMembers(folder, options.packages));
  if (listed?.length === 0) throw new TypeshelfError("NOT_FOUND", "The globs of the packages match no package.");
  const { chosen, withoutApi = [] } = listed ? { chosen: listed } : await choosePackages(monorepo, options);
  if (chosen.every((member) => member.folder === folder)) return undefined;
  return {
    name: monorepo?.root.json.name ?? path.basename(folder),
    members: [...(monorepo?.members ?? []), ...(listed ?? [])].filter((member) => member.folder !== folder),
    chosen: withDistinctNames(chosen),
    withoutApi,
  };
}

/** @throws `BAD_REQUEST` for the root of a workspace that is no package itself, where one package is needed. */
export async function refuseWorkspace(folder: string, options: Options): Promise<void> {
  const folders = (await findWorkspaceLayout(folder, options))?.chosen.map((member) => member.folder);
  if (!folders || folders.includes(folder)) return;
  const shown = folders.slice(0, FOLDERS_SHOWN).map((each) => path.relative(".", each));
  const more = folders.length > shown.length ? ", …" : "";
  throw new TypeshelfError("BAD_REQUEST", `This is a workspace. Name one of its packages: ${shown.join(", ")}${more}`);
}

/** The public ones. A workspace that publishes nothing has its private libraries documented. */
async function choosePackages(
  monorepo: Monorepo | undefined,
  { entryFiles, exclude }: Options,
): Promise<{ chosen: Member[]; withoutApi?: Member[] }> {
  if (!monorepo) return { chosen: [] };
  if (entryFiles) return { chosen: await ownersOf(entryFiles, monorepo) };
  const { root } = monorepo;
  const members = monorepo.members.filter(
    ({ folder }) => !exclude?.(`${projectPath(root.folder, folder)}/package.json`),
  );
  const published: Member[] = [];
  const withoutApi: Member[] = [];
  for (const member of members.filter(isPublic)) ((await hasEntryPoint(member)) ? published : withoutApi).push(member);

  const isLibrary = ({ json }: Member) => Boolean(json.name) && declaresEntryPoints(json);
  if (published.length === 0) return { chosen: isLibrary(root) ? [root] : members.filter(isLibrary), withoutApi };
  return { chosen: isPublic(root) && isLibrary(root) ? [root, ...published] : published, withoutApi };
}

async function hasEntryPoint({ folder, json }: Member): Promise<boolean> {
  return declaresEntryPoints(json) || indexFileOf(new Set((await listFolder(folder, {})).files)) !== undefined;
}

/** The members that hold the entry points that an author listed at the root, where the root holds none itself. */
async function ownersOf(isEntry: (file: string) => boolean, { root, members }: Monorepo): Promise<Member[]> {
  const files = (await listFolder(root.folder, {})).files.filter((file) => CODE_FILE.test(file) && isEntry(file));
  const owners = files.map((file) => members.findLast(({ folder }) => isInside(folder, path.join(root.folder, file))));
  return owners.includes(undefined) ? [] : members.filter((member) => owners.includes(member));
}

/** A build may hold a copy of its package's `package.json`. The folder around it comes first. */
function withDistinctNames(members: Member[]): Member[] {
  const nameOf = ({ json, folder }: Member) => json.name ?? path.basename(folder);
  return members.filter((member) => members.find((other) => nameOf(other) === nameOf(member)) === member);
}
