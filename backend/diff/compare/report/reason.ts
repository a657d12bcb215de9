import { SymbolFlags } from "typescript/sync";
import type { Affects } from "../../../../shared/diff.ts";
import { quote, type Risks } from "../difference.ts";
import { type Found, hitsOnlyProducers } from "../found.ts";
import { displayNameOf } from "../match.ts";
import { isMemberStep, isReversed, type Step } from "../step.ts";
import { access } from "../witness/caller.ts";

/** A place that is more steps than this from its export is named by the type that declares it. */
const MAX_STEPS = 4;

/** A place as a caller would write it: "Argument `init.status` of `Context.newResponse()`". */
interface Place {
  noun?: string;
  code: string;
  of?: string;
  /** The call that a callback is given to. */
  outer?: string;
  /** The type parameter whose argument differs. */
  inside?: string;
}

interface Judgement {
  affects?: Affects;
  isUncertain: boolean;
  /** The rules saw a break, and the compiler none. */
  isCleared: boolean;
  /** That of the witness. */
  role?: keyof Risks;
}

const CONSEQUENCES: Record<Affects, string> = {
  callers: "",
  implementers: ", which breaks code that implements or extends the type",
  "type-arguments": ", which breaks code that writes out its type arguments",
  internals: "",
};

/** One sentence on what a caller will notice. */
export function reasonFor(found: Found, judgement: Judgement): string {
  const { difference } = found;
  const { affects, role } = judgement;
  const isSupplied = (role ? role === "producers" : hitsOnlyProducers(found)) !== isReversed(difference.path);
  const isRequired = affects && difference.change === "added" && difference.use === "omit";
  const predicate = isRequired ? "is new and required" : difference.predicate(isSupplied);
  const sentence = `${describe(placeOf(found))} ${predicate}${consequenceOf(found, judgement)}.`;
  return sentence.charAt(0).toUpperCase() + sentence.slice(1);
}

function consequenceOf({ difference }: Found, { affects, isUncertain, isCleared }: Judgement): string {
  if (isCleared) return ", but its callers still compile";
  if (isUncertain) return ", which may or may not break callers";
  if (difference.use === "augment") return ", which breaks code that augments it";
  return affects ? CONSEQUENCES[affects] : "";
}

function describe({ noun, code, of, inside, outer }: Place): string {
  const parts = [
    inside && `${quote(inside)} in`,
    noun,
    quote(code),
    of && `of ${quote(of)}`,
    outer && `in ${quote(outer)}`,
  ];
  return parts.filter(Boolean).join(" ");
}

function placeOf({ match, difference }: Found): Place {
  const isGone = match.names.join() === "default" && !(match.before && match.after);
  if (isGone) return { noun: "the default export of", code: match.importPath };
  const path = difference.path.filter(({ kind }) => kind !== "alias");
  const isDeep = (step: Step, index: number) =>
    index > 0 && (path.length > MAX_STEPS || path[index - 1]?.kind === "typeArgument") && ownerNameOf(step);
  const start = path.findLastIndex(isDeep);
  const code = ownerNameOf(path[start]) ?? displayNameOf(match);
  const steps = path.slice(Math.max(start, 0));
  return steps.reduce<Place>((place, step, index) => stepFrom(place, step, index === steps.length - 1), { code });
}

function stepFrom(place: Place, step: Step, isLast: boolean): Place {
  const { code } = place;
  if (isMemberStep(step)) {
    return step.kind === "member"
      ? { ...place, code: step.name.startsWith("[") ? code + step.name : access(code, step.name) }
      : { noun: step.kind, code: step.name, of: code };
  }
  switch (step.kind) {
    case "index":
      return { ...place, code: code + step.name };
    case "element":
      return { ...place, code: `${code}[${step.index ?? "number"}]` };
    case "signature": {
      const names = isLast && step.isOverload ? step.signature?.getParameters().map(({ name }) => name) : [];
      const call = `${step.isConstruct ? "new " : ""}${code}(${names?.join(", ") ?? "…"})`;
      return {
        noun: isLast && step.isOverload ? (names ? "the overload" : "an overload") : undefined,
        code: call,
        outer: place.outer ?? place.of,
      };
    }
    case "parameter":
      return { noun: "argument", code: step.name, of: code, outer: place.outer };
    case "guard":
      return isLast ? { noun: "the result of", code } : { ...place, noun: "the guarded" };
    case "this":
      return { code: "this", of: code };
    case "result":
    case "awaited":
      return isLast && code.endsWith(")") ? { ...place, noun: "the result of" } : place;
    case "typeParameter":
      return { noun: "type parameter", code: step.name, of: code };
    case "constraint":
      return { ...place, noun: "the constraint on" };
    case "default":
      return { ...place, noun: "the default for" };
    case "typeArgument":
      return { ...place, inside: step.name };
    default:
      return place;
  }
}

/** The class or interface that declares a member. */
function ownerNameOf(step: Step | undefined): string | undefined {
  const owner = isMemberStep(step) ? step.symbol?.getParent() : undefined;
  return owner && owner.flags & (SymbolFlags.Class | SymbolFlags.Interface) ? owner.name : undefined;
}
