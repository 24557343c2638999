import { defineGame, leastCore, nucleolus, prenucleolus, shapley, tableGame, verify } from "@leastcore/games";
import { graphicMatroid, matroidGame } from "@leastcore/matroid";
import { Random } from "@leastcore/runtime";
import { describe, expect, test } from "vitest";
import { maskAt, range, tableOf, total } from "#testing/brute-force";
import { distance, exactNucleolus, exactShapley, fractionsOf } from "#testing/exact";
import { EXAMPLE_4_3 } from "./games.js";

const offsetBy = (scale, cents) => (random, n) => {
  const offsets = range(n).map(() => (1 + random.below(9)) * scale);
  const small = () => (cents ? random.below(2000) / 100 : random.below(20));
  return (members) => total(members.map((i) => offsets[i])) + small();
};
const standIns = (huge) => (random, n) => (members) =>
  members.length < n && random.below(members.length === 1 ? 8 : 3) === 0 ? huge : random.below(2000) / 100;

const STYLES = {
  "offsets of 1e8": offsetBy(1e7, true),
  "offsets of 1e11 with cents": offsetBy(1e11, true),
  "offsets of 1e15": offsetBy(1e14, false),
  "stand-ins of 1e9": standIns(1e9),
  "stand-ins of 1e20": standIns(1e20),
  "stand-ins of -1e20": standIns(-1e20),
};

describe.each(Object.entries(STYLES))("with %s", (style, make) => {
  const instances = range(12).map((seed) => {
    const random = new Random(100 * style.length + seed);
    const size = 3 + (seed % 5 === 4 ? 1 : 0) + (seed === 11 ? 2 : 0);
    const value = make(random, size);
    const table = tableOf(size, (members) => (members.length === 0 ? 0 : value(members)));
    const sense = seed % 2 ? "cost" : "profit";
    const game =
      seed % 3
        ? tableGame({ sense, order: "binary", values: table })
        : defineGame({ sense, players: size, value: (members) => table[maskAt(members)] });
    return { game, table, sense };
  });

  async function expectExact(game, result, wanted) {
    for (const [i, share] of result.allocation.entries())
      expect(distance(share, wanted[i])).toBeLessThanOrEqual(Number.EPSILON * Math.abs(share) + 1e-9);
    expect(await verify(game, result)).toMatchObject({ refuted: [], unchecked: [] });
    const [a, b] = range(game.size).sort((i, j) => Math.abs(result.allocation[i]) - Math.abs(result.allocation[j]));
    const amount = Math.max(1e-3, 8 * Number.EPSILON * Math.abs(result.allocation[b]));
    if (amount > 2) return;
    const allocation = result.allocation.with(a, result.allocation[a] + amount).with(b, result.allocation[b] - amount);
    expect((await verify(game, { ...result, allocation })).holds).toBe(false);
  }

  test("both nucleoli equal exact arithmetic, and verify tells them from spoiled ones", async () => {
    for (const { game, table, sense } of instances) {
      await expectExact(game, await prenucleolus(game, { witness: true }), exactNucleolus(sense, table).shares);
      const result = await nucleolus(game).catch((error) => void expect(error.code).toBe("no-imputation"));
      if (result?.allocation) await expectExact(game, result, exactNucleolus(sense, table, true).shares);
    }
  });

  test("so does the Shapley value", async () => {
    for (const { game, table } of instances) await expectExact(game, await shapley(game), exactShapley(table));
  });

  test("an optimal least core has both bounds at the exact value, and verify refutes others", async () => {
    for (const { game, table, sense } of instances) {
      // A table of short decimals is solved in whole cents.
      const { fee } = exactNucleolus(sense, game.table && style === "offsets of 1e8" ? fractionsOf(table) : table);
      const result = await leastCore(game, { witness: true });
      expect(result.status).toBe("optimal");
      for (const bound of [result.lower, result.upper])
        expect(distance(bound, fee)).toBeLessThanOrEqual(1e-9 * Math.abs(bound) + 1e-12);
      expect(await verify(game, result)).toMatchObject({ refuted: [], unchecked: [] });
      const moved = (amount) => ({
        ...result,
        exact: undefined,
        witness: undefined,
        lower: result.lower + amount,
        upper: result.upper + amount,
      });
      const amount = 1e-6 * Math.abs(result.lower);
      expect((await verify(game, moved(amount + 1e-3))).holds).toBe(false);
      const saved = 4 * Number.EPSILON * total(result.allocation.map(Math.abs));
      expect((await verify(game, moved(-amount - 1e-3 - saved))).holds).toBe(false);
    }
  });
});

test("huge shares or a huge negative bound in a result widen no check", async () => {
  const game = tableGame(EXAMPLE_4_3);
  const result = { ...(await leastCore(game)), exact: undefined, status: "time-limit" };
  const inflated = result.allocation.with(0, result.allocation[0] + 2 ** 48).with(1, result.allocation[1] - 2 ** 48);
  expect((await verify(game, { ...result, allocation: inflated, lower: 20, upper: null })).holds).toBe(false);
  expect((await verify(game, { ...result, lower: -1e30, upper: 1 })).holds).toBe(false);
  expect((await verify(game, { ...result, allocation: inflated, upper: null, total: 14 })).holds).toBe(false);
});

test("a large game of your own loses nothing to its additive part", async () => {
  const make = (offset) =>
    defineGame({
      sense: "cost",
      players: 30,
      shape: "supermodular",
      value: ({ length }) => offset * length + length ** 2,
    });
  const plain = await leastCore(make(0), { gap: 0.6 });
  expect(await leastCore(make(2e14), { gap: 0.6 })).toMatchObject({
    lower: expect.closeTo(plain.lower, 6),
    status: plain.status,
  });
});

test("a bridge of huge weight leaves a matroid's least core value alone", async () => {
  const cycle = [
    ["a", "b", 7],
    ["b", "c", 5],
    ["c", "a", 3],
  ];
  const { upper } = await leastCore(matroidGame(graphicMatroid(cycle)));
  const heavy = await leastCore(matroidGame(graphicMatroid([...cycle, ["c", "d", 4e15]])));
  expect(heavy).toMatchObject({ status: "optimal", lower: upper, upper });
});

test("a sampled Shapley value that stand-ins would wreck is refused", async () => {
  const game = defineGame({ sense: "cost", players: 30, value: ({ length }) => (length === 15 ? 1e20 : length) });
  await expect(shapley(game, { samples: 10 })).rejects.toThrow("differ too much in size");
});
