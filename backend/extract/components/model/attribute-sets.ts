import type { Node } from "typescript/ast";
import type { Symbol as TsSymbol } from "typescript/sync";
import { addNew } from "../../../../shared/collections.ts";
import type { LinkSpan } from "../../../../shared/manifest/parts.ts";
import type { CompilerQuery } from "../../typescript/batch.ts";
import type { Describer } from "../../typescript/describe/context.ts";
import { ownerOf } from "../../typescript/describe/subtype.ts";
import { typeParametersOf } from "../../typescript/print/scope.ts";
import { declarationsOf } from "../../typescript/program/lookup.ts";
import { declaredName } from "../../typescript/symbols/facets.ts";
import { baseTypesOf, lastPartOf, nameIn } from "../../typescript/symbols/structure.ts";
import { intersectionMembers } from "../../typescript/type-members.ts";
import type { FieldContext } from "./field.ts";
import { frameworkAt } from "./framework.ts";
import { firstParameterOf, typesOf } from "./types.ts";

/** A type whose props a component takes, and that is named in place of listing them. */
export interface AttributeSet {
  type: string;
  links?: LinkSpan[];
}

const ELEMENT_TYPES = /Attr|Event|Handlers/;
/** What the framework itself takes from every component, such as `key`. */
const FRAMEWORK_TYPES = /^(?:(?:Class|Ref|Intrinsic)?Attributes|(?:VNode|AllowedComponent|ComponentCustom)Props)$/;

/** Whether a member is one that every element or every component has. */
export function isAttribute({ describer }: FieldContext, node: Node): boolean {
  const { fileName } = node.getSourceFile();
  if (!describer.files.locate(fileName)) return true;
  const owner = frameworkAt(describer, fileName) && ownerOf(node);
  const name = (owner && declaredName(owner)) ?? "";
  return ELEMENT_TYPES.test(name) || FRAMEWORK_TYPES.test(name);
}

/** Names the types that declare these properties, but for those that another of them extends. */
export function attributeSetsOf({ describer }: FieldContext, properties: TsSymbol[], element?: string): AttributeSet[] {
  const owners = new Set(properties.flatMap((symbol) => declarationsOf(symbol).flatMap((node) => ownerOf(node) ?? [])));
  const bases = [...owners].flatMap((owner) => baseTypesOf(owner).flatMap((base) => nameIn(base) ?? []));
  const covered = new Set(bases.map((name) => lastPartOf(name).getText()));
  return [...owners].flatMap((owner) => {
    const name = declaredName(owner) ?? "";
    if (FRAMEWORK_TYPES.test(name) || !addNew(covered, name)) return [];
    const takesElement = element && ELEMENT_TYPES.test(name) && typeParametersOf(owner).length === 1;
    return namedSet(describer, owner, takesElement ? `<${element}>` : "");
  });
}

export function namedSet(describer: Describer, owner: Node, typeArguments = ""): AttributeSet {
  const name = declaredName(owner) ?? "";
  const links: LinkSpan[] = [];
  describer.linker.later(() => {
    const url = describer.linker.urlOfDeclaration(owner);
    if (url) links.push({ start: 0, end: name.length, url });
  });
  return { type: name + typeArguments, links };
}

/** The element that some attributes are for. Only the events of their handlers say so. */
export function* elementOf(
  { describer: { checker } }: FieldContext,
  attributes: TsSymbol[],
): CompilerQuery<string | undefined> {
  const handler = attributes.find(({ name }) => name === "onCopy");
  const event = yield* firstParameterOf(checker, handler && (yield* checker.getTypeOfSymbol.gen(handler)));
  const [target] = yield* typesOf(checker, event, ["currentTarget"]);
  const element = target && (yield* intersectionMembers(target)).at(-1);
  const name = (element && (yield* element.getSymbol.gen()))?.name;
  return name?.endsWith("Element") ? name : undefined;
}
