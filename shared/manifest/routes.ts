import * as z from "zod";
import { documentedSchema, paramSchema, sourceLocationSchema } from "./parts.ts";

const payloadSchema = z.object({
  /** Of a response, where it is known. */
  status: z.int().optional(),
  /** `application/json`, `text/html` and so on. */
  contentType: z.string().optional(),
  /** Its shape as a TypeScript type, where the checker knows it. */
  type: z.string().optional(),
});
export type Payload = z.infer<typeof payloadSchema>;

/** One route of an HTTP app. */
export const routeSchema = documentedSchema.extend({
  /** In capitals. `ALL` takes any method. */
  method: z.string(),
  /** With its base paths, in Hono's notation: `/notes/:id`. */
  path: z.string(),
  /** Its id on the entry point's page. */
  anchor: z.string(),
  /** The parameters in its path. */
  params: z.array(paramSchema),
  query: z.array(paramSchema),
  headers: z.array(paramSchema),
  body: payloadSchema.optional(),
  responses: z.array(payloadSchema),
  /** JavaScript that calls it. */
  fetchExample: z.string(),
  sourceLocation: sourceLocationSchema,
});
export type Route = z.infer<typeof routeSchema>;
