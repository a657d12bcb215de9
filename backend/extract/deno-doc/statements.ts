import { ASSIGNED, type Clause, isReference, readAssignment, readReference, type Statement } from "./clauses.ts";
import type { Code } from "./code.ts";
import { readDefinedExport, readExportStar, readExportsAssignment, readRequire } from "./commonjs.ts";
import { readList } from "./extents.ts";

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
  ["module", readExportsAssignment],
  ["exports", readExportsAssignment],
  ["__exportStar", readExportStar],
  ["Object", readDefinedExport],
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
  return { from, to: source.end, clauses };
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
