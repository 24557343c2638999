import { Random, sum } from "@leastcore/runtime";
import { everyone } from "@leastcore/set-functions";
import { expect, test } from "vitest";
import { defineGame, shapley, share, tableGame } from "../src/index.js";
import { anyOf, saturations } from "../src/rules/shapley/fitted/products.js";
import { learnTerms } from "../src/rules/shapley/fitted/terms.js";
import { learnTrees } from "../src/rules/shapley/fitted/trees.js";

const SIZE = 8;
const centred = (shares) => Array.from(shares, (own: number) => own - sum(shares) / shares.length);

/** Every coalition but none and all as a side, in the order of its mask. */
function allSplits(value) {
  const sides = everyone(2 ** SIZE - 2).map((k) => everyone(SIZE).filter((i) => ((k + 1) >> i) & 1));
  const ofSide = Float64Array.from(sides, value);
  const inside = Uint8Array.from(sides.flatMap((side) => everyone(SIZE).map((i) => +side.includes(i))));
  return { players: SIZE, sides, inside, ofSide, ofRest: ofSide.toReversed(), weights: ofSide.map(() => 1) };
}

async function expectShapleyOf(gapAt, shares) {
  const values = [...everyone(2 ** SIZE - 2).map(gapAt), 0];
  const { allocation } = await shapley(tableGame({ sense: "profit", order: "binary", values }));
  expect(Math.max(...centred(allocation).map(Math.abs))).toBeGreaterThan(1e-4);
  expect(centred(shares)).toEqual(centred(allocation).map((own) => expect.closeTo(own, 9)));
}

test.each([learnTrees, learnTerms])(
  "a surrogate's shares are the Shapley value of its own table: %#",
  async (learn) => {
    const splits = allSplits(
      (side) => Math.sqrt(sum(side)) + 3 * +[1, 2, 5].every((i) => side.includes(i)) + (side.length > 4 ? side[0] : 0),
    );
    const { shares, gapAt } = learn(splits, everyone(127));
    await expectShapleyOf(gapAt, shares);
  },
);

test("a product's shares are the Shapley value of its own table", async () => {
  const splits = allSplits(() => 0);
  const strengths = Float64Array.of(3, 1, 4, 1, 5, 9, 2, 6);
  for (const term of [...anyOf(splits, strengths), ...saturations(splits, strengths)]) {
    const shares = new Float64Array(SIZE);
    term.addShares(shares, 1);
    await expectShapleyOf((j) => term.gapAt(j), shares);
  }
});

/** Each step up in cost is split among those who need it. */
function runway(size, random) {
  const costs = everyone(size).map(() => 1 + random.below(10));
  const exact = costs.map((own) => sum(everyone(own).map((step) => 1 / costs.filter((cost) => cost > step).length)));
  return { exact, value: (members) => Math.max(0, ...members.map((i) => costs[i])) };
}

function synergies(size, random) {
  const terms = everyone(size).map(() => [...random.permutation(size).slice(0, 2 + random.below(6))]);
  const exact = everyone(size).map((i) => sum(terms.map((term) => +term.includes(i) / term.length)));
  return { exact, value: (members) => terms.filter((term) => term.every((i) => members.includes(i))).length };
}

test.each([runway, synergies])("few values beat an even split, and the errors cover the truth: %#", async (make) => {
  const size = 40;
  let error = 0;
  let evenError = 0;
  let covered = 0;
  for (let seed = 1; seed <= 5; seed++) {
    const { exact, value } = make(size, new Random(seed));
    const { allocation, standardError } = await shapley(
      defineGame({ sense: "cost", players: size, value }, { budget: 400 }),
      { seed },
    );
    error += sum(exact.map((own, i) => (own - allocation[i]) ** 2));
    evenError += sum(centred(exact).map((own) => own ** 2));
    covered += exact.filter((own, i) => Math.abs(own - allocation[i]) <= 1.96 * standardError[i]).length;
  }
  expect(error).toBeLessThan(evenError / 2);
  expect(covered / (5 * size)).toBeGreaterThan(0.92);
});

test("values that are too slow for random orders are fitted, and quick ones are not", async () => {
  const { value } = runway(30, new Random(1));
  const stop = new AbortController();
  let calls = 0;
  const slow = async (members) => {
    await new Promise((resume) => setTimeout(resume, calls < 3 ? 300 : 0));
    if (++calls === 400) stop.abort();
    return value(members);
  };
  const gameOf = (own) => defineGame({ sense: "cost", players: 30, value: own });
  expect(await shapley(gameOf(slow), { timeLimit: 100, signal: stop.signal })).toMatchObject({ method: "regression" });
  expect(await shapley(gameOf(value), { timeLimit: 1e4 })).toMatchObject({ method: "sampling" });
});

test("a regression names a coalition that cannot form", async () => {
  const game = defineGame({ sense: "cost", players: 30, value: ({ length }) => length }, { budget: 200 });
  const barred = { ...game, value: (members) => (members.length === 29 ? Infinity : game.value(members)) };
  await expect(shapley(barred)).rejects.toThrow(/and 17 more\} cannot form/);
});

test.each(["shapley", "banzhaf"])(
  "an exact method that runs out of time gives way to an estimate: %s",
  async (rule) => {
    const endless = async (run) => {
      for (;;) await run.checkpoint();
    };
    const game = {
      kind: "count",
      sense: "profit",
      players: everyone(30).map(String),
      size: 30,
      value: ({ length }) => length,
    };
    const result = await share({ ...game, exactShapley: endless, banzhaf: endless }, rule, { timeLimit: 3 });
    expect(result).toMatchObject({ status: "estimate", allocation: everyone(30).map(() => expect.closeTo(1, 9)) });
  },
);
