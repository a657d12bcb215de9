import { all, type Checker, SignatureKind, type Type, TypeFlags, TypeFormatFlags } from "typescript/sync";
import type { ClassifiedType, ResolvedType, TypeKind } from "../../../../shared/manifest/component.ts";
import { unionText } from "../../svelte-source/written-types.ts";
import { type CompilerQuery, each } from "../../typescript/batch.ts";
import { unionMembers } from "../../typescript/type-members.ts";

/** Icon names and CSS colours come in unions of thousands, which would be repeated for each prop. */
const MAX_PARTS = 60;

const PRIMITIVE =
  TypeFlags.String |
  TypeFlags.Number |
  TypeFlags.BigInt |
  TypeFlags.Boolean |
  TypeFlags.ESSymbolLike |
  TypeFlags.Null |
  TypeFlags.Undefined |
  TypeFlags.Void;

const KINDS_BY_FLAG: [TypeFlags, TypeKind][] = [
  [TypeFlags.Any, "any"],
  [TypeFlags.Unknown, "unknown"],
  [TypeFlags.Never, "never"],
  [PRIMITIVE, "primitive"],
  [TypeFlags.Union, "union"],
  [TypeFlags.Literal | TypeFlags.Enum, "literal"],
  [TypeFlags.Intersection, "intersection"],
  [TypeFlags.TypeParameter | TypeFlags.Substitution, "type-parameter"],
  [TypeFlags.TemplateLiteral, "template-literal"],
  [TypeFlags.Conditional, "conditional"],
  [TypeFlags.Index, "index"],
  [TypeFlags.IndexedAccess, "indexed-access"],
  [TypeFlags.StringMapping, "string-mapping"],
];

/** Says what types come to. The same few types come up in prop after prop, so each is asked about once. */
export class TypeResolver {
  readonly #checker: Checker;
  readonly #known = new Map<string, ClassifiedType>();

  constructor(checker: Checker) {
    this.#checker = checker;
  }

  /**
   * The union of `types`. Undefined where a part is from a dependency that was not loaded.
   * @param written Code that spells the union, to list its members in their author's order.
   */
  *resolve(types: Type[], optional: boolean, written: string): CompilerQuery<ResolvedType | undefined> {
    const members = [...new Set((yield* each(types, unionMembers)).flat())];
    const present = members.filter(
      ({ flags }) => !(flags & TypeFlags.Never) && !(optional && flags & TypeFlags.Undefined),
    );
    const [only, second] = present;
    if (present.some((type) => type.isErrorType())) return undefined;
    if (!only) return { kind: "never", text: "never" };
    if (!second) return yield* this.#resolveOne(only);

    const parts = inWrittenOrder(withBoolean(yield* this.#classifyAll(present)), written);
    const omittedParts = Math.max(0, present.length - MAX_PARTS);
    if (parts.length === 1) return parts[0];
    const text = unionText(parts.map((part) => part.text)) + (omittedParts ? " | …" : "");
    return { kind: "union", text, parts, ...(omittedParts && { omittedParts }) };
  }

  *#resolveOne(type: Type): CompilerQuery<ResolvedType | undefined> {
    const classified = yield* this.#classify(type, TypeFormatFlags.InTypeAlias);
    const isList = classified.kind === "array" || classified.kind === "tuple";
    const elements = isList && type.isTypeReference() ? yield* this.#checker.getTypeArguments.gen(type) : [];
    const parts = type.isIntersectionType() ? yield* type.getTypes.gen() : elements;
    if (parts.some((part) => part.isErrorType())) return undefined;
    return parts.length > 0 ? { ...classified, parts: yield* this.#classifyAll(parts) } : classified;
  }

  #classifyAll(types: readonly Type[]): CompilerQuery<ClassifiedType[]> {
    return each(types.slice(0, MAX_PARTS), (type) => this.#classify(type, TypeFormatFlags.None));
  }

  *#classify(type: Type, format: TypeFormatFlags): CompilerQuery<ClassifiedType> {
    const isPlainLiteral = type.isLiteralType() && !(type.flags & (TypeFlags.EnumLiteral | TypeFlags.BigIntLiteral));
    if (isPlainLiteral) return { kind: "literal", text: JSON.stringify(type.value) };
    const flagged = KINDS_BY_FLAG.find(([flags]) => type.flags & flags)?.[1];
    if (flagged && type.isIntrinsicType()) return { kind: flagged, text: type.intrinsicName };
    const key = `${type.id} ${format}`;
    const classified = this.#known.get(key) ?? {
      kind: flagged ?? (yield* this.#kindOfObject(type)),
      text: yield* this.#checker.typeToString.gen(
        type,
        undefined,
        format | TypeFormatFlags.UseAliasDefinedOutsideCurrentScope,
      ),
    };
    this.#known.set(key, classified);
    return classified;
  }

  *#kindOfObject(type: Type): CompilerQuery<TypeKind> {
    if (type.isTupleType()) return "tuple";
    const [isArray, calls, constructs, symbol] = yield* all(
      this.#checker.isArrayType.gen(type),
      this.#checker.getSignaturesOfType.gen(type, SignatureKind.Call),
      this.#checker.getSignaturesOfType.gen(type, SignatureKind.Construct),
      type.getSymbol.gen(),
    );
    if (isArray) return "array";
    if (constructs.length > 0) return "constructible";
    return calls.length > 0 || symbol?.name === "Function" ? "function" : "object";
  }
}

/** The checker holds `boolean` as its two values. */
function withBoolean(parts: ClassifiedType[]): ClassifiedType[] {
  const has = (value: string) => parts.some(({ text }) => text === value);
  const merged =
    has("true") && has("false") ? parts.map((part) => (/^(?:true|false)$/.test(part.text) ? BOOLEAN : part)) : parts;
  return [...new Map(merged.map((part) => [part.text, part])).values()];
}

const BOOLEAN: ClassifiedType = { kind: "primitive", text: "boolean" };

/** The checker sorts a union, which turns `"sm" | "md" | "lg"` around. */
function inWrittenOrder(parts: ClassifiedType[], written: string): ClassifiedType[] {
  const code = written.replaceAll("'", '"');
  const place = ({ text }: ClassifiedType) => {
    if (text === "null" || text === "undefined") return code.length + 1;
    return code.includes(text) ? code.indexOf(text) : code.length;
  };
  return parts.toSorted((a, b) => place(a) - place(b));
}
