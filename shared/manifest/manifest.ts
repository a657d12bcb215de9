import * as z from "zod";
import { conventionsShape } from "./conventions.ts";
import { metadataSchema } from "./metadata.ts";
import { diagnosticSchema, documentedSchema } from "./parts.ts";
import { routeSchema } from "./routes.ts";
import { exportsSchema } from "./symbols.ts";

export const sourceKindSchema = z.enum(["npm", "jsr", "val", "local"]);
export type SourceKind = z.infer<typeof sourceKindSchema>;

export const engineNameSchema = z.enum(["typescript", "deno-doc"]);
export type EngineName = z.infer<typeof engineNameSchema>;

const entryPointSchema = z.object({
  path: z.string(),
  importPath: z.string(),
  /** Other spellings that lead to the same file. */
  aliases: z.array(z.string()).optional(),
});
export type EntryPoint = z.infer<typeof entryPointSchema>;

const importSchema = z.object({
  specifier: z.string(),
  kind: z.enum(["npm", "jsr", "val", "node", "url", "local"]),
  /** The path of its docs. */
  url: z.string().optional(),
  /** The files that import it. */
  files: z.array(z.string()).optional(),
});
export type Import = z.infer<typeof importSchema>;

/** The API of one entry point of one release. */
export const docManifestSchema = z.object({
  schemaVersion: z.literal(1),
  source: sourceKindSchema,
  /** A val's is `user/name`. */
  name: z.string(),
  val: z.string().optional(),
  version: z.string(),
  generatedAt: z.string(),
  engine: engineNameSchema,
  entry: z.string(),
  /** The default entry point comes first. */
  entryPoints: z.array(entryPointSchema),
  /** The module's own comment. */
  description: z.string(),
  /** The tags and examples of the module's own comment. */
  moduleComment: documentedSchema.omit({ description: true }).optional(),
  exports: exportsSchema,
  /** What it declares globally. */
  globals: exportsSchema.optional(),
  /** Its own types that the API mentions but this entry point does not export. */
  referenced: exportsSchema.optional(),
  /** What the HTTP app that it serves answers, in the order in which the routes are added. */
  routes: z.array(routeSchema).optional(),
  imports: z.array(importSchema),
  metadata: metadataSchema,
  /** Present on the default entry point. */
  readme: z.object({ file: z.string(), text: z.string() }).optional(),
  /** How the README's code uses this entry point: its first import of it, and the pages of the symbols that it names. */
  readmeUsage: z.object({ importLine: z.string().optional(), symbols: z.array(z.string()) }).optional(),
  /** All that is missing, and why. */
  diagnostics: z.array(diagnosticSchema),
  ...conventionsShape,
});
export type DocManifest = z.infer<typeof docManifestSchema>;

/**
 * Checks that a value is a DocManifest.
 * @throws A `TypeError` that names each field that is wrong.
 */
export function assertDocManifest(value: unknown): asserts value is DocManifest {
  const result = docManifestSchema.safeParse(value);
  if (!result.success) throw new TypeError(`Not a DocManifest:\n${z.prettifyError(result.error)}`);
}
