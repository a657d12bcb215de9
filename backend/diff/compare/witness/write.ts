import { isMethodDeclaration, isPropertyDeclaration, ModifierFlags } from "typescript/ast";
import { SymbolFlags, type Type } from "typescript/sync";
import { type Finding, typeParametersOfSymbol } from "../compare-symbol.ts";
import { type Difference, SAFE } from "../difference.ts";
import { INPUT, OUTPUT } from "../flow.ts";
import type { Found } from "../found.ts";
import { displayNameOf, type Match } from "../match.ts";
import { hasModifier, type Side } from "../side.ts";
import { isMemberStep, isProtected, type Step } from "../step.ts";
import { access, Caller, type Imports, propertyKey } from "./caller.ts";
import { Walk } from "./walk.ts";

/** Code that should compile against the old release and fail against the new one. */
export interface Candidate {
  code: string;
  /** Where the statement starts that should fail. An error ahead of it has another cause. */
  start: number;
  /** Whether it takes the symbol's value from the package, or makes one. */
  role: "consumers" | "producers";
  isExact: boolean;
  /** It gives a call a value, and writes out the call's type arguments or leaves them to be inferred. */
  call?: "explicit" | "inferred";
}

/** The ways of meeting one difference that are tried. */
const MAX_ATTEMPTS = 4;
/** Longer code shows a reader nothing. */
const MAX_LENGTH = 1500;

/** Writes the callers that may show a finding to be a break, the most ordinary first. */
export function writeCandidates(side: Side, imports: Imports, finding: Found): Candidate[] {
  const { match } = finding;
  const difference = exampleOf(finding.difference);
  // A component is used from markup, which the compiler does not read.
  if (difference.path.some((step) => isMemberStep(step) && step.kind !== "member")) return [];
  const roles = rolesAtRisk(finding);
  // Options are written far more often than they are read.
  if (
    difference.path[0] &&
    isMemberStep(difference.path[0]) &&
    (difference.path[0].symbol?.flags ?? 0) & SymbolFlags.Optional
  )
    roles.reverse();

  const candidates = new Map<string, Candidate>();
  let isGeneric = false;
  for (const isExplicit of [false, true]) {
    for (const role of isExplicit && !isGeneric ? [] : roles) {
      for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        const caller = new Caller(side, imports, isExplicit);
        const walk = new Walk(caller, difference, attempt);
        const statement = writeStatement({ caller, walk, match, role }, { ...finding, difference });
        isGeneric ||= caller.isGeneric;
        if (statement === undefined) break;
        const code = caller.finish(statement);
        const start = difference.path.length === 0 && !difference.types ? 0 : code.length - statement.length;
        const call = walk.endsInSupply ? (caller.instantiatesCall ? "explicit" : "inferred") : undefined;
        if (code.length > MAX_LENGTH || candidates.has(code)) continue;
        candidates.set(code, { code, start, role, isExact: caller.isExact, call });
      }
    }
  }
  return [...candidates.values()];
}

export function rolesAtRisk({ flow, difference }: Finding): Candidate["role"][] {
  return (["consumers", "producers"] as const).filter(
    (role) => flow & (role === "consumers" ? OUTPUT : INPUT) && (difference[role] !== SAFE || difference.isSuspected),
  );
}

export function exampleOf(difference: Difference): Difference {
  const { example, path, consumers, producers } = difference;
  return example ? exampleOf({ ...example, path: [...path, ...example.path], consumers, producers }) : difference;
}

interface Writer {
  caller: Caller;
  walk: Walk;
  match: Match;
  role: Candidate["role"];
}

function writeStatement(writer: Writer, { difference, meaning }: Finding): string | undefined {
  const { caller, walk, match } = writer;
  const { before, importPath, names } = match;
  if (!before) return undefined;
  const { checker } = caller.side;
  const { path, use, types } = difference;
  if (use === "require") return writeRequire(writer, checker.getTypeOfSymbol(before.symbol));
  const name = importName(caller, match);
  const isOfName = path.length === 0 && !types;
  if (meaning === "value") {
    if (!isOfName) return walk.receive(name, checker.getTypeOfSymbol(before.symbol), path);
    // Without a default export, a CommonJS module as a whole is imported in its place, so it must be used as well.
    if (names.join() === "default") return writeUse(caller, name, checker.getTypeOfSymbol(before.symbol));
    return `const ${caller.name("used")} = ${name};`;
  }
  if (use === "augment")
    return `declare module ${JSON.stringify(importPath)} { interface ${names.at(-1)} { mine?: true } }`;
  if (!(before.symbol.flags & SymbolFlags.Type)) {
    return name.includes(".") || match.scope === "globals" ? `import ${caller.name("Used")} = ${name};` : "";
  }
  return writeTypeUse(writer, name, difference, isOfName);
}

function writeTypeUse(
  { caller, walk, match, role }: Writer,
  name: string,
  { path, use, types }: Difference,
  isOfName: boolean,
) {
  const symbol = match.before?.symbol;
  if (!symbol) return undefined;
  const generics = typeParametersOfSymbol(caller.side, symbol);
  const needed = generics.findLastIndex((generic) => !generic.getDefault()) + 1;
  const [first, second] = path;
  if (isOfName || (first?.kind === "typeParameter" && second?.kind !== "default")) {
    caller.typeArguments(generics, 0);
    const bound = first?.kind === "typeParameter" &&
      second?.type && { index: first.index, type: caller.type(second.type) };
    const count = caller.isExplicit && !isOfName ? generics.length : needed;
    caller.isExact &&= isOfName;
    return `type ${caller.name("Used")} = ${name}${caller.typeArguments(generics, count, bound || undefined)};`;
  }
  const typeArguments = caller.typeArguments(generics, caller.isExplicit ? generics.length : types ? needed : 0);
  // Whether a member is there does not depend on the type arguments, whose bounds often cannot be named.
  const written = name + (typeArguments || (needed > 0 ? `<${Array(needed).fill("any").join(", ")}>` : ""));
  const type = caller.side.checker.getDeclaredTypeOfSymbol(symbol);
  const hint = lastWordOf(name);
  if (use === "extend" || isProtected(first)) return writeSubclass(caller, walk, written, type, path, use === "extend");
  if (role === "consumers") return walk.receive(caller.declare(hint, written), type, path);
  const value = walk.supply(type, path);
  return value && `const ${caller.name(hint)}: ${written} = ${value};`;
}

function writeSubclass(caller: Caller, walk: Walk, base: string, type: Type, path: Step[], isOfBody: boolean) {
  const [step] = path;
  if (!isMemberStep(step)) return undefined;
  const name = caller.name("Mine");
  const key = propertyKey(step.name);
  if (!isOfBody) {
    const use = walk.receive("this", type, path);
    return use && `abstract class ${name} extends ${base} { async use() { ${use} } }`;
  }
  const members = type.getProperties().filter((member) => hasModifier(member, ModifierFlags.Abstract));
  const body = members.map((member) => `${propertyKey(member.name)}: any;`);
  if (path.length > 1) {
    const chained = walk.receive(caller.declare("mine", name), type, path);
    return chained && `interface ${name} extends ${base} { own: true } ${chained}`;
  }
  const overrides =
    step.declarations?.after?.some(isPropertyDeclaration) && step.declarations.before?.some(isMethodDeclaration);
  if (overrides) body.push(`${key}(...args: any[]): any {}`);
  return `class ${name} extends ${base} { ${body.join(" ")} }`;
}

/** What `require` gives is the assigned value itself, or else an object with a `default`. */
function writeRequire({ caller, match }: Writer, type: Type): string {
  const module = caller.require(match.importPath);
  return match.isAssigned?.before ? writeUse(caller, module, type) : `${module}.default;`;
}

/** A statement that fails where a module's namespace stands in the place of a value. */
function writeUse(caller: Caller, value: string, type: Type): string {
  caller.isExact = false;
  const isFunction = type.getCallSignatures().length + type.getConstructSignatures().length > 0;
  if (isFunction) return `const ${caller.name("used")}: Function = ${value};`;
  return `${access(value, type.getProperties()[0]?.name ?? "valueOf")};`;
}

function importName(caller: Caller, match: Match): string {
  const { names, scope, importPath, optIn } = match;
  const [first = "", ...rest] = names;
  if (optIn) caller.importForEffect(optIn.importPath);
  if (scope === "exports")
    return rest.reduce(access, caller.import(importPath, first, displayNameOf({ ...match, names: [first] })));
  caller.importForEffect(importPath);
  return names.join(".");
}

/** `options` for `QueryOptions`. */
function lastWordOf(name: string): string {
  return name.match(/[A-Z][a-z]+(?=\d*$)/)?.[0].toLowerCase() ?? "value";
}
