import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { ModifierFlags, type Symbol as TsSymbol } from "typescript/sync";
import type { Prop } from "../../../../shared/manifest/component.ts";
import { type CompilerQuery, each } from "../../typescript/batch.ts";
import { modifiersOf } from "../../typescript/print/signatures.ts";
import { declarationsOf } from "../../typescript/program/lookup.ts";
import { commentOf, isHidden } from "../../typescript/symbols/comments.ts";
import { valueIn } from "../../typescript/symbols/facets.ts";
import { decoratorCall, optionIn, stringValue } from "../model/decorators.ts";
import { type FieldContext, readField } from "../model/field.ts";
import { describeProp } from "../model/prop.ts";
import { textsOf } from "./comment-tags.ts";
import { documented, type ElementLists, type Item } from "./element-manifest.ts";

/** The properties that can be set, each with its attribute, and then the attributes that have no property. */
export function* describeProps(
  context: FieldContext,
  properties: readonly TsSymbol[],
  lists: ElementLists,
): CompilerQuery<Prop[]> {
  const attributeOf = ({ name }: TsSymbol) =>
    lists.attributes.find((item) => (item.fieldName ? item.fieldName === name : plain(item.name) === plain(name)));
  const settable = properties.filter((symbol) => isSettable(context, symbol, attributeOf(symbol) !== undefined));
  const props = yield* each(settable, function* (symbol): CompilerQuery<Prop[]> {
    const field = yield* readField(context, symbol);
    const attribute = attributeOf(symbol);
    const member = lists.members.find(({ name }) => name === symbol.name);
    const prop = yield* describeProp(context, [field], true);
    const description = prop.description || attribute?.description || member?.description || "";
    // Where the attributes are known, a property with neither one nor a comment is the element's own business.
    if (!attribute && !description && lists.attributes.length > 0) return [];
    const { attr: _attr, attribute: _attribute, ...tags } = prop.tags;
    const initializer = field.node && valueIn(field.node).initializer?.getText();
    const fallback = prop.default ?? attribute?.default ?? member?.default ?? initializer;
    const attributeName = attribute?.name ?? (field.node && writtenAttribute(field.node, symbol.name));
    return [
      {
        ...prop,
        tags,
        description,
        kind: "value",
        ...(fallback && { default: fallback }),
        ...(attributeName && { attributeName }),
      },
    ];
  });
  const taken = new Set(props.flat().flatMap(({ name, attributeName }) => [name, attributeName]));
  const others = lists.attributes.filter(({ name }) => name && !taken.has(name));
  return [...props.flat(), ...others.map(attributeProp)];
}

function attributeProp(item: Item): Prop {
  const { name, type = "string", default: fallback } = item;
  return {
    name,
    attributeName: name,
    ...documented(item),
    type,
    optional: true,
    bindable: false,
    kind: "value",
    ...(fallback && { default: fallback }),
  };
}

/** What a base library such as Lit declares is no prop, so only the package and those of its scope count. */
function isSettable({ describer, pkg }: FieldContext, symbol: TsSymbol, hasAttribute: boolean): boolean {
  const home = describer.files.locateSymbol(symbol)?.pkg;
  const isAuthors = home?.release.name.split("/")[0] === pkg.release.name.split("/")[0];
  if (!home || !(isAuthors || hasAttribute) || symbol.name.startsWith("_")) return false;
  const nodes = declarationsOf(symbol);
  const isClosed = (node: Node) =>
    ast.isMethodDeclaration(node) ||
    ast.isMethodSignatureDeclaration(node) ||
    isHidden(node) ||
    modifiersOf(node) & (ModifierFlags.Protected | ModifierFlags.Readonly);
  return !nodes.some(isClosed) && !nodes.every(ast.isGetAccessorDeclaration);
}

/** The attribute that a property's `@attr` tag or its `@property()` decorator gives it. */
function writtenAttribute(node: Node, property: string): string | undefined {
  const [tagged] = textsOf(commentOf(node), ["attr", "attribute"]);
  if (tagged !== undefined) return tagged.split(/\s/)[0] || property.toLowerCase();
  const call = decoratorCall(node, "property");
  const given = optionIn(call?.arguments[0], "attribute");
  return !call || given?.getText() === "false" ? undefined : (stringValue(given) ?? property.toLowerCase());
}

function plain(name: string): string {
  return name.replaceAll("-", "").toLowerCase();
}
