import { parseAllDocuments } from "yaml";
import * as z from "zod";
import { TypeshelfError } from "../../shared/errors.ts";
import { readableText } from "../package/text-encoding.ts";
import { parseJson, validated } from "../sources/local/json-file.ts";

/** A dependency, as the project that has it declares it. */
export interface Dependency {
  name: string;
  /** What the project's package.json asks for, if it names the dependency. */
  range?: string;
  /** The project's folder, relative to the lockfile and with forward slashes. Empty beside the lockfile. */
  project: string;
}

/** Gives what is locked: `1.2.3`, or `other@1.2.3` for an alias. A link or a URL comes as it is written. */
type LockReader = (bytes: Buffer, file: string, dependency: Dependency) => string | undefined;

export const LOCKFILES: Record<string, LockReader> = {
  "npm-shrinkwrap.json": readNpmLock,
  "package-lock.json": readNpmLock,
  "pnpm-lock.yaml": readPnpmLock,
  "yarn.lock": readYarnLock,
  "bun.lock": readBunLock,
};

const npmEntries = z.record(z.string(), z.object({ name: z.string().optional(), version: z.string().optional() }));
const npmLock = z.object({ packages: npmEntries.optional(), dependencies: npmEntries.optional() });

function readNpmLock(bytes: Buffer, file: string, { name, project }: Dependency): string | undefined {
  const { packages, dependencies } = parseJson(bytes, file, npmLock);
  const folders = project.split("/").map((_, index, parts) => parts.slice(0, parts.length - index).join("/"));
  const places = [...folders.map((folder) => `${folder}/node_modules/${name}`), `node_modules/${name}`];
  const entry = packages ? places.map((place) => packages[place]).find(Boolean) : dependencies?.[name];
  return entry?.name && entry.version ? `${entry.name}@${entry.version}` : entry?.version;
}

const pnpmEntries = z.record(z.string(), z.union([z.string(), z.object({ version: z.string() })])).optional();
const pnpmProject = z.object({
  dependencies: pnpmEntries,
  devDependencies: pnpmEntries,
  optionalDependencies: pnpmEntries,
});
const pnpmLock = pnpmProject.extend({ importers: z.record(z.string(), pnpmProject).optional() });

function readPnpmLock(bytes: Buffer, file: string, { name, project }: Dependency): string | undefined {
  // pnpm may keep its own dependencies in a document before the project's.
  const document = parseAllDocuments(readableText(bytes), { schema: "failsafe", uniqueKeys: false }).at(-1);
  const [error] = document?.errors ?? [];
  if (error) throw new TypeshelfError("BAD_REQUEST", `${file}:${error.linePos?.[0].line ?? 1} is not valid YAML.`);
  const lock = validated(document?.toJS() ?? {}, file, pnpmLock);
  const entry = [lock.importers?.[project || "."], lock.importers?.["."], lock]
    .map((lists) => ({ ...lists?.optionalDependencies, ...lists?.devDependencies, ...lists?.dependencies })[name])
    .find(Boolean);
  const [locked] = (typeof entry === "object" ? entry.version : entry)?.split("(") ?? [];
  // Version 5 writes peers as `1.2.3_react@18.0.0`, and an alias as `/other/1.2.3`.
  return locked?.replace(/^\/(.*)\/(?=\d)/, "$1@").replace(/^\/|(?<=\.\d{1,16})_.*/g, "");
}

/** Yarn 1 has a format of its own, which the YAML of later versions resembles enough for one reading. */
function readYarnLock(bytes: Buffer, _file: string, { name, range }: Dependency): string | undefined {
  const entries: { ranges: string[]; version?: string }[] = [];
  for (const line of readableText(bytes)
    .replaceAll('"', "")
    .split(/\r\n?|\n/)) {
    const last = entries.at(-1);
    if (/^[^\s#]/.test(line)) {
      const patterns = line.trimEnd().slice(0, -1).split(", ");
      const own = patterns.filter((pattern) => pattern.startsWith(`${name}@`));
      entries.push({ ranges: own.map((pattern) => pattern.slice(name.length + 1)) });
    } else if (last && /^ {2}version[: ]/.test(line)) last.version = line.trim().split(" ").at(-1);
  }
  const named = entries.filter(({ ranges }) => ranges.some((each) => !/^(?:workspace|link|portal|patch):/.test(each)));
  const asked = named.find(({ ranges }) => ranges.some((each) => each === range || each === `npm:${range}`));
  const version = (asked ?? (named.length === 1 ? named[0] : undefined))?.version;
  const alias = range?.match(/^npm:(@?[^@]+)@/)?.[1];
  return alias && version ? `${alias}@${version}` : version;
}

const bunLock = z.object({
  workspaces: z.record(z.string(), z.object({ name: z.string().optional() })).optional(),
  packages: z.record(z.string(), z.tuple([z.string()], z.unknown())).optional(),
});

function readBunLock(bytes: Buffer, file: string, { name, project }: Dependency): string | undefined {
  const { workspaces, packages } = parseJson(bytes, file, bunLock);
  return (packages?.[`${workspaces?.[project]?.name}/${name}`] ?? packages?.[name])?.[0];
}
