import type { Code, Range } from "./code.ts";
import { afterDottedName, afterExpression, dottedName } from "./extents.ts";

/** A path of names, from a scope or from the module `specifier`. An empty path means that module itself. */
export interface Reference {
  specifier?: string;
  names: string[];
}

/** The name under which `export =` and `module.exports =` put their value. */
export const ASSIGNED = "export=";

/** What one part of an import or export statement does. `at` is the token that its comment stands before. */
export type Clause = { at: number; reference: Reference } & (
  | { does: "import" | "export"; name: string }
  | { does: "export all" }
);

/** A statement that ties modules together. deno_doc is shown `standIn` in place of its tokens. */
export interface Statement extends Range {
  clauses: Clause[];
  standIn?: string;
  /** The exports that are written in place in an object, where deno_doc sees no declarations. */
  inPlace?: { start: number; value: number }[];
}

/** The name of the variable that stands in for the target of an assignment to an export. */
export function assignedLocal(index: number): string {
  return `=${index}`;
}

export function readAssignment(code: Code, from: number, value: number, name: string): Statement {
  if (isReference(code, value)) {
    const { reference, end } = readReference(code, value);
    return { from, to: end, clauses: [{ does: "export", name, at: from, reference }] };
  }
  // Without its assignment, a named class or function is a declaration like any other.
  const declares = code.at(value) === "class" || (code.at(value) === "function" && name === ASSIGNED);
  const isNamed = declares && code.is(value + 1, "word") && code.at(value + 1) !== "extends";
  const reference = { names: [isNamed ? code.at(value + 1) : assignedLocal(from)] };
  const clauses: Clause[] = [{ does: "export", name, at: from, reference }];
  return { from, to: value, clauses, standIn: isNamed ? undefined : "var _=" };
}

export function isReference(code: Code, start: number): boolean {
  const isName =
    /^[\p{ID_Start}$_]/u.test(code.at(start)) && !["true", "false", "null", "this"].includes(code.at(start));
  const declares = ["class", "function", "interface", "abstract", "async"].includes(code.at(start));
  return isName && !declares && readReference(code, start).end === afterExpression(code, start);
}

/** Reads `a.b` or `require("a").b`. */
export function readReference(code: Code, start: number): { reference: Reference; end: number } {
  if (code.at(start) !== "require" || code.at(start + 1) !== "(" || !code.is(start + 2, "string")) {
    return { reference: { names: dottedName(code, start) }, end: afterDottedName(code, start) };
  }
  const names = dottedName(code, start + 3).slice(1);
  return { reference: { specifier: code.nameAt(start + 2), names }, end: afterDottedName(code, start + 3) };
}
