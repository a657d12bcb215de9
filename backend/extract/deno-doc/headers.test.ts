import fc from "fast-check";
import { expect, test } from "vitest";
import { Code } from "./code.ts";
import { readFunction, readHeritage, readTypeMembers } from "./headers.ts";
import { readStatements } from "./statements.ts";

const options = { seed: 62, numRuns: 500 };

const { type } = fc.letrec<{ type: string; operand: string }>((tie) => {
  const [any, operand] = [tie("type"), tie("operand")];
  const name = fc.constantFrom("a", "B.c", '"x;"', "-1", "typeof d", 'import("e").F');
  const shape = (pattern: string, ...parts: fc.Arbitrary<string>[]) =>
    fc.tuple(...parts).map((texts) => pattern.replace(/#(\d)/g, (_, index) => texts[Number(index)] ?? ""));
  return {
    operand: fc.oneof(
      { maxDepth: 3 },
      name,
      shape("(#0)[]", any),
      shape("G<#0, #1>", any, any),
      shape("{ k?: #0\n m<T>(): #1 }", any, any),
      shape(`\`<\${#0}>\``, any),
    ),
    type: fc.oneof(
      { maxDepth: 3 },
      operand,
      shape("#0\n | keyof #1", operand, operand),
      shape("new <T>(p: #0) => #1", any, any),
      shape("(p) => p is #0", any),
      shape("#0 extends #1\n ? #2\n : #3", operand, operand, any, any),
    ),
  };
});

test("the members of an object type are told apart, whatever their types and separators", () => {
  fc.assert(
    fc.property(fc.array(type, { maxLength: 4 }), fc.constantFrom("; ", ", ", "\n"), (types, separator) => {
      const code = new Code(`{${types.map((text, index) => `m${index}: ${text}`).join(separator)}}`);
      const found = readTypeMembers(code, 0).map((member) => member.type && code.slice(member.type).replace(/\s/g, ""));
      expect(found).toEqual(types.map((text) => text.replace(/\s/g, "")));
    }),
    options,
  );
});

test("every reader comes to an end on any tokens, and moves forwards", () => {
  const words = `import export default from require module exports class function extends as a "b" ( ) [ ] { } < > = => : ? , . ; * @`;
  const noise = fc.array(fc.constantFrom(...words.split(" "), "\n"), { maxLength: 30 });
  fc.assert(
    fc.property(noise, (parts) => {
      const code = new Code(parts.join(" "));
      for (const { from, to } of readStatements(code)) expect(to).toBeGreaterThan(from);
      for (const { start, end } of readTypeMembers(code, 0)) expect(end).toBeGreaterThanOrEqual(start);
      expect(readHeritage(code, 0).body).toBeGreaterThanOrEqual(0);
      expect(readFunction(code, 0)?.end ?? 1).toBeGreaterThan(0);
    }),
    options,
  );
});
