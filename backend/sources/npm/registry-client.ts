import { once } from "node:events";
import { Worker } from "node:worker_threads";
import pLimit from "p-limit";
import * as z from "zod";
import { TypeshelfError } from "../../../shared/errors.ts";
import { MAX_PACKAGE_JSON_BYTES, nameSchema, proseSchema, urlSchema } from "../../package/field-limits.ts";
import { deprecationSchema, lenient, stringsSchema } from "../../package/package-json.ts";
import { distPath } from "../../paths.ts";
import { bodyOf, jsonOf, type Reply, type RequestOptions, request, upstreamError } from "../http/client.ts";
import type { PackageSuggestion } from "../source.ts";
import type { Registry } from "./npm-config.ts";

const ABBREVIATED = "application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8, */*";
/** Search only ever adds suggestions, which are not worth a longer wait. */
const SEARCH_TIMEOUT_MS = 2000;
const SEARCH_SIZE = 10;
/** Some packages get a tag for each pull request. */
const MAX_TAGS = 1000;
/** Reading a list of this size keeps other requests waiting for about 50 ms. */
const MAX_INLINE_BYTES = 3 * 1024 * 1024;

const versionShape = {
  version: nameSchema,
  deprecated: deprecationSchema,
  dist: z.object({ tarball: urlSchema, integrity: lenient(z.string()), shasum: lenient(z.string()) }),
};
const versionDocumentSchema = z.looseObject(versionShape);

/** What the registry knows of one version: its `package.json` as published, and where its tarball is. */
export type VersionDocument = z.infer<typeof versionDocumentSchema>;

export const packumentSchema = z
  .object({
    name: lenient(z.string()),
    "dist-tags": stringsSchema.catch({}),
    versions: z.record(z.string(), lenient(z.object(versionShape))).optional(),
  })
  .transform((packument) => ({
    "dist-tags": limitTags(packument["dist-tags"]),
    versions: Object.fromEntries(
      Object.entries(packument.versions ?? {}).flatMap(([key, document]) =>
        document && nameSchema.safeParse(key).success ? [[key, document]] : [],
      ),
    ) as Record<string, VersionDocument>,
  }));

/** A package's tags, and the little that we need of each version. */
export type Packument = z.infer<typeof packumentSchema>;

const suggestionSchema = z.object({ name: nameSchema, version: nameSchema, description: lenient(proseSchema) });
const searchSchema = z.object({ objects: z.array(lenient(z.object({ package: suggestionSchema }))) });

/** None for a package that is unknown or has been unpublished. */
export async function fetchPackument(registry: Registry, name: string): Promise<Packument | undefined> {
  const url = packumentUrl(registry, name);
  let reply = await get(registry, url, { accept: ABBREVIATED });
  // Some private registries answer only when asked for the full form.
  if (reply.status === 406 || (reply.status === 404 && registry.hasCredentials)) reply = await get(registry, url);
  if (reply.status === 404) return undefined;
  const body = bodyOf(registry.service, allowed(reply, name));
  const packument =
    body.length <= MAX_INLINE_BYTES
      ? jsonOf(registry.service, reply, packumentSchema)
      : await readInThread(body).catch((cause: unknown) => {
          throw upstreamError(registry.service, "sent an answer that we cannot read", cause);
        });
  return Object.keys(packument.versions).length > 0 ? packument : undefined;
}

/**
 * One exact version, or `latest`, in a small fraction of the packument's size.
 * Not every registry has this route, so no answer does not mean that there is no such version.
 */
export async function fetchVersion(
  registry: Registry,
  name: string,
  version: string,
): Promise<VersionDocument | undefined> {
  const reply = await get(registry, `${packumentUrl(registry, name)}/${encodeURIComponent(version)}`);
  const isUsable = reply.headers["content-type"]?.includes("json") && reply.body.length <= MAX_PACKAGE_JSON_BYTES;
  if (reply.status !== 200 || !isUsable) return undefined;
  const document = jsonOf(registry.service, reply, lenient(versionDocumentSchema));
  return version === "latest" || document?.version === version ? document : undefined;
}

export async function fetchTarball(
  registry: Registry,
  name: string,
  { version, dist }: VersionDocument,
  maxBytes: number,
): Promise<Buffer> {
  const limit = { bytes: maxBytes, what: `The tarball of ${name}@${version}` };
  const reply = await get(registry, tarballUrl(registry, name, dist.tarball), { accept: "*/*", limit });
  if (reply.status !== 404) return bodyOf(registry.service, allowed(reply, name));
  throw upstreamError(registry.service, `lists ${name}@${version} but does not have its tarball`);
}

export async function search(registry: Registry, text: string): Promise<PackageSuggestion[]> {
  const query = new URLSearchParams({ text, size: String(SEARCH_SIZE) });
  const reply = await get(registry, `${registry.url}/-/v1/search?${query}`, { singleAttemptMs: SEARCH_TIMEOUT_MS });
  // Many private registries have no search.
  if (reply.status !== 200) return [];
  return jsonOf(registry.service, reply, searchSchema).objects.flatMap((result) => result?.package ?? []);
}

function limitTags({ latest, ...others }: Record<string, string>): Record<string, string> {
  const named = Object.entries(others).filter(([tag]) => nameSchema.safeParse(tag).success);
  return { ...(latest && { latest }), ...Object.fromEntries(named.slice(-MAX_TAGS)) };
}

/** One at a time, since each takes several times its size in memory. */
const inTurn = pLimit(1);

function readInThread(body: Buffer): Promise<Packument> {
  return inTurn(async () => (await once(new Worker(distPath("packument.js"), { workerData: body }), "message"))[0]);
}

function get(registry: Registry, url: string, options?: RequestOptions): Promise<Reply> {
  return request(registry.service, url, { ...options, authorization: registry.authorizationFor(url) });
}

function allowed(reply: Reply, name: string): Reply {
  if (reply.status !== 401 && reply.status !== 403) return reply;
  const message = `The npm registry refuses access to ${name}. The server's .npmrc needs a token that may read it.`;
  throw new TypeshelfError("FORBIDDEN", message);
}

function packumentUrl(registry: Registry, name: string): string {
  return `${registry.url}/${name.replace("/", "%2f")}`;
}

/** Mirrors often repeat the address that their own upstream gave, and have the same file at the usual path. */
function tarballUrl(registry: Registry, name: string, given: string): string {
  const base = `${registry.url}/`;
  if (!URL.canParse(given, base)) throw upstreamError(registry.service, `gave no address for the tarball of ${name}`);
  const url = new URL(given, base);
  if (registry.service.origins.includes(url.origin)) return url.href;
  return `${base}${name}/-/${url.pathname.split("/").at(-1)}`;
}
