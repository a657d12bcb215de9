import type { Code, Range } from "./code.ts";
import { afterDottedName, afterExpression, dottedName, readList } from "./extents.ts";
import { readObjectMembers } from "./headers.ts";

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
  | { does: "export all" | "load" }
);

/** A statement that ties modules together. deno_doc is shown `standIn` in place of its tokens. */
export interface Statement extends Range {
  clauses: Clause[];
  standIn?: string;
}

/** Finds a file's imports and exports, in ESM and CommonJS. Declarations are left to deno_doc. */
export function readStatements(code: Code): Statement[] {
  const statements: Statement[] = [];
  for (let index = 0; index < code.tokens.length; index++) {
    const read = READERS.get(code.at(index));
    const mayStart = code.startsLine(index) ? code.at(index - 1) !== "." : [";", "{", "}"].includes(code.at(index - 1));
    const statement = read && mayStart ? read(code, index) : undefined;
    if (statement) statements.push(statement);
  }
  return statements;
}

const READERS = new Map([
  ["import", readImport],
  ["export", readExport],
  ["module", readCommonJs],
  ["exports", readCommonJs],
  ["const", readRequire],
  ["var", readRequire],
]);

function readImport(code: Code, from: number): Statement | undefined {
  const isTypeOnly = code.at(from + 1) === "type" && !["from", ",", "="].includes(code.at(from + 2));
  let index = from + (isTypeOnly ? 2 : 1);
  if (code.is(index, "word") && code.at(index + 1) === "=") {
    const { reference, end } = readReference(code, index + 2);
    return { from, to: end, clauses: [{ does: "import", name: code.at(index), at: from, reference }] };
  }
  const bound: [name: string, imported: string[]][] = [];
  if (code.is(index, "word")) bound.push([code.at(index++), ["default"]]);
  if (code.at(index) === ",") index++;
  if (code.at(index) === "*") {
    bound.push([code.at(index + 2), []]);
    index += 3;
  } else if (code.at(index) === "{") {
    for (const { original, name } of readSpecifiers(code, index)) bound.push([name, [original]]);
    index = code.after(index);
  }
  const source = readSource(code, index);
  if (!source) return undefined;
  const { specifier } = source;
  const clauses = bound.map(
    ([name, names]): Clause => ({ does: "import", name, at: from, reference: { specifier, names } }),
  );
  return {
    from,
    to: source.end,
    clauses: [...clauses, { does: "load", at: from, reference: { specifier, names: [] } }],
  };
}

function readExport(code: Code, from: number): Statement | undefined {
  const index = from + (code.at(from + 1) === "type" ? 2 : 1);
  switch (code.at(index)) {
    case "*": {
      const name = code.at(index + 1) === "as" ? code.nameAt(index + 2) : undefined;
      const source = readSource(code, index + (name === undefined ? 1 : 3));
      const clause = { at: from, reference: { specifier: source?.specifier, names: [] } };
      const clauses: Clause[] = [
        name === undefined ? { does: "export all", ...clause } : { does: "export", name, ...clause },
      ];
      return source && { from, to: source.end, clauses };
    }
    case "{": {
      const source = code.at(code.after(index)) === "from" ? readSource(code, code.after(index)) : undefined;
      const specifiers = readSpecifiers(code, index);
      const clauses = specifiers.map(({ original, name, start }): Clause => {
        const at = specifiers.length === 1 && !code.startsLine(start) ? from : start;
        return { does: "export", name, at, reference: { specifier: source?.specifier, names: [original] } };
      });
      return { from, to: source?.end ?? code.after(index), clauses };
    }
    case "=":
      return readAssignment(code, from, index + 1, ASSIGNED);
    case "default":
      return isReference(code, index + 1) ? readAssignment(code, from, index + 1, "default") : undefined;
    case "as":
      return code.at(index + 1) === "namespace" ? { from, to: index + 3, clauses: [] } : undefined;
    case "import": {
      const statement = readImport(code, index);
      const name = code.at(index + 1);
      const clause: Clause = { does: "export", name, at: from, reference: { names: [name] } };
      return statement && { from, to: statement.to, clauses: [...statement.clauses, clause] };
    }
    default:
      return undefined;
  }
}

function readCommonJs(code: Code, from: number): Statement | undefined {
  const path = dottedName(code, from);
  const [object, name, deeper] = path[0] === "module" ? path.slice(1) : path;
  let value = afterDottedName(code, from) + 1;
  if (object !== "exports" || deeper !== undefined || code.at(value - 1) !== "=") return undefined;
  // `exports = module.exports = …`
  while (["module", "exports"].includes(code.at(value)) && code.at(afterDottedName(code, value)) === "=") {
    value = afterDottedName(code, value) + 1;
  }
  if (code.at(value) === "void" || name === "__esModule") return undefined;
  const members = name === undefined && code.at(value) === "{" ? readObjectMembers(code, value) : [];
  const statement = readAssignment(code, from, value, name ?? ASSIGNED);
  const named = members.map(({ name, value, call, start }): Clause | undefined => {
    const target = value?.from ?? name.from;
    if (call || !isReference(code, target)) return undefined;
    const clause = { at: start, reference: readReference(code, target).reference };
    return code.at(name.from) === "..."
      ? { does: "export all", ...clause }
      : { does: "export", name: code.nameAt(name.from), ...clause };
  });
  const clauses = named.filter((clause) => clause !== undefined);
  if (members.length === 0) return statement;
  // An object that only gathers names is no value of its own.
  if (clauses.length === members.length) return { from, to: code.after(value), clauses };
  return { ...statement, clauses: [...statement.clauses, ...clauses] };
}

/** `const a = require("a")` and `const { b, c: d } = require("a")`, which deno_doc takes for constants. */
function readRequire(code: Code, from: number): Statement | undefined {
  const value = code.after(from + 1) + 1;
  if (code.at(value - 1) !== "=" || code.at(value) !== "require" || !isReference(code, value)) return undefined;
  const { reference, end } = readReference(code, value);
  if (code.at(end) === ",") return undefined;
  const bound: [string, string[]][] =
    code.at(from + 1) === "{"
      ? readObjectMembers(code, from + 1).map(({ name, value }) => [
          code.at((value ?? name).from),
          [code.nameAt(name.from)],
        ])
      : [[code.at(from + 1), []]];
  const clauses = bound.map(([name, names]): Clause => {
    return { does: "import", name, at: from, reference: { ...reference, names: [...reference.names, ...names] } };
  });
  return { from, to: end, clauses };
}

/** The name of the variable that stands in for the target of an assignment to an export. */
export function assignedLocal(index: number): string {
  return `=${index}`;
}

function readAssignment(code: Code, from: number, value: number, name: string): Statement {
  if (isReference(code, value)) {
    const { reference, end } = readReference(code, value);
    return { from, to: end, clauses: [{ does: "export", name, at: from, reference }] };
  }
  const isNamedClass = code.at(value) === "class" && !["{", "extends"].includes(code.at(value + 1));
  const reference = { names: [isNamedClass ? code.at(value + 1) : assignedLocal(from)] };
  const clauses: Clause[] = [{ does: "export", name, at: from, reference }];
  return { from, to: value, clauses, standIn: isNamedClass ? undefined : "var _=" };
}

function isReference(code: Code, start: number): boolean {
  const isName =
    /^[\p{ID_Start}$_]/u.test(code.at(start)) && !["true", "false", "null", "this"].includes(code.at(start));
  const declares = ["class", "function", "interface", "abstract", "async"].includes(code.at(start));
  return isName && !declares && readReference(code, start).end === afterExpression(code, start);
}

/** Reads `a.b` or `require("a").b`. */
function readReference(code: Code, start: number): { reference: Reference; end: number } {
  if (code.at(start) !== "require" || code.at(start + 1) !== "(" || !code.is(start + 2, "string")) {
    return { reference: { names: dottedName(code, start) }, end: afterDottedName(code, start) };
  }
  const names = dottedName(code, start + 3).slice(1);
  return { reference: { specifier: code.nameAt(start + 2), names }, end: afterDottedName(code, start + 3) };
}

/** Reads `from "a" with { … }`, where `from` and the attributes may be missing. */
function readSource(code: Code, start: number): { specifier: string; end: number } | undefined {
  const index = code.at(start) === "from" ? start + 1 : start;
  if (!code.is(index, "string")) return undefined;
  const hasAttributes = ["with", "assert"].includes(code.at(index + 1)) && code.at(index + 2) === "{";
  return { specifier: code.nameAt(index), end: hasAttributes ? code.after(index + 2) : index + 1 };
}

function readSpecifiers(code: Code, open: number) {
  return readList(code, open + 1, code.after(open) - 1, (start) => {
    const isTypeOnly = code.at(start) === "type" && ![",", "}", "as"].includes(code.at(start + 1));
    const original = isTypeOnly ? start + 1 : start;
    const name = code.at(original + 1) === "as" ? original + 2 : original;
    return { start, original: code.nameAt(original), name: code.nameAt(name), end: name + 1 };
  });
}
