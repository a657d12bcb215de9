import { ModifierFlags } from "typescript/ast";
import { all, SymbolFlags, type Symbol as TsSymbol, type Type, TypeFlags } from "typescript/sync";
import type { Field, ObjectType } from "../../../../shared/manifest/parts.ts";
import { MAX_BRANCHES, MAX_FIELDS_PER_TYPE } from "../../limits.ts";
import { type CompilerQuery, each } from "../batch.ts";
import type { Describer } from "../describe/context.ts";
import { isOnlyNamed } from "../describe/platform.ts";
import { printKey } from "../print/names.ts";
import { withoutNumber } from "../print/reference-name.ts";
import { modifiersOf } from "../print/signatures.ts";
import { groupOfProperty } from "../symbols/member-groups.ts";
import { type FieldPlace, readCallField, readField } from "./field.ts";
import type { Branch, TypeParts } from "./type-parts.ts";

/** Which properties an object type lists where. */
export interface ObjectPlan {
  common: TsSymbol[];
  branches: { name: string; properties: TsSymbol[] }[];
  others: string[];
  /** The type itself, where it is no union. */
  only?: Type;
}

export function propertiesIn({ common, branches }: ObjectPlan): TsSymbol[] {
  return [...common, ...branches.flatMap(({ properties }) => properties)];
}

/** About how many fields some objects come to, told without fetching the files that declare them. */
export function sizeOf(describer: Describer, { branches }: TypeParts): number {
  const keys = branches
    .flatMap(({ properties }) => properties)
    .flatMap(({ name, declarations: [first] }) =>
      first && isOnlyNamed(describer, first.path) ? [] : `${name} ${first?.path} ${first?.index}`,
    );
  return Math.min(new Set(keys).size, MAX_FIELDS_PER_TYPE);
}

/** Sorts the properties of some objects into those that all of them have, and those of each. */
export function* planObject(describer: Describer, { whole, branches }: TypeParts): CompilerQuery<ObjectPlan> {
  const [first, second] = branches;
  const shared = first && second ? yield* commonProperties(describer, whole, branches) : (first?.properties ?? []);
  const sharedNames = new Set(shared.map(({ name }) => name));
  const apart = branches.map(({ properties }) => properties.filter(({ name }) => !sharedNames.has(name)));
  const others = new Set<string>();
  let room = MAX_FIELDS_PER_TYPE;
  const listed = (properties: readonly TsSymbol[]) =>
    properties.filter((property) => {
      const [declaration] = property.declarations;
      const isOther = (declaration && isOnlyNamed(describer, declaration.path)) || room <= 0;
      if (property.escapedName.startsWith("__@") || (!isOther && !isPublic(describer, property))) return false;
      if (isOther) others.add(property.name);
      else room--;
      return !isOther;
    });

  const common = listed(shared);
  if (branches.length > MAX_BRANCHES) room = 0;
  const own = apart.map(listed);
  const shown = own.some(({ length }) => length > 0) ? branches : [];
  const names = yield* each(shown, (branch) => nameOf(describer, branch, sharedNames));
  return {
    common,
    branches: names.map((name, index) => ({ name, properties: own[index] ?? [] })),
    others: [...others],
    only: second ? undefined : first?.type,
  };
}

function isPublic({ program }: Describer, property: TsSymbol): boolean {
  const { nodes, group } = groupOfProperty(program, property);
  return !nodes[0] || (group !== undefined && !(modifiersOf(nodes[0]) & ModifierFlags.Protected));
}

/** Where the union holds only these objects, the checker gives a common property the types of all of them. */
function* commonProperties({ checker }: Describer, whole: Type, branches: Branch[]): CompilerQuery<TsSymbol[]> {
  const tables = branches.map(({ properties }) => new Map(properties.map((property) => [property.name, property])));
  const merged = new Map((yield* checker.getPropertiesOfType.gen(whole)).map((property) => [property.name, property]));
  return (branches[0]?.properties ?? []).flatMap((property) => {
    const twins = tables.map((table) => table.get(property.name));
    const isOptional = (twin: TsSymbol | undefined) => twin && twin.flags & SymbolFlags.Optional;
    // One that a branch requires and another does not is what tells them apart.
    if (twins.some((twin) => !twin || isOptional(twin) !== isOptional(property))) return [];
    return twins.every((twin) => twin === property) ? property : (merged.get(property.name) ?? []);
  });
}

/** A branch goes by its type's name, and by the values that it gives to properties of all branches. */
function* nameOf(
  describer: Describer,
  { type, properties }: Branch,
  shared: ReadonlySet<string>,
): CompilerQuery<string> {
  const symbol = (yield* type.getAliasSymbol.gen()) ?? (yield* type.getSymbol.gen());
  const handle = symbol?.name.startsWith("__") ? undefined : symbol?.declarations[0];
  const declaration = handle && !isOnlyNamed(describer, handle.path) ? handle.resolve() : undefined;
  const candidates = properties.filter(({ name, flags }) => shared.has(name) && !(flags & SymbolFlags.Optional));
  const types = candidates.length > 0 ? yield* describer.checker.getTypeOfSymbol.gen(candidates) : [];
  const [tag] = candidates.flatMap(({ name }, index) => {
    const value = types[index];
    return value?.isLiteralType() && !(value.flags & TypeFlags.BigIntLiteral)
      ? `{ ${printKey(name)}: ${JSON.stringify(value.value)} }`
      : [];
  });
  return [symbol && declaration && withoutNumber(symbol.name, declaration), tag].filter(Boolean).join(" ");
}

/** Describes what a plan lists. Each field comes with its type, which may be opened in turn. */
export function* describeObject(
  describer: Describer,
  plan: ObjectPlan,
  place: FieldPlace,
): CompilerQuery<{ object: ObjectType; types: Map<Field, Type> }> {
  const types = new Map<Field, Type>();
  function* fieldsOf(properties: TsSymbol[]): CompilerQuery<Field[]> {
    const read = yield* each(properties, (property) => readField(describer, property, place));
    // `other?: never` only forbids the field of another branch.
    const usable = read.filter(
      ({ field, type }) => !field.optional || !(type.flags & (TypeFlags.Never | TypeFlags.Undefined)),
    );
    for (const { field, type } of usable) types.set(field, type);
    return usable.map(({ field }) => field).sort((a, b) => rankOf(a) - rankOf(b));
  }
  const [call, [fields = [], ...own]] = yield* all(
    each(plan.only ? [plan.only] : [], (type) => readCallField(describer, type, place)),
    each([plan.common, ...plan.branches.map(({ properties }) => properties)], fieldsOf),
  );
  const branches = plan.branches.map(({ name }, index) => ({ name, fields: own[index] ?? [] }));
  const object = {
    fields: [...call.flat(), ...fields],
    ...(branches.some((branch) => branch.fields.length > 0) && { branches }),
    ...(plan.others.length > 0 && { others: plan.others }),
  };
  return { object, types };
}

/** Required fields come first, and deprecated ones last. */
function rankOf({ optional, deprecated }: Field): number {
  return deprecated === undefined ? Number(optional) : 2;
}
