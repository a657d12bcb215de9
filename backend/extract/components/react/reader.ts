import * as ast from "typescript/ast";
import { all, type Signature, SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import type { Framework } from "../../../../shared/components.ts";
import { type CompilerQuery, each } from "../../typescript/batch.ts";
import type { Reader } from "../../typescript/program/reader.ts";
import { unionMembers } from "../../typescript/type-members.ts";
import type { FieldContext } from "../model/field.ts";
import { type Candidate, frameworkAt, type TypeReader } from "../model/framework.ts";
import { ownerNameOf } from "../model/prop.ts";
import { describeProps } from "../model/props.ts";
import { typesOf } from "../model/types.ts";
import { variantsOf } from "../model/variants.ts";
import { writtenDefaults } from "./defaults.ts";

const COMPONENT_TYPE = /Component|^V?FC$/;
const ELEMENT_TYPE = /\b(?:ElementType|ValidComponent)\b/;
const RENDERED_TYPE = /^(?:\w*Element|ReactNode|ReactPortal|VNode|ComponentChild(?:ren)?)$/;

/** React, Preact and Solid: a function from props to what JSX makes, or a class with the framework's `props`. */
export const readJsxComponent: TypeReader = function* (reader, candidate) {
  const { checker } = reader;
  const { calls, result } = candidate;
  const base = calls[0] ? undefined : yield* checker.getPropertyOfType.gen(result, "setState");
  const framework = calls[0]
    ? yield* frameworkOfFunction(reader, calls[0], candidate)
    : frameworkAt(reader, base?.declarations[0]?.path);
  if (!framework) return undefined;
  return {
    framework,
    *describe(context) {
      const propsTypes = calls[0]
        ? yield* each(calls, (call) => propsOf(reader, call))
        : yield* typesOf(checker, result, ["props"]);
      const variants = yield* each(propsTypes, function* (type) {
        return type ? yield* variantsOf(checker, type) : [new Map()];
      });
      const [api, defaults] = yield* all(describeProps(context, variants.flat()), writtenDefaults(context, candidate));
      const props = api.props.map((prop) => (defaults.has(prop.name) ? { ...prop, ...defaults.get(prop.name) } : prop));
      const base = yield* polymorphicBase(context, calls);
      return { ...api, props, ...(base && { extends: [base], extendsLinks: undefined }) };
    },
  };
};

function* propsOf({ checker }: Reader, call: Signature): CompilerQuery<Type | undefined> {
  return call.parameters.length > 0 ? yield* checker.getParameterType.gen(call, 0) : undefined;
}

function* frameworkOfFunction(
  reader: Reader,
  call: Signature,
  { result, imported }: Candidate,
): CompilerQuery<Framework | undefined> {
  const declaration = call.declaration?.resolve();
  const home = frameworkAt(reader, call.declaration?.path);
  if (home && declaration && COMPONENT_TYPE.test(ownerNameOf(declaration) ?? "")) return home;
  if (call.parameters.length > 2) return undefined;
  const rendered = yield* each([...new Set([result, ...(yield* unionMembers(result))])], function* (type) {
    const symbols = type.isIntrinsicType() ? [] : yield* all(type.getAliasSymbol.gen(), type.getSymbol.gen());
    return symbols.map(
      (symbol) => symbol && RENDERED_TYPE.test(symbol.name) && frameworkAt(reader, symbol.declarations[0]?.path),
    );
  });
  const framework = rendered.flat().find(Boolean);
  if (framework || !declaration || !ast.isSignatureDeclaration(declaration)) return framework || undefined;
  // One that renders nothing, or whose result did not resolve, is known by how it is written.
  if (!(result.flags & (TypeFlags.Null | TypeFlags.Any))) return undefined;
  const [props] = declaration.parameters;
  const takesProps = props && (ast.isObjectBindingPattern(props.name) || /props$/i.test(props.name.getText()));
  return takesProps || declaration.type?.getText().includes("JSX.Element") ? imported : undefined;
}

/**
 * A polymorphic component takes the props of the element that a type parameter names. Until that is given, the checker
 * offers those of every element.
 */
function* polymorphicBase({ describer }: FieldContext, calls: readonly Signature[]): CompilerQuery<string | undefined> {
  const { checker, symbols } = describer;
  const lists = yield* each(calls, (call) => call.getTypeParameters.gen());
  if (lists.some(({ length }) => length === 0)) return undefined;
  const tags = checker.resolveName("HTMLElementTagNameMap", SymbolFlags.Interface);
  const bases = yield* each(lists.flat(), function* (parameter) {
    const fallback = yield* checker.getDefaultFromTypeParameter.gen(parameter);
    if (tags && fallback?.isStringLiteralType() && symbols.member(tags, fallback.value))
      return JSON.stringify(fallback.value);
    const node = (yield* parameter.getSymbol.gen())?.declarations[0]?.resolve();
    const isElement =
      node && ast.isTypeParameterDeclaration(node) && ELEMENT_TYPE.test(node.constraint?.getText() ?? "");
    return isElement ? node.name.text : undefined;
  });
  const base = bases.find(Boolean);
  return base && `ComponentProps<${base}>`;
}
