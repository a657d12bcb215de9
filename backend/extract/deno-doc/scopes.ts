import { countWhile } from "../comments/lines.ts";
import { type DocComment, parseComment } from "../comments/parse.ts";
import { readNamed } from "../comments/tag-values.ts";
import type { DocNode } from "./binding.ts";
import { assignedLocal, type Clause, type Reference, type Statement } from "./clauses.ts";
import type { Code, Range } from "./code.ts";
import { afterDecorators, readAnnotated } from "./headers.ts";
import type { FileNodes, SourceFile } from "./source-file.ts";

/** One of deno_doc's nodes, with its place among the file's tokens. */
export interface Declaration {
  kind: "declaration";
  node: DocNode;
  scope: LexicalScope;
  /** As declared: empty for an anonymous default export. */
  name: string;
  /** The first token after `export`, `default` and `declare`; a variable's name. */
  start: number;
  /** The token after its name. */
  afterName: number;
  /** For an exported expression, which has no name and no `=` of its own, its first token. */
  value?: number;
  /** What a namespace or a `declare module` block holds. */
  body?: LexicalScope;
}

/** A `@typedef` or `@callback` in JavaScript, which deno_doc does not report. */
export interface Typedef {
  kind: "typedef";
  scope: LexicalScope;
  name: string;
  /** Left out for a `@callback`. */
  type?: string;
  comment: DocComment;
  line: number;
}

/** A file, or the inside of a namespace or a `declare module` block. */
export interface LexicalScope {
  file: SourceFile;
  indexOf: FileNodes["indexOf"];
  parent?: LexicalScope;
  /** That of its namespace or block. */
  name?: string;
  /** False for a file with no import or export. */
  isModule: boolean;
  declared: Map<string, (Declaration | Typedef)[]>;
  imports: Map<string, Reference>;
  exports: Map<string, { reference: Reference; at?: number }>;
  stars: Clause[];
  /** `declare module "name"` and `declare global` blocks, which declare no name here. */
  blocks: Declaration[];
}

const NODE_OF_PROPERTY: DocNode = {
  kind: "variable",
  name: "",
  declarationKind: "private",
  location: { filename: "", line: 0, col: 0 },
  variableDef: { kind: "const" },
};

const LEADING_WORDS = new Set(["export", "default", "declare"]);
const BEFORE_VARIABLE = new Set([...LEADING_WORDS, "const", "let", "var"]);
const BEFORE_NAME = new Set(["abstract", "async", "const", "*"]);

/** Sorts a file's nodes and statements into its scopes. */
export function buildScope(file: SourceFile, { nodes, indexOf }: FileNodes): LexicalScope {
  const { code, statements } = file;
  const claimed = new Set<Statement>();
  const assignments = new Map(statements.filter(({ standIn }) => standIn).map((each) => [each.from, each]));

  function fill(scope: LexicalScope, elements: DocNode[], range: Range, ambient: boolean): LexicalScope {
    const declarations = elements
      .filter((node) => node.kind !== "import" && node.kind !== "moduleDoc")
      .map((node) => {
        const index = indexOf(node.location);
        const declaration = locate(node, scope, index, assignments.get(index));
        if (node.kind !== "namespace") return declaration;
        const isAmbient = ambient || code.at(declaration.start - 1) === "declare";
        const body = fill(
          { ...emptyScope(file, indexOf), parent: scope, name: declaration.name },
          node.namespaceDef.elements,
          bodyOf(declaration),
          isAmbient,
        );
        return { ...declaration, body };
      });
    const position = (index: number) => countWhile(statements, ({ from }) => from < index);
    const own = statements.slice(position(range.from), position(range.to)).filter((each) => !claimed.has(each));
    // An ambient scope exports all that it declares, unless it lists its exports.
    const listsExports = own.some(
      ({ from }) => code.at(from) === "export" && !["import", "as"].includes(code.at(from + 1)),
    );
    scope.isModule =
      scope.parent !== undefined || own.length > 0 || elements.some((node) => node.declarationKind === "export");
    for (const declaration of declarations) declare(declaration, ambient && scope.isModule && !listsExports);
    for (const statement of own) {
      claimed.add(statement);
      for (const { start, value } of statement.inPlace ?? []) {
        declare(
          { kind: "declaration", node: NODE_OF_PROPERTY, scope, name: "", start, afterName: value, value },
          false,
        );
      }
      for (const clause of statement.clauses) addClause(scope, clause);
    }
    return scope;
  }

  const scope = fill(emptyScope(file, indexOf), nodes, { from: 0, to: code.tokens.length }, file.dialect === "d.ts");
  if (file.isJavaScript) addTypedefs(scope);
  return scope;
}

function emptyScope(file: SourceFile, indexOf: FileNodes["indexOf"]): LexicalScope {
  return {
    file,
    indexOf,
    isModule: false,
    declared: new Map(),
    imports: new Map(),
    exports: new Map(),
    stars: [],
    blocks: [],
  };
}

function locate(node: DocNode, scope: LexicalScope, index: number, assignment: Statement | undefined): Declaration {
  const { code } = scope.file;
  const base = { kind: "declaration", node, scope } as const;
  if (assignment) return { ...base, name: "", start: assignment.from, afterName: assignment.to, value: assignment.to };
  if (node.kind === "variable" && node.name !== "default") {
    const start = nameOfVariable(code, index, node.name);
    return { ...base, name: node.name, start, afterName: start + 1 };
  }
  let start = afterDecorators(code, index);
  while (LEADING_WORDS.has(code.at(start))) start = afterDecorators(code, start + 1);
  if (node.kind === "variable") return { ...base, name: "", start, afterName: start, value: start };

  // `global`, and the `B` of `namespace A.B`, have no keyword before them.
  let name = start;
  while (BEFORE_NAME.has(code.at(name))) name++;
  if (code.at(start) !== "global" && code.at(start - 1) !== ".") name++;
  if (code.at(name) === "*") name++;
  const isNamed = !code.is(name, "punctuation") && !["extends", "implements"].includes(code.at(name));
  return { ...base, name: isNamed ? code.nameAt(name) : "", start, afterName: isNamed ? name + 1 : name };
}

/** For a variable that is not exported where it is declared, deno_doc gives the place of the whole statement. */
function nameOfVariable(code: Code, from: number, name: string): number {
  let index = from;
  while (BEFORE_VARIABLE.has(code.at(index)) && code.at(index) !== name) index++;
  for (;;) {
    const inside = code.tokens.slice(index, code.after(index)).findLastIndex(({ text }) => text === name);
    if (inside >= 0) return index + inside;
    const { end } = readAnnotated(code, code.after(index));
    if (code.at(end) !== ",") return from;
    index = end + 1;
  }
}

function bodyOf({ scope, afterName }: Declaration): Range {
  const { code } = scope.file;
  let open = afterName;
  while (code.at(open) === ".") open += 2;
  return { from: open, to: code.after(open) };
}

function declare(declaration: Declaration, exportsAll: boolean): void {
  const { scope, node, start, afterName } = declaration;
  const { code } = scope.file;
  if (declaration.body && (code.at(start) === "global" || code.is(afterName - 1, "string"))) {
    scope.blocks.push(declaration);
    return;
  }
  const local = declaration.name || assignedLocal(start);
  addDeclared(scope, local, declaration);
  if (node.declarationKind === "export" || code.at(start - 1) === "." || (exportsAll && declaration.name)) {
    scope.exports.set(node.name, { reference: { names: [local] } });
  }
}

function addDeclared(scope: LexicalScope, name: string, declared: Declaration | Typedef): void {
  const all = scope.declared.get(name) ?? [];
  all.push(declared);
  scope.declared.set(name, all);
}

function addClause(scope: LexicalScope, clause: Clause): void {
  if (clause.does === "import") scope.imports.set(clause.name, clause.reference);
  else if (clause.does === "export") scope.exports.set(clause.name, clause);
  else if (clause.does === "export all") scope.stars.push(clause);
}

function addTypedefs(scope: LexicalScope): void {
  const { code } = scope.file;
  for (const { text, start } of code.comments) {
    if (!text.startsWith("/**") || !/@(?:typedef|callback)\s/.test(text)) continue;
    const comment = parseComment(text);
    for (const tag of comment.tags.filter(({ name }) => name === "typedef" || name === "callback")) {
      const { name, type = "object" } = readNamed(tag.text);
      const line = code.lines.lineOf(start + text.indexOf(`@${tag.name}`));
      addDeclared(scope, name, {
        kind: "typedef",
        scope,
        name,
        comment,
        line,
        ...(tag.name === "typedef" && { type }),
      });
      if (scope.isModule && !scope.exports.has(name)) scope.exports.set(name, { reference: { names: [name] } });
    }
  }
}
