import { createRequire } from "node:module";
import path from "node:path";
import * as z from "zod";
import { messageOf, TypeshelfError } from "../../shared/errors.ts";
import { objectSchema } from "../package/package-json.ts";
import { readJsonFile, validated } from "../sources/local/json-file.ts";
import { projectPath } from "../sources/local/project-json.ts";
import { kindOfPath } from "../sources/local/walk.ts";
import type { CheckOptions, ProjectConfig } from "./options-schema.ts";

export const TYPEDOC_NAMES = ["typedoc.json", "typedoc.jsonc"];
const OWN_FILES = [...TYPEDOC_NAMES, ...TYPEDOC_NAMES.map((name) => `.config/${name}`)];
/** They may hold the options in a field. */
const HOST_FILES = ["package.json", "tsconfig.json"];
const SCRIPT_FILES = ["typedoc.config", "typedoc"].flatMap((stem) =>
  ["js", "mjs", "cjs"].map((end) => `${stem}.${end}`),
);

/** Options that ask for what Typeshelf does in any case. */
const AS_WE_DO: Record<string, unknown> = {
  excludeInternal: true,
  excludePrivate: true,
  excludeProtected: false,
  excludeNotDocumented: false,
  includeVersion: true,
  skipErrorChecking: true,
  githubPages: true,
};
const MARKDOWN_PLUGIN = "typedoc-plugin-markdown";

const list = z.union([z.string().transform((one) => [one]), z.array(z.string())]);
const typedocSchema = z
  .object({
    entryPoints: list,
    entryPointStrategy: z.string().toLowerCase(),
    packageOptions: objectSchema,
    name: z.string(),
    readme: z.string(),
    exclude: list,
    out: z.string(),
    html: z.string(),
    outputs: z.array(z.object({ name: z.string(), path: z.string() })),
    projectDocuments: list,
    hostedBaseUrl: z.string(),
    plugin: list,
    validation: z.union([z.boolean(), z.record(z.string(), z.boolean())]),
    treatWarningsAsErrors: z.boolean(),
    treatValidationWarningsAsErrors: z.boolean(),
  })
  .partial();
type TypedocOptions = z.infer<typeof typedocSchema>;

interface TypedocConfig {
  file: string;
  /** In our terms, with paths that start at the project's folder. */
  config: ProjectConfig;
  notices: string[];
}

interface Found {
  file: string;
  /** As written, with the paths made to start at the project's folder. */
  json: Record<string, unknown>;
}

/**
 * What a project has told TypeDoc.
 * @param root The workspace that it is documented in, whose `packageOptions` apply to it.
 */
export async function readTypedocConfig(folder: string, root?: string): Promise<TypedocConfig | undefined> {
  const [own, outer] = await Promise.all([findOptions(folder), root ? findOptions(root) : undefined]);
  const shared = objectSchema.safeParse(outer?.json.packageOptions).data;
  const file = own?.file ?? (shared && outer?.file);
  if (!file) return noticeOfScript(folder);
  const name = projectPath(root ?? folder, file);
  const json = { ...shared, ...own?.json };
  const options = validated(json, name, typedocSchema);
  const ignored = ignoredOptions(json, options);
  return {
    file,
    config: await translate(options, folder),
    notices: ignored.length > 0 ? [`${name}: these options of TypeDoc's are ignored: ${ignored.join(", ")}.`] : [],
  };
}

async function findOptions(folder: string): Promise<Found | undefined> {
  const found: Found[] = [];
  for (const file of OWN_FILES.map((name) => path.join(folder, name))) {
    if (found.length === 0 && (await kindOfPath(file))) found.push({ file, json: await readExtended(file, folder) });
  }
  for (const file of HOST_FILES.map((name) => path.join(folder, name))) {
    const json = (await readJsonFile(file, z.object({ typedocOptions: objectSchema.optional() })))?.typedocOptions;
    if (json) found.push({ file, json });
  }
  const [first] = found;
  return first && { file: first.file, json: Object.assign({}, ...found.toReversed().map(({ json }) => json)) };
}

async function readExtended(file: string, folder: string, seen: string[] = []): Promise<Found["json"]> {
  const name = projectPath(folder, file);
  if (seen.includes(file)) throw new TypeshelfError("BAD_REQUEST", `${name} extends itself.`);
  const { extends: parents = [], ...own } =
    (await readJsonFile(file, z.looseObject({ extends: list.optional() }))) ?? {};
  const json = {};
  for (const parent of parents) {
    Object.assign(json, await readExtended(resolveParent(parent, file, name), folder, [...seen, file]));
  }
  return { ...json, ...anchored(own, projectPath(folder, path.dirname(file))) };
}

function resolveParent(parent: string, file: string, name: string): string {
  try {
    return createRequire(file).resolve(parent);
  } catch (cause) {
    const [reason] = messageOf(cause).split("\n");
    throw new TypeshelfError("BAD_REQUEST", `${name} extends ${parent}. ${reason}.`, undefined, { cause });
  }
}

/** TypeDoc's paths start at the file that gives them. */
function anchored(json: Found["json"], base: string): Found["json"] {
  const anchor = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(anchor);
    if (typeof value !== "string" || value === "none" || /^!?\*\*/.test(value) || path.isAbsolute(value)) return value;
    return value.replace(/^(!?)(.*)$/s, (_, sign, rest) => sign + path.posix.join(base, rest));
  };
  const paths = ["entryPoints", "readme", "exclude", "out", "html", "projectDocuments"].filter((name) => name in json);
  return { ...json, ...Object.fromEntries(paths.map((name) => [name, anchor(json[name])])) };
}

/** A script often imports TypeDoc or its plugins, which a project that has moved over no longer has. */
async function noticeOfScript(folder: string): Promise<TypedocConfig | undefined> {
  for (const name of SCRIPT_FILES) {
    const file = path.join(folder, name);
    const notices = [`${name} is not read. Put its options in typedoc.json or typeshelf.config.ts.`];
    if (await kindOfPath(file)) return { file, config: {}, notices };
  }
  return undefined;
}

function ignoredOptions(json: Found["json"], { plugin = [], entryPointStrategy }: TypedocOptions): string[] {
  const isRead = (name: string) => name === "$schema" || Object.hasOwn(typedocSchema.shape, name);
  return [
    ...Object.keys(json).filter((name) => !isRead(name) && AS_WE_DO[name] !== json[name]),
    ...plugin.filter((name) => name !== MARKDOWN_PLUGIN).map((name) => `plugin (${name})`),
    ...(entryPointStrategy === "merge" ? ["entryPointStrategy (merge)", "entryPoints"] : []),
  ];
}

async function translate(options: TypedocOptions, folder: string): Promise<ProjectConfig> {
  const { name, readme, exclude = [], outputs, plugin, projectDocuments = [], hostedBaseUrl } = options;
  const output = outputs?.find((each) => each.name === "html") ?? outputs?.find((each) => each.name === "markdown");
  const isMarkdown = output ? output.name === "markdown" : !options.html && plugin?.includes(MARKDOWN_PLUGIN);
  const config: ProjectConfig = {
    ...(await entriesOf(options, folder)),
    title: name || undefined,
    frontPage: readme === "none" ? false : readme || undefined,
    // TypeDoc still compiles an excluded file, so imports of it must go on working.
    hide: exclude.length > 0 ? exclude : undefined,
    guides: projectDocuments,
    out: output?.path ?? options.html ?? options.out,
    format: isMarkdown ? "markdown" : undefined,
    url: hostedBaseUrl || undefined,
    check: rulesOf(options),
  };
  return Object.fromEntries(Object.entries(config).filter(([, value]) => value !== undefined));
}

async function entriesOf(options: TypedocOptions, folder: string): Promise<ProjectConfig> {
  const { entryPoints = [], entryPointStrategy = "resolve", exclude = [] } = options;
  if (entryPoints.length === 0 || entryPointStrategy === "merge") return {};
  if (entryPointStrategy === "packages") return { packages: [...entryPoints, ...exclude.map((glob) => `!${glob}`)] };
  const standsForIndex = async (glob: string) =>
    entryPointStrategy === "resolve" && (await kindOfPath(path.resolve(folder, glob))) === "folder";
  const named = entryPoints.map(async (glob) =>
    (await standsForIndex(glob)) ? path.posix.join(glob, "index.*") : glob,
  );
  return { entries: await Promise.all(named) };
}

function rulesOf({ validation = {}, ...options }: TypedocOptions): CheckOptions {
  const isStrict = options.treatWarningsAsErrors || options.treatValidationWarningsAsErrors;
  const level = (name: string, usual: boolean, lenient: "error" | "warning" = "warning") => {
    const isOn = typeof validation === "boolean" ? validation : (validation[name] ?? usual);
    return isOn ? (isStrict ? "error" : lenient) : "off";
  };
  return {
    links: level("invalidLink", true, "error"),
    params: options.treatWarningsAsErrors ? "error" : "warning",
    unexported: level("notExported", true),
    undocumented: level("notDocumented", false),
  };
}
