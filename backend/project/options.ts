import { existsSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import picomatch from "picomatch";
import * as z from "zod";
import { TypeshelfError } from "../../shared/errors.ts";
import type { AuthorProfile } from "../../shared/manifest/conventions.ts";
import type { FileTest, FolderOptions } from "../sources/local/folder.ts";
import { readJsonFile, validated } from "../sources/local/json-file.ts";
import { projectPath } from "../sources/local/project-json.ts";
import { isInside, kindOfPath } from "../sources/local/walk.ts";
import { optionsSchema } from "./options-schema.ts";
import { readTypedocConfig, TYPEDOC_NAMES } from "./typedoc-config.ts";

type Given = z.infer<typeof optionsSchema>;
type GlobOption = (typeof GLOB_OPTIONS)[number];

/** The options in force. Paths are absolute; globs have become tests of a path in the project. */
export interface Options extends Omit<Given, GlobOption | "entries">, Partial<Record<GlobOption, FileTest>> {
  entries?: Record<string, string>;
  /** `entries`, where it was given as globs. */
  entryFiles?: FileTest;
  configFile?: string;
  /** What the author should know about how a config of TypeDoc's was read. */
  notices?: string[];
}

/** What was given on the command line. `config` names the config file. */
export type Flags = Record<string, unknown> & {
  config?: string;
  /** With `false`, TypeDoc's config is not read. */
  typedoc?: boolean;
  refresh?: boolean;
  allowIncomplete?: boolean;
};

const GLOB_OPTIONS = ["include", "exclude", "hide", "guides", "annotate"] as const;

/** It is shown 40 pixels wide, and is repeated in each page that shows it. */
const MAX_PORTRAIT_BYTES = 200_000;

const CONFIG_NAMES = ["ts", "mts", "js", "mjs", "cjs", "json"].map((ending) => `typeshelf.config.${ending}`);

export function isConfigFile(file: string): boolean {
  return [...CONFIG_NAMES, ...TYPEDOC_NAMES].includes(path.basename(file));
}

/**
 * Joins the config file and the flags, which win.
 * @param folder The project, where the target is one.
 * @param root The package that the folder is known to be a part of.
 * @throws `BAD_REQUEST`, naming each option that is wrong.
 */
export async function loadOptions(flags: Flags, project?: string, root?: string): Promise<Options> {
  const folder = project ?? process.cwd();
  // The flag `--check` has nothing to do with the option of that name.
  const known = Object.entries(flags).filter(
    ([name, value]) => name in optionsSchema.shape && name !== "check" && value !== undefined,
  );
  const flagged = validated(Object.fromEntries(known), "The command line", optionsSchema);
  const configured =
    (await configuredOptions(flags.config, folder, root)) ??
    (project && flags.typedoc !== false ? await typedocOptions(folder) : undefined);
  const options = { ...configured, ...placed(flagged, process.cwd(), folder, folder) };
  if (options.logo && (await kindOfPath(options.logo)) !== "file") {
    throw new TypeshelfError("BAD_REQUEST", `The logo ${options.logo} is not a file.`);
  }
  return options;
}

/** The options of one package of a workspace: those of the root that apply to it, and over them its own config. */
export async function loadMemberOptions(outer: Options, root: string, folder: string): Promise<Options> {
  const { notesPrefix, authors, repository } = outer;
  const inside = (test?: FileTest) => test && ((file: string) => test(projectPath(root, path.join(folder, file))));
  const [include, exclude, hide, entryFiles] = [outer.include, outer.exclude, outer.hide, outer.entryFiles].map(inside);
  const file = findConfig(folder);
  const own = file ? await readOptions(file, folder) : await typedocOptions(folder, root);
  return { notesPrefix, authors, repository, include, exclude, hide, entryFiles, ...own };
}

export function folderOptionsOf(options: Options): FolderOptions {
  const { include, exclude, hide, entries, entryFiles, frontPage, notesPrefix, authors, repository } = options;
  return {
    include,
    exclude,
    hide,
    entries,
    entryFiles: entries ? undefined : entryFiles,
    frontPage,
    conventions: { notesPrefix, authors },
    metadata: repository ? { repository } : {},
  };
}

/** From the named file, else the folder's own, else that of the package or the working folder around it. */
async function configuredOptions(named: string | undefined, folder: string, root?: string) {
  const outer = root ?? process.cwd();
  const own = named ? path.resolve(named) : findConfig(folder);
  const configFile = own ?? (isInside(outer, folder) ? findConfig(outer) : undefined);
  if (!configFile) return undefined;
  const options = await readOptions(configFile, folder);
  if (own || path.dirname(configFile) === folder) return options;
  const isAboutOtherCode = !root && (options.entryFiles || ("entries" in options && !options.entries));
  return isAboutOtherCode ? undefined : { ...options, packages: undefined, frontPage: undefined };
}

async function readOptions(configFile: string, folder: string): Promise<Options> {
  const given = validated(await readConfigFile(configFile), path.basename(configFile), optionsSchema);
  return { ...placed(given, path.dirname(configFile), path.dirname(configFile), folder), configFile };
}

async function typedocOptions(folder: string, root?: string): Promise<Options | undefined> {
  const read = await readTypedocConfig(folder, root);
  if (!read) return undefined;
  const given = validated(read.config, path.basename(read.file), optionsSchema);
  return { ...placed(given, folder, folder, folder), configFile: read.file, notices: read.notices };
}

function findConfig(folder: string): string | undefined {
  const found = CONFIG_NAMES.filter((name) => existsSync(path.join(folder, name)));
  if (found.length > 1) throw new TypeshelfError("BAD_REQUEST", `Keep only one of ${found.join(" and ")}.`);
  return found[0] && path.join(folder, found[0]);
}

async function readConfigFile(file: string): Promise<unknown> {
  if ((await kindOfPath(file)) !== "file") throw new TypeshelfError("BAD_REQUEST", `There is no config file ${file}.`);
  if (file.endsWith(".json")) return readJsonFile(file, z.unknown());
  return (await import("./run-config.ts")).runConfig(file);
}

/** Anchors one origin's paths at `base` and its globs at `globBase`. */
function placed(given: Given, base: string, globBase: string, project: string): Options {
  const { include, exclude, hide, guides, annotate, entries, components, ...plain } = given;
  const options: Options = plain;
  for (const name of ["logo", "prose", "out", "readme"] as const) {
    if (given[name]) options[name] = path.resolve(base, given[name]);
  }
  for (const name of GLOB_OPTIONS) {
    if (given[name]) options[name] = globTest(given[name], globBase, project);
  }
  if (given.frontPage) options.frontPage = projectPath(project, path.resolve(base, given.frontPage));
  if (given.packages) {
    const from = projectPath(project, globBase) || ".";
    options.packages = given.packages.map((glob) => glob.replace(/^!?/, (sign) => `${sign}${from}/`));
  }
  if (given.authors) {
    const profiles = Object.entries(given.authors);
    options.authors = Object.fromEntries(profiles.map(([key, profile]) => [key, withPortrait(profile, base)]));
  }
  const absolute = (files: Record<string, string> = {}) =>
    Object.entries(files).map(([key, file]) => [key, path.resolve(base, file.replace(/^\$lib\b/, "src/lib"))] as const);
  if (components) options.components = Object.fromEntries(absolute(components));
  if (Array.isArray(entries)) options.entryFiles = globTest(entries, globBase, project);
  else if (entries) {
    const own = absolute(entries).filter(([, file]) => isInside(project, file));
    const relative = own.map(([key, file]) => [key, projectPath(project, file)]);
    options.entries = own.length > 0 ? Object.fromEntries(relative) : undefined;
  }
  return options;
}

/** A portrait in the project travels inside the manifest, so that it shows wherever the profile does. */
function withPortrait(profile: AuthorProfile, base: string): AuthorProfile {
  if (!profile.imageUrl || URL.canParse(profile.imageUrl)) return profile;
  const file = path.resolve(base, profile.imageUrl);
  const [, ending] = file.toLowerCase().match(/\.(svg|png|jpe?g|webp|gif)$/) ?? [];
  if (!ending || statSync(file).size > MAX_PORTRAIT_BYTES) {
    throw new TypeshelfError(
      "BAD_REQUEST",
      `${profile.imageUrl} must be an image of at most ${MAX_PORTRAIT_BYTES} bytes.`,
    );
  }
  const type = ending.replace("jpg", "jpeg").replace("svg", "svg+xml");
  return { ...profile, imageUrl: `data:image/${type};base64,${readFileSync(file, "base64")}` };
}

/** A glob that names a folder takes all that is in it, and one that starts with `!` makes exceptions. */
function globTest(patterns: string[], base: string, project: string): FileTest {
  const matcher = (list: string[]) => {
    const plain = list.map((glob) => glob.replace(/^!?(?:\.\/)?|\/$/g, ""));
    return picomatch(plain.flatMap((glob) => (glob === "." || glob === "" ? ["**"] : [glob, `${glob}/**`])));
  };
  const wanted = patterns.filter((glob) => !glob.startsWith("!"));
  const takes = matcher(wanted.length === 0 && patterns.length > 0 ? ["**"] : wanted);
  const leaves = matcher(patterns.filter((glob) => glob.startsWith("!")));
  return (file) => {
    const relative = projectPath(base, path.join(project, file));
    return takes(relative) && !leaves(relative);
  };
}
