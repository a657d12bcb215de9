import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { type Signature, SignatureKind, type Type } from "typescript/sync";
import { emptyComment } from "../../comments/parse.ts";
import { type CompilerQuery, each } from "../batch.ts";
import { printName } from "../print/names.ts";
import { commentOf } from "../symbols/comments.ts";
import type { Callable } from "./callable.ts";
import { type Describer, scopeOf } from "./context.ts";
import { inferSignature, madeFor } from "./inferred.ts";
import { followInheritDoc } from "./inherit-doc.ts";
import { mentions } from "./subtype.ts";

/** The ways to call a type, or to construct it, each with the comment of its declaration. */
export function* callablesOfType(
  describer: Describer,
  type: Type,
  anchor: Node,
  kind = SignatureKind.Call,
): CompilerQuery<Omit<Callable, "head">[]> {
  const signatures = yield* describer.checker.getSignaturesOfType.gen(type, kind);
  const callables = yield* each(signatures, (signature) => toCallable(describer, signature, anchor));
  return callables.flatMap((callable) => (callable && !callable.comment.hidden ? callable : []));
}

/** A signature is shown as it is written, unless type arguments were filled into it. */
export function* toCallable(
  describer: Describer,
  signature: Signature,
  anchor: Node,
): CompilerQuery<Omit<Callable, "head"> | undefined> {
  const handle = signature.declaration;
  const declared = handle && describer.files.locate(handle.path) ? handle.resolve() : undefined;
  const comment = declared ? followInheritDoc(describer, commentOf(declared), declared) : emptyComment();
  if (declared && ast.isSignatureDeclaration(declared)) {
    const written = scopeOf(describer, declared.parent);
    const isUnchanged =
      (signature.typeParameters?.length ?? 0) === (declared.typeParameters?.length ?? 0) &&
      signature.parameters.length === declared.parameters.filter(({ name }) => printName(name) !== "this").length &&
      ![...written.bindings.keys()].some((parameter) => mentions(declared, parameter));
    if (signature.target === undefined || isUnchanged) return { node: declared, scope: written, comment };
  }
  const scope = madeFor(anchor, scopeOf(describer, anchor));
  const node = yield* inferSignature(describer, signature, anchor, scope);
  return node && { node, scope, comment, signature };
}
