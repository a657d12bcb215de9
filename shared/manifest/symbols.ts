import * as z from "zod";
import { type ComponentDoc, componentApiSchema, componentDocSchema } from "./component.ts";
import { memberSchema, overloadSchema, paramSchema, returnsSchema, symbolBaseSchema } from "./parts.ts";

export const functionDocSchema = symbolBaseSchema.extend({
  params: z.array(paramSchema),
  returns: returnsSchema,
  /** Each public signature in order, where there is more than one. */
  overloads: z.array(overloadSchema).optional(),
  /** The properties of a function that has some. */
  members: z.array(memberSchema).optional(),
  component: componentApiSchema.optional(),
});
export type FunctionDoc = z.infer<typeof functionDocSchema>;

/** A class, interface or enum. */
export const shapeDocSchema = symbolBaseSchema.extend({
  members: z.array(memberSchema),
  /** Platform base types, whose members are not repeated here. */
  platformBases: z.array(z.object({ name: z.string(), url: z.string().optional() })).optional(),
  component: componentApiSchema.optional(),
});
export type ShapeDoc = z.infer<typeof shapeDocSchema>;

/** A type alias or a constant. It has members when it is an object. */
export const valueDocSchema = shapeDocSchema.partial({ members: true });
export type ValueDoc = z.infer<typeof valueDocSchema>;

export const namespaceDocSchema = symbolBaseSchema.extend({
  get exports() {
    return exportsSchema.optional();
  },
  /** In place of `exports`, where the module is an entry point of its own. */
  entry: z.string().optional(),
});
export type NamespaceDoc = z.infer<typeof namespaceDocSchema>;

/** Symbols by kind. Every list is always present; a merged name is in each list that it belongs to. */
export const exportsSchema = z.object({
  functions: z.array(functionDocSchema),
  classes: z.array(shapeDocSchema),
  interfaces: z.array(shapeDocSchema),
  types: z.array(valueDocSchema),
  constants: z.array(valueDocSchema),
  enums: z.array(shapeDocSchema),
  namespaces: z.array(namespaceDocSchema),
  components: z.array(componentDocSchema),
});
export type Exports = z.infer<typeof exportsSchema>;

export type SymbolDoc = FunctionDoc | ShapeDoc | ValueDoc | NamespaceDoc | ComponentDoc;
