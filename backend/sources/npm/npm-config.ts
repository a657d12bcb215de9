import { readFile } from "node:fs/promises";
import path from "node:path";
import * as z from "zod";
import { TypeshelfError } from "../../../shared/errors.ts";
import { memoize } from "../../../shared/memoize.ts";
import { lenient } from "../../package/package-json.ts";
import type { Service } from "../http/client.ts";
import type { Network } from "../http/transport.ts";
import { type SourceSettings, serviceAt } from "../settings.ts";

/** A registry, and how npm would talk to it. */
export interface Registry {
  /** With no slash at the end. */
  url: string;
  service: Service;
  /** Whether npm's configuration gives a scope a registry of its own. */
  scoped: boolean;
  /** The `Authorization` header for a URL: none but on the registry's own origin. */
  authorizationFor(url: string): string | undefined;
  hasCredentials: boolean;
}

/** The registry that holds a package. */
type RegistryOf = (name: string) => Registry;

const text = lenient(z.string().min(1));
const texts = lenient(z.union([z.string().min(1), z.array(z.string()).min(1)]));
const networkSchema = z.object({
  cafile: text,
  ca: texts,
  cert: text,
  key: text,
  "strict-ssl": lenient(z.boolean()),
  "https-proxy": text,
  proxy: text,
  noproxy: texts,
});

/** Reads npm's configuration as npm does: the environment, then the project's, the user's and the global file. */
export async function loadRegistries(settings: SourceSettings): Promise<RegistryOf> {
  const [values, { default: getAuth }] = await Promise.all([
    readValues(settings),
    import("npm-registry-fetch/lib/auth.js"),
  ]);
  const network = await readNetwork(values);
  const registries = new Map<string, Registry>();

  function describe(address: string, scoped: boolean): Registry {
    if (!/^https?:\/\//i.test(address) || !URL.canParse(address)) {
      throw new TypeshelfError(
        "INTERNAL",
        "A registry in this server's npm configuration is not an http or https URL.",
      );
    }
    const url = withoutEndSlashes(address);
    const { origin, username } = new URL(url);
    const options = { ...values, registry: `${url}/` };
    const { token, auth, cert, key } = getAuth(options.registry, options);
    const base = serviceAt("The npm registry", url, settings);
    const service = {
      ...base,
      origins: [origin, ...(settings.npmDownloadOrigins ?? [])],
      network: {
        proxy: network.proxy ?? base.network.proxy,
        noProxy: network.noProxy ?? base.network.noProxy,
        tls: { ...network.tls, ...(cert && key && { cert, key }) },
      },
    };
    function authorizationFor(target: string): string | undefined {
      if (new URL(target).origin !== origin) return undefined;
      const found = getAuth(target, options);
      if (found.token) return `Bearer ${found.token}`;
      return found.auth ? `Basic ${found.auth}` : undefined;
    }
    return { url, service, scoped, authorizationFor, hasCredentials: Boolean(token || auth || cert || username) };
  }

  return (name) => {
    const scopeKey = `${name.split("/")[0]}:registry`;
    const key = name.startsWith("@") && values[scopeKey] ? scopeKey : "registry";
    const scoped = key !== "registry";
    const registry = registries.get(key) ?? describe((!scoped && settings.npmRegistry) || String(values[key]), scoped);
    registries.set(key, registry);
    return registry;
  };
}

/** The address of the default registry and of each scope's, by the name of its setting. */
export async function registryAddresses(settings: SourceSettings): Promise<[string, string][]> {
  const { npmRegistry } = settings;
  const values = { ...(await readValues(settings)), ...(npmRegistry && { registry: npmRegistry }) };
  const registries = Object.entries(values).filter(([key]) => key === "registry" || key.endsWith(":registry"));
  return registries.map(([key, address]): [string, string] => [key, withoutEndSlashes(String(address))]).sort();
}

const withoutEndSlashes = (address: string) => address.replace(/(?<!\/)\/+$/, "");

const readValues = memoize(loadValues);

async function loadValues({ env }: SourceSettings): Promise<Record<string, unknown>> {
  const [{ default: Config }, { default: definitions }] = await Promise.all([
    import("@npmcli/config"),
    import("@npmcli/config/lib/definitions/index.js"),
  ]);
  // The file of defaults that some installers of npm put beside it may name the folder of the global one.
  const npmPath = env.npm_execpath
    ? path.join(env.npm_execpath, "../..")
    : path.join(process.execPath, "../../lib/node_modules/npm");
  // Loading writes to `env`, so it gets a copy.
  const config = new Config({ ...definitions, npmPath, env: { ...env }, argv: [], warn: false });
  await config.load();
  return Object.assign({}, ...config.list.toReversed());
}

async function readNetwork(values: Record<string, unknown>): Promise<Network> {
  const given = networkSchema.parse(values);
  return {
    proxy: given["https-proxy"] ?? given.proxy,
    noProxy: given.noproxy?.toString(),
    tls: {
      ca: (given.cafile && (await readCaFile(given.cafile))) || given.ca,
      cert: given.cert,
      key: given.key,
      rejectUnauthorized: given["strict-ssl"] ?? true,
    },
  };
}

/** As npm does, goes on without a file that is not there. */
async function readCaFile(file: string): Promise<string | undefined> {
  return readFile(file, "utf8").catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ENOENT") return undefined;
    throw error;
  });
}
