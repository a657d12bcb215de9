import type { ComponentFile } from "./component-file.ts";
import { boundNames, callTo, type Node, ofType, type Span } from "./syntax.ts";

interface ComputedValue {
  name: string;
  /** The expression that it is computed from. */
  value: Node;
  at: Span;
  anchors: Span[];
}

/** The values that `$derived` and `$: name = …` keep up to date. */
export function computedValues(file: ComponentFile): ComputedValue[] {
  const derived = [...file.bindings.values()].flatMap(({ name, value, id, anchors }) => {
    const source = callTo(value, "$derived", "$derived.by")?.arguments[0];
    return source ? [{ name, value: source, at: id, anchors }] : [];
  });
  const reactive = reactiveStatements(file).flatMap((statement) => {
    const { body } = statement;
    if (body.type !== "ExpressionStatement" || body.expression.type !== "AssignmentExpression") return [];
    const { left, right } = body.expression;
    return boundNames(left).map((id) => ({ name: id.name, value: right, at: id, anchors: [statement] }));
  });
  return [...derived, ...reactive];
}

export function reactiveStatements(file: ComponentFile) {
  return ofType(file.instanceStatements, "LabeledStatement").filter(({ label }) => label.name === "$");
}
