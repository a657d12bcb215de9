import { ElementFlags, type Type } from "typescript/sync";
import {
  BREAKS,
  BREAKS_CONSUMERS,
  BREAKS_PRODUCERS,
  changed,
  type Difference,
  retyped,
  SAFE,
  UNDECIDED,
  within,
} from "../difference.ts";
import { isPlatform, type Side } from "../side.ts";
import type { Relation } from "./relation.ts";
import { relateDefined } from "./unions.ts";

/** An array or a tuple. */
interface Sequence {
  elements: { type: Type; flags: ElementFlags }[];
  readonly: boolean;
}

export function sequenceOf(side: Side, type: Type): Sequence | undefined {
  if (type.isTupleType()) {
    const { elementFlags, readonly } = type.getTarget();
    const types = side.answers.argumentsOf(type);
    const elements = elementFlags.flatMap((flags, index) => (types[index] ? { type: types[index], flags } : []));
    return { elements, readonly };
  }
  const symbol = type.getSymbol();
  if (!type.isTypeReference() || !symbol || !/^(?:Readonly)?Array$/.test(symbol.name) || !isPlatform(side, symbol)) {
    return undefined;
  }
  const [element] = side.answers.argumentsOf(type);
  return element && { elements: [{ type: element, flags: ElementFlags.Rest }], readonly: symbol.name !== "Array" };
}

/** Compares arrays and tuples by length and element. Gives nothing for other types. */
export function relateSequences(relation: Relation, before: Type, after: Type): Difference[] | undefined {
  const old = sequenceOf(relation.before, before);
  const current = old && sequenceOf(relation.after, after);
  if (!old || !current) return undefined;
  const differences: Difference[] = [];
  if (old.readonly !== current.readonly) {
    const risks = current.readonly ? BREAKS_CONSUMERS : BREAKS_PRODUCERS;
    differences.push(changed(current.readonly ? "is now read-only" : "is no longer read-only", risks));
  }
  if (layoutOf(old) !== layoutOf(current)) {
    const types = relation.print(before, after);
    if (!isSimple(old) || !isSimple(current)) return [retyped(types, UNDECIDED)];
    const [was, is] = [lengthOf(old), lengthOf(current)];
    const consumers = is.min < was.min || (is.max > was.max && is.max === Number.POSITIVE_INFINITY) ? BREAKS : SAFE;
    const producers = is.min > was.min || is.max < was.max ? BREAKS : SAFE;
    differences.push(retyped(types, { consumers: is.max < was.max && isBounded(old) ? BREAKS : consumers, producers }));
  }
  for (let index = 0; index < Math.max(old.elements.length, current.elements.length); index++) {
    const [a, b] = [elementAt(old, index), elementAt(current, index)];
    if (!a || !b) continue;
    const isOptional = (a.flags | b.flags) & ElementFlags.Optional;
    const found = isOptional ? relateDefined(relation, a.type, b.type) : relation.relate(a.type, b.type);
    const position = b.flags & ElementFlags.Rest ? undefined : index;
    differences.push(...within({ kind: "element", index: position, type: a.type }, found));
  }
  return differences;
}

function layoutOf({ elements }: Sequence): string {
  return elements.map(({ flags }) => flags).join();
}

/** Nothing but its last element repeats, and that one is no type parameter. */
function isSimple({ elements }: Sequence): boolean {
  return elements.every(
    ({ flags }, index) => flags & ElementFlags.Fixed || (flags & ElementFlags.Rest && index === elements.length - 1),
  );
}

function isBounded({ elements }: Sequence): boolean {
  return elements.every(({ flags }) => flags & ElementFlags.Fixed);
}

function lengthOf(sequence: Sequence): { min: number; max: number } {
  const min = sequence.elements.filter(({ flags }) => flags & ElementFlags.Required).length;
  return { min, max: isBounded(sequence) ? sequence.elements.length : Number.POSITIVE_INFINITY };
}

function elementAt(sequence: Sequence, index: number): Sequence["elements"][number] | undefined {
  return sequence.elements[index] ?? (isBounded(sequence) ? undefined : sequence.elements.at(-1));
}
