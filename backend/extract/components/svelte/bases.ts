import type { Node } from "typescript/ast";
import { symbolUrl } from "../../../../shared/urls.ts";
import { type CompilerQuery, each } from "../../typescript/batch.ts";
import { typeText } from "../../typescript/describe/context.ts";
import { ownerOf } from "../../typescript/describe/subtype.ts";
import type { Doc } from "../../typescript/print/layout.ts";
import { printType } from "../../typescript/print/types.ts";
import { shippedSvelte } from "../../typescript/program/svelte/shipped-svelte.ts";
import { unionMembers } from "../../typescript/type-members.ts";
import { type AttributeSet, namedSet } from "../model/attribute-sets.ts";

import { sharedPropertiesOf } from "../model/types.ts";
import type { ComponentContext } from "./context.ts";
import type { DeclaredProps } from "./declared-props.ts";
import type { Base } from "./props-shape.ts";

/** With more keys than this, an `Omit` or a `Pick` that nobody wrote is no longer one readable line. */
const MAX_KEYS = 8;

/** The attribute sets that give a component the props that are not listed. */
export function* describeBases(
  context: ComponentContext,
  declared: DeclaredProps,
  listed: ReadonlySet<string>,
): CompilerQuery<AttributeSet[]> {
  const written = yield* each(context.shape.bases, (base) => printBase(context, base, declared, listed));
  const sets = written.flatMap((doc) => (doc === undefined ? [] : typeText(context.describer, doc)));
  const found = sets.length > 0 ? sets : ownersOfUnlisted(context, declared, listed);
  const all = found.length > 0 ? found : yield* impliedBySource(context);
  return [...new Map(all.map((set) => [set.type, set])).values()];
}

/** Undefined where the base adds nothing to the props that are listed. */
function* printBase(
  { describer, shape }: ComponentContext,
  { node, wrapper, scope }: Base,
  { byName, asked }: DeclaredProps,
  listed: ReadonlySet<string>,
): CompilerQuery<Doc | undefined> {
  const type = yield* describer.checker.getTypeAtLocation.gen(node);
  const doc = printType(wrapper ?? node, scope);
  const properties = (yield* unionMembers(type)).flatMap((branch) => sharedPropertiesOf(describer.checker, branch));
  const names = [...new Set(properties.map(({ name }) => name))];
  if (shape.isIncomplete && (type.isErrorType() || names.length > 0)) return doc;
  const isTaken = (name: string) => byName.has(name) || (asked !== undefined && !asked.has(name));
  const passed = names.filter((name) => isTaken(name) && !listed.has(name));
  if (passed.length === 0) return undefined;
  const dropped = wrapper ? [] : names.filter((name) => !isTaken(name));
  const [utility, keys] = dropped.length <= passed.length ? ["Omit", dropped] : ["Pick", passed];
  if (keys.length === 0 || keys.length > MAX_KEYS) return doc;
  return [utility, "<", doc, ", ", keys.map((key) => JSON.stringify(key)).join(" | "), ">"];
}

/** Where the props type is not written down, its unlisted props still name the types that declare them. */
function ownersOfUnlisted(
  { describer }: ComponentContext,
  { byName }: DeclaredProps,
  listed: ReadonlySet<string>,
): AttributeSet[] {
  const owners = new Set<Node>();
  for (const [name, [symbol]] of byName) {
    const declaration = listed.has(name) ? undefined : symbol?.declarations[0]?.resolve();
    const owner = declaration && ownerOf(declaration);
    if (owner) owners.add(owner);
  }
  return [...owners].map((owner) => namedSet(describer, owner));
}

/** A component whose props are not typed takes what its tags say, or the attributes of the element that it spreads on. */
function* impliedBySource({ source, type, isInferred }: ComponentContext): CompilerQuery<AttributeSet[]> {
  const isOpen = isInferred || (type.props && (yield* type.props.getStringIndexType.gen()));
  if (!source || !isOpen) return [];
  const elements = source.restProps?.to.filter((name) => /^[a-z][a-z\d]*$/.test(name)) ?? [];
  const name = "SvelteHTMLElements";
  const url = elements.length > 0 ? symbolUrl(shippedSvelte().release, "./elements", { names: [name] }) : "";
  return [
    ...(source.hasPropsType ? [] : source.extends).map((base) => ({ type: base })),
    ...elements.map((element) => ({ type: `${name}["${element}"]`, links: [{ start: 0, end: name.length, url }] })),
  ];
}
