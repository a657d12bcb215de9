import type * as z from "zod";
import { TypeshelfError } from "../../../shared/errors.ts";
import { type Identifier, normalizeEntry, normalizeVersion, parseIdentifier } from "../../../shared/identifier.ts";
import type { AppContext } from "./context.ts";

/**
 * Checks the query string. A parameter that is empty counts as left out.
 * @throws `BAD_REQUEST`, naming each parameter that is wrong.
 */
export function parseQuery<T>(c: AppContext, schema: z.ZodType<T>): T {
  const given = Object.entries(c.req.query()).filter(([, value]) => value.trim() !== "");
  const result = schema.safeParse(Object.fromEntries(given));
  if (result.success) return result.data;
  const problems = result.error.issues.map((issue) => `Parameter "${issue.path.join(".")}": ${issue.message}.`);
  throw new TypeshelfError("BAD_REQUEST", problems.join(" "));
}

/** What `pkg` or `val` names. The parameters `version` and `entry` win over those in the identifier. */
export function identifierFromQuery(c: AppContext): Identifier {
  const [pkg, val, version, entry] = ["pkg", "val", "version", "entry"].map((name) => c.req.query(name)?.trim());
  if (pkg && val) throw new TypeshelfError("BAD_REQUEST", "Give either pkg or val, not both.");
  const named = pkg || val;
  if (!named) throw new TypeshelfError("BAD_REQUEST", "Name a package with ?pkg=name, or a val with ?val=user/name.");
  return {
    ...parseIdentifier(named, val ? "val" : "npm"),
    ...(version && { version: normalizeVersion(version) }),
    ...(entry && { entry: normalizeEntry(entry) }),
  };
}
