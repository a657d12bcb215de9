import type { KindedSymbol } from "../../../shared/symbols.ts";
import { describeComponents } from "../components/describe-components.ts";
import type { Describer } from "../typescript/describe/context.ts";
import type { Subject } from "../typescript/describe/symbol.ts";
import { expandTypes } from "../typescript/expand/expand-types.ts";

/** A symbol's docs, with the declarations that they were made from. */
export type Described = KindedSymbol & { subject: Subject };

/**
 * Adds to the docs of symbols, in place, while the checker is at hand and before their links are filled in. It runs in
 * every form: `describer.form` tells which, and `doc.outlined` marks the symbols that have only a summary.
 */
type Pass = (describer: Describer, symbols: Described[]) => void;

/** In the order in which they run. */
export const PASSES: Pass[] = [describeComponents, expandTypes];
