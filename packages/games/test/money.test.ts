import { bankruptcyGame } from "@leastcore/claims";
import {
  defineGame,
  leastCore,
  nucleolus,
  prenucleolus,
  ranges,
  shapley,
  share,
  tableGame,
  verify,
} from "@leastcore/games";
import { matroidGame, uniformMatroid } from "@leastcore/matroid";
import { dividendsGame } from "@leastcore/network";
import { describe, expect, test } from "vitest";
import { range, total } from "#testing/brute-force";

const near = (shares, digits) => shares.map((share) => expect.closeTo(share, digits));
const termsOf = (...terms) => terms.map(([members, value]) => ({ members, value }));

describe("towns whose costs are millions, to the cent", () => {
  const terms = termsOf([[1], 7310452.19], [[2], 5120993.47], [[3], 9004118.31], [[2, 3], -21.37]);
  const game = dividendsGame({ sense: "cost", terms });

  test("have a least core value of exactly 0, and a core", async () => {
    expect(await leastCore(game)).toMatchObject({ lower: 0, upper: 0, status: "optimal" });
    const { allocation } = await share(game, "min-norm-core");
    expect(allocation).toEqual(near([7310452.19, 5120993.47, 9004096.94], 7));
  });

  test("have ranges as wide as the saving", async () => {
    const { lowest, highest } = await ranges(game);
    expect(highest.map((most, i) => most - lowest[i])).toEqual(near([0, 21.37, 21.37], 7));
  });
});

test("a large game that is nearly additive keeps its oracle", async () => {
  const weights = range(30).map((i) => 1e10 + (i % 7) + i / 100);
  const large = matroidGame(
    uniformMatroid(
      weights.map((weight) => ({ weight })),
      30,
    ),
  );
  const { lowest, highest } = await ranges(large);
  for (const shares of [lowest, highest, (await prenucleolus(large)).allocation])
    expect(shares).toEqual(near(weights, 3));
});

describe("beside a huge term", () => {
  const gameOf = (players, huge) =>
    dividendsGame({
      sense: "profit",
      players: range(players),
      terms: termsOf([[0, 1], 2 * huge], [[2, 3, 4], 9], [[2, 3], 1]),
    });

  test.each([
    [21, 1e11],
    [22, 1e13],
    [40, 1e10],
  ])("the nucleolus of %i players pays no dummy, at %d", async (players, huge) => {
    const { allocation, warnings } = await nucleolus(gameOf(players, huge), { timeLimit: Infinity });
    expect(allocation).toEqual(near([huge, huge, ...Array(3).fill(10 / 3), ...Array(players - 5).fill(0)], 2));
    expect(warnings).toBeUndefined();
  });

  test("a nucleolus that no table can rescue says how far it may be off", async () => {
    const { warnings } = await nucleolus(gameOf(40, 1e13));
    expect(warnings).toEqual([expect.stringContaining("each share may be off by about")]);
  });
});

describe("verify", () => {
  test.each([1e-20, 1e-12, 1e-9])("takes no weight of %d for a proof of balance", async (weight) => {
    const game = tableGame({ sense: "profit", order: "binary", values: [0, 0, 8, 0, 0, 0, 8] });
    const coalitions = [
      [0.5, [0, 1]],
      [0.5, [2]],
      [weight, [0]],
    ].map(([weight, members]) => ({ weight, members }));
    const forged = { ...(await nucleolus(game)), allocation: [0, 8, 0], witness: [{ excess: 0, coalitions }] };
    const { refuted } = await verify(game, forged);
    expect(refuted.map(({ claim }) => claim).sort()).toEqual(["nucleolus", "witness"]);
  });

  test("gives its verdict so far when it is stopped before the first value", async () => {
    const definition = { sense: "cost", players: 3, value: ({ length }) => length };
    const result = await share(defineGame(definition), "equal-surplus");
    const stuck = defineGame({ ...definition, value: () => new Promise(() => {}) });
    const { holds, proved, unchecked } = await verify(stuck, result, { timeLimit: 0.01 });
    expect([holds, proved.length]).toEqual([true, 1]);
    expect(unchecked.map(({ claim }) => claim)).toEqual(["total", "allocation", "equal-surplus"]);
  });
});

describe("an estimate that misses the coalitions that matter", () => {
  const plain = ({ kind, sense, players, size, shape, value }) => ({ kind, sense, players, size, shape, value });

  test("has errors that cover the Shapley value, and says so", async () => {
    const claimants = range(300).map(() => ({ claim: 5 }));
    const { allocation, standardError, warnings } = await shapley(plain(bankruptcyGame({ estate: 3, claimants })), {
      samples: 100,
    });
    expect(allocation).toContainEqual(expect.closeTo(0, 12));
    for (const [i, estimate] of allocation.entries())
      expect(Math.abs(estimate - 0.01)).toBeLessThan(4 * standardError[i]);
    expect(warnings).toEqual([expect.stringContaining("rare coalitions")]);
  });

  test("does not take a Banzhaf value for one that does not apply", async () => {
    const claimants = range(40).map(() => ({ claim: 10 }));
    const { allocation, standardError, warnings } = await share(
      plain(bankruptcyGame({ estate: 20, claimants })),
      "banzhaf",
    );
    expect(total(allocation)).toBeCloseTo(20, 9);
    expect(Math.min(...standardError)).toBeGreaterThan(19);
    expect(warnings).toEqual([expect.stringContaining("next to nothing")]);
  });
});
