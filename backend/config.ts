import { statSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import * as z from "zod";
import type { Site } from "../shared/site.ts";
import { DEFAULT_LIMITS, type Limits } from "./limits.ts";

/** Environment variables, by name. */
export type Env = Record<string, string | undefined>;

export type BlobAccess = "private" | "public";

/** The settings, checked and with their defaults filled in. */
export interface Config {
  port: number;
  host: string;
  /** Left out, the registry that npm is configured with. */
  npmRegistry?: string;
  npmSource: "registry" | "esm.sh";
  /** Where a registry may send a tarball's download, other than to itself. */
  npmDownloadOrigins?: string[];
  esmShUrl: string;
  jsrUrl: string;
  valTownUrl: string;
  valTownApiKey?: string;
  cacheDir: string;
  /** With a token, or else with the id of a store that OIDC opens. Left out, `access` is found out. */
  blob?: { token?: string; storeId?: string; access?: BlobAccess };
  redisUrl?: string;
  ttlSeconds: number;
  /** Builds and refreshes for each client in a minute; 0 for no limit. */
  rateLimit: number;
  /** How many proxies in front of the server append to `X-Forwarded-For`. */
  trustedProxies: number;
  logLevel: "info" | "error" | "silent";
  site: Site;
  /** The image that `site.logo` serves. */
  logoFile?: string;
  /** The file of the social card's template. */
  cardTemplate?: string;
  limits: Limits;
  /** For npm's own configuration. */
  env: Env;
}

const count = z.string().regex(/^\d+$/, "must be a whole number, 0 or more").transform(Number);
const baseUrl = z
  .url({ protocol: /^https?$/, error: "must be an http or https URL" })
  .transform((url) => url.replace(/(?<!\/)\/+$/, ""));
const origin = baseUrl.transform((url) => new URL(url).origin);
const list = z.string().transform((text) => text.split(/[\s,]+/).filter(Boolean));
const colour = z.string().regex(/^#[\da-f]{6}$/i, "must be a colour such as #3355cc");
const file = z
  .string()
  .refine((name) => statSync(name, { throwIfNoEntry: false })?.isFile(), "must be the path of a file")
  .transform((name) => path.resolve(name));

const settingsSchema = z.object({
  PORT: count.refine((port) => port <= 65_535, "must be 65535 or less").default(8787),
  HOST: z.string().default("127.0.0.1"),
  TYPESHELF_NPM_REGISTRY: baseUrl.optional(),
  TYPESHELF_NPM_SOURCE: z.enum(["registry", "esm.sh"], "must be registry or esm.sh").default("registry"),
  TYPESHELF_NPM_DOWNLOAD_ORIGINS: list.pipe(z.array(origin)).optional(),
  TYPESHELF_ESM_SH_URL: baseUrl.default("https://esm.sh"),
  TYPESHELF_JSR_URL: baseUrl.default("https://jsr.io"),
  VAL_TOWN_BASE_URL: baseUrl.default("https://api.val.town"),
  VAL_TOWN_API_KEY: z.string().optional(),
  TYPESHELF_CACHE_DIR: z.string().optional(),
  BLOB_READ_WRITE_TOKEN: z.string().optional(),
  BLOB_STORE_ID: z.string().optional(),
  TYPESHELF_BLOB_ACCESS: z.enum(["private", "public"], "must be private or public").optional(),
  REDIS_URL: z.url({ protocol: /^rediss?$/, error: "must be a redis:// or rediss:// URL" }).optional(),
  TYPESHELF_TTL: count.default(300),
  TYPESHELF_RATE_LIMIT: count.default(30),
  TYPESHELF_TRUSTED_PROXIES: count.optional(),
  TYPESHELF_LOG: z.enum(["info", "error", "silent"], "must be info, error or silent").default("info"),
  TYPESHELF_URL: origin.optional(),
  TYPESHELF_TITLE: z.string().default("Typeshelf"),
  TYPESHELF_LOGO: file.refine((name) => /\.(?:svg|png|jpe?g|webp)$/i.test(name), "must be an image").optional(),
  TYPESHELF_ACCENT: colour.optional(),
  TYPESHELF_ACCENT_DARK: colour.optional(),
  TYPESHELF_CARD_TEMPLATE: file.optional(),
});

/**
 * Reads the settings from environment variables. One that is empty counts as not set.
 * @throws An error that names each setting that is wrong, and never its value.
 */
export function readConfig(env: Env = process.env): Config {
  const given = Object.fromEntries(Object.entries(env).map(([name, value]) => [name, value?.trim() || undefined]));
  const settings = check(settingsSchema, given);
  const onVercel = given.VERCEL !== undefined;
  const { BLOB_READ_WRITE_TOKEN: token, BLOB_STORE_ID: storeId, TYPESHELF_BLOB_ACCESS: access } = settings;
  return {
    port: settings.PORT,
    host: settings.HOST,
    npmRegistry: settings.TYPESHELF_NPM_REGISTRY,
    npmSource: settings.TYPESHELF_NPM_SOURCE,
    npmDownloadOrigins: settings.TYPESHELF_NPM_DOWNLOAD_ORIGINS,
    esmShUrl: settings.TYPESHELF_ESM_SH_URL,
    jsrUrl: settings.TYPESHELF_JSR_URL,
    valTownUrl: settings.VAL_TOWN_BASE_URL,
    valTownApiKey: settings.VAL_TOWN_API_KEY,
    cacheDir: settings.TYPESHELF_CACHE_DIR ?? defaultCacheDir(given, onVercel),
    blob: token || storeId ? { token, storeId, access } : undefined,
    redisUrl: settings.REDIS_URL,
    ttlSeconds: settings.TYPESHELF_TTL,
    rateLimit: settings.TYPESHELF_RATE_LIMIT,
    trustedProxies: settings.TYPESHELF_TRUSTED_PROXIES ?? (onVercel ? 1 : 0),
    logLevel: settings.TYPESHELF_LOG,
    site: {
      title: settings.TYPESHELF_TITLE,
      url: settings.TYPESHELF_URL,
      logo: settings.TYPESHELF_LOGO && logoPath(settings.TYPESHELF_LOGO),
      accent: settings.TYPESHELF_ACCENT,
      accentDark: settings.TYPESHELF_ACCENT_DARK,
    },
    logoFile: settings.TYPESHELF_LOGO,
    cardTemplate: settings.TYPESHELF_CARD_TEMPLATE,
    limits: readLimits(given, onVercel),
    env,
  };
}

/** The path at which the site serves a logo file. */
export function logoPath(logoFile: string): string {
  return `/logo${path.extname(logoFile).toLowerCase()}`;
}

function limitSetting(limit: string): string {
  return `TYPESHELF_LIMIT_${limit.replace(/[A-Z]/g, "_$&").toUpperCase()}`;
}

function readLimits(env: Env, onVercel: boolean): Limits {
  // A function's temporary folder holds 500 MB.
  const limits = { ...DEFAULT_LIMITS, ...(onVercel && { diskBytes: 256 * 1024 * 1024 }) };
  const names = Object.keys(limits) as (keyof Limits)[];
  const positive = count.refine((value) => value > 0, "must be more than 0").optional();
  const given = check(z.object(Object.fromEntries(names.map((name) => [limitSetting(name), positive]))), env);
  for (const name of names) limits[name] = given[limitSetting(name)] ?? limits[name];
  return limits;
}

function defaultCacheDir(env: Env, onVercel: boolean): string {
  const parent = onVercel ? os.tmpdir() : (env.XDG_CACHE_HOME ?? path.join(os.homedir(), ".cache"));
  return path.join(parent, "typeshelf");
}

function check<T>(schema: z.ZodType<T>, env: Env): T {
  const result = schema.safeParse(env);
  if (result.success) return result.data;
  throw new Error(result.error.issues.map((issue) => `${String(issue.path[0])} ${issue.message}.`).join("\n"));
}
