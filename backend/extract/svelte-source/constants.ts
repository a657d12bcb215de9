import type { Binding, ComponentFile } from "./component-file.ts";
import { keyName, type Node, ofType, stringValue, withoutAssertions } from "./syntax.ts";

/** Also ends `const a = b, b = a`. */
const MAX_STEPS = 16;

/**
 * What `NAME`, `NAMES.key` or `NAMES["key"]` comes to through a component's own constants. Other code is its own value.
 * @param counts Says which constants to look through.
 */
export function constantValue(
  file: ComponentFile,
  code: Node,
  counts: (binding: Binding) => boolean = () => true,
): Node {
  let steps = 0;
  function follow(written: Node): Node {
    const node = withoutAssertions(written);
    const next = ++steps > MAX_STEPS ? undefined : step(node);
    return next ? follow(next) : node;
  }
  function step(node: Node): Node | undefined {
    if (node.type === "Identifier") {
      const binding = file.bindings.get(node.name);
      const isWhole = binding?.node.type === "VariableDeclarator" && binding.node.id === binding.id;
      return isWhole && binding.kind === "const" && counts(binding) ? binding.value : undefined;
    }
    if (node.type !== "MemberExpression") return undefined;
    const key = node.computed ? stringValue(follow(node.property)) : keyName(node.property);
    const object = follow(node.object);
    const properties = object.type === "ObjectExpression" ? ofType(object.properties, "Property") : [];
    return properties.find((property) => !property.computed && keyName(property.key) === key)?.value;
  }
  return follow(code);
}
