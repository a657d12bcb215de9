import { TypeshelfError } from "../../../shared/errors.ts";
import type { Identifier, PackageName } from "../../../shared/identifier.ts";
import { createFileSet } from "../file-set.ts";
import { noSuchVersion } from "../not-found.ts";
import { parseJsonObject, readMetadata } from "../package-json.ts";
import { Recent } from "../recent.ts";
import type { SourceSettings } from "../settings.ts";
import type { Access, Release, Source, Unit, VersionList } from "../source.ts";
import { decodeText } from "../text-encoding.ts";
import { exactVersion, newestFirst } from "../versions.ts";
import { checkIntegrity } from "./integrity.ts";
import type { Registry } from "./npm-config.ts";
import { fetchPackument, fetchTarball, fetchVersion, type Packument, type VersionDocument } from "./registry-client.ts";
import { readTarball, type Tarball } from "./tarball.ts";

/** A full version document, README and all, can be as large as this many rows of a version list. */
const DOCUMENT_WEIGHT = 100;

/** npm packages, from the tarballs of the registries that npm is configured with. */
export function createRegistrySource(
  settings: SourceSettings,
  registryOf: (name: string) => Promise<Registry>,
): Source {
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

  async function documentOf(name: string, version: string, access: Access): Promise<VersionDocument> {
    const ask = async () => fetchVersion(await registryOf(name), name, version);
    const document = version === "latest" ? await ask() : await documents.get(`${name}@${version}`, access, ask);
    if (document && version === "latest") documents.set(`${name}@${document.version}`, document);
    return document ?? pick(name, version, access);
  }

  async function resolve({ name, version: wanted = "latest" }: Identifier, access: Access): Promise<Release> {
    const find = wanted === "latest" ? documentOf : pick;
    return { source: "npm", name, version: exactVersion(wanted) ?? (await find(name, wanted, access)).version };
  }

  async function load(release: Release, access: Access): Promise<Unit> {
    const { name, version } = release;
    const document = await documentOf(name, version, access);
    const bytes = await fetchTarball(await registryOf(name), name, document, settings.limits.downloadBytes);
    const what = `The tarball of ${name}@${version}`;
    // Both run at once, but a failed checksum is the better explanation of a damaged archive.
    const [checked, unpacked] = await Promise.allSettled([
      checkIntegrity(what, bytes, document.dist),
      readTarball(bytes, settings.limits, what),
    ]);
    if (checked.status === "rejected") throw checked.reason;
    if (unpacked.status === "rejected") throw unpacked.reason;
    return toUnit(release, unpacked.value, document);
  }

  async function versions({ name }: PackageName, access: Access): Promise<VersionList> {
    return toVersionList(await packumentOf(name, access));
  }

  return { resolve, versions, load };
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

function toUnit(release: Release, { files, diagnostics }: Tarball, { dist: _, ...document }: VersionDocument): Unit {
  const bytes = files.get("package.json");
  const json = bytes && parseJsonObject(decodeText(bytes).text);
  if (!json) {
    files.set("package.json", Buffer.from(JSON.stringify(document, null, 2)));
    const message = "The tarball has no readable package.json, so the registry's record of it was used.";
    diagnostics.push({ code: "invalid-config", message, file: "package.json" });
  }
  // Deprecation comes after publishing, so only the registry knows of it.
  const metadata = readMetadata({ ...document, ...json, deprecated: document.deprecated });
  return { release, files: createFileSet(files), metadata, runtime: "node", diagnostics };
}
