import type { Node } from "typescript/ast";
import type { Type } from "typescript/sync";
import type { Expansion, ObjectType } from "../../../../shared/manifest/parts.ts";
import type { KindedSymbol } from "../../../../shared/symbols.ts";
import { isBlank } from "../../comments/parse.ts";
import { MAX_DETAIL_FIELDS, MAX_FIELDS, MAX_FIELDS_PER_DETAIL } from "../../limits.ts";
import { each } from "../batch.ts";
import { type Describer, reportAt } from "../describe/context.ts";
import type { Subject } from "../describe/symbol.ts";
import { commentOf } from "../symbols/comments.ts";
import { groupOfProperty } from "../symbols/member-groups.ts";
import { describeObject, type ObjectPlan, planObject, propertiesIn, sizeOf } from "./object-type.ts";
import { type Slot, slotsOf } from "./slots.ts";
import { partsOf, type Role, type TypeParts, valuesOf } from "./type-parts.ts";

/** Says what can be written where a symbol that is described alone names a type: the fields of objects, and literals. */
export function expandTypes(describer: Describer, symbols: (KindedSymbol & { subject: Subject })[]): void {
  const expanded = symbols.filter(
    ({ kind, doc }) => !doc.outlined && kind !== "namespace" && kind !== "component" && !("component" in doc),
  );
  const [first] = expanded;
  if (describer.form !== "symbol" || !first) return;
  const [found] = describer.api.batch(each(expanded, (symbol) => slotsOf(describer, symbol)));
  const withRole = (role: Role) => found.flat().filter((slot) => slot.role === role);
  const table = new ObjectTable(describer, first.subject.facet.nodes[0]);
  const fields = table.open(withRole("argument"), "argument");
  const ofResults = table.open(withRole("result"), "result");
  const deeper = table.open([...fields, ...withRole("detail")], "detail");
  table.addValues([...ofResults, ...deeper]);
  for (const { doc } of expanded) doc.objectTypes = table.objects;
}

/** The object types of one page. Each is described once, and all those of one step share their round trips. */
class ObjectTable {
  readonly objects: ObjectType[] = [];
  readonly #describer: Describer;
  readonly #anchor: Node;
  /** By the keys of an object's branches, since `Options` and `Options | undefined` are one object. */
  readonly #indexes = new Map<string, number>();

  constructor(describer: Describer, anchor: Node) {
    this.#describer = describer;
    this.#anchor = anchor;
  }

  /** Fills in some slots, and returns those of the fields that this has added. */
  open(slots: Slot[], role: Role): Slot[] {
    const describer = this.#describer;
    const types = [...new Set(slots.map(({ type }) => type))];
    const [parts] = describer.api.batch(each(types, (type) => partsOf(describer, type, role)));
    const keys = parts.map(({ branches }) => branches.map(({ key }) => key).join());
    const unknown = new Map(
      parts.flatMap((part, index) => (keys[index] && !this.#indexes.has(keys[index]) ? [[keys[index], part]] : [])),
    );
    const place = { anchor: this.#anchor, isBrief: role !== "argument" };
    const isWanted = (plan: ObjectPlan) => role !== "detail" || this.#isTelling(plan);
    const [objects] = describer.api.batch(
      each(this.#admit([...unknown], role), function* ([key, part]) {
        const plan = yield* planObject(describer, part);
        return isWanted(plan) ? [{ key, ...(yield* describeObject(describer, plan, place)) }] : [];
      }),
    );
    const described = objects.flat();
    for (const { key, object } of described)
      if (object.fields.length > 0 || object.branches) this.#indexes.set(key, this.objects.push(object) - 1);

    const found = new Map(
      types.map((type, index) => [
        type,
        { objectType: this.#indexes.get(keys[index] ?? ""), values: parts[index]?.values },
      ]),
    );
    for (const { target, type } of slots) expand(target, found.get(type) ?? {});
    return described.flatMap(({ types }) =>
      [...types].map(([target, type]): Slot => ({ target, type, role: "detail" })),
    );
  }

  /** For the slots that are too deep to open. */
  addValues(slots: Slot[]): void {
    const types = [...new Set(slots.map(({ type }) => type))].filter((type) => type.isUnionType());
    const describer = this.#describer;
    const [values] = describer.api.batch(
      each(types, function* (type) {
        return yield* valuesOf(describer, yield* type.getTypes.gen());
      }),
    );
    const found = new Map<Type, string[] | undefined>(types.map((type, index) => [type, values[index]]));
    for (const { target, type } of slots) expand(target, { values: found.get(type) });
  }

  /** A detail that does not fit is a link like any other, and is not reported. */
  #admit(objects: [key: string, parts: TypeParts][], role: Role) {
    let room = role === "argument" ? MAX_FIELDS : MAX_DETAIL_FIELDS;
    return objects.filter(([, parts]) => {
      const length = sizeOf(this.#describer, parts);
      if (role === "detail" && length > MAX_FIELDS_PER_DETAIL) return false;
      if (length > room && role === "argument") {
        const message = `Its parameters have more than ${MAX_FIELDS} fields in all, so some only link to their type.`;
        reportAt(this.#describer, this.#anchor, "field-limit", message);
      }
      if (length > room) return false;
      room -= length;
      return true;
    });
  }

  /** Callers write neither the bare fields of another package's type, such as a React element's, nor the platform's. */
  #isTelling(plan: ObjectPlan): boolean {
    const { files, program, root } = this.#describer;
    const packages = [root.pkg, files.locateNode(this.#anchor)?.pkg];
    const properties = propertiesIn(plan);
    return (
      properties.length > plan.others.length &&
      properties.some(
        (property) =>
          packages.includes(files.locateSymbol(property)?.pkg) ||
          !groupOfProperty(program, property).nodes.map(commentOf).every(isBlank),
      )
    );
  }
}

/** Values are worth saying only where the type's text does not. */
function expand(target: Slot["target"], { objectType, values = [] }: Expansion): void {
  const code = (target.type ?? target.signature ?? "").replaceAll("'", '"');
  if (objectType !== undefined) target.objectType = objectType;
  const isHidden = (value: string) => !["…", "true", "false"].includes(value) && !code.includes(value);
  if (values.some(isHidden)) target.values = values;
}
