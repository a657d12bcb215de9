import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { type Checker, SymbolFlags } from "typescript/sync";
import { memoize } from "../../../../shared/memoize.ts";
import { declarationsOf } from "../../typescript/program/lookup.ts";
import type { Reader } from "../../typescript/program/reader.ts";
import { commentOf } from "../../typescript/symbols/comments.ts";
import { declaredName, valueIn } from "../../typescript/symbols/facets.ts";
import { membersByName } from "../../typescript/symbols/member-groups.ts";
import { baseTypesOf, lastPartOf, nameIn } from "../../typescript/symbols/structure.ts";
import { decoratorCall, stringValue } from "../model/decorators.ts";
import { NAMING_TAGS, textsOf } from "./comment-tags.ts";
import { manifestEntry } from "./element-manifest.ts";

const TAG_MAP = "HTMLElementTagNameMap";
const TAG_NAME = /^[a-z][\w.]*-[\w.-]*$/;

interface Registration {
  tag: string;
  /** The class or interface that describes the element. */
  declaration: Node;
}

/** The name that a class is registered under, by the first of the package's types, manifest, comment and code to say. */
export function registrationOf(reader: Reader, declaration: Node): Registration | undefined {
  const pkg = reader.files.locateNode(declaration)?.pkg;
  const mapped = mappedTags(reader.checker, reader);
  const tag = [
    mapped.get(declaration),
    pkg && manifestEntry(pkg.files, declaredName(declaration) ?? "")?.tagName,
    textsOf(commentOf(declaration), NAMING_TAGS)[0]?.split(/\s/)[0],
    registeredName(declaration),
  ].find((name) => name && TAG_NAME.test(name));
  return tag ? { tag, declaration } : twinOf(declaration, mapped);
}

/** Stencil declares an element twice, for the DOM's map and for import, as interfaces that extend the same one first. */
function twinOf(declaration: Node, mapped: ReadonlyMap<Node, string>): Registration | undefined {
  const baseOf = (node: Node) => (ast.isInterfaceDeclaration(node) ? baseTypesOf(node)[0]?.getText() : undefined);
  const base = mapped.size > 0 && baseOf(declaration);
  const [twin, another] = base && !base.startsWith("HTML") ? [...mapped].filter(([node]) => baseOf(node) === base) : [];
  return twin && !another ? { declaration: twin[0], tag: twin[1] } : undefined;
}

/** The classes that packages have added to the DOM's map from tag names to elements. */
const mappedTags = memoize((checker: Checker, { files, symbols }: Reader) => {
  const handles = checker.resolveName(TAG_MAP, SymbolFlags.Interface)?.declarations ?? [];
  const maps = handles.flatMap((handle) => (files.locate(handle.path) && handle.resolve()) || []);
  const entries = maps.flatMap((map) =>
    [...membersByName(map)].flatMap(([tag, [member]]) => {
      const type = member && valueIn(member).type;
      const name = type && nameIn(type);
      return name ? { tag, name: lastPartOf(name) } : [];
    }),
  );
  symbols.prefetchNames(entries.map(({ name }) => name));
  const tags = new Map<Node, string>();
  for (const { tag, name } of entries) {
    const symbol = symbols.targetAt(name);
    const isAuthored = symbol?.declarations.every(({ path }) => files.locate(path));
    for (const node of symbol && isAuthored ? declarationsOf(symbol) : []) if (!tags.has(node)) tags.set(node, tag);
  }
  return tags;
});

/** In source: `@customElement("x-a") class A`, or `customElements.define("x-a", A)` in the same file. */
function registeredName(declaration: Node): string | undefined {
  const file = declaration.getSourceFile();
  if (!ast.isClassDeclaration(declaration) || file.isDeclarationFile) return undefined;
  const defined = file.statements
    .flatMap((statement) => (ast.isExpressionStatement(statement) ? statement.expression : []))
    .filter(ast.isCallExpression)
    .find(
      (call) =>
        call.expression.getText().endsWith("customElements.define") &&
        call.arguments[1]?.getText() === declaration.name?.text,
    );
  const [tag] = (decoratorCall(declaration, "customElement") ?? defined)?.arguments ?? [];
  return stringValue(tag);
}
