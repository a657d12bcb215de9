import type { Symbol as TsSymbol } from "typescript/sync";
import { SymbolFlags } from "typescript/sync";
import { append, getOrInsert } from "../../../../shared/collections.ts";
import { symbolKey } from "../../../extract/typescript/program/lookup.ts";
import { originOf } from "../difference.ts";
import { type Found, hitsOnlyProducers, riskOf } from "../found.ts";
import type { Side } from "../side.ts";
import { declarationOf, isMemberStep, keyOf } from "../step.ts";

/** The findings that one edit gave rise to. The first is the gravest, and the nearest to that edit. */
export type Cause = [Found, ...Found[]];

export function groupByCause(side: Side, findings: readonly Found[]): Cause[] {
  const ids = new Map<unknown, number>();
  const idOf = (thing: unknown) => getOrInsert(ids, thing, () => ids.size);
  const inherited = new Map<TsSymbol, string>();
  const groups = new Map<string, Found[]>();

  function placeOf({ match, difference }: Found): string {
    const { step, declaration, tail } = originOf(difference);
    const { path } = difference;
    if (match.wasOnAssigned && !match.after) return `assigned ${match.entries.before}`;
    const generic = path.findIndex(({ kind }) => kind === "typeParameter");
    // A package gives a type parameter the same name, bound and default wherever it has it.
    const parameter = path[generic];
    if (parameter?.kind === "typeParameter" && generic >= path.indexOf(step ?? parameter)) {
      return [parameter.name, ...path.slice(generic + 1).map(keyOf)].join();
    }
    if (isMemberStep(step) && step.type && step.symbol && step.symbol.flags & SymbolFlags.Property) {
      const { symbol } = step;
      return `${getOrInsert(inherited, symbol, () => symbolKey(firstDeclared(side, symbol)))} ${tail}`;
    }
    if (step?.kind === "signature" && step.isOverload && path.at(-1) !== step) {
      // The overloads of one function tend to change in step.
      const holder = path.slice(0, path.indexOf(step)).findLast(declarationOf);
      const names = path.slice(path.indexOf(step)).map((one) => ("name" in one ? one.name : one.kind));
      return `${idOf(holder ? declarationOf(holder) : match)} ${names}`;
    }
    const exported = (match.before ?? match.after)?.symbol;
    const isOfName = path.length === 0 && !difference.types;
    return `${idOf(declaration ?? (isOfName ? match : exported))} ${tail}`;
  }

  for (const found of findings) {
    append(groups, `${placeOf(found)} ${found.difference.predicate(false)}`, found);
  }
  return [...groups.values()].flatMap((group) => {
    const [first, ...others] = group.sort((a, b) => riskOf(b) - riskOf(a) || distanceOf(a) - distanceOf(b));
    return first ? [[first, ...others] satisfies Cause] : [];
  });
}

/** How far a finding is from being told of the export that declares what changed. */
function distanceOf(found: Found): number {
  const { match, difference } = found;
  const holder = difference.path[0] && declarationOf(difference.path[0])?.parent;
  const isOwn = [match.before, match.after].some((one) =>
    one?.facets.some(({ nodes }) => nodes.some((node) => node === holder)),
  );
  const detours = 3 * difference.path.filter(({ kind }) => kind === "typeParameter").length;
  const steps = difference.path.filter(({ kind }) => kind !== "alias").length;
  return (
    steps +
    detours +
    (isOwn ? 0 : 0.5) +
    (hitsOnlyProducers(found) ? 0.25 : 0) +
    (match.names.includes("default") ? 0.1 : 0)
  );
}

/** The member of a base type that this one narrows, or else itself. */
function firstDeclared(side: Side, member: TsSymbol): TsSymbol {
  const owner = member.getParent();
  if (!owner || !(owner.flags & (SymbolFlags.Class | SymbolFlags.Interface))) return member;
  const type = side.checker.getDeclaredTypeOfSymbol(owner);
  const bases = type.isClassOrInterface() ? side.checker.getBaseTypes(type) : [];
  const [inherited] = bases.flatMap((base) => base.getProperty(member.name) ?? []);
  return inherited && symbolKey(inherited) !== symbolKey(member) ? firstDeclared(side, inherited) : member;
}
