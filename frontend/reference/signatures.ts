import { describedComponent, otherMembers } from "../../shared/components.ts";
import type { Documented, Member, Overload } from "../../shared/manifest/parts.ts";
import type { KindedSymbol } from "../../shared/symbols.ts";

/** The ways to call something, as readers are shown them. */
export interface Signatures {
  /** In their author's order. Those that read alike are one. */
  all: Overload[];
  /** The one whose comment describes them all. */
  lead: Overload;
}

type Signed = Documented & Pick<Member, "signature" | "links" | "params" | "returns" | "overloads">;

/** Undefined for what cannot be called. */
export function signaturesOf(doc: Signed): Signatures | undefined {
  const { links = [], params, returns } = doc;
  const overloads = doc.overloads ?? (params && returns ? [{ ...doc, links, params, returns }] : []);
  const said = new Set<string>();
  const all = overloads.filter((overload) => {
    const shape = shapeOf(overload);
    const isRepeat = said.has(shape + overload.description);
    said.add(shape).add(shape + overload.description);
    return !isRepeat;
  });
  const current = all.filter(({ tags }) => !("deprecated" in tags));
  const lead = current.find(({ description }) => description === doc.description) ?? current[0] ?? all[0];
  return lead && { all, lead };
}

/** The names of parameters make no difference to a caller. */
function shapeOf({ typeParams, params, returns }: Overload): string {
  return JSON.stringify([typeParams, params.map(({ type, optional, rest }) => [type, optional, rest]), returns.type]);
}

/** The signatures of a function, or of a constant or a type that can be called, under its name. A component has props instead. */
export function ownSignatures(symbol: KindedSymbol): Signatures | undefined {
  const { kind, doc } = symbol;
  if (describedComponent(symbol)) return undefined;
  if (kind === "function") return signaturesOf(doc);
  const call = kind === "constant" ? doc.members?.find(isCall) : undefined;
  const found = call && signaturesOf(call);
  if (!found) return undefined;
  const name = doc.name === "default" ? (doc.displayName ?? "") : doc.name;
  const all = found.all.map((overload) => withHead(`function ${name}`, overload));
  return { all, lead: all[found.all.indexOf(found.lead)] ?? found.lead };
}

/** A constant's members, less the signatures that `ownSignatures` gives. A component's are among its own sections. */
export function ownMembers(symbol: KindedSymbol): Member[] {
  const { kind, doc } = symbol;
  if (kind === "component" || kind === "namespace") return [];
  const component = describedComponent(symbol);
  if (component) return otherMembers(component, doc.members ?? [], kind === "class");
  const call = kind === "constant" ? doc.members?.find(isCall) : undefined;
  return (doc.members ?? []).filter((member) => member !== call);
}

function isCall({ kind }: Member): boolean {
  return kind === "call";
}

function withHead(head: string, overload: Overload): Overload {
  const links = overload.links.map(({ start, end, url }) => ({
    start: start + head.length,
    end: end + head.length,
    url,
  }));
  return { ...overload, signature: head + overload.signature, links };
}

/** Whether a property's type is a function type, whose one signature the property's own already shows. */
export function isWrittenInPlace({ type = "", calls }: Pick<Member, "type" | "calls">): boolean {
  return calls?.count === 1 && /^[(<]/.test(type);
}

/** Overloads often share one comment, which is worth reading once. A deprecation is worth repeating. */
export function withoutRepeats(overload: Overload, said: Documented | undefined): Overload {
  if (!said) return overload;
  const isNew = ([name, text]: [string, string]) => name === "deprecated" || said.tags[name] !== text;
  const hasSameExamples = overload.examples?.every((example) => said.examples?.includes(example));
  return {
    ...overload,
    description: overload.description === said.description ? "" : overload.description,
    tags: Object.fromEntries(Object.entries(overload.tags).filter(isNew)),
    examples: hasSameExamples ? [] : overload.examples,
  };
}
