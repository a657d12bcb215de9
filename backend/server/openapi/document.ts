import * as z from "zod";
import { STATUS_OF_CODE } from "../../../shared/errors.ts";
import { engineNameSchema } from "../../../shared/manifest/manifest.ts";
import { MAX_QUERY_LENGTH, searchLimitSchema } from "../../../shared/search-schema.ts";
import { ownVersion } from "../../paths.ts";
import { type AnswerName, componentSchemas } from "./schemas.ts";

interface Operation {
  operationId: string;
  summary: string;
  parameters: Record<string, z.ZodType>;
  answer: AnswerName;
}

const optional = (description: string) => z.string().optional().describe(description);

const PACKAGE = {
  pkg: optional(
    "`name`, `@scope/name`, `jsr:@scope/name` or `val:user/name`, with or without `@version`. Give this or `val`.",
  ),
  val: optional("A val, as `user/name`."),
};
const RELEASE = { ...PACKAGE, version: optional("A version, range or tag. Left out, the latest.") };
const ENTRY = { ...RELEASE, entry: optional("An entry point, such as `./cors`. Left out, the main one.") };

const OPERATIONS: Record<string, Operation> = {
  "/api/docs": {
    operationId: "getDocs",
    summary: "The API of one entry point",
    parameters: {
      ...ENTRY,
      symbol: optional("Only this symbol, in full depth. A name inside a namespace is dotted."),
      engine: engineNameSchema.optional().describe("Which engine reads the code."),
      refresh: z.boolean().optional().describe("Resolve and build anew. It counts against the rate limit."),
    },
    answer: "DocManifest",
  },
  "/api/search": {
    operationId: "searchSymbols",
    summary: "Symbols, members, routes and README sections in all entry points, best first",
    parameters: {
      ...RELEASE,
      q: z.string().max(MAX_QUERY_LENGTH).describe("A name or a part of one, a path as code has it, or plain words."),
      limit: searchLimitSchema.describe("The most results to give."),
    },
    answer: "SearchAnswer",
  },
  "/api/diff": {
    operationId: "diffVersions",
    summary: "What changed between two versions, with a semver verdict",
    parameters: {
      ...PACKAGE,
      from: z.string().describe("The older version."),
      to: z.string().describe("The newer version."),
      symbols: z.string().optional().describe("Only the changes that reach these exports, with commas between them."),
    },
    answer: "ApiDiff",
  },
  "/api/history": {
    operationId: "getHistory",
    summary: "The releases that added and changed a symbol",
    parameters: { ...ENTRY, symbol: z.string().describe("An export's name, dotted inside a namespace.") },
    answer: "SymbolHistory",
  },
  "/api/versions": {
    operationId: "listVersions",
    summary: "A package's versions, newest first, and its tags",
    parameters: PACKAGE,
    answer: "VersionList",
  },
  "/api/suggest": {
    operationId: "suggestPackages",
    summary: "The npm registry's search for packages",
    parameters: { q: z.string().describe("What to look for.") },
    answer: "Suggestions",
  },
  "/api/schema.json": {
    operationId: "getManifestSchema",
    summary: "The JSON Schema of the DocManifest",
    parameters: {},
    answer: "JsonSchemaDocument",
  },
  "/api/openapi.json": {
    operationId: "getOpenApi",
    summary: "This document",
    parameters: {},
    answer: "OpenApiDocument",
  },
};

const json = (name: AnswerName) => ({ "application/json": { schema: { $ref: `#/components/schemas/${name}` } } });
const header = (description: string) => ({ description, schema: { type: "string" } });

/** The JSON API in OpenAPI 3.1. */
export function openApiDocument(title: string, origin: string) {
  return {
    openapi: "3.1.0",
    info: {
      title,
      version: ownVersion(),
      description: "The API reference of any npm package, JSR package or Val Town val, made on demand from its types.",
    },
    servers: [{ url: origin }],
    security: [{}, { valTownToken: [] }],
    paths: Object.fromEntries(
      Object.entries(OPERATIONS).map(([path, operation]) => [path, { get: describe(operation) }]),
    ),
    components: {
      schemas: componentSchemas(),
      responses: Object.fromEntries(Object.keys(STATUS_OF_CODE).map((code) => [code, errorResponse(code)])),
      securitySchemes: {
        valTownToken: { type: "http", scheme: "bearer", description: "Your Val Town token, for your private vals." },
      },
    },
  };
}

function describe({ parameters, answer, ...operation }: Operation) {
  const errors = Object.entries(STATUS_OF_CODE).map(([code, status]) => [
    status,
    { $ref: `#/components/responses/${code}` },
  ]);
  const headers = { ETag: header("For `If-None-Match`."), "X-Cache": header("`miss`, `memory` or `store`.") };
  return {
    ...operation,
    parameters: Object.entries(parameters).map(([name, type]) => {
      const { $schema, description, ...schema } = z.toJSONSchema(type);
      return { name, in: "query", required: !type.safeParse(undefined).success, description, schema };
    }),
    responses: {
      200: { description: operation.summary, headers, content: json(answer) },
      304: { description: "It has not changed since the `ETag` that you sent." },
      ...Object.fromEntries(errors),
    },
  };
}

function errorResponse(code: string) {
  const canRetry = code === "RATE_LIMITED" || code === "BUSY";
  return {
    description: `The error \`${code}\`.`,
    ...(canRetry && { headers: { "Retry-After": header("Seconds after which to try again.") } }),
    content: json("Error"),
  };
}
