import { type Signature, type Type, TypeFlags } from "typescript/sync";
import type { Difference } from "../difference.ts";
import { isMemberStep, type MemberStep, type SignatureStep, type Step } from "../step.ts";
import { access, type Caller } from "./caller.ts";
import { alternativesOf, filler, literalOf, objectOf, parametersUpTo, resultOf, sample } from "./values.ts";

/** Code, or nothing where no code of this kind meets the difference. */
type Code = string | undefined;

/**
 * Writes code that follows a difference's path through the old release's types. Where the caller is handed a value it
 * reads and calls; where it must give one it writes objects and callbacks. Each parameter turns one into the other.
 */
export class Walk {
  /** The difference is in a value that the caller gives. */
  endsInSupply = false;
  readonly #caller: Caller;
  readonly #difference: Difference;
  /** There are several ways to meet most differences. This is the number of the one to write. */
  readonly #attempt: number;

  constructor(caller: Caller, difference: Difference, attempt: number) {
    this.#caller = caller;
    this.#difference = difference;
    const { types, change, use } = difference;
    // Anything else, such as a lost `readonly`, may be met in ways that no walk tries.
    if (!types && change === "changed" && use !== "omit") caller.isExact = false;
    this.#attempt = attempt;
  }

  /** Statements that use `value`, which has the type `type`. */
  receive(value: string, type: Type | undefined, [step, ...rest]: readonly Step[]): Code {
    if (!step) return this.#use(value, type);
    const defined =
      type && alternativesOf(type).length < (type.isUnionType() ? type.getTypes().length : 1) ? `${value}!` : value;
    if (isMemberStep(step)) return this.#read(defined, type, step, rest);
    if (step.kind === "signature") return this.#call(defined, step, rest);
    if (step.kind === "alias") return this.receive(value, type, rest);
    if (step.kind === "awaited") return this.receive(`(await ${defined})`, step.type, rest);
    if (step.kind === "element") return this.receive(`${defined}[${step.index ?? 0}]`, step.type, rest);
    if (step.kind === "index") return this.receive(`${defined}[${keyFor(step.name)}]`, step.type, rest);
    if (step.kind === "assigned") return map(this.supply(step.type, rest), (assigned) => `${value} = ${assigned};`);
    // No expression leads into a type argument, but the type as a whole can be asked for.
    this.#caller.isExact = false;
    return this.#pick(() => this.#annotate(value, type));
  }

  /** An expression of the type `type`. */
  supply(type: Type | undefined, [step, ...rest]: readonly Step[], hint = "value"): Code {
    if (!step) return this.#give(type, hint);
    // Another member of a union may take what was written for this one.
    if (type && alternativesOf(type).length > 1) this.#caller.isExact = false;
    const inner = () => this.supply(step.type, rest, hint);
    if (isMemberStep(step)) return this.#build(step, rest);
    if (step.kind === "signature") return this.#implement(step, rest);
    if (step.kind === "alias") return this.supply(type, rest, hint);
    if (step.kind === "awaited") return map(inner(), (value) => `Promise.resolve(${value})`);
    if (step.kind === "element") return map(inner(), (value) => `[${this.#before(step.index ?? 0)}${value}]`);
    if (step.kind === "index") return map(inner(), (value) => `{ ${keyFor(step.name)}: ${value} }`);
    this.#caller.isExact = false;
    return this.#pick(() => this.#declare(type, hint));
  }

  #read(value: string, type: Type | undefined, step: MemberStep, rest: readonly Step[]): Code {
    const { name } = step;
    if (!step.type) return undefined;
    const isShared = !type || alternativesOf(type).every((one) => one.getProperty(name) || !type.isUnionType());
    if (isShared) return this.receive(access(value, name), step.type, rest);
    const local = this.#caller.name("either");
    const narrowed = `(${local} as Extract<typeof ${local}, { ${JSON.stringify(name)}: unknown }>)`;
    return map(this.receive(access(narrowed, name), step.type, rest), (use) => `const ${local} = ${value}; ${use}`);
  }

  #build(step: MemberStep, rest: readonly Step[]): Code {
    const isLeftOut = rest.length === 0 && this.#difference.use === "omit";
    const value = isLeftOut ? undefined : this.supply(step.type, rest, step.name);
    if (isLeftOut ? this.#attempt > 0 : value === undefined) return undefined;
    this.endsInSupply ||= isLeftOut;
    return objectOf(this.#caller, step.owner, { [step.name]: value });
  }

  #call(callee: string, { signature, isConstruct, isOverload }: SignatureStep, [step, ...rest]: readonly Step[]): Code {
    if (!signature) return undefined;
    const caller = this.#caller;
    const { change, use, isSuspected } = this.#difference;
    const generics = signature.getTypeParameters();
    if (generics.length > 0) caller.isExact = false;
    const call = (count: number, given: Given = {}, isExplicit = caller.isExplicit) => {
      caller.instantiatesCall ||= isExplicit && generics.length > 0;
      const types = caller.typeArguments(generics, isExplicit ? generics.length : 0, given.typeArgument);
      // An argument of type `any` would let another overload take the call.
      const fill = isSuspected || (isOverload && !step && this.#attempt === 0) ? sample : filler;
      const parameters = parametersUpTo(caller, signature, count);
      if (isOverload && parameters.some(({ type }, index) => index !== given.index && !literalOf(caller, type)))
        caller.isExact = false;
      const values = parameters.map(({ name, type }, index) =>
        index === given.index ? given.value : fill(caller, type, name),
      );
      return `${isConstruct ? "new " : ""}${callee}${types}(${values.join(", ")})`;
    };
    caller.typeArguments(generics, 0);

    // Another overload may take the call, and give something else.
    const attempts = (count: number) => [
      () => this.#loosely(`${call(count)};`),
      () => this.#annotate(call(count), signature.getReturnType()),
    ];
    if (!step) return this.#pick(...attempts(change === "removed" ? Number.POSITIVE_INFINITY : 0));
    if (step.kind === "result") return this.receive(call(0), step.type, rest);
    if (step.kind === "guard" && step.index !== undefined) {
      const [tested] = parametersUpTo(caller, signature, step.index + 1).slice(step.index);
      if (!tested) return undefined;
      const local = caller.declare(
        tested.name,
        tested.type.flags & TypeFlags.Any ? "unknown" : caller.type(tested.type),
      );
      const test = call(step.index + 1, { index: step.index, value: local });
      return map(this.receive(local, step.type, rest), (narrowed) =>
        step.asserts ? `${test}; ${narrowed}` : `if (${test}) { ${narrowed} }`,
      );
    }
    if (step.kind === "parameter") {
      if (rest.length === 0 && use === "omit") return this.#pick(...attempts(0));
      const value = this.supply(step.type, rest, step.name);
      return value && `${call(step.index + 1, { index: step.index, value })};`;
    }
    return step.kind === "typeParameter" ? this.#instantiate(signature, step.index, rest, call) : undefined;
  }

  #instantiate(signature: Signature, position: number, [step, ...rest]: readonly Step[], call: Call): Code {
    const caller = this.#caller;
    const generic = signature.getTypeParameters()[position];
    const parameters = parametersUpTo(caller, signature, Number.POSITIVE_INFINITY);
    const index = parameters.findIndex(({ type }) => generic && alternativesOf(type).includes(generic));
    if (this.#difference.use === "infer") {
      const literal = call(index + 1, { index, value: '["text"]' }, false);
      const [result, kept] = [caller.name("result"), caller.name("kept")];
      return this.#pick(() => `const ${result} = ${literal}; const ${kept}: readonly ["text"] = ${result};`);
    }
    if (step?.kind === "default")
      return this.#pick(() => this.#annotate(call(0, {}, false), signature.getReturnType()));
    if (step?.kind !== "constraint") return this.#pick(() => `${call(0, {}, true)};`);
    if (!caller.isExplicit) {
      const value = index < 0 ? undefined : this.supply(step.type, rest, parameters[index]?.name);
      return value && `${call(index + 1, { index, value })};`;
    }
    return this.#pick(
      () => step.type && `${call(0, { typeArgument: { index: position, type: caller.type(step.type) } })};`,
    );
  }

  #implement({ signature, isConstruct }: SignatureStep, [step, ...rest]: readonly Step[]): Code {
    if (!signature || isConstruct) return undefined;
    const caller = this.#caller;
    caller.typeArguments(signature.getTypeParameters(), 0);
    if (step?.kind === "result") {
      const value =
        rest.length === 0 && this.#difference.use === "return" ? this.#pick(() => "1") : this.supply(step.type, rest);
      return value && `() => ${value.startsWith("{") ? `(${value})` : value}`;
    }
    if (step?.kind !== "parameter") return this.#pick(() => `() => ${resultOf(caller, signature)}`);
    const names = parametersUpTo(caller, signature, step.index + 1)
      .slice(0, step.index + 1)
      .map(({ name }) => caller.name(name));
    const result = resultOf(caller, signature);
    const head = `(${names.join(", ")}) =>`;
    if (rest.length === 0 && this.#difference.change === "removed") return this.#pick(() => `${head} ${result}`);
    const use = this.receive(names.at(-1) ?? "", step.type, rest);
    return (
      use && `${use.includes("await ") ? "async " : ""}${head} { ${use}${result === "{}" ? "" : ` return ${result};`} }`
    );
  }

  /** The last step of code that is handed the value that differs. */
  #use(value: string, type: Type | undefined): Code {
    const caller = this.#caller;
    const { change, use, alternatives, lacks, types, isSuspected } = this.#difference;
    if (use === "assign") return map(this.#give(type, "value"), (assigned) => `${value} = ${assigned};`);
    const annotate = () => this.#annotate(value, type);
    // An index signature may answer for a member that is gone.
    if (change === "removed") return this.#pick(() => this.#loosely(`${value};`), annotate);
    if (use === "extend") return this.#pick(() => `${value}.own;`);
    if (type && type.flags & TypeFlags.Any) return this.#pick(() => `${value}.anything.at.all;`);
    const lostLiteral =
      alternatives?.before.find((one) => one.isStringLiteralType()) ?? (type?.isStringLiteralType() ? type : undefined);
    const lacked = lacks?.();
    if (isSuspected) return this.#pick(annotate);
    return this.#pick(
      lostLiteral && (() => this.#loosely(`if (${value} === ${literalOf(caller, lostLiteral)}) {}`)),
      lacked ? () => this.#loosely(`${access(`${value}!`, lacked)};`) : undefined,
      annotate,
      !types || alternatives?.after.some(({ flags }) => flags & TypeFlags.Nullable)
        ? () => this.#loosely(`const ${caller.name("defined")}: {} = ${value};`)
        : undefined,
    );
  }

  /** The last step of code that gives the value that differs. */
  #give(type: Type | undefined, hint: string): Code {
    if (!type) return undefined;
    this.endsInSupply = true;
    const caller = this.#caller;
    const { change, types, alternatives } = this.#difference;
    if (change === "removed") return this.#pick(() => filler(caller, type, hint));
    const lost = alternatives?.before.length ? alternatives.before : alternativesOf(type);
    const samples = lost.slice(0, types ? 2 : 1).map((one) => () => sample(caller, one, hint));
    return this.#pick(...samples, () => this.#declare(type, hint));
  }

  #annotate(value: string, type: Type | undefined): Code {
    return type && `const ${this.#caller.name("result")}: ${this.#caller.type(type, true)} = ${value};`;
  }

  #declare(type: Type | undefined, hint: string): Code {
    return type && this.#caller.declare(hint, this.#caller.type(type, true));
  }

  #loosely(statement: string): string {
    this.#caller.isExact = false;
    return statement;
  }

  #before(count: number): string {
    return count > 0 ? `${this.#caller.declare("item", "any")}, `.repeat(count) : "";
  }

  #pick(...ways: ((() => Code) | undefined)[]): Code {
    return ways.filter((way) => way !== undefined)[this.#attempt]?.();
  }
}

/** What a call must have in one place. The rest is filled in. */
interface Given {
  index?: number;
  value?: string;
  typeArgument?: { index: number; type: string };
}

type Call = (count: number, given?: Given, isExplicit?: boolean) => string;

function map(code: Code, wrap: (code: string) => string): Code {
  return code && wrap(code);
}

function keyFor(indexSignature: string): string {
  return indexSignature === "[number]" ? "0" : '"key"';
}
