import * as z from "zod";
import { authorProfileSchema } from "../../shared/manifest/conventions.ts";

const text = z.string().trim().min(1);
const globs = z.union([text.transform((glob) => [glob]), z.array(text)], "Expected a glob or a list of globs");
const webUrl = z
  .url({ protocol: /^https?$/, error: "Expected an http or https URL" })
  .transform((url) => url.replace(/(?<!\/)\/+$/, ""));
const colour = z.string().regex(/^#[\da-f]{6}$/i, "Expected a colour such as #3355cc");

const level = z.enum(["error", "warning", "off"]);

export const checkSchema = z
  .strictObject({
    /** Links that lead nowhere, in comments and guides: an error unless given. */
    links: level,
    /** A `@param` that names no parameter: a warning unless given. */
    params: level,
    /** Types that the API uses and does not export: a warning unless given. */
    unexported: level,
    /** Exports with no comment: a warning unless given. */
    undocumented: level,
    /** `@example` blocks that do not type-check: off unless given. */
    examples: level,
    /** What could not be read, such as an import that leads nowhere: a warning unless given. */
    reading: level,
    /** The percentage of exports that must have a comment. */
    minCoverage: z.number().min(0).max(100),
  })
  .partial();

export type CheckOptions = z.infer<typeof checkSchema>;

/** More edits than anybody reads, and few enough to save after each one. */
const MAX_EDITS_KEPT = 1000;

export const optionsSchema = z
  .strictObject({
    /** The site's title. Left out, the package's name. */
    title: text,
    /** The file of the site's logo. */
    logo: text.regex(/\.(?:svg|png|jpe?g|webp)$/i, "Expected an SVG, PNG, JPEG or WebP file"),
    /** The site's colour in the light theme. */
    accent: colour,
    /** Its colour in the dark theme. */
    accentDark: colour,
    /** Profiles, by the key that an `@author` tag gives. */
    authors: z.record(text, authorProfileSchema),
    /** Where links to the source lead. */
    repository: webUrl,
    /** Each entry point's file by its path, as in `{ ".": "src/index.ts" }`, or globs of their files. */
    entries: z.union([z.record(text, text), globs], "Expected files by their paths, or a list of globs"),
    /** The folders of the packages that make up the site. Left out, the public ones of the workspace. */
    packages: globs,
    /** The file to show in place of the README, or `false` for none. */
    frontPage: z.union([text, z.literal(false)], "Expected a file, or false"),
    /** The code files to read. */
    include: globs,
    /** The files to leave out. */
    exclude: globs,
    /** The files to read for their types, without listing what they declare. */
    hide: globs,
    /** What starts a note in a comment: `p23.` unless given. */
    notesPrefix: text,
    /** The Markdown files that become pages. */
    guides: globs,
    /** The folder of the components that take the place of elements in guides. */
    prose: text,
    /** Such components' files, by tag name. */
    components: z.record(text, text),
    /** The address that `serve` listens on. */
    host: text,
    /** Its port. */
    port: z.int().min(0).max(65_535),
    /** How many edits of each symbol it keeps: 15 unless given. */
    history: z.int().min(0).max(MAX_EDITS_KEPT),
    /** The folder that `build` writes to. */
    out: text,
    /** What it writes. */
    format: z.enum(["html", "markdown"]),
    /** The site's public address, which link previews need. */
    url: webUrl,
    /** A Typeshelf service for links to other packages. */
    serviceUrl: webUrl,
    /** The pages that get a social card. */
    cards: z.enum(["all", "entries", "none"]),
    /** The rules of `check`. */
    check: checkSchema,
    /** The file that `readme` writes to. */
    readme: text,
    /** The files that `annotate` may change. */
    annotate: globs,
    /** Where it puts a component's description. Left out, each stays where it is. */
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
