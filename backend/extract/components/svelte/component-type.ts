import type { Node } from "typescript/ast";
import { all, type Checker, SignatureKind, type Type } from "typescript/sync";
import type { CompilerQuery } from "../../typescript/batch.ts";
import type { ComponentType } from "../../typescript/symbols/found-component.ts";
import { typesOf } from "../model/types.ts";

/** Undefined for the type of any value but a component. Svelte marks components with properties that exist for this. */
export function* componentTypeOf(checker: Checker, type: Type): CompilerQuery<ComponentType | undefined> {
  const [[construct], marker] = yield* all(
    checker.getSignaturesOfType.gen(type, SignatureKind.Construct),
    checker.getPropertyOfType.gen(type, "z_$$bindings"),
  );
  const bindings = marker && (yield* checker.getNonNullableType.gen(yield* checker.getTypeOfSymbol.gen(marker)));
  if (construct) {
    const instance = yield* construct.getReturnType.gen();
    const [props, events, slots] = yield* typesOf(checker, instance, ["$$prop_def", "$$events_def", "$$slot_def"]);
    const generic = construct.typeParameters?.length && marker ? construct.declaration?.resolve() : undefined;
    return props && { form: marker ? "both" : "class", props, events, slots, instance, bindings, generic };
  }
  const [call] = marker ? yield* checker.getSignaturesOfType.gen(type, SignatureKind.Call) : [];
  if (!call) return undefined;
  const [props, instance] = yield* all(checker.getParameterType.gen(call, 1), call.getReturnType.gen());
  return { form: "function", props, instance, bindings };
}

/** Reads a generated module's render function, whose types have not been through any mapped type yet. */
export function* renderedTypeOf(checker: Checker, render: Node): CompilerQuery<ComponentType> {
  const signature = yield* checker.getSignatureFromDeclaration.gen(render);
  const returned = yield* signature.getReturnType.gen();
  const result = (yield* checker.getAwaitedType.gen(returned)) ?? returned;
  const [props, events, slots, instance] = yield* typesOf(checker, result, ["props", "events", "slots", "exports"]);
  return { form: "both", props, events, slots, instance, generic: render };
}
