import semver from "semver";
import * as z from "zod";
import { TypeshelfError } from "../../../shared/errors.ts";
import type { Identifier, PackageName } from "../../../shared/identifier.ts";
import { nameSchema, proseSchema } from "../../package/field-limits.ts";
import type { PackageFiles, Release } from "../../package/package-files.ts";
import { lenient } from "../../package/package-json.ts";
import { jsonOf, request } from "../http/client.ts";
import { encodePath, startDownloads } from "../http/downloads.ts";
import { ifAvailable, noSuchVersion } from "../not-found.ts";
import { Recent } from "../recent.ts";
import { type SourceSettings, serviceAt } from "../settings.ts";
import type { Access, Source, VersionList } from "../source.ts";
import { exactVersion, newestFirst } from "../versions.ts";
import { buildJsrPackage, downloadJsrFiles, versionMetaSchema } from "./jsr-package.ts";

/** A description is not worth a longer wait. */
const DESCRIPTION_TIMEOUT_MS = 2000;

const packageMetaSchema = z.object({
  githubRepository: lenient(z.object({ owner: nameSchema, name: nameSchema })),
  versions: z.record(z.string(), z.object({ yanked: lenient(z.boolean()) })),
});
type PackageMeta = z.infer<typeof packageMetaSchema>;

export function createJsrSource(settings: SourceSettings): Source {
  const service = serviceAt("JSR", settings.jsrUrl, settings);
  const metas = new Recent<PackageMeta>(settings, ({ versions }) => Object.keys(versions).length);

  async function fetchJson<T>(path: string, schema: z.ZodType<T>): Promise<T | undefined> {
    const reply = await request(service, `${settings.jsrUrl}/${path}`);
    return reply.status === 404 ? undefined : jsonOf(service, reply, schema);
  }

  async function metaOf(name: string, access: Access): Promise<PackageMeta> {
    const meta = await metas.get(name, access, () => fetchJson(`${name}/meta.json`, packageMetaSchema));
    if (!meta) throw new TypeshelfError("NOT_FOUND", `JSR has no package named ${name}.`);
    return meta;
  }

  /** Only JSR's npm-style registry has it. That is a host of its own, but for a server that stands in for both. */
  async function descriptionOf(name: string): Promise<string | undefined> {
    const base = settings.jsrUrl.replace(/^https:\/\/jsr\.io$/, "https://npm.jsr.io");
    const npmStyle = serviceAt("JSR", base, settings);
    const url = `${base}/@jsr/${name.slice(1).replace("/", "__")}`;
    const reply = await request(npmStyle, url, { singleAttemptMs: DESCRIPTION_TIMEOUT_MS });
    return jsonOf(npmStyle, reply, z.object({ description: lenient(proseSchema) })).description;
  }

  async function versions({ name }: PackageName, access: Access): Promise<VersionList> {
    return toVersionList(await metaOf(name, access));
  }

  async function resolve(id: Identifier, access: Access): Promise<Release> {
    const { name, version: wanted = "latest" } = id;
    const exact = exactVersion(wanted);
    if (exact) return { source: "jsr", name, version: exact };
    const wasRemembered = metas.peek(name, access) !== undefined;
    const list = await versions(id, access);
    const version = wanted === "latest" ? list.tags.latest : semver.maxSatisfying(unyanked(list.versions), wanted);
    if (version) return { source: "jsr", name, version };
    if (wasRemembered) return resolve(id, { refresh: true });
    throw noSuchVersion(id, wanted, list);
  }

  async function load(release: Release, access: Access): Promise<PackageFiles> {
    const { name, version } = release;
    const [meta, versionMeta, description] = await Promise.all([
      metaOf(name, access),
      fetchJson(`${name}/${encodeURIComponent(version)}_meta.json`, versionMetaSchema),
      ifAvailable(descriptionOf(name)),
    ]);
    if (!versionMeta) throw noSuchVersion(release, version, toVersionList(meta));
    const download = startDownloads(service, `jsr:${name}@${version}`, settings.limits);
    const fetchFile = (file: string) => download(`${settings.jsrUrl}/${encodePath(`${name}/${version}/${file}`)}`);
    const files = await downloadJsrFiles(service, release, versionMeta, fetchFile);
    const { githubRepository: repository } = meta;
    return buildJsrPackage(release, versionMeta, files, {
      description,
      repository: repository && `https://github.com/${repository.owner}/${repository.name}`,
      deprecated: meta.versions[version]?.yanked ? "This version was yanked from JSR." : undefined,
    });
  }

  return { resolve, versions, load };
}

function toVersionList(meta: PackageMeta): VersionList {
  const versions = newestFirst(Object.keys(meta.versions)).map((version) => ({
    version,
    ...(meta.versions[version]?.yanked && { deprecated: true }),
  }));
  const usable = unyanked(versions);
  // A package that has only prereleases still has docs to show.
  const latest = usable.find((version) => !semver.prerelease(version)) ?? usable[0];
  return { versions, tags: latest ? { latest } : {} };
}

function unyanked(versions: VersionList["versions"]): string[] {
  return versions.filter(({ deprecated }) => !deprecated).map(({ version }) => version);
}
