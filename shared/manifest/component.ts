import * as z from "zod";
import {
  documentedSchema,
  linkSpanSchema,
  memberSchema,
  sourceLocationSchema,
  symbolBaseSchema,
  typeParamSchema,
} from "./parts.ts";

const typeKindSchema = z.enum([
  "any",
  "unknown",
  "never",
  "primitive",
  "literal",
  "union",
  "intersection",
  "array",
  "tuple",
  "object",
  "function",
  "constructible",
  "type-parameter",
  "template-literal",
  "conditional",
  "index",
  "indexed-access",
  "string-mapping",
]);
export type TypeKind = z.infer<typeof typeKindSchema>;

const classifiedTypeSchema = z.object({ kind: typeKindSchema, text: z.string() });
export type ClassifiedType = z.infer<typeof classifiedTypeSchema>;

/** What a written type comes to: `ButtonVariant` is the union `"solid" | "ghost"`. */
const resolvedTypeSchema = classifiedTypeSchema.extend({
  /** The members of a union or intersection, the elements of a tuple, or the element of an array. */
  parts: z.array(classifiedTypeSchema).optional(),
  /** How many more parts there are than are listed. */
  omittedParts: z.int().optional(),
});
export type ResolvedType = z.infer<typeof resolvedTypeSchema>;

/** A value that a component hands to a snippet or a slot. */
const contentParamSchema = z.object({
  name: z.string(),
  type: z.string(),
  links: z.array(linkSpanSchema).optional(),
  optional: z.boolean().optional(),
  description: z.string().optional(),
});
export type ContentParam = z.infer<typeof contentParamSchema>;

const itemSchema = documentedSchema.extend({ name: z.string(), sourceLocation: sourceLocationSchema.optional() });

const propSchema = itemSchema.extend({
  /** As written, with type arguments filled in; inferred where unwritten. */
  type: z.string(),
  links: z.array(linkSpanSchema).optional(),
  resolvedType: resolvedTypeSchema.optional(),
  optional: z.boolean(),
  /** As code. For `$bindable(900)` it is `900`. */
  default: z.string().optional(),
  bindable: z.boolean(),
  kind: z.enum(["value", "snippet", "handler"]),
  /** A snippet's parameters. */
  params: z.array(contentParamSchema).optional(),
  /** Set for an `aria-*` or a `data-*` attribute. */
  attribute: z.enum(["aria", "data"]).optional(),
  /** The attribute that sets this property of a custom element. */
  attributeName: z.string().optional(),
  /** Its name inside the component, where that differs: `css` for `class: css`, or an Angular input's property. */
  localName: z.string().optional(),
  /** Where it is declared, when that is outside the component's own files. */
  inheritedFrom: z
    .object({
      /** The interface or alias that declares it. */
      type: z.string().optional(),
      file: z.string(),
      /** Set where the file is another package's. */
      package: z.string().optional(),
    })
    .optional(),
});
export type Prop = z.infer<typeof propSchema>;

/** What `on:name`, `@name`, `(name)` or `addEventListener` listens to. */
const componentEventSchema = itemSchema.extend({
  /** "declared" is an event that only types or tags name. */
  kind: z.enum(["dispatched", "forwarded", "declared"]),
  /** The type of the event object. */
  type: z.string().optional(),
  links: z.array(linkSpanSchema).optional(),
  /** The type of a custom event's `detail`. */
  detail: z.string().optional(),
  /** The fields of that `detail`, where any is described. For Vue, the arguments that a listener gets. */
  params: z.array(contentParamSchema).optional(),
  /** An Angular output's property, where that has another name. */
  localName: z.string().optional(),
  /** The elements and components that it is forwarded from. */
  from: z.array(z.string()).optional(),
  modifiers: z.array(z.string()).optional(),
});
export type ComponentEvent = z.infer<typeof componentEventSchema>;

/** The unnamed slot is called "default". */
const slotSchema = itemSchema.extend({
  params: z.array(contentParamSchema),
  /** The markup shown when nothing is passed. */
  fallback: z.string().optional(),
});
export type Slot = z.infer<typeof slotSchema>;

/** A use of `setContext` or `getContext`. Its name is the key: a string's text, or else the code as written. */
const contextUseSchema = itemSchema.extend({ access: z.enum(["set", "get"]), type: z.string().optional() });
export type ContextUse = z.infer<typeof contextUseSchema>;

export const INTERNAL_KINDS = [
  "component",
  "state",
  "computed",
  "ref",
  "action",
  "transition",
  "method",
  "helper",
] as const;

/** Something that a component uses and that is no part of its API. */
const internalSchema = z.object({
  kind: z.enum(INTERNAL_KINDS),
  name: z.string(),
  description: z.string(),
  visibility: z.enum(["public", "protected", "private"]),
  sourceLocation: sourceLocationSchema,
  /** The specifier that it is imported from. */
  importPath: z.string().optional(),
  /** The names that a computed value is computed from. */
  dependencies: z.array(z.string()).optional(),
  /** The element or component that a ref is bound to. */
  element: z.string().optional(),
});
export type Internal = z.infer<typeof internalSchema>;

/** What the components of every framework have. */
const commonShape = {
  /** The attribute sets that it takes as rest props, each as a type. */
  extends: z.array(z.string()),
  /** The names inside each of `extends` that lead somewhere. */
  extendsLinks: z.array(z.array(linkSpanSchema)).optional(),
  props: z.array(propSchema),
  events: z.array(componentEventSchema),
  slots: z.array(slotSchema),
};

/** A way to style a custom element from outside. */
const styleHookSchema = itemSchema.extend({
  kind: z.enum(["part", "property", "state"]),
  default: z.string().optional(),
});
export type StyleHook = z.infer<typeof styleHookSchema>;

/** What a function, class or constant is as a component. */
export const componentApiSchema = z.object({
  framework: z.enum(["react", "preact", "solid", "vue", "angular", "custom-element"]),
  /** What markup calls it: a custom element's tag name, or an Angular selector. */
  selector: z.string().optional(),
  /** Its lists were left empty. Asked for with `symbol=`, a component has them in full. */
  outlined: z.boolean().optional(),
  ...commonShape,
  /** Where the props type has variants that each require more than the others do: those props, for each variant. */
  requiresOneOf: z.array(z.array(z.string())).optional(),
  /** What a Vue component exposes to a template ref. */
  members: z.array(memberSchema).optional(),
  styles: z.array(styleHookSchema).optional(),
  /** The names under which an Angular template can refer to its instance. */
  exportAs: z.array(z.string()).optional(),
  /** Set where Angular can import it without a module. */
  standalone: z.boolean().optional(),
});
export type ComponentApi = z.infer<typeof componentApiSchema>;

/** A Svelte component. Its parts (`Object.assign(Base, { Lid })`) are in a namespace of the same name. */
export const componentDocSchema = symbolBaseSchema.extend({
  ...commonShape,
  syntax: z.enum(["runes", "legacy", "svelte2"]),
  typeParams: z.array(typeParamSchema),
  /** Set where it passes on the props that it does not name: `to` lists the elements and components that get them. */
  restProps: z.object({ to: z.array(z.string()), description: z.string().optional() }).optional(),
  /** What its instance exports, reached through `bind:this`. */
  members: z.array(memberSchema),
  /** What its module script exports. */
  moduleExports: z.array(memberSchema).optional(),
  contexts: z.array(contextUseSchema).optional(),
  internals: z.array(internalSchema).optional(),
});
export type ComponentDoc = z.infer<typeof componentDocSchema>;
