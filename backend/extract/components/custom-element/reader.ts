import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { ModifierFlags, SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import type { ComponentApi, Prop, StyleHook } from "../../../../shared/manifest/component.ts";
import type { Documented } from "../../../../shared/manifest/parts.ts";
import { type CompilerQuery, each } from "../../typescript/batch.ts";
import { modifiersOf } from "../../typescript/print/signatures.ts";
import { declarationsOf } from "../../typescript/program/lookup.ts";
import type { Reader } from "../../typescript/program/reader.ts";
import { commentOf, isHidden } from "../../typescript/symbols/comments.ts";
import { declaredName, valueIn } from "../../typescript/symbols/facets.ts";
import { classChain, nearestByName } from "../model/class-chain.ts";
import { type FieldContext, readField } from "../model/field.ts";
import { type ClassReader, packageAt, type TemplateMember } from "../model/framework.ts";
import { describeProp } from "../model/prop.ts";
import { propertiesOf } from "../model/types.ts";
import { ELEMENT_TAGS, taggedLists, textsOf } from "./comment-tags.ts";
import { type ElementLists, type Item, manifestEntry } from "./element-manifest.ts";
import { decoratorCall, tagNameOf } from "./tag-name.ts";

/** Custom elements: a class that has a tag name. */
export const readCustomElement: ClassReader = (reader, declaration) => {
  const selector = tagNameOf(reader, declaration);
  if (!selector) return undefined;
  return {
    framework: "custom-element",
    selector,
    templateMembers() {
      const { attributes, events, slots } = listsOf(reader, [declaration]);
      const named = (kind: TemplateMember["kind"], items: Item[]) =>
        items.map(({ name, fieldName, description }) => ({
          name: fieldName ?? (name || "default"),
          kind,
          description,
        }));
      return [...named("prop", attributes), ...named("event", events), ...named("slot", slots)];
    },
    tidy(doc) {
      for (const name of Object.keys(doc.tags).filter((tag) => ELEMENT_TAGS.includes(tag.toLowerCase()))) {
        delete doc.tags[name];
        delete doc.repeatedTags?.[name];
      }
    },
    describe: (context) => describeElement(context, declaration),
  };
};

/** What the manifests and the comments of these classes say. The nearest class has the first word on each name. */
function listsOf(reader: Reader, chain: Node[]): ElementLists {
  const sources = chain.flatMap((node) => {
    const pkg = packageAt(reader, node.getSourceFile().fileName);
    const listed = pkg && manifestEntry(pkg.files, declaredName(node) ?? "")?.lists();
    return [...(listed ? [listed] : []), taggedLists(commentOf(node))];
  });
  const joined = (key: keyof ElementLists) => {
    const items = sources.flatMap((source) => source[key]);
    const textOf = (name: string) => items.find((item) => item.name === name && item.description)?.description;
    return nearestByName(items).map((item) => ({ ...item, description: textOf(item.name) }));
  };
  return {
    attributes: joined("attributes"),
    members: joined("members"),
    events: joined("events").filter(({ name }) => name),
    slots: joined("slots"),
    cssParts: joined("cssParts"),
    cssProperties: joined("cssProperties"),
    cssStates: joined("cssStates"),
  };
}

function* describeElement(context: FieldContext, declaration: Node): CompilerQuery<Partial<ComponentApi>> {
  const { describer } = context;
  const instance = yield* describer.checker.getTypeAtLocation.gen(declaration);
  const lists = listsOf(describer, yield* classChain(context, instance));
  const hooks = (kind: StyleHook["kind"], items: Item[]) =>
    items.map((item) => ({
      name: item.name,
      kind,
      ...documented(item),
      ...(item.default && { default: item.default }),
    }));
  const styles = [
    ...hooks("part", lists.cssParts),
    ...hooks("property", lists.cssProperties),
    ...hooks("state", lists.cssStates),
  ];
  return {
    props: yield* describeProps(context, yield* propertiesOf(describer.checker, instance), lists),
    events: lists.events.map((item) => ({
      name: item.name,
      kind: "declared",
      ...documented(item),
      ...(item.type && { type: item.type }),
    })),
    slots: nearestByName(
      lists.slots.map((item) => ({ name: item.name || "default", ...documented(item), params: [] })),
    ),
    ...(styles.length > 0 && { styles }),
  };
}

/** The properties that can be set, each with its attribute, and then the attributes that have no property. */
function* describeProps(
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
  const home = packageAt(describer, symbol.declarations[0]?.path);
  const isAuthors = home?.release.name.split("/")[0] === pkg.release.name.split("/")[0];
  if (!home || !(isAuthors || hasAttribute) || symbol.flags & SymbolFlags.Method || symbol.name.startsWith("_"))
    return false;
  const nodes = declarationsOf(symbol);
  const isClosed = (node: Node) =>
    isHidden(node) || modifiersOf(node) & (ModifierFlags.Protected | ModifierFlags.Readonly);
  return !nodes.some(isClosed) && !nodes.every(ast.isGetAccessorDeclaration);
}

/** The attribute that a property's `@attr` tag or its `@property()` decorator gives it. */
function writtenAttribute(node: Node, property: string): string | undefined {
  const [tagged] = textsOf(commentOf(node), ["attr", "attribute"]);
  if (tagged !== undefined) return tagged.split(/\s/)[0] || property.toLowerCase();
  const call = ast.isPropertyDeclaration(node) ? decoratorCall(node, "property") : undefined;
  if (!call) return undefined;
  const options = call.arguments.filter(ast.isObjectLiteralExpression).flatMap(({ properties }) => [...properties]);
  const given = options
    .filter(ast.isPropertyAssignment)
    .find(({ name }) => name.getText() === "attribute")?.initializer;
  if (given && ast.isStringLiteralLikeNode(given)) return given.text;
  return given?.getText() === "false" ? undefined : property.toLowerCase();
}

function documented({ description, summary, deprecated }: Item): Documented {
  return { description: description ?? summary ?? "", tags: deprecated === undefined ? {} : { deprecated } };
}

function plain(name: string): string {
  return name.replaceAll("-", "").toLowerCase();
}
