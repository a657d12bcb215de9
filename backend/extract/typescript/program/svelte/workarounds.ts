// Where svelte2tsx and the compiler do not meet. None of these moves a line.
import { blankOut } from "../../../svelte-source/blocks.ts";
import type { ComponentFile } from "../../../svelte-source/component-file.ts";
import { callTo, ofType } from "../../../svelte-source/syntax.ts";

const JSDOC_IMPORT = /@import\s[^@]{0,1000}?\bfrom\s*("[^"\n]+"|'[^'\n]+')/g;

/** The text to convert. svelte2tsx misses the type in `let { … } = $props() as Props`, so it becomes an annotation. */
export function mendInput(file: ComponentFile): string {
  // It copies `<!-- @component -->` into a doc comment, which a `*/` in the text would end. We read those ourselves.
  const readable = blankOut(file.parsed.readable, ofType(file.nodes, "Comment"));
  const declarators = ofType(file.instanceStatements, "VariableDeclaration").flatMap(
    ({ declarations }) => declarations,
  );
  const { id, init } = declarators.find((declarator) => callTo(declarator.init, "$props")) ?? {};
  const [assertion] = ofType(init ? [init] : [], "TSAsExpression");
  if (!id || id.typeAnnotation || !assertion?.typeAnnotation) return readable;
  const { start, end } = assertion.typeAnnotation;
  const lineBreaks = readable.slice(id.end, start).replace(/[^\n]/g, "");
  return `${readable.slice(0, id.end)}:${lineBreaks} ${readable.slice(start, end)} = $props()${readable.slice(end)}`;
}

export function mendOutput(code: string): string {
  // The compiler does not load what an `@import` names inside a function, which is where the script ends up.
  const imports = [...code.matchAll(JSDOC_IMPORT)].map(([, specifier]) => `import {} from ${specifier};`);
  const mended = code
    // In JavaScript the component is exported a second time, and each `@typedef` is an export too.
    .replace(/export (?=const \$\$Component )/, "")
    .replace(/\/\*\* (?=@typedef (?:(?!\/\*\*).)* \$\$(?:Isomorphic)?Component \*\/)/g, "/** @internal ")
    // An event that is forwarded from `<svelte:component>` gives an expression that does not parse.
    .replace(/__sveltets_2_instanceOf\(svelte:\w+\)/g, "__sveltets_2_any()");
  return [mended, ...imports].join("\n");
}
