import { isParameterDeclaration, isTypeNode, type Node } from "typescript/ast";
import type { Change } from "../../../shared/diff.ts";
import type { Finding } from "./compare-symbol.ts";
import { BREAKS, type Difference, type Pair, quote, type Risk, SAFE, type Step, UNKNOWN, worse } from "./difference.ts";
import { INPUT, OUTPUT } from "./flow.ts";
import { printDeclaration } from "./print-declaration.ts";

/** A change, apart from where it is. */
export type Explained = Omit<Change, "entry" | "alsoIn" | "symbol" | "url"> & {
  /** The member that it is in. */
  step?: Step;
};

/** Longer code is cut: nobody reads a whole generated union to find one word. */
const MAX_SHOWN_LENGTH = 2000;
/** A place deeper than this is named by its two ends. */
const MAX_NAMED_STEPS = 4;

/** Turns a symbol's findings into changes: one for each declaration that differs, with its gravest reason. */
export function explain(name: string, declarations: Pair<readonly Node[]>, findings: Finding[]): Explained[] {
  const changes = new Map<string, Explained>();
  const reasons = new Set<string>();
  for (const finding of findings.toSorted((a, b) => riskOf(b) - riskOf(a))) {
    const { difference } = finding;
    const steps = difference.path.filter(({ label }) => label !== "");
    const step = steps[0]?.name === undefined ? undefined : steps[0];
    const shown = show(difference, declarations);
    const key = JSON.stringify([
      step?.label,
      shown,
      difference.deprecated,
      steps.length === 0 && difference.predicate(),
    ]);
    if (changes.has(key)) continue;
    const reason = `${placeOf(name, steps)} ${difference.predicate()}${consequenceOf(name, finding)}.`;
    // The alternatives of a union often differ in the same way.
    if (reasons.has(reason)) continue;
    reasons.add(reason);
    const isOfWhole = steps.every(({ kind }, index) => kind !== "part" && (index === 0 || kind === "overload"));
    const subject = (isOfWhole ? steps.at(-1) : step)?.kind ?? "part";
    changes.set(key, {
      step,
      member: step?.name,
      subject: subject === "part" ? "symbol" : subject,
      change: isOfWhole ? difference.change : "changed",
      breaking: riskOf(finding) === BREAKS,
      uncertain: riskOf(finding) === UNKNOWN || undefined,
      deprecated: difference.deprecated,
      reason,
      ...shown,
    });
  }
  return [...changes.values()];
}

function riskOf({ difference, flow }: Finding): Risk {
  return worse(flow & OUTPUT ? difference.consumers : SAFE, flow & INPUT ? difference.producers : SAFE);
}

function placeOf(name: string, steps: Step[]): string {
  const labels = steps.map(({ label }) => label).reverse();
  const [near, far] = [labels.slice(0, 2).join(" of "), labels.slice(-2).join(" of ")];
  const place = (labels.length > MAX_NAMED_STEPS ? `${near}, deep in ${far},` : labels.join(" of ")) || quote(name);
  return place.charAt(0).toUpperCase() + place.slice(1);
}

function consequenceOf(name: string, finding: Finding): string {
  const { difference, flow } = finding;
  const risk = riskOf(finding);
  if (risk === UNKNOWN) return "; the checker cannot tell whether that breaks callers";
  if (risk === SAFE && worse(difference.consumers, difference.producers) === SAFE) return "";
  const isReversed = difference.path.filter(({ reverses }) => reverses).length % 2 === 1;
  const hitsConsumers = flow & OUTPUT && (risk === SAFE || difference.consumers === BREAKS);
  if (risk === SAFE) {
    if (difference.change === "added") return "";
    return `, which is safe because callers only ${Boolean(hitsConsumers) === isReversed ? "supply" : "receive"} it`;
  }
  const builders = !hitsConsumers && difference.path.length > 0 && `code that builds or implements ${quote(name)}`;
  const users = `code that ${Boolean(hitsConsumers) === isReversed ? "supplies" : "uses"} it`;
  return `, which ${difference.types ? "can break" : "breaks"} ${builders || difference.whom || users}`;
}

/** The innermost declarations on the way to a difference, or the two types where those read alike. */
function show(difference: Difference, own: Pair<readonly Node[]>): Partial<Pair<string>> {
  const isDeclared = ({ declarations }: Step) => declarations?.before?.length || declarations?.after?.length;
  const declarations = difference.path.findLast(isDeclared)?.declarations ?? own;
  const before = printAll(declarations.before);
  const after = printAll(declarations.after);
  if (before?.replace(/\s+/g, "") !== after?.replace(/\s+/g, "")) return { before, after };
  const types = difference.types?.();
  return types && types.before !== types.after ? types : {};
}

export function printAll(declarations: readonly Node[] | undefined): string | undefined {
  const text = [...new Set(declarations?.map((node) => printDeclaration(holderOf(node))))].filter(Boolean).join("\n");
  return (text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH).toWellFormed()}…` : text) || undefined;
}

/** A function type says little without the member or the function that it is written in. */
function holderOf(node: Node): Node {
  const isPart = isTypeNode(node) || (isParameterDeclaration(node) && !node.modifiers);
  return isPart ? holderOf(node.parent) : node;
}
