import * as z from "zod";
import { componentDocSchema } from "../../shared/manifest/component.ts";
import { assertDocManifest, type DocManifest } from "../../shared/manifest/manifest.ts";
import {
  functionDocSchema,
  namespaceDocSchema,
  shapeDocSchema,
  valueDocSchema,
} from "../../shared/manifest/symbols.ts";
import { memoize } from "../../shared/memoize.ts";
import { emptyExports, type SymbolKind, walkSymbols } from "../../shared/symbols.ts";

/** Compiling a schema takes as long as checking about this many symbols without it. */
const WORTH_COMPILING = 300;

const SCHEMAS: Record<SymbolKind, z.ZodType> = {
  function: functionDocSchema,
  class: shapeDocSchema,
  interface: shapeDocSchema,
  enum: shapeDocSchema,
  type: valueDocSchema,
  constant: valueDocSchema,
  component: componentDocSchema,
  namespace: namespaceDocSchema.omit({ exports: true }),
};
const compiled = memoize((schema: z.ZodType) => (schema === componentDocSchema ? schema : z.compile(schema)));

/**
 * Does what `assertDocManifest` does, in a fraction of the time. zod cannot compile a schema that contains itself, as
 * the manifest's does through namespaces, so each symbol is checked on its own.
 */
export function validateManifest(manifest: DocManifest): void {
  assertDocManifest({ ...manifest, exports: emptyExports(), globals: undefined, referenced: undefined });
  const symbols = walkSymbols(manifest);
  for (const { kind, doc } of symbols) {
    const schema = symbols.length < WORTH_COMPILING ? SCHEMAS[kind] : compiled(SCHEMAS[kind]);
    if (!z.validate(schema, doc)) assertDocManifest(manifest);
  }
}
