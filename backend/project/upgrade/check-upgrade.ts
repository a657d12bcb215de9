import fs from "node:fs/promises";
import path from "node:path";
import semver from "semver";
import type { API, Diagnostic } from "typescript/sync";
import * as z from "zod";
import { type Change, changeSchema } from "../../../shared/diff.ts";
import { hasCode, TypeshelfError } from "../../../shared/errors.ts";
import { formatIdentifier } from "../../../shared/identifier.ts";
import type { Finding, UpgradeReport } from "../../../shared/upgrade.ts";
import { messageOf } from "../../diff/compiler-error.ts";
import { comparePackaging } from "../../diff/packaging/packaging.ts";
import { compareRequirements } from "../../diff/packaging/requirements.ts";
import { findCause, findClues, usedIn } from "../../diff/upgrade/causes.ts";
import { describeDeprecation, newDeprecations, newErrors } from "../../diff/upgrade/new-diagnostics.ts";
import { readProjectConfigs } from "../../diff/upgrade/project-config.ts";
import { openProjectPrograms } from "../../diff/upgrade/project-program.ts";
import { importName } from "../../package/entry-points/entry-points.ts";
import { releaseKey } from "../../package/package-files.ts";
import { projectPath, readProjectJson } from "../../sources/local/project-json.ts";
import { startCompiler } from "../../workers/compiler/start.ts";
import type { LocalContext } from "../local-context.ts";
import { findVersionInUse } from "../version-in-use.ts";
import { Installation } from "./installation.ts";
import { type End, loadEnds } from "./releases.ts";

/** Errors whose cause is looked for. Each costs a few questions to the compiler. */
const MAX_EXPLAINED = 500;

/**
 * Type-checks a project against the release of a package that it uses and against another, and reports what is new.
 * It reads the project's files and writes none.
 * @param text The package, with the version to go to. With none, the latest.
 */
export async function checkUpgrade(local: LocalContext, directory: string, text: string): Promise<UpgradeReport> {
  const folder = await findProject(await fs.realpath(directory));
  const { api } = startCompiler();
  try {
    return await check(local, api, folder, await loadEnds(local, folder, text));
  } finally {
    api.close();
  }
}

async function findProject(start: string, folder = start): Promise<string> {
  if (await readProjectJson(folder)) return folder;
  if (path.dirname(folder) !== folder) return findProject(start, path.dirname(folder));
  throw new TypeshelfError("BAD_REQUEST", `There is no package.json in ${start} or above it. Run this in a project.`);
}

async function check(
  local: LocalContext,
  api: API,
  folder: string,
  ends: { name: string; before: End; after: End },
): Promise<UpgradeReport> {
  const { name, before, after } = ends;
  const configs = readProjectConfigs(
    api,
    folder,
    semver.parse((await findVersionInUse(folder, "typescript"))?.version)?.major,
  );
  const ownFiles = new Set(configs.flatMap(({ fileNames }) => fileNames));
  if (ownFiles.size === 0)
    throw new TypeshelfError("BAD_REQUEST", `The project in ${folder} has no JavaScript or TypeScript to check.`);

  const [present, future] = await Promise.all([install(local, folder, before), install(local, folder, after)]);
  const olds = openProjectPrograms(api, configs, present);
  const oldPaths = olds.flatMap((program) => program.getSourceFileNames());
  await future.relink(oldPaths);
  const pairs = openProjectPrograms(api, configs, future).flatMap((program, index) =>
    olds[index] ? { before: olds[index], after: program } : [],
  );

  const oldFolders = [...future.oldFolders, ...present.links.values()];
  const isOfPackage = (file: string) => oldFolders.some((old) => file.startsWith(`${old}/`));
  const locate = (diagnostic: Diagnostic, message: string): Finding => ({
    file: projectPath(folder, future.asInstalled(diagnostic.fileName ?? folder)),
    line: (diagnostic.startPosition?.line ?? 0) + 1,
    column: (diagnostic.startPosition?.character ?? 0) + 1,
    message: future.asInstalled(message),
    source: diagnostic.sourceLines?.find(({ line }) => line === diagnostic.startPosition?.line)?.text.trim(),
  });
  const errors = distinct(
    pairs.flatMap((pair) =>
      newErrors(pair).map((error) => ({ ...locate(error, messageOf(error)), error, program: pair.before })),
    ),
  );
  const deprecations = pairs.flatMap((pair, index) =>
    newDeprecations(pair, configs[index]?.fileNames ?? []).map((use) =>
      locate(use, describeDeprecation(pair.after, use)),
    ),
  );

  const notes = [...present.notes, ...future.notes, ...(await notesOn(folder, ends, oldPaths.some(isOfPackage)))];
  const [was, is] = [before, after].map(({ pkg, types = pkg }) => ({ pkg, types }));
  const packaging = was && is ? comparePackaging(api, { before: was, after: is }).changes : [];
  const clues = errors.slice(0, MAX_EXPLAINED).map(({ program, error }) => findClues(program, error, isOfPackage));
  const used = usedIn(clues, importName(name));
  const changes = errors.length > 0 ? [...packaging, ...(await changesTo(local, ends, used, notes))] : [];
  return {
    name,
    from: before.pkg.release.version,
    to: after.pkg.release.version,
    types: after.types && formatIdentifier(after.types.release),
    files: ownFiles.size,
    errors: errors.map(({ error, program, ...finding }, index) => ({
      ...finding,
      code: error.code,
      cause: clues[index] && findCause(clues[index], importName(name), changes),
    })),
    deprecations: distinct(deprecations),
    packaging,
    requirements: compareRequirements(before.pkg, after.pkg),
    notes,
  };
}

async function install(local: LocalContext, folder: string, { absent }: End): Promise<Installation> {
  const installation = new Installation(local, folder);
  for (const [name, pkg] of absent) await installation.add(name, pkg);
  return installation;
}

/** A file may be in several of a project's programs. */
function distinct<T extends Finding>(findings: T[]): T[] {
  return [...new Map(findings.map((one) => [`${one.file}:${one.line}:${one.column} ${one.message}`, one])).values()];
}

/** The changes to the exports of some names. A whole diff would take longer than the check itself. */
async function changesTo(
  local: LocalContext,
  ends: { before: End; after: End },
  used: ReturnType<typeof usedIn>,
  notes: string[],
): Promise<Change[]> {
  const { catalog } = local.services;
  const [from, to] = [ends.before, ends.after].map(({ pkg, types = pkg }) => ({
    ...types.release,
    revision: undefined,
  }));
  if (!from || !to) return [];
  const caller = local.caller(to);
  const job = { before: releaseKey(from), after: releaseKey(to), used };
  const build = async () => (await catalog.run("compare", job, [from, to], caller)).changes;
  try {
    return (
      await catalog.derive(
        { key: `changes ${JSON.stringify(used)}`, releases: [from, to], schema: z.array(changeSchema), build },
        caller,
      )
    ).value;
  } catch (error) {
    if (!hasCode(error, "NOT_FOUND", "NO_API", "TOO_LARGE", "TIMEOUT", "UPSTREAM_ERROR")) throw error;
    notes.push(`The errors come without their causes, since the two releases could not be compared. ${error.message}`);
    return [];
  }
}

async function notesOn(
  folder: string,
  { name, before }: { name: string; before: End },
  isRead: boolean,
): Promise<string[]> {
  const frameworks = await Promise.all(
    ["svelte", "vue", "astro"].map(async (one) => ((await findVersionInUse(folder, one)) ? `.${one}` : [])),
  );
  const unread = frameworks.flat();
  return [
    before.absent.has(name) &&
      `${name} is locked but not installed. Code that also needs other packages that are not installed is checked only in part.`,
    !isRead && `No checked file reads the types of ${name}, so nothing could show here.`,
    unread.length > 0 && `The compiler does not read ${unread.join(" and ")} files, so they were not checked.`,
  ].filter((note) => note !== false);
}
