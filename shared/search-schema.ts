import * as z from "zod";
import { diagnosticSchema } from "./manifest/parts.ts";
import { DEFAULT_SEARCH_LIMIT } from "./search/search.ts";

const searchResultSchema = z.object({
  /** Dotted for a member, and inside a namespace: `Hono.get`, `z.string`. */
  name: z.string(),
  kind: z.string(),
  entry: z.string(),
  url: z.string(),
  summary: z.string().optional(),
  deprecated: z.boolean().optional(),
  /** The query names it, in any case of letters, and is not only near it. */
  exact: z.boolean().optional(),
});
export type SearchResult = z.infer<typeof searchResultSchema>;

/** The answer of `/api/search`. */
export const searchAnswerSchema = z.object({
  /** Best first. */
  results: z.array(searchResultSchema),
  /** What the search could not cover, and why. Left out when it covered everything. */
  diagnostics: z.array(diagnosticSchema).optional(),
});
export type SearchAnswer = z.infer<typeof searchAnswerSchema>;

/** Longer than any name, and a bound on the work of forgiving typos. */
export const MAX_QUERY_LENGTH = 200;
export const searchLimitSchema = z.coerce.number().int().min(1).max(100).default(DEFAULT_SEARCH_LIMIT);
