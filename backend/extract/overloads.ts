import type { Documented, Overload } from "../../shared/manifest/parts.ts";
import { merge } from "../../shared/merge.ts";

/** The signatures that callers see: an implementation is not one of its overloads. */
export function withoutImplementation<T>(signatures: readonly T[], hasBody: (signature: T) => boolean): T[] {
  const overloads = signatures.filter((signature) => !hasBody(signature));
  return overloads.length > 0 ? overloads : signatures.slice(-1);
}

/** A function has its first signature and the comment of its first current one. It is deprecated when all are. */
export function joinOverloads(first: Overload, overloads: Overload[]): Overload & { overloads?: Overload[] } {
  if (overloads.length === 1) return first;
  const isDeprecated = ({ tags }: Documented) => "deprecated" in tags;
  const described = overloads.filter(({ description }) => description !== "");
  const lead = described.find((overload) => !isDeprecated(overload)) ?? described[0] ?? first;
  const { deprecated: _, ...current } = lead.tags;
  const tags = overloads.every(isDeprecated) ? lead.tags : current;
  const { signature, links, params, returns, typeParams } = first;
  return merge(lead, { tags, signature, links, params, returns, typeParams, overloads });
}
