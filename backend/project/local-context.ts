import { messageOf, TypeshelfError } from "../../shared/errors.ts";
import { formatName, normalizeEntry } from "../../shared/identifier.ts";
import type { DocManifest, EngineName } from "../../shared/manifest/manifest.ts";
import type { Site } from "../../shared/site.ts";
import type { Caller, Progress } from "../catalog/catalog.ts";
import { isLasting } from "../catalog/failures.ts";
import { loadNamedSymbol } from "../catalog/queries/load-page.ts";
import { type Config, type Env, logoPath, readConfig } from "../config.ts";
import type { Log } from "../log.ts";
import type { Release } from "../package/package-files.ts";
import { createServices, type ServiceOverrides, type Services } from "../server/services.ts";
import { type LocalSources, withLocalSources } from "../sources/local/sources.ts";
import { createSources } from "../sources/sources.ts";
import { progress, warn } from "../terminal.ts";
import { refreshOnce, requireComplete } from "./command-catalog.ts";
import { type Flags, folderOptionsOf, loadOptions, type Options } from "./options.ts";
import { readTarget, type Target } from "./target.ts";
import { refuseWorkspace } from "./workspace-layout.ts";

/** The server's own services, with a door to local files. */
export interface LocalContext {
  services: Services;
  sources: LocalSources;
  /** Whoever the context works for. Given a release, a terminal shows how its builds go. */
  caller(release?: Release): Caller;
}

interface LocalContextOptions extends ServiceOverrides {
  /** Set where the context works for a program or a browser, not for the person at the terminal. */
  visitor?: Caller;
  /** Of a command's flags, `refresh` and `allowIncomplete` apply here. */
  flags?: Flags;
  /** Links to the folders that a project depends on lead to their pages here, and not to their published ones. */
  servesLinked?: boolean;
}

/** A target that has been found, with the options that apply to it. */
export interface Subject {
  target: Target;
  options: Options;
  release: Release;
  /** The entry point that the target named. */
  entry?: string;
}

const STAGES: Record<Progress["stage"], string> = {
  download: "loading its files",
  queue: "waiting for a worker",
  extract: "reading its types",
  dependencies: "loading its dependencies",
  store: "saving",
};

/** Standard output is for the answer, so a log holds failures alone, in words, on standard error. */
const terminalLog: Log = {
  info() {},
  error: (event, error) => warn(`${event}: ${messageOf(error)}`),
  flush() {},
};

export function readSettings(env?: Env): Config {
  try {
    return readConfig(env);
  } catch (cause) {
    throw new TypeshelfError("BAD_REQUEST", messageOf(cause), undefined, { cause });
  }
}

/** One person's own context has no rate limit. */
export function openLocalContext(settings: Config, options: LocalContextOptions = {}): LocalContext {
  const { visitor, flags = {}, servesLinked, ...overrides } = options;
  const config = { ...settings, rateLimit: 0 };
  const sources = withLocalSources(createSources(config), config.limits, servesLinked);
  const services = createServices(config, { log: terminalLog, ...overrides, sources });
  const catalog = flags.refresh ? refreshOnce(services.catalog) : services.catalog;
  return {
    sources,
    services: { ...services, catalog: flags.allowIncomplete ? catalog : requireComplete(catalog) },
    caller(release) {
      if (visitor) return { ...visitor };
      const onProgress = release && (({ stage }: Progress) => progress(`${formatName(release)}: ${STAGES[stage]}…`));
      // The person at the terminal owns the token in their settings, so it opens their private vals.
      return { token: config.valTownApiKey, onProgress };
    },
  };
}

export async function withLocalContext<T>(
  work: (local: LocalContext) => Promise<T>,
  { env, ...options }: LocalContextOptions & { env?: Env } = {},
): Promise<T> {
  const local = openLocalContext(readSettings(env), options);
  try {
    return await work(local);
  } finally {
    progress();
    await local.services.close();
  }
}

/** Gives the site an author's title, logo and colours, in place of those of the settings. */
export function applyLook(
  services: Pick<Services, "config" | "site">,
  options: Options,
  defaults: Config,
  name?: string,
) {
  const { site } = defaults;
  services.config.logoFile = options.logo ?? defaults.logoFile;
  Object.assign(services.site, {
    title: options.title ?? (defaults.env.TYPESHELF_TITLE ? site.title : (name ?? site.title)),
    logo: options.logo ? logoPath(options.logo) : site.logo,
    accent: options.accent ?? site.accent,
    accentDark: options.accentDark ?? site.accentDark,
  } satisfies Site);
}

export async function findSubject(local: LocalContext, text: string, flags: Flags): Promise<Subject> {
  const target = await readTarget(text);
  const options = await loadOptions(flags, target.kind === "folder" ? target.path : undefined);
  if (target.kind === "folder") await refuseWorkspace(target.path, options);
  if (target.kind !== "package") {
    const { release } = await local.sources.open(target.path, folderOptionsOf(options));
    return { target, options, release };
  }
  const release = await local.services.catalog.resolve(target.id, local.caller());
  return { target, options, release, entry: target.id.entry };
}

export async function manifestOf(
  local: LocalContext,
  { release, entry }: Pick<Subject, "release" | "entry">,
  wanted: { entry?: string; engine?: EngineName; symbol?: string } = {},
): Promise<DocManifest> {
  const options = { entry: wanted.entry === undefined ? entry : normalizeEntry(wanted.entry), engine: wanted.engine };
  const [{ catalog }, caller] = [local.services, local.caller(release)];
  if (wanted.symbol === undefined) return (await catalog.manifest(release, options, caller)).value;
  return (await loadNamedSymbol(catalog, release, { ...options, name: wanted.symbol }, caller)).value;
}

/** The manifest of each entry point in turn. One that can never be read is reported to `skip`, and the rest go on. */
export async function* allManifests(
  local: LocalContext,
  release: Release,
  skip: (entry: string, error: TypeshelfError) => void,
): AsyncGenerator<DocManifest> {
  const first = await manifestOf(local, { release });
  yield first;
  for (const { path: entry } of first.entryPoints.filter(({ path }) => path !== first.entry)) {
    try {
      yield await manifestOf(local, { release, entry });
    } catch (error) {
      if (!isLasting(error)) throw error;
      skip(entry, error);
    }
  }
}
