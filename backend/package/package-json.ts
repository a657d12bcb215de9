import * as z from "zod";
import type { Metadata } from "../../shared/manifest/metadata.ts";
import { limitFields, MAX_PACKAGE_JSON_BYTES, proseSchema } from "./field-limits.ts";
import { type FileSet, readText } from "./file-set.ts";

/** Publishers put anything in any field, so one that has the wrong type counts as missing. */
export function lenient<T>(schema: z.ZodType<T>): z.ZodType<T | undefined> {
  return schema.optional().catch(undefined);
}

const text = z.string().trim().min(1);
const prose = proseSchema.pipe(text);
const firstOf = <T>(schema: z.ZodType<T>) =>
  z.preprocess((value) => (Array.isArray(value) ? value[0] : value), lenient(schema));

/** The entries of an object whose values are strings. */
export const stringsSchema = z
  .record(z.string(), z.unknown())
  .transform((record) =>
    Object.fromEntries(
      Object.entries(record).filter((entry): entry is [string, string] => typeof entry[1] === "string"),
    ),
  );

/** A registry's `deprecated` is a message, or at times just `true`. */
export const deprecationSchema = lenient(
  z.union([prose, z.literal(true).transform(() => "This version is deprecated.")]),
);

const licenceName = z.union([text, z.object({ type: text }).transform(({ type }) => type)]);
const licence = lenient(z.union([licenceName, z.array(licenceName).transform((names) => names.join(" OR "))]));

const packageJsonSchema = z.object({
  description: lenient(prose),
  homepage: firstOf(text),
  repository: firstOf(
    z.preprocess((url) => (typeof url === "string" ? { url } : url), z.object({ url: text, directory: lenient(text) })),
  ),
  gitHead: lenient(z.string().regex(/^[\da-f]{7,64}$/)),
  license: licence,
  licenses: licence,
  author: firstOf(z.union([text, z.object({ name: text }).transform(({ name }) => name)])),
  keywords: lenient(z.union([text.transform((list) => list.split(",")), z.array(lenient(text))])),
  deprecated: deprecationSchema,
  dependencies: lenient(stringsSchema),
  peerDependencies: lenient(stringsSchema),
  optionalDependencies: lenient(stringsSchema),
  devDependencies: lenient(stringsSchema),
});

/** A `package.json` as it was written. */
export type PackageJson = Record<string, unknown>;

export const objectSchema = z.record(z.string(), z.unknown());

/** None where the text is not a JSON object, or is longer than a `package.json` may be. */
export function parseJsonObject(json: string): Record<string, unknown> | undefined {
  if (json.length > MAX_PACKAGE_JSON_BYTES) return undefined;
  try {
    return objectSchema.safeParse(JSON.parse(json)).data;
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** None where the file is missing or is not a JSON object. */
export function readPackageJson(files: FileSet): PackageJson | undefined {
  return parseJsonObject(readText(files, "package.json") ?? "");
}

/** The range at which a package asks for each other one. Where it gives several, the one that npm would install. */
export function declaredDependencies(json: PackageJson): Map<string, string> {
  const { devDependencies, peerDependencies, dependencies, optionalDependencies } = packageJsonSchema.parse(
    limitFields(json).json,
  );
  return new Map(Object.entries({ ...devDependencies, ...peerDependencies, ...dependencies, ...optionalDependencies }));
}

export function readMetadata(json: PackageJson): Metadata {
  const fields = packageJsonSchema.parse(limitFields(json).json);
  const keywords = new Set(fields.keywords?.flatMap((keyword) => keyword?.trim() || []));
  const repository = fields.repository && repositoryUrl(fields.repository.url);
  return withoutEmpty({
    description: fields.description,
    homepage: fields.homepage && webUrl(fields.homepage),
    repository,
    repositoryDirectory:
      repository &&
      fields.repository?.directory
        ?.split("/")
        .filter((part) => part && part !== ".")
        .join("/"),
    gitHead: fields.gitHead,
    license: fields.license ?? fields.licenses,
    // `Name <email> (url)`: an address is not ours to spread.
    author: fields.author?.split(/[<(]/)[0]?.trim(),
    keywords: [...keywords],
    deprecated: fields.deprecated,
    dependencies: { ...fields.dependencies, ...fields.optionalDependencies },
    peerDependencies: fields.peerDependencies,
  });
}

/** Leaves out the fields that say nothing. */
export function withoutEmpty(metadata: Metadata): Metadata {
  return Object.fromEntries(Object.entries(metadata).filter(([, value]) => value && Object.keys(value).length > 0));
}

/** An `http` or `https` URL with no credentials in it. Any other kind is not safe to link to. */
export function webUrl(address: string): string | undefined {
  const href = /^(?:[\w-]+\.)+[a-z]{2,}(?:\/|$)/i.test(address) ? `https://${address}` : address;
  if (!/^https?:\/\//i.test(href) || !URL.canParse(href)) return undefined;
  const { username, password, origin, pathname, search, hash } = new URL(href);
  return username || password ? `${origin}${pathname}${search}${hash}` : href;
}

const GIT_HOSTS = new Map([
  ["github", "github.com"],
  ["gitlab", "gitlab.com"],
  ["bitbucket", "bitbucket.org"],
  ["gist", "gist.github.com"],
]);

function repositoryUrl(address: string): string | undefined {
  const [, shorthand = "github", path] = address.match(/^(?:(\w+):)?([\w-]+(?:\/[\w.-]+)*)(?:#.*)?$/) ?? [];
  const host = GIT_HOSTS.get(shorthand);
  const isShorthand = host && path && (shorthand === "gist" || path.includes("/"));
  const href = (isShorthand ? `${host}/${path}` : address)
    .replace(/^git\+/, "")
    .replace(/^(?:(?:ssh|git):\/\/(?:[^@/]+@)?|git@)([^:/]+)(?::\d+\/|[:/])/, "https://$1/");
  return webUrl(href)
    ?.replace(/#.*/, "")
    .replace(/(?:\.git)?\/?$/, "");
}
