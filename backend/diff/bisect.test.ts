import fc from "fast-check";
import { expect, test } from "vitest";
import type { Change } from "../../shared/diff.ts";
import { bisect, type Prober } from "./bisect.ts";

const CHANGE: Change = {
  entry: ".",
  symbol: "f",
  subject: "symbol",
  change: "changed",
  breaking: false,
  reason: "",
  url: "",
};

/** A package whose symbol arrives in the first of `turns` and changes in each of the others. */
function pretend(count: number, turns: number[], budget = Number.POSITIVE_INFINITY) {
  const stateAt = (version: string) => turns.filter((turn) => turn <= Number(version)).length;
  const spent = { comparisons: 0 };
  const prober: Prober = async (from, to) => {
    if (++spent.comparisons > budget) return undefined;
    return { existed: stateAt(from) > 0, changes: stateAt(from) === stateAt(to) ? [] : [CHANGE] };
  };
  return {
    spent,
    history: bisect(
      Array.from({ length: count }, (_, index) => String(index)),
      prober,
    ),
  };
}

const lives = fc
  .integer({ min: 1, max: 200 })
  .chain((count) => fc.tuple(fc.constant(count), fc.uniqueArray(fc.nat(count - 1), { minLength: 1, maxLength: 6 })));

test("with no budget, every turn is found, newest first", async () => {
  const property = fc.asyncProperty(lives, async ([count, turns]) => {
    const { events, gaps } = await pretend(count, turns).history;
    expect(events.map(({ version }) => Number(version))).toEqual(turns.toSorted((a, b) => b - a));
    expect([events.at(-1)?.change, gaps]).toEqual(["added", []]);
  });
  await fc.assert(property, { seed: 1 });
});

test("on a budget, each turn is found or lies in a gap, and no event is false", async () => {
  const property = fc.asyncProperty(lives, fc.nat(25), async ([count, turns], budget) => {
    const { events, gaps } = await pretend(count, turns, budget).history;
    const found = events.map(({ version }) => Number(version));
    expect(turns).toEqual(expect.arrayContaining(found));
    const isInGap = (turn: number) => gaps.some(({ from, to }) => Number(from) <= turn && turn <= Number(to));
    expect(turns.filter((turn) => !found.includes(turn) && !isInGap(turn))).toEqual([]);
  });
  await fc.assert(property, { seed: 2 });
});

test("the addition among a thousand releases takes ten comparisons", async () => {
  const { spent, history } = pretend(1000, [321]);
  expect((await history).events).toEqual([{ version: "321", previous: "320", change: "added", changes: [] }]);
  expect(spent.comparisons).toBeLessThanOrEqual(10);
});
