import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import { getOrInsert, increment } from "../../../../shared/collections.ts";
import { commentOf } from "../../../extract/typescript/symbols/comments.ts";
import { walkExported } from "../../../extract/typescript/symbols/list-exports.ts";
import { readText } from "../../../package/file-set.ts";
import type { Finding } from "../compare-symbol.ts";
import { type Difference, originOf } from "../difference.ts";
import { displayNameOf, nodesOf } from "../match.ts";
import { mentionsFrom } from "../mentions.ts";
import type { References } from "../references.ts";
import { isMemberStep, memberNameOf } from "../step.ts";
import type { Surface } from "../surface.ts";
import type { Cause } from "./causes.ts";

/** Types are followed this many mentions back towards the values that lead to them. */
const MAX_DISTANCE = 3;

/** Estimates how much of the code that uses a package meets a change, from the old release alone. */
export class Centrality {
  readonly #mentions: Map<TsSymbol, TsSymbol[]>;
  readonly #values: Set<TsSymbol>;
  readonly #mainEntry: string | undefined;
  readonly #readme = new Map<string, number>();
  readonly #reach = new Map<TsSymbol, number>();

  /** @param references Left out where there is too little to rank for all declarations to be worth reading. */
  constructor(surface: Surface, references?: References) {
    const { symbols, side, listings } = surface;
    this.#mentions = references ? mentionsFrom(references, symbols) : new Map();
    this.#values = new Set(symbols.filter(({ flags }) => flags & SymbolFlags.Value));
    this.#mainEntry = listings[0]?.entry;
    const { files } = side.root.pkg;
    const readme = [...files.index.keys()].find((file) => /^readme\.md$/i.test(file));
    for (const [word] of ((readme && readText(files, readme)) || "").matchAll(
      /(?<![\w$])[\w$]+(?=[(`.:<])|(?<=\.)[\w$]+/g,
    )) {
      increment(this.#readme, word);
    }
  }

  /** Each term counts by its logarithm, so that no one of them decides alone. */
  of(cause: Cause): number {
    const [{ match, difference, meaning }] = cause;
    const { before } = match;
    if (!before) return 0;
    const { symbol } = before;
    const declaration = originOf(difference).declaration ?? nodesOf(before)[0];
    const comment = declaration && commentOf(declaration);
    const name = memberNameOf(difference.path[0]) ?? displayNameOf(match).split(".").at(-1) ?? "";
    const steps = difference.path.filter(({ kind }) => kind === "member" || kind === "typeArgument").length;
    const terms = [
      this.#reachOf(symbol),
      new Set(this.#mentions.get(symbol)).size,
      [...walkExported(before.children ?? [])].length,
      cause.length - 1,
      (this.#readme.get(name) ?? 0) ** 2,
      comment ? (comment.description.length + comment.examples.length * 200) / 40 : 0,
    ];
    const isMain = [match.entries.before, ...match.alsoIn].includes(this.#mainEntry ?? "") && !match.optIn;
    const member = difference.path.findLast(isMemberStep);
    // One member of many has only a share of its owner's uses.
    const siblings = member?.owner.getProperties().length ?? 1;
    const points = [
      [isMain, 4],
      [this.#values.has(symbol), member ? 1 : 3],
      [match.scope === "globals", 4],
      [breaksEveryUse(difference, meaning), 4],
    ] as const;
    const gained =
      terms.reduce((sum, term) => sum + Math.log2(1 + term), 0) +
      points.reduce((sum, [holds, worth]) => sum + (holds ? worth : 0), 0);
    return Math.max(0, gained - 0.75 * Math.log2(siblings || 1) - 2 * Math.max(0, steps - 1));
  }

  /** The number of exported values that lead to a symbol. */
  #reachOf(symbol: TsSymbol): number {
    return getOrInsert(this.#reach, symbol, () => {
      const distances = new Map([[symbol, 0]]);
      for (const [next, distance] of distances) {
        for (const user of distance < MAX_DISTANCE ? (this.#mentions.get(next) ?? []) : []) {
          if (!distances.has(user)) distances.set(user, distance + 1);
        }
      }
      return [...distances.keys()].filter((one) => this.#values.has(one)).length;
    });
  }
}

/** A name or a literal that is gone fails wherever it is written. A changed type fails only some of its uses. */
function breaksEveryUse({ path, change, use, alternatives }: Difference, meaning: Finding["meaning"]): boolean {
  const last = path.at(-1);
  if (change === "removed") return last?.kind !== "parameter";
  // A function type that gains a parameter is most often a callback, which need not take it.
  if (use === "omit") return last?.kind === "parameter" && (meaning === "value" || path[0]?.kind === "member");
  return last?.kind !== "element" && (alternatives?.before ?? [last?.type]).some((type) => type?.isStringLiteralType());
}
