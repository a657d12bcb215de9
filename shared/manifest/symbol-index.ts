import * as z from "zod";
import { diagnosticSchema } from "./parts.ts";

/** The names in every entry point of a release: far cheaper to make than all of its manifests. */
const symbolIndexSchema = z.object({
  symbols: z.array(
    z.object({
      /** Dotted inside a namespace: `z.string`. */
      name: z.string(),
      /** The declared name of a default export. */
      displayName: z.string().optional(),
      kind: z.enum(["function", "class", "interface", "type", "constant", "enum", "namespace", "component"]),
      entry: z.string(),
      url: z.string(),
      summary: z.string().optional(),
      deprecated: z.boolean().optional(),
      /** The members that it declares itself. */
      members: z.array(z.object({ name: z.string(), kind: z.string(), anchor: z.string() })).optional(),
    }),
  ),
  diagnostics: z.array(diagnosticSchema),
});
export type SymbolIndex = z.infer<typeof symbolIndexSchema>;
