import * as ast from "typescript/ast";
import { type Checker, type Type, TypeFlags, TypeFormatFlags } from "typescript/sync";
import type { SignatureFacts, TypeFact } from "./jsdoc-tags.ts";

const FORMAT = TypeFormatFlags.NoTruncation | TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

/** The signature of the function that a comment ending at `offset` stands on, if it stands on one. */
export function signatureAfter(offset: number, file: ast.SourceFile, checker: Checker): SignatureFacts | undefined {
  const node = functionOf(nodeAfter(offset, file));
  if (!node) return undefined;
  const isJavaScript = /\.[cm]?jsx?$/.test(file.fileName);

  function typeOf(written: ast.Node | undefined, infer: () => Type): TypeFact | undefined {
    const text = isJavaScript ? undefined : written?.getText(file);
    // The checker's own spelling has no line breaks or comments, which a tag cannot hold.
    if (text && !/[\r\n]|\/[/*]/.test(text)) return { text, weak: false };
    const type = infer();
    if (type.flags & TypeFlags.Any) return undefined;
    return { text: checker.typeToString(type, undefined, FORMAT), weak: isJavaScript };
  }

  const params = [...node.parameters]
    .filter((param) => param.name.getText(file) !== "this")
    .map((param) => {
      const type = typeOf(param.type, () => checker.getTypeAtLocation(param));
      return {
        name: ast.isIdentifier(param.name) ? param.name.text : undefined,
        type: type && param.dotDotDotToken ? { ...type, text: restType(param, type.text, checker) } : type,
        optional: param.questionToken !== undefined && !isJavaScript,
        default: param.initializer?.getText(file).replace(/\s+/g, (space) => (/[\r\n]/.test(space) ? " " : space)),
      };
    });
  if (ast.isConstructorDeclaration(node) || ast.isSetAccessorDeclaration(node)) return { params };
  const infer = () => checker.getReturnTypeOfSignature(checker.getSignatureFromDeclaration(node));
  return { params, returns: { type: typeOf(node.type, infer) } };
}

/** The outermost node that starts with the first token after `offset`. */
function nodeAfter(offset: number, parent: ast.Node): ast.Node | undefined {
  const child = parent.forEachChild((node) => (node.pos <= offset && offset < node.end ? node : undefined));
  return child && (offset <= child.getStart() ? child : nodeAfter(offset, child));
}

function functionOf(node: ast.Node | undefined): ast.SignatureDeclaration | undefined {
  if (!node) return undefined;
  if (ast.isSignatureDeclaration(node)) return ast.isIndexSignatureDeclaration(node) ? undefined : node;
  if (ast.isVariableStatement(node)) return functionOf(node.declarationList.declarations[0]);
  if (ast.isVariableDeclaration(node) || ast.isPropertyDeclaration(node)) {
    return functionOf(node.initializer) ?? functionOf(node.type);
  }
  if (ast.isPropertyAssignment(node)) return functionOf(node.initializer);
  if (ast.isTypeAliasDeclaration(node) || ast.isPropertySignatureDeclaration(node)) return functionOf(node.type);
  if (ast.isBinaryExpression(node) && node.operatorToken.kind === ast.SyntaxKind.EqualsToken)
    return functionOf(node.right);
  const wraps =
    ast.isExportAssignment(node) ||
    ast.isExpressionStatement(node) ||
    ast.isParenthesizedExpression(node) ||
    ast.isSatisfiesExpression(node) ||
    ast.isAsExpression(node);
  return wraps ? functionOf(node.expression) : undefined;
}

/** JSDoc writes `...items: string[]` as `{...string}`: the type of one argument. */
function restType(param: ast.ParameterDeclaration, whole: string, checker: Checker): string {
  const { type: written } = param;
  const list = written && ast.isTypeOperatorNode(written) ? written.type : written;
  const isGeneric = list && ast.isTypeReferenceNode(list) && /^(?:Readonly)?Array$/.test(list.typeName.getText());
  const spelled = (list && ast.isArrayTypeNode(list) && list.elementType) || (isGeneric && list.typeArguments?.[0]);
  if (spelled && whole === written?.getText()) return bracketed(spelled.getText(), ast.isUnionTypeNode(spelled));
  const type = checker.getTypeAtLocation(param);
  const element = type.isTypeParameter() ? undefined : type.getNumberIndexType();
  return element
    ? bracketed(checker.typeToString(element, undefined, FORMAT), element.isUnionType())
    : `...${whole}[number]`;
}

function bracketed(element: string, isUnion: boolean): string {
  return isUnion && element.includes("|") ? `...(${element})` : `...${element}`;
}
