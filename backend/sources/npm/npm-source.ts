import { hasCode, TypeshelfError } from "../../../shared/errors.ts";
import type { Identifier } from "../../../shared/identifier.ts";
import { lazy } from "../../async.ts";
import type { PackageFiles, Release } from "../../package/package-files.ts";
import { esmShSubpath, onEsmSh } from "../esm-sh/revision.ts";
import { ifAvailable, nearNames } from "../not-found.ts";
import type { SourceSettings } from "../settings.ts";
import type { Access, PackageSuggestion, Source } from "../source.ts";
import { IntegrityError } from "./integrity.ts";
import { loadRegistries, type Registry } from "./npm-config.ts";
import { createRegistrySource, type RegistrySource } from "./registry-source.ts";
import { createSuggester } from "./suggestions.ts";

const PUBLIC_REGISTRIES = new Set(["https://registry.npmjs.org", "https://registry.yarnpkg.com"]);
const PUBLIC_ESM_SH = "https://esm.sh";

export interface NpmSource extends RegistrySource {
  /** Resolves a package that code imports by its esm.sh URL, which the registry need not know. */
  resolveOnEsmSh(id: Identifier, access: Access): Promise<Release>;
  /** A release whose files are sure to include a subpath of this one. A tarball's always do. */
  reaching(release: Release, subpath: string): Promise<Release>;
  readsFromEsmSh(release: Release): Promise<boolean>;
  /** Whether looking up `typesName` would show a private name to no registry but its own. */
  mayLookUpTypes(name: string, typesName: string): Promise<boolean>;
  /** The `@types` release that esm.sh pairs with a package, where esm.sh may be asked about it. */
  typesOnEsmSh(release: Release): Promise<Release | undefined>;
  suggest(text: string): Promise<PackageSuggestion[]>;
  warm(): Promise<void>;
  /** Adds near names to the error for an unknown package. */
  withNearNames(name: string, error: TypeshelfError): Promise<TypeshelfError>;
}

/** npm packages by either route: the registry or esm.sh, as configured, and esm.sh when the registry fails. */
export function createNpmSource(settings: SourceSettings): NpmSource {
  const registries = lazy(() => loadRegistries(settings));
  const registryOf = async (name: string) => (await registries())(name);
  const registry = createRegistrySource(settings, registryOf);
  const suggest = createSuggester(registryOf, settings.ttlSeconds);
  const esmSh = async () => (await import("../esm-sh/esm-sh-source.ts")).createEsmShSource(settings, registry);
  const isPublic = async (name: string) => !mayBePrivate(name, await registryOf(name), settings);
  const prefersEsmSh = async (name: string) => settings.npmSource === "esm.sh" && isPublic(name);
  const readsFromEsmSh = async (release: Release) => esmShSubpath(release) !== undefined || prefersEsmSh(release.name);

  /** When esm.sh cannot help either, the registry's failure is the one to report. */
  async function fallBack<T>(name: string, failure: unknown, ask: (source: Source) => Promise<T>): Promise<T> {
    const passing = hasCode(failure, "UPSTREAM_ERROR", "TIMEOUT", "TOO_LARGE") && !(failure instanceof IntegrityError);
    const answer = passing && (await isPublic(name)) ? await ifAvailable(ask(await esmSh())) : undefined;
    if (!answer) throw failure;
    return answer;
  }

  async function resolve(id: Identifier, access: Access): Promise<Release> {
    const ask = (source: Source) => source.resolve(id, access);
    if (await prefersEsmSh(id.name)) return ask(await esmSh());
    return ask(registry).catch((failure: unknown) => fallBack(id.name, failure, ask));
  }

  async function load(release: Release, access: Access): Promise<PackageFiles> {
    const ask = (source: Source) => source.load(release, access);
    if (await readsFromEsmSh(release)) return ask(await esmSh());
    return ask(registry).catch(async (failure: TypeshelfError) => {
      const pkg = await fallBack(release.name, failure, ask);
      const message = `${failure.message} The declarations were read from esm.sh.`;
      const diagnostics = [{ code: "esm-sh-fallback", message }, ...pkg.diagnostics];
      return { ...pkg, diagnostics, ...(failure.code !== "TOO_LARGE" && { provisional: true }) };
    });
  }

  async function resolveOnEsmSh(id: Identifier, access: Access): Promise<Release> {
    if (await prefersEsmSh(id.name)) return resolve(id, access);
    const isInRegistry = await ifAvailable(registry.resolve({ source: "npm", name: id.name }, access));
    if (isInRegistry || !(await isPublic(id.name))) return resolve(id, access);
    return onEsmSh(await (await esmSh()).resolve(id, access));
  }

  async function reaching(release: Release, subpath: string): Promise<Release> {
    const isWhole = subpath === "." || !(await readsFromEsmSh(release));
    return isWhole ? release : (await esmSh()).reaching(release, subpath);
  }

  async function mayLookUpTypes(name: string, typesName: string): Promise<boolean> {
    const [own, types] = await Promise.all([registryOf(name), registryOf(typesName)]);
    return !own.scoped || own.url === types.url;
  }

  async function typesOnEsmSh(release: Release): Promise<Release | undefined> {
    return (await isPublic(release.name)) ? (await esmSh()).typesOf(release) : undefined;
  }

  async function withNearNames(name: string, error: TypeshelfError): Promise<TypeshelfError> {
    const found = (await ifAvailable(suggest(name)))?.map((result) => result.name) ?? [];
    const suggestions = nearNames({ source: "npm", name }, found);
    return suggestions.length > 0 ? new TypeshelfError(error.code, error.message, { suggestions }) : error;
  }

  async function warm(): Promise<void> {
    await Promise.all([registries(), import("npm-pick-manifest")]);
  }

  return {
    ...registry,
    resolve,
    load,
    warm,
    resolveOnEsmSh,
    reaching,
    readsFromEsmSh,
    mayLookUpTypes,
    typesOnEsmSh,
    suggest,
    withNearNames,
  };
}

/** Whether a name could be a secret, which esm.sh must then never see. */
export function mayBePrivate(name: string, registry: Registry, settings: SourceSettings): boolean {
  if (PUBLIC_REGISTRIES.has(registry.url)) return registry.hasCredentials && name.startsWith("@");
  if (registry.scoped || registry.hasCredentials) return true;
  // An open registry inside a company's network may hold private packages too, unless its operator chose an esm.sh.
  return settings.npmSource !== "esm.sh" && settings.esmShUrl === PUBLIC_ESM_SH;
}
