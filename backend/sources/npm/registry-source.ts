import semver from "semver";
import { TypeshelfError } from "../../../shared/errors.ts";
import type { Identifier, PackageName } from "../../../shared/identifier.ts";
import { limitFields } from "../../package/field-limits.ts";
import { createLargeFileSet } from "../../package/file-set.ts";
import type { PackageFiles, Release } from "../../package/package-files.ts";
import { parseJsonObject, readMetadata } from "../../package/package-json.ts";
import { readableText } from "../../package/text-encoding.ts";
import { noSuchVersion } from "../not-found.ts";
import { Recent } from "../recent.ts";
import type { SourceSettings } from "../settings.ts";
import type { Access, Source, VersionList } from "../source.ts";
import { exactVersion, newestFirst } from "../versions.ts";
import { checkIntegrity } from "./integrity.ts";
import type { Registry } from "./npm-config.ts";
import { fetchPackument, fetchTarball, fetchVersion, type Packument, type VersionDocument } from "./registry-client.ts";
import { readTarball, type Tarball } from "./tarball.ts";

/** A full version document, README and all, can be as large as this many rows of a version list. */
const DOCUMENT_WEIGHT = 100;

export interface RegistrySource extends Source {
  /** The message with which a release is deprecated. */
  deprecationOf(release: Release, access: Access): Promise<string | undefined>;
}

/** npm packages, from the tarballs of the registries that npm is configured with. */
export function createRegistrySource(
  settings: SourceSettings,
  registryOf: (name: string) => Promise<Registry>,
): RegistrySource {
  const packuments = new Recent<Packument>(settings, ({ versions }) => Object.keys(versions).length);
  const documents = new Recent<VersionDocument>(settings, () => DOCUMENT_WEIGHT);

  async function packumentOf(name: string, access: Access): Promise<Packument> {
    const packument = await packuments.get(name, access, async () => fetchPackument(await registryOf(name), name));
    if (!packument) throw new TypeshelfError("NOT_FOUND", `The npm registry has no package named ${name}.`);
    return packument;
  }

  /** A remembered list that lacks the version may just be older than it. */
  async function pick(name: string, wanted: string, access: Access): Promise<VersionDocument> {
    const remembered = packuments.peek(name, access);
    const known = remembered && (await pickVersion(name, remembered, wanted));
    if (known) return known;
    const packument = await packumentOf(name, { refresh: access.refresh || remembered !== undefined });
    const picked = await pickVersion(name, packument, wanted);
    if (!picked) throw noSuchVersion({ source: "npm", name }, wanted, toVersionList(packument));
    return picked;
  }

  /** Also remembers the answer for `latest` under its version, for the load that follows. */
  async function quickDocument(name: string, version: string, access: Access): Promise<VersionDocument | undefined> {
    const ask = async () => fetchVersion(await registryOf(name), name, version);
    const document = await documents.get(`${name}@${version}`, access, ask);
    if (document && document.version !== version) documents.set(`${name}@${document.version}`, document);
    return document;
  }

  async function documentOf({ name, version }: Release, access: Access): Promise<VersionDocument> {
    return (await quickDocument(name, version, access)) ?? pick(name, version, access);
  }

  /** npm takes the latest version for every range that it fits, which spares us a list of up to megabytes. */
  async function latestIfWanted(name: string, wanted: string, access: Access): Promise<VersionDocument | undefined> {
    if (wanted === "latest") return quickDocument(name, wanted, { refresh: true });
    if (!semver.validRange(wanted) || packuments.peek(name, access)) return undefined;
    const latest = await quickDocument(name, "latest", access);
    return latest && !latest.deprecated && semver.satisfies(latest.version, wanted) ? latest : undefined;
  }

  async function resolve({ name, version: wanted = "latest" }: Identifier, access: Access): Promise<Release> {
    const exact = exactVersion(wanted);
    if (exact) return { source: "npm", name, version: exact };
    const { version } = (await latestIfWanted(name, wanted, access)) ?? (await pick(name, wanted, access));
    return { source: "npm", name, version };
  }

  async function load(release: Release, access: Access): Promise<PackageFiles> {
    const { name, version } = release;
    const download = async (from: VersionDocument) =>
      fetchTarball(await registryOf(name), name, from, settings.limits.downloadBytes);
    // A version list at hand already says where the tarball is, which saves a round trip.
    const listed = packuments.peek(name, access)?.versions[version];
    const [document, early] = await Promise.all([documentOf(release, access), listed && download(listed)]);
    const bytes = early ?? (await download(document));
    const what = `The tarball of ${name}@${version}`;
    // Both run at once, but a failed checksum is the better explanation of a damaged archive.
    const [checked, unpacked] = await Promise.allSettled([
      checkIntegrity(what, bytes, document.dist),
      readTarball(bytes, settings.limits, what),
    ]);
    if (checked.status === "rejected") throw checked.reason;
    if (unpacked.status === "rejected") throw unpacked.reason;
    return toPackageFiles(release, unpacked.value, document);
  }

  async function versions({ name }: PackageName, access: Access): Promise<VersionList> {
    return toVersionList(await packumentOf(name, access));
  }

  async function deprecationOf(release: Release, access: Access): Promise<string | undefined> {
    return (await documentOf(release, access)).deprecated;
  }

  return { resolve, versions, load, deprecationOf };
}

async function pickVersion(name: string, packument: Packument, wanted: string): Promise<VersionDocument | undefined> {
  const { versions, "dist-tags": tags } = packument;
  const named = Object.hasOwn(tags, wanted) ? tags[wanted] : wanted;
  if (named && Object.hasOwn(versions, named)) return versions[named];
  const { default: pickManifest } = await import("npm-pick-manifest");
  try {
    // A mirror may have no `latest` tag, or one that names a version which it withholds.
    return versions[pickManifest({ ...packument, name }, wanted === "latest" ? "*" : wanted).version];
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ETARGET" || code === "EINVALIDTAGNAME") return undefined;
    throw new TypeshelfError("BAD_REQUEST", `"${wanted}" is not a version, range or tag.`, undefined, { cause: error });
  }
}

function toVersionList({ versions, "dist-tags": tags }: Packument): VersionList {
  return {
    versions: newestFirst(Object.keys(versions)).map((version) => ({
      version,
      ...(versions[version]?.deprecated && { deprecated: true }),
    })),
    tags: Object.fromEntries(Object.entries(tags).filter(([, version]) => Object.hasOwn(versions, version))),
  };
}

async function toPackageFiles(
  release: Release,
  { files, diagnostics }: Tarball,
  { dist: _, ...document }: VersionDocument,
): Promise<PackageFiles> {
  const bytes = files.get("package.json");
  const json = bytes && parseJsonObject(readableText(bytes));
  if (!json) {
    files.set("package.json", Buffer.from(JSON.stringify(document, null, 2)));
    const message = "The tarball has no readable package.json, so the registry's record of it was used.";
    diagnostics.push({ code: "invalid-config", message, file: "package.json" });
  }
  // Deprecation comes after publishing, so only the registry knows of it.
  const fields = limitFields({ ...document, ...json, deprecated: document.deprecated });
  diagnostics.push(...fields.diagnostics);
  return {
    release,
    files: await createLargeFileSet(files),
    metadata: readMetadata(fields.json),
    runtime: "node",
    diagnostics,
  };
}
