import * as z from "zod";

/** A name inside a piece of code that leads somewhere. Offsets count UTF-16 units. */
export const linkSpanSchema = z.object({ start: z.int(), end: z.int(), url: z.string() });
export type LinkSpan = z.infer<typeof linkSpanSchema>;

/** A place in the package. The file is relative to its root; lines count from 1. */
export const sourceLocationSchema = z.object({
  file: z.string(),
  line: z.int(),
  /** The identifier, with its version, of the package that holds the file, where that is another one. */
  package: z.string().optional(),
  /** The authored source, where a declaration map leads to a file that the package ships. */
  original: z.object({ file: z.string(), line: z.int() }).optional(),
});
export type SourceLocation = z.infer<typeof sourceLocationSchema>;

/** What a doc comment says. Prose is Markdown, with its inline `{@link}` tags left in. */
export const documentedSchema = z.object({
  description: z.string(),
  /** Block tags by name. The texts of a repeated tag are joined with a blank line. */
  tags: z.record(z.string(), z.string()),
  /** The separate texts of each tag that occurs more than once. */
  repeatedTags: z.record(z.string(), z.array(z.string())).optional(),
  examples: z.array(z.string()).optional(),
  /** One for each example, empty where it has none. Left out when no example has one. */
  exampleCaptions: z.array(z.string()).optional(),
  /** Where the targets of its `{@link}` tags lead, by the target as written. */
  commentLinks: z.record(z.string(), z.string()).optional(),
});
export type Documented = z.infer<typeof documentedSchema>;

export const typeParamSchema = z.object({
  name: z.string(),
  constraint: z.string().optional(),
  default: z.string().optional(),
  description: z.string().optional(),
});
export type TypeParam = z.infer<typeof typeParamSchema>;

/** What a type comes to. Only a symbol that is described alone has these. */
const expansionSchema = z.object({
  /** The object that it is, or holds a list of: an index into the symbol's `objectTypes`. */
  objectType: z.int().optional(),
  /** The literals behind its name, as code. A last `…` stands for whatever else it allows. */
  values: z.array(z.string()).optional(),
});
export type Expansion = z.infer<typeof expansionSchema>;

const parameterShape = {
  ...expansionSchema.shape,
  name: z.string(),
  type: z.string(),
  /** The names inside `type` that lead somewhere. */
  links: z.array(linkSpanSchema).optional(),
  optional: z.boolean(),
  rest: z.boolean().optional(),
  default: z.string().optional(),
  description: z.string(),
};

export const paramSchema = z.object({
  ...parameterShape,
  /** Its fields, from nested `@param` tags or an object type written in place. */
  fields: z.array(z.object(parameterShape)).optional(),
});
export type Param = z.infer<typeof paramSchema>;

const fieldSchema = z.object({
  ...parameterShape,
  /** Why it is deprecated, which may be empty. */
  deprecated: z.string().optional(),
  /** Its place on the page of the type that declares it. */
  url: z.string().optional(),
  commentLinks: documentedSchema.shape.commentLinks,
});
export type Field = z.infer<typeof fieldSchema>;

/** The fields that can be written in an object, or read from it, with type arguments filled in. */
const objectTypeSchema = z.object({
  /** Of a union, those that every branch has. */
  fields: z.array(fieldSchema),
  /** The branches of a union, each with the fields that set it apart. A branch may have no name. */
  branches: z.array(z.object({ name: z.string(), fields: z.array(fieldSchema) })).optional(),
  /** The fields that are only named: the platform's, and those past the limit. */
  others: z.array(z.string()).optional(),
});
export type ObjectType = z.infer<typeof objectTypeSchema>;

export const returnsSchema = z.object({
  ...expansionSchema.shape,
  type: z.string(),
  links: z.array(linkSpanSchema).optional(),
  description: z.string(),
  /** The fields of an object type that is written in place, where any is described. */
  fields: paramSchema.shape.fields,
});
export type Returns = z.infer<typeof returnsSchema>;

/** One public signature of a function, method or constructor. */
export const overloadSchema = documentedSchema.extend({
  signature: z.string(),
  links: z.array(linkSpanSchema),
  typeParams: z.array(typeParamSchema).optional(),
  params: z.array(paramSchema),
  returns: returnsSchema,
});
export type Overload = z.infer<typeof overloadSchema>;

const memberKindSchema = z.enum([
  "constructor",
  "property",
  "accessor",
  "method",
  "call",
  "construct",
  "index",
  "enum-member",
]);
export type MemberKind = z.infer<typeof memberKindSchema>;

export const memberSchema = documentedSchema.extend({
  ...expansionSchema.shape,
  name: z.string(),
  kind: memberKindSchema,
  signature: z.string(),
  links: z.array(linkSpanSchema).optional(),
  /** A property's or accessor's type alone. */
  type: z.string().optional(),
  /** The fields of a property's object type that is written in place, where any is described. Deeper ones are `a.b`. */
  fields: paramSchema.shape.fields,
  /** An enum member's value, as code. */
  value: z.string().optional(),
  optional: z.boolean().optional(),
  static: z.boolean().optional(),
  readonly: z.boolean().optional(),
  protected: z.boolean().optional(),
  abstract: z.boolean().optional(),
  inheritedFrom: z.string().optional(),
  inheritedFromUrl: z.string().optional(),
  typeParams: z.array(typeParamSchema).optional(),
  params: z.array(paramSchema).optional(),
  returns: returnsSchema.optional(),
  overloads: z.array(overloadSchema).optional(),
  /** On a symbol that is described alone: the first signatures of a property that can be called, and how many it has. */
  calls: z.object({ first: z.array(overloadSchema), count: z.int() }).optional(),
  sourceLocation: sourceLocationSchema.optional(),
});
export type Member = z.infer<typeof memberSchema>;

/** What every symbol has, whatever its kind. */
export const symbolBaseSchema = documentedSchema.extend({
  ...expansionSchema.shape,
  /** As imported: "default" for a default export and for the value of `export =`. */
  name: z.string(),
  /** Its declared name, where that differs. */
  displayName: z.string().optional(),
  /** A value that is exported as a type only, so it can be named in types but not used in code. */
  typeOnly: z.boolean().optional(),
  signature: z.string(),
  links: z.array(linkSpanSchema),
  examples: z.array(z.string()),
  typeParams: z.array(typeParamSchema).optional(),
  sourceLocation: sourceLocationSchema,
  /** The path of its page. The declarations of a merged name share one. */
  url: z.string(),
  /** The package's own files that import it. */
  importedBy: z.array(z.string()).optional(),
  /** Only its name, place and summary are given: ask for it with `symbol=`. */
  outlined: z.boolean().optional(),
  /** On a symbol that is described alone: what each `objectType` in it refers to. */
  objectTypes: z.array(objectTypeSchema).optional(),
  /** On a symbol that is described alone and has no example: the README's code blocks that use it. */
  readmeExamples: z.array(z.object({ heading: z.string(), language: z.string(), code: z.string() })).optional(),
  /** On a symbol that is described alone: the symbols whose declarations name it. */
  mentionedBy: z.array(z.object({ name: z.string(), kind: z.string(), url: z.string() })).optional(),
});

/** Something that is missing from the docs, and why. */
export const diagnosticSchema = z.object({
  code: z.string(),
  message: z.string(),
  file: z.string().optional(),
  line: z.int().optional(),
});
export type Diagnostic = z.infer<typeof diagnosticSchema>;
