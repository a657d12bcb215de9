import * as ast from "typescript/ast";
import { ModifierFlags, type Node, NodeFlags } from "typescript/ast";
import { memoize } from "../../../../shared/memoize.ts";
import { declarationComment, moduleComment } from "../../comments/locate.ts";
import { type DocComment, emptyComment, isBlank, parseComment } from "../../comments/parse.ts";
import { HIDING_TAGS } from "../../comments/tag-names.ts";
import { printName } from "../print/names.ts";
import { modifiersOf } from "../print/signatures.ts";
import { wrapperOf } from "./prototypes.ts";

const commentsByNode = new WeakMap<Node, DocComment>();

/** The doc comment of a declaration, wherever its kind has it. */
export function commentOf(node: Node): DocComment {
  let comment = commentsByNode.get(node);
  if (!comment) {
    comment = readComment(node);
    commentsByNode.set(node, comment);
  }
  return comment;
}

/** Whether a declaration is private, or has a tag that hides it. */
export function isHidden(node: Node): boolean {
  if (modifiersOf(node) & ModifierFlags.Private) return true;
  const name = ast.isClassElement(node) ? ast.getNameOfDeclaration(node) : undefined;
  if (name !== undefined && ast.isPrivateIdentifier(name)) return true;
  return !ast.isSourceFile(node) && hasHidingTag(node.getSourceFile()) && commentOf(node).hidden;
}

// regex-safe: a choice of fixed words.
const HIDING_TAG = new RegExp(`@(?:${[...HIDING_TAGS].join("|")})\\b`, "i");

/** Most files have none, which spares parsing their comments to list their names. */
const hasHidingTag = memoize((file: ast.SourceFile) => HIDING_TAG.test(file.text));

function readComment(node: Node): DocComment {
  const { text } = node.getSourceFile();
  if (ast.isSourceFile(node)) return moduleComment(text);
  if (node.flags & NodeFlags.Reparsed) return tagComment(node, text);
  const own = declarationComment(text, node.pos);
  if (isBlank(own) && ast.isParameterDeclaration(node) && ast.isConstructorDeclaration(node.parent))
    return parameterPropertyComment(node, node.parent.parent);
  // A hidden name for a function type does not hide the signature of what has that type.
  if (isBlank(own) && ast.isFunctionTypeNode(node) && ast.isTypeAliasDeclaration(node.parent))
    return isHidden(node.parent) ? own : commentOf(node.parent);
  const holder = isBlank(own) ? holderOf(node) : undefined;
  return holder ? commentOf(holder) : own;
}

/** A parameter that is a property too has the text of its `@param`, on any constructor or on the class. */
function parameterPropertyComment(parameter: ast.ParameterDeclaration, owner: Node): DocComment {
  if (!(parameter.modifierFlags & ModifierFlags.ParameterPropertyModifier)) return emptyComment();
  const constructors = ast.isClassLikeDeclaration(owner) ? owner.members.filter(ast.isConstructorDeclaration) : [];
  const tag = [parameter.parent, ...constructors, owner]
    .map(commentOf)
    .flatMap(({ params, properties }) => [...params, ...properties])
    .find(({ name, description }) => name === printName(parameter.name) && description !== "");
  return { ...emptyComment(), description: tag?.description ?? "" };
}

/** The node in front of which a comment stands, where that is not the declaration itself. */
function holderOf(node: Node): Node | undefined {
  const { parent } = node;
  if (ast.isVariableDeclaration(node)) {
    return ast.isVariableDeclarationList(parent) && parent.declarations[0] === node ? parent.parent : undefined;
  }
  if (ast.isBindingElement(node))
    return ast.isBindingPattern(parent) && parent.elements.length === 1 ? parent.parent : undefined;
  if (ast.isFunctionDeclaration(node)) return wrapperOf(node);
  if (ast.isFunctionTypeNode(node)) return ast.isVariableDeclaration(parent) ? parent : undefined;
  const isValue = ast.isArrowFunction(node) || ast.isFunctionExpression(node) || ast.isClassExpression(node);
  const isHeld =
    ast.isBinaryExpression(parent) ||
    ast.isVariableOrPropertyDeclaration(parent) ||
    ast.isPropertyAssignment(parent) ||
    ast.isExportAssignment(parent);
  return (isValue || ast.isBinaryExpression(node)) && isHeld ? parent : undefined;
}

/** The comment of what the parser made from a `@typedef`, `@callback`, `@overload` or `@property` tag. */
function tagComment(node: Node, text: string): DocComment {
  const start = text.lastIndexOf("/**", node.pos);
  const whole = text.slice(start, text.indexOf("*/", node.pos) + 2);
  if (start < 0 || whole.length < "/***/".length) return emptyComment();
  const comment = parseComment(definitionAt(whole, node.pos - start));
  if (!ast.isPropertySignatureDeclaration(node)) return { ...comment, properties: [] };

  const name = printName(node.name);
  const tag = comment.properties.find((property) => property.name.split(".").at(-1) === name);
  const tags = tag?.default ? [{ name: "default", text: tag.default }] : [];
  return { ...emptyComment(), description: tag?.description ?? "", tags };
}

/** One comment may hold several definitions. The prose before the first is that one's. */
function definitionAt(comment: string, offset: number): string {
  const starts = [...comment.matchAll(/@(?:typedef|callback|overload)\b/g)].map((match) => match.index).slice(1);
  const from = starts.findLast((index) => index <= offset + 1);
  const to = starts.find((index) => index > offset + 1);
  return `${from ? "/**\n * " : ""}${comment.slice(from, to)}${to ? "*/" : ""}`;
}
