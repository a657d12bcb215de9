// The only file that knows which build of deno_doc is used. To move to `@deno/doc`, change this one.
// That package is only on JSR, so we use `tsdoc-extractor` from npm, an older build (0.62) of the same crate.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { doc } from "tsdoc-extractor";
import type { DocNode } from "tsdoc-extractor/src/deno_doc/types.js";
import { messageOf } from "../../../shared/errors.ts";

export type { DocNode, Location, TsTypeDef } from "tsdoc-extractor/src/deno_doc/types.js";

export type Dialect = "ts" | "tsx" | "d.ts";

/** In a location, lines count from 1 and columns from 0 in code points. */
type Parsed =
  | { status: "parsed"; nodes: DocNode[] }
  | { status: "syntax error"; message: string; line: number }
  | { status: "too deep" };

/** A lost instance cannot be freed, so after this many the crash is left to end the worker, which is replaced. */
const MAX_LOST_INSTANCES = 4;

// regex-safe: it reads deno_doc's own message, whose first lines it matches.
const SYNTAX_ERROR = /could not be parsed: (.*?) at file:\S+:(\d+):\d+/s;

let currentDoc = doc;
let lostInstances = 0;

/**
 * Every declaration of one file, exported or not, or its first syntax error. Nothing else is loaded, because deno_doc
 * fails a whole graph for one syntax error, and knows no CommonJS.
 */
export async function parseDeclarations(content: string, dialect: Dialect): Promise<Parsed> {
  // A stack overflow in WASM rejects nothing: it is thrown from a microtask, and spoils the instance.
  let onCrash = (_error: Error) => {};
  const crashed = new Promise<undefined>((resolve, reject) => {
    onCrash = (error) => (/^R(?:untime|ange)Error$/.test(error.name) ? resolve(undefined) : reject(error));
  });
  if (lostInstances < MAX_LOST_INSTANCES) process.once("uncaughtException", onCrash);
  const parsed = await Promise.race([parse(content, dialect), crashed]).finally(() =>
    process.off("uncaughtException", onCrash),
  );
  if (parsed) return parsed;
  currentDoc = await freshInstance(++lostInstances);
  return { status: "too deep" };
}

async function parse(content: string, dialect: Dialect): Promise<Parsed> {
  const root = `file:///module.${dialect}`;
  try {
    const nodes = await currentDoc(root, {
      includeAll: true,
      resolve: () => "file:///elsewhere.ts",
      load: async (specifier) => ({ kind: "module", specifier, content: specifier === root ? content : "" }),
    });
    return { status: "parsed", nodes };
  } catch (error) {
    const [, message, line] = messageOf(error).match(SYNTAX_ERROR) ?? [];
    if (message === undefined) throw error;
    return { status: "syntax error", message, line: Number(line) };
  }
}

/** The package keeps one instance for good, so its loader is imported again under another URL. */
async function freshInstance(generation: number): Promise<typeof doc> {
  const loader = createRequire(import.meta.url).resolve("tsdoc-extractor/src/deno_doc/deno_doc.generated.js");
  const { instantiate } = await import(`${pathToFileURL(loader)}?${generation}`);
  const wasm = await instantiate();
  return (root, options) => wasm.doc(root, options?.includeAll, options?.load, options?.resolve);
}
