import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { type DocComment, isBlank } from "../../comments/parse.ts";
import { memberName } from "../print/names.ts";
import { declarationsOf } from "../program/lookup.ts";
import type { Reader } from "../program/reader.ts";
import { commentOf } from "./comments.ts";
import { followValue } from "./module-members.ts";
import { rootDeclarationOf } from "./structure.ts";

/** For a name in `const { a, b } = value` with no comment: that of the property, or else that of the statement. */
export function destructuredComment(reader: Reader, node: Node): DocComment | undefined {
  if (!ast.isBindingElement(node) || !isBlank(commentOf(node))) return undefined;
  const ofProperty = propertyDeclarations(reader, node)
    .map(commentOf)
    .filter(({ hidden }) => !hidden);
  return [...ofProperty, commentOf(rootDeclarationOf(node))].find((comment) => !isBlank(comment));
}

/** The declarations of the property that an element takes, then those of the value that the property passes on. */
function propertyDeclarations(reader: Reader, element: ast.BindingElement): Node[] {
  const { checker, files } = reader;
  const key = element.propertyName ?? element.name;
  if (!key || element.dotDotDotToken || !ast.isObjectBindingPattern(element.parent)) return [];
  const property = checker.getPropertyOfType(checker.getTypeAtLocation(element.parent), memberName(key));
  if (!property || !files.locateSymbol(property)) return [];
  const value = followValue(reader, property) ?? property;
  return [...declarationsOf(property), ...declarationsOf(value)].filter((node) => !ast.isSourceFile(node));
}
