import semver from "semver";
import * as z from "zod";
import { TypeshelfError } from "../../../shared/errors.ts";
import { formatIdentifier, type Identifier } from "../../../shared/identifier.ts";
import type { Diagnostic } from "../../../shared/manifest/parts.ts";
import {
  type DeclaredEntry,
  declaredEntries,
  otherDeclarations,
  toEntry,
} from "../../package/entry-points/declared-entries.ts";
import { limitFields } from "../../package/field-limits.ts";
import { createFileSet } from "../../package/file-set.ts";
import type { PackageFiles, Release } from "../../package/package-files.ts";
import { type PackageJson, parseJsonObject, readMetadata } from "../../package/package-json.ts";
import { readableText } from "../../package/text-encoding.ts";
import { jsonOf, type Reply, request, type Service, upstreamError } from "../http/client.ts";
import { encodePath, startDownloads } from "../http/downloads.ts";
import { ifAvailable, noSuchVersion } from "../not-found.ts";
import { type SourceSettings, serviceAt } from "../settings.ts";
import type { Access, Source } from "../source.ts";
import { exactVersion } from "../versions.ts";
import { PackageGraph } from "./package-graph.ts";
import { esmShSubpath, onEsmSh } from "./revision.ts";

const README_NAMES = ["README.md", "readme.md", "Readme.md"];

interface EsmShSource extends Source {
  /** The `@types` release to which esm.sh sends those who import a package. */
  typesOf(release: Release): Promise<Release | undefined>;
  /** A release whose files are sure to include a subpath of this one. */
  reaching(release: Release, subpath: string): Promise<Release>;
}

/** npm packages, file by file from esm.sh. It lists no versions and no tags, so `registry` answers for those. */
export function createEsmShSource(settings: SourceSettings, registry: Source): EsmShSource {
  // esm.sh holds a request for up to 30 s while it builds, and then answers 408.
  const timeoutMs = 2 * settings.limits.upstreamTimeoutMs;
  const service: Service = { ...serviceAt("esm.sh", settings.esmShUrl, settings), timeoutMs, meansMissing };

  function graphOf(release: Release): PackageGraph {
    const download = startDownloads(service, formatIdentifier(release), settings.limits);
    return new PackageGraph(service, download, settings.esmShUrl, release);
  }

  async function missing(id: Identifier): Promise<TypeshelfError> {
    const list = id.version ? await ifAvailable(registry.versions(id, {})) : undefined;
    const details = list && noSuchVersion(id, id.version ?? "", list).details;
    return new TypeshelfError("NOT_FOUND", `esm.sh does not have ${formatIdentifier(id)}.`, details);
  }

  async function resolve(id: Identifier, access: Access): Promise<Release> {
    const { name, version: wanted = "latest" } = id;
    const exact = exactVersion(wanted);
    if (exact) return { source: "npm", name, version: exact };
    const range = semver.validRange(wanted);
    // esm.sh would answer for an unknown tag with the latest version.
    if (!range && wanted !== "latest") return registry.resolve(id, access);
    const reply = await request(service, `${settings.esmShUrl}/${encodePath(`${name}@${wanted}`)}/package.json`);
    if (reply.status === 404 || reply.status === 400) throw await missing(id);
    const { version } = jsonOf(service, reply, z.object({ version: z.string().refine(exactVersion) }));
    if (range && range !== "*" && !semver.satisfies(version, range)) throw await missing(id);
    return { source: "npm", name, version };
  }

  async function readPackage(release: Release, graph: PackageGraph): Promise<PackageJson> {
    const bytes = await graph.addRaw("package.json");
    if (!bytes) throw await missing(release);
    const json = parseJsonObject(readableText(bytes));
    if (!json) throw upstreamError(service, `has no readable package.json for ${formatIdentifier(release)}`);
    return json;
  }

  async function load(release: Release): Promise<PackageFiles> {
    const graph = graphOf(release);
    const json = await readPackage(release, graph);
    const subpath = esmShSubpath(release) ?? ".";
    const { entries, wildcards } = declaredEntries(json);
    await Promise.all([
      subpath === "." && addReadme(graph),
      ...(subpath === "." ? entries : [toEntry(subpath, subpath)]).map((entry) => addEntry(graph, release, entry)),
      ...otherDeclarations(json).map((file) => graph.addDeclarations(file)),
    ]);
    return {
      release,
      files: createFileSet([...graph.files].sort(([a], [b]) => (a < b ? -1 : 1))),
      metadata: readMetadata(json),
      runtime: "node",
      diagnostics: subpath === "." ? [...limitFields(json).diagnostics, ...unlistedEntries(json, wildcards)] : [],
    };
  }

  async function typesOf(release: Release): Promise<Release | undefined> {
    const types = await graphOf(release).typesOf(esmShSubpath(release) ?? ".");
    if (!types?.name.startsWith("@types/") || types.name === release.name) return undefined;
    const found = await resolve({ source: "npm", name: types.name, version: types.version }, {});
    return release.revision ? { ...found, revision: release.revision } : found;
  }

  async function reaching(release: Release, subpath: string): Promise<Release> {
    const { entries } = declaredEntries(await readPackage(release, graphOf(release)));
    return entries.some(({ path }) => path === subpath) ? release : onEsmSh(release, subpath);
  }

  return { resolve, versions: registry.versions, load, typesOf, reaching };
}

/**
 * esm.sh answers 500 for a file of an unknown package, for a module that it cannot build, and for faults of its own.
 * A fault need not say that it is one, so a build counts as impossible only when it has failed at every attempt.
 */
function meansMissing({ status, url, body }: Reply, isLastAttempt: boolean): boolean {
  const message = body.toString("utf8", 0, 1000).trim();
  if (status !== 500 || /^storage error|from storage$/i.test(message)) return false;
  return message.endsWith("not found") || (isLastAttempt && url.searchParams.has("target"));
}

/** Asking esm.sh for an entry point's types makes it build that entry point, so `package.json` is tried first. */
async function addEntry(graph: PackageGraph, release: Release, entry: DeclaredEntry): Promise<void> {
  await Promise.all(entry.declarations.map((file) => graph.addDeclarations(file)));
  if (entry.isTyped) return;
  const types = await graph.typesOf(entry.path);
  if (types && types.name !== release.name) return;
  // A package that esm.sh fails to build has no header, even if declarations lie beside its code.
  const found = await Promise.all([types?.file ?? [], entry.sources].flat().map((file) => graph.addDeclarations(file)));
  if (!found.includes(true)) await Promise.all(entry.sources.map((file) => graph.addSource(file)));
}

async function addReadme(graph: PackageGraph): Promise<void> {
  for (const name of README_NAMES) if (await graph.addRaw(name)) return;
}

function unlistedEntries({ exports }: PackageJson, wildcards: string[]): Diagnostic[] {
  if (exports && wildcards.length === 0) return [];
  const missing = exports ? `that match ${wildcards.join(", ")}` : "other than the root of a package without exports";
  const message = `esm.sh lists no files, so entry points ${missing} may be missing.`;
  return [{ code: "entries-unlisted", message, file: "package.json" }];
}
