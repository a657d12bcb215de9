import type { TaskContext } from "../../extract/engine.ts";
import { withReader } from "../../extract/typescript/program/reader.ts";
import { walkExported } from "../../extract/typescript/symbols/list-exports.ts";
import type { Outcome } from "../../extract/workspace.ts";
import { mentionsFrom } from "./mentions.ts";
import { References } from "./references.ts";
import { sideOf } from "./side.ts";
import { Surface } from "./surface.ts";

export interface ReachJob {
  root: string;
  /** Dotted inside a namespace. */
  symbols: string[];
}

/** The names of the exports that some exports lead to, through their signatures and members, themselves included. */
export function reach({ root, symbols }: ReachJob, context: TaskContext): Promise<Outcome<string[]>> {
  return withReader(context, [{ root, all: true }], (reader) => {
    const side = sideOf(reader, 0);
    const { listings } = new Surface(side);
    const all = listings.flatMap(({ exports }) => [...walkExported(exports)]);
    const asked = all.filter(({ names }) => symbols.includes(names.join(".")));
    // A namespace that is an entry point has its contents listed there.
    const inside = asked.flatMap(({ entry }) =>
      listings.filter((one) => one.entry === entry).flatMap(({ exports }) => exports),
    );
    const starts = [...walkExported([...asked, ...inside])].map(({ symbol }) => symbol);
    const reached = mentionsFrom(new References(side), starts);
    return [...new Set(all.filter(({ symbol }) => reached.has(symbol)).map(({ names }) => names.join(".")))];
  });
}
