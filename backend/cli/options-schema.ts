import { z } from "zod";
import { authorProfileSchema } from "../../shared/manifest/conventions.ts";

const text = z.string().trim().min(1);
const globs = z.union([text.transform((glob) => [glob]), z.array(text)], "Expected a glob or a list of globs");
const webUrl = z
  .url({ protocol: /^https?$/, error: "Expected an http or https URL" })
  .transform((url) => url.replace(/\/+$/, ""));
const colour = z.string().regex(/^#[\da-f]{6}$/i, "Expected a colour such as #3355cc");

/** More edits than anybody reads, and few enough to save after each one. */
const MAX_EDITS_KEPT = 1000;

export const optionsSchema = z
  .strictObject({
    title: text,
    logo: text.regex(/\.(?:svg|png|jpe?g|webp)$/i, "Expected an SVG, PNG, JPEG or WebP file"),
    accent: colour,
    accentDark: colour,
    authors: z.record(text, authorProfileSchema),
    repository: webUrl,
    entries: z.record(text, text),
    include: globs,
    exclude: globs,
    notesPrefix: text,
    guides: globs,
    prose: text,
    components: z.record(text, text),
    host: text,
    port: z.int().min(0).max(65_535),
    history: z.int().min(0).max(MAX_EDITS_KEPT),
    out: text,
    format: z.enum(["html", "markdown"]),
    url: webUrl,
    serviceUrl: webUrl,
    cards: z.enum(["all", "entries", "none"]),
    readme: text,
    annotate: globs,
    description: z.enum(["before", "after"]),
  })
  .partial();

/**
 * What `typeshelf.config.ts` exports. Paths and globs are relative to that file.
 *
 * @example
 * ```ts
 * export default { title: "Kiln", exclude: ["src/internal"] } satisfies ProjectConfig;
 * ```
 */
export type ProjectConfig = z.input<typeof optionsSchema>;
