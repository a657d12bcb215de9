import { isBuiltin } from "node:module";
import { runInNewContext } from "node:vm";
import type { PackageFiles } from "../../package/package-files.ts";
import { targetUrl } from "../links/import-urls.ts";
import { nodeGlobalUrl, nodeModuleUrl, platformUrl } from "../links/platform-urls.ts";
import type { CodePosition } from "./linked.ts";
import type { Plan } from "./plan.ts";
import type { Definition, NameResolver, Outside } from "./resolver.ts";
import type { Declaration, Typedef } from "./scopes.ts";

const TYPE_KINDS = new Set(["class", "interface", "typeAlias", "enum"]);

// With no standard library to read, a global is known from a bare context, or as one of the common web interfaces.
const LANGUAGE_GLOBALS = new Set<string>(runInNewContext("Object.getOwnPropertyNames(globalThis)"));
const WEB_INTERFACES = new Set(
  `AbortController AbortSignal Blob CryptoKey Document Element EventTarget File FormData Headers Node ReadableStream
  Request Response Storage TransformStream URL URLSearchParams WebSocket Window Worker WritableStream`.split(/\s+/),
);
const WEB_FAMILY = /^(?:HTML|SVG)\w*Element$|^(?:|Custom|Drag|Focus|Input|Keyboard|Message|Mouse|Pointer|Touch)Event$/;

/** Finds where a name leads: its page here, a dependency's page, the platform's docs, or a new page in `referenced`. */
export function createLinker(resolver: NameResolver, plan: Plan, own: PackageFiles): CodePosition["urlOf"] {
  return function urlOf(scope, reference, use) {
    const all = resolver.resolve(scope, reference);
    const declared = all.filter((definition) => isUsableAs(use, definition));
    const modules = all.filter(({ kind }) => kind === "module");
    const planned = [...declared, ...modules].map((definition) => plan.urlOf(definition)).find(Boolean);
    if (planned) return planned;
    const outside = all.findLast((definition) => definition.kind === "outside");
    if (outside) return outsideUrl(outside);
    if (declared.length > 0) return plan.refer(declared.filter((definition) => definition.scope.file.pkg === own));

    // A member of an enum or of a value leads to its owner.
    const owner = { ...reference, names: reference.names.slice(0, -1) };
    if (owner.names.length > 0 && resolver.resolve(scope, owner).length > 0) return urlOf(scope, owner, "value");
    return reference.specifier === undefined ? globalUrl(reference.names) : undefined;
  };
}

function isUsableAs(use: "type" | "value", definition: Definition): definition is Declaration | Typedef {
  if (definition.kind !== "declaration") return definition.kind === "typedef" && use === "type";
  return use === "type"
    ? TYPE_KINDS.has(definition.node.kind)
    : !["interface", "typeAlias", "namespace"].includes(definition.node.kind);
}

function outsideUrl({ specifier, target, names }: Outside): string | undefined {
  if (isBuiltin(specifier)) return nodeModuleUrl(specifier);
  // `React.FC` through a default import is the export `FC` of a module with `export =`.
  return target && targetUrl(target, names.length > 1 && names[0] === "default" ? names.slice(1) : names);
}

function globalUrl(names: string[]): string | undefined {
  const written = names.join(".");
  const isWeb = WEB_INTERFACES.has(written) || WEB_FAMILY.test(written);
  const library = names[0] === "Deno" ? "deno" : isWeb ? "web" : "language";
  const isValue = isWeb || LANGUAGE_GLOBALS.has(written);
  return nodeGlobalUrl(written) ?? platformUrl({ name: names.at(-1) ?? "", written, library, isValue });
}
