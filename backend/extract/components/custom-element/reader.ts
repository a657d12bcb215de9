import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import type { ComponentApi, ComponentEvent, StyleHook } from "../../../../shared/manifest/component.ts";
import { type CompilerQuery, each } from "../../typescript/batch.ts";
import { typeText } from "../../typescript/describe/context.ts";
import type { Reader } from "../../typescript/program/reader.ts";
import { commentOf } from "../../typescript/symbols/comments.ts";
import { declaredName } from "../../typescript/symbols/facets.ts";
import { membersByName } from "../../typescript/symbols/member-groups.ts";
import { classChain, nearestByName } from "../model/class-chain.ts";
import { type FieldContext, readField } from "../model/field.ts";
import { type ClassReader, packageAt, type TemplateMember } from "../model/framework.ts";
import { propertiesOf } from "../model/types.ts";
import { ELEMENT_TAGS, taggedLists } from "./comment-tags.ts";
import { documented, type ElementLists, type Item, manifestEntry } from "./element-manifest.ts";
import { describeProps } from "./props.ts";
import { registrationOf } from "./tag-name.ts";

/** Custom elements: a class that has a tag name. */
export const readCustomElement: ClassReader = (reader, node) => {
  const registration = registrationOf(reader, node);
  if (!registration) return undefined;
  const { tag, declaration } = registration;
  return {
    framework: "custom-element",
    selector: tag,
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
    removeOwnTags(doc) {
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
    const pkg = reader.files.locateNode(node)?.pkg;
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
  const chain = yield* classChain(context, instance);
  const lists = listsOf(describer, chain);
  const typed = yield* typedEvents(context, chain);
  const listed = lists.events.map(
    (item): ComponentEvent => ({
      ...typed.find(({ name }) => name === item.name),
      name: item.name,
      kind: "declared",
      ...documented(item),
      ...(item.type && !typed.some(({ name }) => name === item.name) && { type: item.type }),
    }),
  );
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
    events: nearestByName([...listed, ...typed]),
    slots: nearestByName(
      lists.slots.map((item) => ({ name: item.name || "default", ...documented(item), params: [] })),
    ),
    ...(styles.length > 0 && { styles }),
  };
}

/** The events that `addEventListener<K extends keyof EventMap>` offers, less those of every element. */
function* typedEvents(context: FieldContext, chain: Node[]): CompilerQuery<ComponentEvent[]> {
  const { describer } = context;
  const [keys] = chain
    .flatMap((node) => membersByName(node).get("addEventListener") ?? [])
    .flatMap((node) => (ast.isSignatureDeclaration(node) && node.typeParameters?.[0]?.constraint) || []);
  if (!keys || !ast.isTypeOperatorNode(keys)) return [];
  const symbols = yield* propertiesOf(describer.checker, yield* describer.checker.getTypeAtLocation.gen(keys.type));
  const own = symbols.filter(({ declarations }) => declarations.some(({ path }) => packageAt(describer, path)));
  const fields = yield* each(own, (symbol) => readField(context, symbol));
  return fields.map(({ name, printed, documented }) => ({
    name,
    kind: "declared",
    ...documented,
    ...typeText(describer, printed.doc),
  }));
}
