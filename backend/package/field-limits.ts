import * as z from "zod";
import type { Diagnostic } from "../../shared/manifest/parts.ts";

/** Any one file of a package. The largest bundles of declarations are under half of this. */
export const MAX_FILE_BYTES = 50 * 1024 * 1024;
/** An icon set's `package.json` names each icon in `exports`, and comes to about a megabyte. */
export const MAX_PACKAGE_JSON_BYTES = 8 * 1024 * 1024;
/** A `deno.json` or an import map, which is searched for every import. */
export const MAX_CONFIG_LENGTH = 256 * 1024;
/** A README travels with every page of its package. */
export const MAX_README_LENGTH = 5_000_000;
export const MAX_PATH_LENGTH = 1024;

const MAX_PROSE_LENGTH = 1000;
const MAX_URL_LENGTH = 2000;
const MAX_NAME_LENGTH = 256;

/** A description or a notice. A longer one is cut, and ends in an ellipsis. */
export const proseSchema = z.string().transform((text) => {
  return text.length > MAX_PROSE_LENGTH ? `${text.slice(0, MAX_PROSE_LENGTH - 1).toWellFormed()}…` : text;
});
export const urlSchema = z.string().max(MAX_URL_LENGTH);
/** A name, a version or a tag. */
export const nameSchema = z.string().max(MAX_NAME_LENGTH);

/** The fields of a `package.json` that are shown or followed, each with the length that it may have as JSON. */
const FIELD_LENGTHS = Object.entries({
  homepage: MAX_URL_LENGTH,
  repository: MAX_URL_LENGTH,
  author: MAX_URL_LENGTH,
  license: MAX_PROSE_LENGTH,
  licenses: MAX_PROSE_LENGTH,
  keywords: 10_000,
  dependencies: 100_000,
  peerDependencies: 100_000,
  optionalDependencies: 100_000,
  devDependencies: 100_000,
});

/** A `package.json` without the fields that are over their limit, and a diagnostic for each of those. */
export function limitFields(json: Record<string, unknown>): {
  json: Record<string, unknown>;
  diagnostics: Diagnostic[];
} {
  const over = FIELD_LENGTHS.filter(([field, limit]) => jsonLength(json[field]) > limit);
  return {
    json: { ...json, ...Object.fromEntries(over.map(([field]) => [field, undefined])) },
    diagnostics: over.map(([field, limit]) => ({
      code: "invalid-config",
      message: `The field "${field}" is left out: it is longer than the limit of ${limit} characters.`,
      file: "package.json",
    })),
  };
}

function jsonLength(value: unknown): number {
  try {
    return JSON.stringify(value)?.length ?? 0;
  } catch (error) {
    // It nests too deeply to be written.
    if (error instanceof RangeError) return Number.POSITIVE_INFINITY;
    throw error;
  }
}
