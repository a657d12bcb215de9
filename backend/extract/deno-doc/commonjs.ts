import {
  ASSIGNED,
  assignedLocal,
  type Clause,
  isReference,
  readAssignment,
  readReference,
  type Statement,
} from "./clauses.ts";
import type { Code } from "./code.ts";
import { afterDottedName, dottedName } from "./extents.ts";
import { readObjectMembers } from "./headers.ts";

/** `module.exports = …` and `exports.a = …`. */
export function readExportsAssignment(code: Code, from: number): Statement | undefined {
  const path = dottedName(code, from);
  const [object, name, deeper] = path[0] === "module" ? path.slice(1) : path;
  let value = afterDottedName(code, from) + 1;
  if (object !== "exports" || deeper !== undefined || code.at(value - 1) !== "=") return undefined;
  // `exports = module.exports = …`
  while (["module", "exports"].includes(code.at(value)) && code.at(afterDottedName(code, value)) === "=") {
    value = afterDottedName(code, value) + 1;
  }
  if (code.at(value) === "void" || name === "__esModule") return undefined;
  return name === undefined && code.at(value) === "{"
    ? readExportedObject(code, from, value)
    : readAssignment(code, from, value, name ?? ASSIGNED);
}

/** Each property of `module.exports = { … }` is an export. */
function readExportedObject(code: Code, from: number, open: number): Statement {
  const inPlace: Statement["inPlace"] = [];
  const clauses = readObjectMembers(code, open).map(({ name, value, call, start }): Clause => {
    const target = value?.from ?? name.from;
    const isNamed = !call && isReference(code, target);
    if (!isNamed) inPlace.push({ start, value: call ? start : target });
    const reference = isNamed ? readReference(code, target).reference : { names: [assignedLocal(start)] };
    if (code.at(name.from) === "...") return { does: "export all", at: start, reference };
    return { does: "export", name: code.nameAt(name.from), at: start, reference };
  });
  return { from, to: code.after(open), clauses, inPlace };
}

/** `__exportStar(require("a"), exports)`, as TypeScript compiles `export *`. */
export function readExportStar(code: Code, from: number): Statement | undefined {
  if (code.at(from + 1) !== "(" || code.at(from + 2) !== "require") return undefined;
  const { reference } = readReference(code, from + 2);
  return { from, to: code.after(from + 1), clauses: [{ does: "export all", at: from, reference }] };
}

/** `Object.defineProperty(exports, "a", { get: function () { return b.a; } })`, as compilers write a re-export. */
export function readDefinedExport(code: Code, from: number): Statement | undefined {
  const isDefinition =
    code.slice({ from, to: from + 6 }) === "Object.defineProperty(exports," && code.is(from + 6, "string");
  if (!isDefinition) return undefined;
  const to = code.after(from + 3);
  const value = from + 1 + code.tokens.slice(from, to).findIndex(({ text }) => text === "return" || text === "=>");
  if (value === from || !isReference(code, value)) return undefined;
  const { reference } = readReference(code, value);
  return { from, to, clauses: [{ does: "export", name: code.nameAt(from + 6), at: from, reference }] };
}

/** `const a = require("a")` and `const { b, c: d } = require("a")`, which deno_doc takes for constants. */
export function readRequire(code: Code, from: number): Statement | undefined {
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
