import { type Type, TypeFlags, TypeFormatFlags, type TypeParameter } from "typescript/sync";
import { isBindable, isIdentifier } from "../../../../shared/imports.ts";
import type { Side } from "../side.ts";

/** How the old release's names are imported. */
export interface Imports {
  /** The import path of each export that a printed type may name. */
  pathOf: ReadonlyMap<string, string>;
  usesRequire: boolean;
}

/** The words of a printed type that can name another type: those outside strings that follow no dot. */
const PRINTED_NAME = /"(?:[^"\\]|\\.)*"?|(?<![.\w$])([A-Za-z_$][\w$]*)(?![\w$]|\??:)/g;
const FORMAT = TypeFormatFlags.NoTruncation | TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

/** The code of one caller as it is being written: what it imports and declares, ahead of its last statement. */
export class Caller {
  readonly side: Side;
  /** Generic types and calls get their type arguments written out. */
  readonly isExplicit: boolean;
  /** Nothing in it is looser than real code would be, so if it compiles, real code does. */
  isExact = true;
  /** It wrote out the type arguments of a call. */
  instantiatesCall = false;
  /** There were type arguments to write out. */
  isGeneric = false;

  readonly #imports: Imports;
  readonly #named = new Map<string, Map<string, string>>();
  readonly #lines: string[] = [];
  readonly #head: string[] = [];
  readonly #taken = new Set<string>();
  readonly #placeholders = new Map<string, string>();
  readonly #undeclared = new Map<string, TypeParameter>();

  constructor(side: Side, imports: Imports, isExplicit: boolean) {
    this.side = side;
    this.#imports = imports;
    this.isExplicit = isExplicit;
  }

  /** Imports an export, and returns what it is called here. */
  import(path: string, name: string, hint = name): string {
    if (this.#imports.usesRequire) {
      const module = this.require(path);
      return name === "default" ? module : access(module, name);
    }
    const names = this.#named.get(path) ?? new Map<string, string>();
    const local = names.get(name) ?? this.name(hint);
    this.#named.set(path, names.set(name, local));
    return local;
  }

  require(path: string): string {
    return this.#once(`require ${path}`, "lib", (name) =>
      this.#head.push(`import ${name} = require(${JSON.stringify(path)});`),
    );
  }

  importForEffect(path: string): void {
    this.#head.push(`import ${JSON.stringify(path)};`);
  }

  /** A name that nothing else here has. */
  name(hint: string): string {
    const stem = isBindable(hint) ? hint : "value";
    let name = stem;
    for (let count = 2; this.#taken.has(name); count++) name = `${stem}${count}`;
    this.#taken.add(name);
    return name;
  }

  /** A value of a type, from somewhere else in the caller's program. */
  declare(hint: string, type: string): string {
    return this.#once(`${hint}: ${type}`, hint, (name) => this.#lines.push(`declare const ${name}: ${type};`));
  }

  /** Lets printed types name these, and returns the type arguments to write: `<A, B>`, or nothing. */
  typeArguments(parameters: readonly TypeParameter[], count: number, given?: { index: number; type: string }): string {
    this.isGeneric ||= parameters.length > 0;
    for (const parameter of parameters) this.#undeclared.set(this.side.answers.print(parameter), parameter);
    const written = parameters
      .slice(0, count)
      .map((one, index) => (index === given?.index ? given.type : this.type(one)));
    return written.length > 0 ? `<${written.join(", ")}>` : "";
  }

  /**
   * A type of the old release as code, with all that it names in scope.
   * @param spellsOut An alias is written as what it stood for, since its name will stand for the new type.
   */
  type(type: Type, spellsOut = false): string {
    const format = FORMAT | (spellsOut ? TypeFormatFlags.InTypeAlias : 0);
    return this.side.checker.typeToString(type, undefined, format).replace(PRINTED_NAME, (whole, name?: string) => {
      const parameter = name && this.#undeclared.get(name);
      const path = name && this.#imports.pathOf.get(name);
      if (!name || !(parameter || path)) return whole;
      // The name will mean the new release's type when this is compiled against that.
      this.isExact = false;
      if (!parameter) return path ? this.import(path, name) : whole;
      return this.#once(`type ${name}`, name, (local) =>
        this.#lines.push(`type ${local} = ${this.#argumentFor(parameter)};`),
      );
    });
  }

  /** The whole file. */
  finish(statement: string): string {
    const imports = [...this.#named].map(([path, names]) => {
      const specifiers = [...names].flatMap(([name, local]) =>
        name === "default" ? [] : name === local ? name : `${propertyKey(name)} as ${local}`,
      );
      const clause = [names.get("default"), specifiers.length > 0 && `{ ${specifiers.join(", ")} }`].filter(Boolean);
      return `import ${clause.join(", ")} from ${JSON.stringify(path)};`;
    });
    return [...this.#head, ...imports, ...this.#lines, ...(statement ? [statement] : [])].join("\n");
  }

  /** What a type parameter stands for: what it would if left out, or else a type that is like no other. */
  #argumentFor(parameter: TypeParameter): string {
    const constraint = parameter.getConstraint();
    const bound = constraint && !(constraint.flags & TypeFlags.AnyOrUnknown) ? constraint : undefined;
    const type = this.isExplicit ? bound : (parameter.getDefault() ?? bound);
    if (type) return this.type(type);
    return this.isExplicit ? `{ ${this.side.answers.print(parameter).toLowerCase()}: true }` : "unknown";
  }

  #once(key: string, hint: string, write: (name: string) => void): string {
    const known = this.#placeholders.get(key);
    if (known) return known;
    const name = this.name(hint);
    this.#placeholders.set(key, name);
    write(name);
    return name;
  }
}

/** A name that is a well-known symbol already stands in brackets. */
export function propertyKey(name: string): string {
  return isIdentifier(name) || name.startsWith("[Symbol.") ? name : JSON.stringify(name);
}

export function access(object: string, name: string): string {
  const key = propertyKey(name);
  if (key.startsWith("[")) return object + key;
  return key === name ? `${object}.${key}` : `${object}[${key}]`;
}
