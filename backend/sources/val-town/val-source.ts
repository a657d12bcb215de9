import { TypeshelfError } from "../../../shared/errors.ts";
import type { Identifier, PackageName } from "../../../shared/identifier.ts";
import { Cache, FOREVER } from "../../cache.ts";
import type { PackageFiles, Release } from "../../package/package-files.ts";
import { startDownloads } from "../http/downloads.ts";
import { ifAvailable, nearNames, noSuchVersion } from "../not-found.ts";
import { Recent } from "../recent.ts";
import { type SourceSettings, serviceAt } from "../settings.ts";
import type { Access, Source, VersionList } from "../source.ts";
import { type Branch, type Val, ValTownApi } from "./api.ts";
import { buildValPackage } from "./val-package.ts";
import { formatValVersion, MAIN_BRANCH, parseValVersion } from "./val-version.ts";

/** A val gets a version on every save. Older ones are not listed, but still open. */
const MAX_LISTED_VERSIONS = 200;
/** A val's record is about as large as this many rows of a version list. */
const VAL_WEIGHT = 10;
const MAX_CLOSED_VALS = 20_000;

/** A val, with the view of the API that opened it. */
interface Opened {
  val: Val;
  api: ValTownApi;
}

interface ValSource extends Source {
  /** Adds the names of the same user's public vals to the error for an unknown one. */
  withNearNames(name: string, error: TypeshelfError): Promise<TypeshelfError>;
}

export function createValSource(settings: SourceSettings): ValSource {
  const service = serviceAt("Val Town", settings.valTownUrl, settings);
  const apiFor = (token: string | undefined) => new ValTownApi(service, settings.valTownUrl, token);
  // Spares a load the lookup that resolving has just made. It holds nothing that a visitor's token opened.
  const justOpened = new Recent<Opened>(settings, () => VAL_WEIGHT);
  // The vals that were private or missing when last seen, whether by a visitor or by a build that imports them.
  const closed = new Cache<true>(MAX_CLOSED_VALS);
  const noteClosed = (name: string, isClosed: boolean) =>
    closed.set(name.toLowerCase(), { value: true, freshUntil: isClosed ? FOREVER : 0 });

  /** During an outage the error says whether the val may be private, so that no old answer is given in its place. */
  async function lookUp(api: ValTownApi, name: string) {
    try {
      const val = await api.val(name);
      if (val !== "refused") noteClosed(name, val === "missing" || val.privacy === "private");
      return val;
    } catch (cause) {
      if (!(cause instanceof TypeshelfError) || !closed.peek(name.toLowerCase())) throw cause;
      throw new TypeshelfError(cause.code, cause.message, { ...cause.details, maybePrivate: true }, { cause });
    }
  }

  /** A token that Val Town refuses must not close a public val, so the next one is tried. */
  async function open(name: string, access: Access): Promise<Opened> {
    const visitorToken = access.token && /^[\x21-\x7e]+$/.test(access.token) ? access.token : undefined;
    justOpened.set(name, undefined);
    for (const token of new Set([visitorToken || [], settings.valTownApiKey || [], undefined].flat())) {
      const api = apiFor(token);
      const val = await lookUp(api, name);
      if (val === "refused") continue;
      const isVisitors = token !== undefined && token === visitorToken;
      if (val === "missing" || (val.privacy === "private" && !isVisitors)) break;
      if (!isVisitors) justOpened.set(name, { val, api });
      return { val, api };
    }
    throw unknownVal(name);
  }

  async function branchesOf(name: string, { val, api }: Opened, enough?: (branch: Branch) => boolean) {
    const branches = await api.branches(val.id, enough);
    if (!branches) throw unknownVal(name);
    return branches;
  }

  async function resolve({ name, version: wanted = "latest" }: Identifier, access: Access): Promise<Release> {
    const opened = await open(name, access);
    const readings = parseValVersion(wanted);
    const branches = await branchesOf(name, opened, (branch) => branch.name === readings[0]?.branch);
    for (const reading of readings) {
      const branch = branches.find((candidate) => candidate.name === reading.branch);
      if (!branch || (reading.counter ?? 0) > branch.version) continue;
      return {
        source: "val",
        name,
        version: formatValVersion(reading.counter ?? branch.version, branch.name),
        revision: `${opened.val.id}.${branch.id}`,
        ...(opened.val.privacy === "private" && { private: true }),
      };
    }
    throw noSuchVersion({ source: "val", name }, wanted, toVersionList(branches));
  }

  async function versions({ name }: PackageName, access: Access): Promise<VersionList> {
    return toVersionList(await branchesOf(name, await open(name, access)));
  }

  async function load(asked: Release, access: Access): Promise<PackageFiles> {
    const release = asked.revision ? asked : { ...asked, revision: (await resolve(asked, access)).revision };
    const { name } = release;
    const { val, api } = justOpened.peek(name, access) ?? (await open(name, access));
    const [valId, branchId = ""] = release.revision?.split(".") ?? [];
    // Since it was resolved, the val may have turned private, or another may have taken its name.
    if (val.id !== valId || (val.privacy === "private" && !release.private)) throw unknownVal(name);
    const revision = { valId, branchId, version: Number.parseInt(release.version, 10) };
    const listing = await api.files(revision);
    if (!listing) throw new TypeshelfError("NOT_FOUND", `The val ${name} has no version ${release.version}.`);
    const download = startDownloads(service, `The val ${name}`, settings.limits);
    return buildValPackage(release, val, listing, (path) => api.content(revision, path, download));
  }

  async function withNearNames(name: string, error: TypeshelfError): Promise<TypeshelfError> {
    if (!settings.valTownApiKey) return error;
    const [username = ""] = name.split("/");
    const names = await ifAvailable(apiFor(settings.valTownApiKey).publicValNames(username));
    const suggestions = nearNames({ source: "val", name }, names ?? []);
    return new TypeshelfError(error.code, error.message, { ...error.details, suggestions });
  }

  return { resolve, versions, load, withNearNames };
}

/** The same for a val that is private as for one that is not there. */
function unknownVal(name: string): TypeshelfError {
  const message = `Val Town has no public val named ${name}. If it is private, it opens with its owner's token.`;
  return new TypeshelfError("NOT_FOUND", message, { maybePrivate: true });
}

function toVersionList(branches: Branch[]): VersionList {
  const newest = branches.find((branch) => branch.name === MAIN_BRANCH)?.version ?? 0;
  const length = Math.max(1, Math.min(newest, MAX_LISTED_VERSIONS));
  const others = branches.filter((branch) => branch.name !== MAIN_BRANCH);
  return {
    versions: Array.from({ length }, (_, age) => ({ version: String(newest - age) })),
    tags: {
      ...Object.fromEntries(others.map((branch) => [branch.name, formatValVersion(branch.version, branch.name)])),
      latest: String(newest),
    },
  };
}
