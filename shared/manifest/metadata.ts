import * as z from "zod";

/** What a source knows about a release, apart from its code. */
export const metadataSchema = z.object({
  description: z.string().optional(),
  homepage: z.string().optional(),
  /** A web URL. */
  repository: z.string().optional(),
  /** The package's folder inside its repository. */
  repositoryDirectory: z.string().optional(),
  /** The commit that it was published from. */
  gitHead: z.string().optional(),
  license: z.string().optional(),
  author: z.string().optional(),
  /** The author's page, for a val. */
  authorUrl: z.string().optional(),
  keywords: z.array(z.string()).optional(),
  deprecated: z.string().optional(),
  /** The `@types` release that the docs were read from, as `name@version`. */
  typesFrom: z.string().optional(),
  dependencies: z.record(z.string(), z.string()).optional(),
  peerDependencies: z.record(z.string(), z.string()).optional(),
  /** The trigger of this entry point's file, for a val. */
  valType: z.string().optional(),
  /** The val's page on Val Town. */
  valUrl: z.string().optional(),
  valPrivacy: z.enum(["public", "unlisted", "private"]).optional(),
  valBranch: z.string().optional(),
  /** A val's code files. */
  valFiles: z
    .array(
      z.object({
        path: z.string(),
        /** `http`, `interval` (a cron job), `email` or `script`. */
        type: z.string(),
        /** Its page on Val Town. */
        url: z.string().optional(),
        endpoint: z.string().optional(),
        email: z.string().optional(),
      }),
    )
    .optional(),
});
export type Metadata = z.infer<typeof metadataSchema>;
