import { isBindable } from "../../../shared/imports.ts";

/**
 * The start of a declaration, such as `class Kiln`, as valid code. An export may have a name that no declaration can:
 * a default one keeps the name that it was declared with, and `null` becomes `_null`.
 */
export function declarationStart(keywords: string, name: string, declared?: string): string {
  if (isBindable(name)) return `${keywords} ${name}`;
  if (name !== "default") return `${keywords} _${name.replace(/[^\p{ID_Continue}$]/gu, "_")}`;
  if (declared && isBindable(declared)) return `${keywords} ${declared}`;
  if (/\bfunction\b/.test(keywords)) return `export default ${keywords} `;
  return keywords.endsWith("class") ? `export default ${keywords}` : `${keywords} _default`;
}
