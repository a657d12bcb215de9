import { expect, test } from "vitest";
import { parseDeclarations } from "./binding.ts";
import { printType } from "./print-type.ts";

test.each([
  'string | "a" | -1 | 2n | true | null | unknown',
  `\`on\${Capitalize<K>}-\${number}\``,
  "(A & B.C<D, E>)[]",
  "readonly [A, B?, ...C[]]",
  'keyof typeof a.b | unique symbol | A["b"]',
  "<T extends A = B>(this: A, { a, ...b }: B, [c, , d]: C, e?: T, ...f: T[]) => this",
  "new () => A",
  "A extends (infer U extends string)[] ? U : never",
  'import("a").B<C>',
  "{ -readonly [K in keyof T as F<K>]+?: T[K] }",
  '{ (a: A): B; readonly [key: string]: A; readonly a?: A; "b-c": {}; get d(): D; e?<T>(): void }',
  "(a: unknown) => asserts a is B",
  "() => this is B",
])("prints %s as it was written", async (type) => {
  const parsed = await parseDeclarations(`type X = ${type};`, "ts");
  const [node] = parsed.status === "parsed" ? parsed.nodes : [];
  expect(node?.kind === "typeAlias" && printType(node.typeAliasDef.tsType)).toBe(type);
});
