import * as z from "zod";
import { componentDocSchema } from "../../shared/manifest/component.ts";
import { assertDocManifest, type DocManifest } from "../../shared/manifest/manifest.ts";
import {
  functionDocSchema,
  namespaceDocSchema,
  shapeDocSchema,
  valueDocSchema,
} from "../../shared/manifest/symbols.ts";
import { emptyExports, type SymbolKind, walkSymbols } from "../../shared/symbols.ts";

const shape = z.compile(shapeDocSchema);
const value = z.compile(valueDocSchema);
const SCHEMAS: Record<SymbolKind, z.ZodType> = {
  function: z.compile(functionDocSchema),
  class: shape,
  interface: shape,
  enum: shape,
  type: value,
  constant: value,
  component: componentDocSchema,
  namespace: namespaceDocSchema.omit({ exports: true }),
};

/**
 * Does what `assertDocManifest` does, in a fraction of the time. zod cannot compile a schema that contains itself, as
 * the manifest's does through namespaces, so each symbol is checked on its own.
 */
export function validateManifest(manifest: DocManifest): void {
  assertDocManifest({ ...manifest, exports: emptyExports(), globals: undefined, referenced: undefined });
  for (const { kind, doc } of walkSymbols(manifest)) {
    if (!z.validate(SCHEMAS[kind], doc)) assertDocManifest(manifest);
  }
}
