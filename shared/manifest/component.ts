import { z } from "zod";
import { documentedSchema, linkSpanSchema, memberSchema, symbolBaseSchema, typeParamSchema } from "./parts.ts";

export const propSchema = documentedSchema.extend({
  name: z.string(),
  type: z.string(),
  links: z.array(linkSpanSchema).optional(),
  optional: z.boolean(),
  default: z.string().optional(),
  bindable: z.boolean(),
  kind: z.enum(["value", "snippet", "handler"]),
});
export type Prop = z.infer<typeof propSchema>;

export const componentEventSchema = z.object({ name: z.string(), description: z.string() });
export type ComponentEvent = z.infer<typeof componentEventSchema>;

export const slotSchema = z.object({
  name: z.string(),
  description: z.string(),
  params: z.array(z.object({ name: z.string(), type: z.string() })),
});
export type Slot = z.infer<typeof slotSchema>;

/** A Svelte component. */
export const componentDocSchema = symbolBaseSchema.extend({
  syntax: z.enum(["runes", "legacy", "svelte2"]),
  typeParams: z.array(typeParamSchema),
  /** The attribute sets that it takes as rest props. */
  extends: z.array(z.string()),
  props: z.array(propSchema),
  events: z.array(componentEventSchema),
  slots: z.array(slotSchema),
  members: z.array(memberSchema),
});
export type ComponentDoc = z.infer<typeof componentDocSchema>;
