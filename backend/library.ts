/**
 * Typeshelf as a library: the manifest of a package, a folder or one Svelte component, the difference between two
 * APIs, the whole service as an app, and the schemas of all that they return.
 *
 * @example
 * ```ts
 * import { extractDocs } from "typeshelf";
 *
 * const manifest = await extractDocs("nanoid@5");
 * console.log(manifest.exports.functions.map((fn) => fn.name));
 * ```
 * @module
 */
import type { ApiDiff } from "../shared/diff.ts";
import { TypeshelfError } from "../shared/errors.ts";
import type { ComponentDoc } from "../shared/manifest/component.ts";
import type { DocManifest, EngineName } from "../shared/manifest/manifest.ts";
import { diffReleases } from "./catalog/versions/diff-releases.ts";
import { findSubject, manifestOf, readSettings, withLocalContext } from "./project/local-context.ts";
import { createApp as createHonoApp } from "./server/app.ts";
import { createServices } from "./server/services.ts";

export {
  /** What changed between two releases, with the version bump that it needs. */
  type ApiDiff,
  apiDiffSchema,
  /** One difference between two APIs, and whether it breaks callers. */
  type Change,
} from "../shared/diff.ts";
export {
  /** The kind of a failure. Each has an HTTP status. */
  type ErrorCode,
  /** What to try in place of a request that failed, or when to try again. */
  type ErrorDetails,
  /** A failure as the JSON API sends it. */
  type ErrorEnvelope,
  errorEnvelopeSchema,
  TypeshelfError,
} from "../shared/errors.ts";
export {
  /** A Svelte component's props, events, slots and members. */
  type ComponentDoc,
  componentDocSchema,
} from "../shared/manifest/component.ts";
export {
  assertDocManifest,
  /** The API of one entry point of one release. */
  type DocManifest,
  docManifestSchema,
  /** What reads the types. */
  type EngineName,
} from "../shared/manifest/manifest.ts";
export type {
  /** A function, with its overloads. */
  FunctionDoc,
  /** A namespace, with what it holds. */
  NamespaceDoc,
  /** A class, an interface or an enum. */
  ShapeDoc,
  /** An exported symbol of any kind. */
  SymbolDoc,
  /** A type alias or a constant. */
  ValueDoc,
} from "../shared/manifest/symbols.ts";
export type { ProjectConfig } from "./project/options-schema.ts";

/** What every function here takes. */
export interface Settings {
  /** The settings, by the names of their environment variables. Left out, they are read from `process.env`. */
  env?: Record<string, string | undefined>;
}

/** How to read a target. A folder's own `typeshelf.config` applies too, and these win over it. */
export interface TargetOptions extends Settings {
  /** Globs of the code files to read in a folder. */
  include?: string[];
  /** Globs of the files to leave out of a folder. */
  exclude?: string[];
  /** A Val Town token, which opens its owner's private vals. */
  token?: string;
}

/** Which manifest of a target to make. */
export interface DocsOptions extends TargetOptions {
  /** The entry point, such as `./cors`. Left out, the one that the target names, or else the default one. */
  entry?: string;
  /** What reads the types: the TypeScript compiler unless given. */
  engine?: EngineName;
  /** Describes only this symbol, in full depth. Dotted inside a namespace: `z.string`. */
  symbol?: string;
}

/** How to read a Svelte source. */
export interface ComponentOptions extends Settings {
  /** The name of its file, which names the component: `Component.svelte` unless given. */
  filename?: string;
}

/** The service, ready to be handed to any server that speaks `Request` and `Response`. */
export interface App {
  /** Answers one request. Pass on the host's bindings, which hold the client's address for the rate limit. */
  fetch(request: Request, bindings?: unknown): Response | Promise<Response>;
  /** Answers a request for a path, such as `/api/docs?pkg=zod`, with no server. */
  request(path: string, init?: RequestInit): Response | Promise<Response>;
  /** Finishes pending writes and ends the workers, so that the process can exit. */
  close(): Promise<void>;
}

/**
 * Makes the whole service: pages, JSON API and MCP. It serves published packages and vals, never a local file.
 *
 * @throws A {@link TypeshelfError} that names each setting that is wrong.
 * @example
 * ```ts
 * const app = createApp();
 * const response = await app.request("/api/docs?pkg=nanoid");
 * await app.close();
 * ```
 */
export function createApp({ env }: Settings = {}): App {
  const services = createServices(readSettings(env));
  return Object.assign(createHonoApp(services), { close: services.close });
}

/**
 * Makes the manifest of one entry point.
 *
 * @param target An identifier such as `zod@4`, `jsr:@std/path` or `val:user/name`, a folder, or a `.tgz`. It can name
 * any folder, and a folder's config file is run, so do not pass on what a stranger typed.
 * @throws A {@link TypeshelfError} whose `code` says what went wrong.
 * @example
 * ```ts
 * const manifest = await extractDocs("hono", { entry: "./cors" });
 * ```
 */
export function extractDocs(target: string, options: DocsOptions = {}): Promise<DocManifest> {
  const { env, token, include, exclude } = options;
  return withLocalContext(
    async (local) => manifestOf(local, await findSubject(local, target, { include, exclude }), options),
    { env, visitor: { token }, flags: { allowIncomplete: true } },
  );
}

/**
 * Documents one Svelte component from its source alone. Nothing is read from disk, and nothing in it is run.
 *
 * @param source The text of a `.svelte` file.
 * @throws A {@link TypeshelfError} where it does not parse.
 * @example
 * ```ts
 * const { props } = await extractComponent("<script>let { label = 'OK' } = $props();</script>");
 * ```
 */
export function extractComponent(source: string, options: ComponentOptions = {}): Promise<ComponentDoc> {
  const { env, filename = "Component.svelte" } = options;
  return withLocalContext(
    async (local) => {
      const { exports, diagnostics } = await manifestOf(local, local.sources.openComponent(filename, source));
      const problem = diagnostics.find(({ code }) => code === "svelte-parse-error");
      const [component] = exports.components;
      if (problem) throw new TypeshelfError("BAD_REQUEST", `Line ${problem.line}: ${problem.message}`);
      if (!component) throw new TypeshelfError("NO_API", `${filename} is hidden by a tag in its comment.`);
      return component;
    },
    { env, visitor: {}, flags: { allowIncomplete: true } },
  );
}

/**
 * Compares the APIs of two targets across all their entry points, and says which version bump the changes need.
 *
 * @param from The older target, as {@link extractDocs} takes it.
 * @param to The newer one.
 * @throws A {@link TypeshelfError}. Its `code` is `UPSTREAM_ERROR` where an outage kept a part from being compared.
 * @example
 * ```ts
 * const { verdict, understated } = await diff("commander@11", "commander@12");
 * ```
 */
export function diff(from: string, to: string, options: TargetOptions = {}): Promise<ApiDiff> {
  const { env, token, include, exclude } = options;
  return withLocalContext(
    async (local) => {
      const older = await findSubject(local, from, { include, exclude, typedoc: false });
      const newer = await findSubject(local, to, { include, exclude, typedoc: false });
      return (await diffReleases(local.services.catalog, older.release, newer.release, local.caller())).value;
    },
    { env, visitor: { token } },
  );
}
