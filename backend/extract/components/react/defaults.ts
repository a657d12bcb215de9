import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import type { Prop } from "../../../../shared/manifest/component.ts";
import type { CompilerQuery } from "../../typescript/batch.ts";
import { memberName } from "../../typescript/print/names.ts";
import { declarationsOf } from "../../typescript/program/lookup.ts";
import { signaturesOf, valueIn } from "../../typescript/symbols/facets.ts";
import type { FieldContext } from "../model/field.ts";
import type { Candidate } from "../model/framework.ts";
import { propertiesOf, typesOf } from "../model/types.ts";

type Default = Pick<Prop, "default"> & { optional?: true };

/** The defaults in a component's parameter, and its `defaultProps`, which JSX does not require whatever their types say. */
export function* writtenDefaults(context: FieldContext, { type }: Candidate): CompilerQuery<Map<string, Default>> {
  const { checker } = context.describer;
  const [holder] = yield* typesOf(checker, type, ["defaultProps"]);
  const statics = (holder?.isUnionType() ? [] : yield* propertiesOf(checker, holder)).map(
    (symbol): [string, Default] => {
      const [value] = declarationsOf(symbol).flatMap((node) => valueIn(node).initializer ?? []);
      return [symbol.name, { optional: true, ...(value && { default: value.getText() }) }];
    },
  );
  const pattern = renderFunctionOf(context, context.anchor)?.parameters[0]?.name;
  const elements = pattern && ast.isObjectBindingPattern(pattern) ? pattern.elements : [];
  const destructured = elements.flatMap(({ propertyName, name, initializer }): [string, Default][] =>
    name && initializer ? [[memberName(propertyName ?? name), { default: initializer.getText() }]] : [],
  );
  return new Map([...destructured, ...statics]);
}

/** `memo(forwardRef(Button))` is as deep as wrappers go. */
const MAX_WRAPPERS = 6;

function renderFunctionOf(context: FieldContext, declaration: Node): ast.SignatureDeclaration | undefined {
  let node: Node | undefined = declaration;
  for (let step = 0; node && step < MAX_WRAPPERS; step++) {
    const [signature] = signaturesOf(node);
    if (signature) return signature;
    if (ast.isCallExpression(node)) node = node.arguments[0];
    else if (ast.isIdentifier(node)) node = context.describer.symbols.targetAt(node)?.valueDeclaration?.resolve();
    else node = valueIn(node).initializer;
  }
  return undefined;
}
