import type { Documented, Overload } from "../../../shared/manifest/parts.ts";
import { merge } from "../../../shared/merge.ts";

/** The signatures that callers see: an implementation is not one of its overloads. */
export function withoutImplementation<T>(signatures: readonly T[], hasBody: (signature: T) => boolean): T[] {
  const overloads = signatures.filter((signature) => !hasBody(signature));
  return overloads.length > 0 ? overloads : signatures.slice(-1);
}

/** What decides whether an overload's comment can speak for all of them. */
interface Candidate {
  description: string;
  isDeprecated: boolean;
  params: { type: string; optional: boolean }[];
}

/**
 * The overload whose comment describes a function best. The compiler picks the first overload that fits, so authors put
 * the most general one last. The first leads where it has the main comment, or where the last does not take its calls.
 */
export function leadingOverload<T>(overloads: readonly T[], view: (overload: T) => Candidate): T | undefined {
  const preferences = [
    ({ description }: Candidate) => description !== "",
    ({ isDeprecated }: Candidate) => !isDeprecated,
    ({ description }: Candidate) => !/\bthis (?:overload|signature)\b/i.test(description),
  ];
  const candidates = preferences.reduce(
    (left, holds) => (left.some(holds) ? left.filter(holds) : left),
    overloads.map((overload) => merge(view(overload), { overload })),
  );
  const [first, last] = [candidates[0], candidates.at(-1)];
  if (!first || !last || first.description === last.description) return first?.overload;
  const takesItsCalls =
    last.params.length >= first.params.length &&
    last.params.every(({ type, optional }, index) => {
      const given = first.params[index];
      return (optional || given?.optional === false) && (!given || mayTake(type, given.type));
    });
  return takesItsCalls && last.description.length * 2 > first.description.length ? last.overload : first.overload;
}

/** False where the texts of two types show that one refuses the other. Outlines are made without the checker. */
function mayTake(wide: string, narrow: string): boolean {
  const partsOf = (type: string) => type.split("|").map((part) => part.trim());
  const sortOf = (part: string) => LITERAL_SORTS.find(([literal]) => literal.test(part))?.[1] ?? part;
  const isNamed = (part: string) => !PRIMITIVES.has(sortOf(part));
  const taken = partsOf(wide);
  const takes = (part: string) =>
    taken.includes(part) || taken.includes(sortOf(part)) || (isNamed(part) && taken.some(isNamed));
  return wide === "any" || wide === "unknown" || partsOf(narrow).every(takes);
}

const PRIMITIVES = new Set(["string", "number", "boolean", "bigint", "symbol", "null", "undefined"]);
const LITERAL_SORTS = [
  [/^["'`]/, "string"],
  [/^-?\d/, "number"],
  [/^(?:true|false)$/, "boolean"],
] as const;

/** A function has its first signature and the comment of its leading one. It is deprecated when all are. */
export function joinOverloads(first: Overload, overloads: Overload[]): Overload & { overloads?: Overload[] } {
  if (overloads.length === 1) return first;
  const isDeprecated = ({ tags }: Documented) => "deprecated" in tags;
  const lead =
    leadingOverload(overloads, (overload) => ({
      description: overload.description,
      isDeprecated: isDeprecated(overload),
      params: overload.params.map(({ type, optional, rest = false }) => ({ type, optional: optional || rest })),
    })) ?? first;
  const { deprecated: _, ...current } = lead.tags;
  const tags = overloads.every(isDeprecated) ? lead.tags : current;
  const { signature, links, params, returns, typeParams } = first;
  return merge(lead, { tags, signature, links, params, returns, typeParams, overloads });
}
