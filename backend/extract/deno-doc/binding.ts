// The only file that knows which build of deno_doc is used. To move to `@deno/doc`, change this one.
import { doc } from "tsdoc-extractor";
import type { DocNode } from "tsdoc-extractor/src/deno_doc/types.js";
import { messageOf } from "../../../shared/errors.ts";

export type {
  DocNode,
  Location,
  ParamDef,
  TsTypeDef,
  TsTypeLiteralDef,
  TsTypeParamDef,
} from "tsdoc-extractor/src/deno_doc/types.js";

export type Dialect = "ts" | "tsx" | "d.ts";

/** Lines count from 1, and columns from 0 in code points. */
export type Parsed = { nodes: DocNode[] } | { error: string; line: number };

const SYNTAX_ERROR = /could not be parsed: (.*?) at file:\S+:(\d+):\d+/s;

/** Every declaration of one file, exported or not, or its first syntax error. Nothing else is loaded. */
export async function parseDeclarations(content: string, dialect: Dialect): Promise<Parsed> {
  const root = `file:///module.${dialect}`;
  try {
    const nodes = await doc(root, {
      includeAll: true,
      resolve: () => "file:///elsewhere.ts",
      load: async (specifier) => ({ kind: "module", specifier, content: specifier === root ? content : "" }),
    });
    return { nodes };
  } catch (error) {
    const [, reason, line] = messageOf(error).match(SYNTAX_ERROR) ?? [];
    if (reason === undefined) throw error;
    return { error: reason, line: Number(line) };
  }
}
