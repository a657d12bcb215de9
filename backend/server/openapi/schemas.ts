import * as z from "zod";
import { apiDiffSchema, changeSchema, symbolHistorySchema } from "../../../shared/diff.ts";
import { errorEnvelopeSchema } from "../../../shared/errors.ts";
import { componentDocSchema } from "../../../shared/manifest/component.ts";
import { docManifestSchema } from "../../../shared/manifest/manifest.ts";
import * as parts from "../../../shared/manifest/parts.ts";
import * as symbols from "../../../shared/manifest/symbols.ts";
import { searchAnswerSchema } from "../../../shared/search-schema.ts";
import type { PackageSuggestion, VersionList } from "../../sources/source.ts";

const versionListSchema: z.ZodType<VersionList> = z.object({
  versions: z.array(z.object({ version: z.string(), deprecated: z.boolean().optional() })),
  tags: z.record(z.string(), z.string()),
});

const suggestionsSchema: z.ZodType<{ results: PackageSuggestion[] }> = z.object({
  results: z.array(z.object({ name: z.string(), version: z.string(), description: z.string().optional() })),
});

const MANIFEST_PARTS = {
  Exports: symbols.exportsSchema,
  FunctionDoc: symbols.functionDocSchema,
  ShapeDoc: symbols.shapeDocSchema,
  ValueDoc: symbols.valueDocSchema,
  NamespaceDoc: symbols.namespaceDocSchema,
  ComponentDoc: componentDocSchema,
  Member: parts.memberSchema,
  Overload: parts.overloadSchema,
  Param: parts.paramSchema,
  Returns: parts.returnsSchema,
  TypeParam: parts.typeParamSchema,
  LinkSpan: parts.linkSpanSchema,
  SourceLocation: parts.sourceLocationSchema,
  Diagnostic: parts.diagnosticSchema,
};

const ANSWERS = {
  DocManifest: docManifestSchema,
  SearchAnswer: searchAnswerSchema,
  ApiDiff: apiDiffSchema,
  Change: changeSchema,
  SymbolHistory: symbolHistorySchema,
  VersionList: versionListSchema,
  Suggestions: suggestionsSchema,
  JsonSchemaDocument: z.looseObject({ $schema: z.string() }),
  OpenApiDocument: z.looseObject({ openapi: z.string() }),
  Error: errorEnvelopeSchema,
};

export type AnswerName = keyof typeof ANSWERS;

/** The schemas of the OpenAPI document, by name. */
export function componentSchemas() {
  return toJsonSchemas({ ...ANSWERS, ...MANIFEST_PARTS }, "#/components/schemas/");
}

/** The DocManifest's JSON Schema, as one document. */
export function manifestJsonSchema(id: string) {
  const { DocManifest, ...$defs } = toJsonSchemas({ DocManifest: docManifestSchema, ...MANIFEST_PARTS }, "#/$defs/");
  return {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    $id: id,
    title: "DocManifest",
    ...DocManifest,
    $defs,
  };
}

function toJsonSchemas(named: Record<string, z.ZodType>, prefix: string) {
  const registry = z.registry<{ id: string }>();
  for (const [id, schema] of Object.entries(named)) registry.add(schema, { id });
  // As input, objects stay open: a later release may add fields without failing a client that validates.
  const { __shared, ...schemas } = z.toJSONSchema(registry, { io: "input", uri: (id) => prefix + id }).schemas;
  // Zod puts recursive parts that have no name in a document of their own, which a fragment cannot point into.
  const entries = Object.entries({ ...schemas, ...__shared?.$defs }).map(([name, { $schema, $id, ...schema }]) => [
    name,
    JSON.parse(JSON.stringify(schema).replaceAll("__shared#/$defs/", "")),
  ]);
  return Object.fromEntries(entries);
}
