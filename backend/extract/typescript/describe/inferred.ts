import * as ast from "typescript/ast";
import { type Node, SyntaxKind } from "typescript/ast";
import { NodeBuilderFlags, type Signature, type Type } from "typescript/sync";
import { MAX_EXPLODED_TYPES, MAX_INFERRED_LENGTH } from "../../limits.ts";
import type { CompilerQuery } from "../batch.ts";
import { renderFlat } from "../print/layout.ts";
import type { PrintScope } from "../print/scope.ts";
import { type PrintedType, printed, printType, printUnion } from "../print/types.ts";
import { requireUnresolved } from "../symbols/require-types.ts";
import { type Describer, reportAt } from "./context.ts";

const SHORTENED = NodeBuilderFlags.AllowUniqueESSymbolType | NodeBuilderFlags.IgnoreErrors;
const IN_FULL = SHORTENED | NodeBuilderFlags.NoTruncation;
/** Three dots that spread nothing. */
const ELISION = /\.\.\.(?![\w$[{(])/;

/** The scope of syntax that the checker makes up for a declaration. */
export function madeFor(anchor: Node, scope: PrintScope): PrintScope {
  return { ...scope, anchor };
}

/**
 * Prints a type that nobody wrote down.
 * @param optional Leaves out the `undefined` that a question mark already says.
 */
export function* inferType(
  describer: Describer,
  type: Type,
  anchor: Node,
  scope: PrintScope,
  optional = false,
): CompilerQuery<PrintedType> {
  const node = yield* withinLimit(describer, anchor, scope, (flags) =>
    describer.checker.typeToTypeNode.gen(type, anchor, flags),
  );
  if (type.isErrorType()) requireUnresolved(describer, anchor);
  return node ? printInferred(node, madeFor(anchor, scope), optional) : { doc: "unknown" };
}

/** A signature with all of its types filled in, as syntax. */
export function* inferSignature(
  describer: Describer,
  signature: Signature,
  anchor: Node,
  scope: PrintScope,
): CompilerQuery<ast.SignatureDeclaration | undefined> {
  const node = yield* withinLimit(describer, anchor, scope, (flags) =>
    describer.checker.signatureToSignatureDeclaration.gen(signature, SyntaxKind.FunctionType, anchor, flags),
  );
  return node && ast.isSignatureDeclaration(node) ? node : undefined;
}

export function printInferred(node: Node, scope: PrintScope, optional: boolean): PrintedType {
  if (!optional || !ast.isUnionTypeNode(node)) return printed(node, scope);
  const defined = node.types.filter(({ kind }) => kind !== SyntaxKind.UndefinedKeyword);
  const [only] = defined;
  if (only && defined.length === 1) return printed(ast.isParenthesizedTypeNode(only) ? only.type : only, scope);
  return { node, doc: printUnion(defined, scope) };
}

/**
 * The compiler either cuts a type after a line or two, or prints up to a megabyte of it. So the short form comes first,
 * and the full one is asked for alone, where it is needed and has not yet proved too long.
 */
function* withinLimit(
  describer: Describer,
  anchor: Node,
  scope: PrintScope,
  build: (flags: number) => CompilerQuery<Node | undefined>,
): CompilerQuery<Node | undefined> {
  const { api, exploded } = describer;
  const textOf = (node: Node) => renderFlat(printType(node, madeFor(anchor, scope))).text;
  const short = yield* build(SHORTENED);
  if (!short || !ELISION.test(textOf(short))) return short;
  if (!exploded.has(anchor) && exploded.size < MAX_EXPLODED_TYPES) {
    const [full] = api.batch(build(IN_FULL));
    if (full && textOf(full).length <= MAX_INFERRED_LENGTH) return full;
    exploded.add(anchor);
  }
  reportAt(describer, anchor, "type-limit", "An inferred type is too long to show, and is shortened with `...`.");
  return short;
}
