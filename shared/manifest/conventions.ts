import * as z from "zod";
import { documentedSchema, paramSchema, returnsSchema, sourceLocationSchema } from "./parts.ts";

/** One segment of a p23 path, with the comments that end there and the segments below it. */
const noteSchema = z.object({
  name: z.string(),
  /** In the order of the file. `raw` keeps the delimiters; `text` is cleaned. */
  comments: z.array(z.object({ raw: z.string(), text: z.string(), line: z.int() })),
  get children() {
    return z.array(noteSchema);
  },
});
export type Note = z.infer<typeof noteSchema>;

const fileNotesSchema = z.object({
  file: z.string(),
  /** The page of the component that the file holds. */
  url: z.string().optional(),
  nodes: z.array(noteSchema),
});
export type FileNotes = z.infer<typeof fileNotesSchema>;

const entryShape = {
  title: z.string(),
  /** Its id on the entry point's page. */
  anchor: z.string(),
  params: z.array(paramSchema),
  returns: returnsSchema.optional(),
  sourceLocation: sourceLocationSchema,
  /** The page of the symbol that the comment stands on, where this entry point has it. */
  url: z.string().optional(),
};

/** A swiss-docs comment. */
const docsSectionSchema = documentedSchema.extend({
  ...entryShape,
  name: z.string().optional(),
  /** Its heading level, from 1 to 6. */
  depth: z.int(),
  /** The deeper sections that follow are listed under it, and not in the table of contents above it. */
  subsection: z.boolean(),
  priority: z.number(),
  accessors: z.array(z.string()),
});
export type DocsSection = z.infer<typeof docsSectionSchema>;

/** A tag's text. Where `structured`, it is formatted JSON, or an object as its author wrote it. */
const tagValueSchema = z.object({ text: z.string(), structured: z.boolean() });
export type TagValue = z.infer<typeof tagValueSchema>;

/** A sveltejsdoc `@auto-doc` block. */
const autoDocSchema = z.object({
  ...entryShape,
  /** From the outermost group inwards. */
  group: z.array(z.string()),
  description: z.string(),
  /** The head of the declaration below the comment, as written. */
  signature: z.string().optional(),
  /** Shown in place of its file and line. */
  displayPath: z.string().optional(),
  examples: z.array(z.object({ label: z.string(), text: z.string() })),
  /** As written. One that is a key of the manifest's `authors` has a profile there. */
  authors: z.array(z.string()),
  /** Every other tag, in order. */
  badges: z.array(tagValueSchema.extend({ name: z.string() })),
  method: z.string().optional(),
  route: z.string().optional(),
  headers: tagValueSchema.optional(),
  body: tagValueSchema.optional(),
  responses: z.array(tagValueSchema),
  /** JavaScript that calls the endpoint. */
  fetchExample: z.string().optional(),
});
export type AutoDoc = z.infer<typeof autoDocSchema>;

/** What is known of a call over HTTP. */
export type HttpCall = Pick<AutoDoc, "method" | "route" | "headers" | "body" | "responses" | "fetchExample">;

export const authorProfileSchema = z.object({
  name: z.string(),
  title: z.string().optional(),
  username: z.string().optional(),
  bio: z.string().optional(),
  imageUrl: z.string().optional(),
  email: z.string().optional(),
  address: z.string().optional(),
  phone: z.partialRecord(z.enum(["mobile", "office", "home", "other"]), z.string()).optional(),
  links: z.record(z.string(), z.string()).optional(),
});
export type AuthorProfile = z.infer<typeof authorProfileSchema>;

/**
 * The manifest's fields for authors' comment conventions. The default entry point has those of the whole release;
 * any other has those of the files that its symbols come from.
 */
export const conventionsShape = {
  /** p23 comments, by file. */
  notes: z.array(fileNotesSchema).optional(),
  /** swiss-docs comments, by priority. */
  sections: z.array(docsSectionSchema).optional(),
  /** sveltejsdoc blocks, by group. */
  autoDocs: z.array(autoDocSchema).optional(),
  /** The configured profiles that an `@author` tag names. */
  authors: z.record(z.string(), authorProfileSchema).optional(),
};
