import { defineGame, leastCore, listedGame, sampledLeastCore, shapley, tableGame, verify } from "@leastcore/games";
import { forcedTo } from "@leastcore/games/internal";
import { LinearProgram } from "@leastcore/polyhedra";
import { Random, sum } from "@leastcore/runtime";
import { everyone, membersOfMask, sumOver } from "@leastcore/set-functions";
import { describe, expect, test } from "vitest";

const squared = (members) => sum(members.map((i) => 1 + (i % 5))) ** 2;
const rugged = (members) => sum(members.map((i) => 1 + (i % 5))) ** 1.5 + 3 * Math.sin(sum(members.map((i) => i * i)));
const gameOf = (players, value, budget?) => defineGame({ sense: "cost", players, value }, { budget });
const closeTo = (numbers) => numbers.map((number) => expect.closeTo(number, 7));

describe("the Shapley value on a budget", () => {
  test.each([12, 13])("of %i players has errors that cover as they claim", async (size) => {
    const { allocation: exact } = await shapley(gameOf(size, rugged));
    const scores = [];
    for (let seed = 1; seed <= 30; seed++) {
      const { allocation, standardError, method } = await shapley(gameOf(size, rugged, 400), { seed });
      expect(method).toBe("regression");
      scores.push(...allocation.map((share, i) => Math.abs(share - exact[i]) / standardError[i]));
    }
    const within = (errors) => scores.filter((score) => score <= errors).length / scores.length;
    expect(within(1.96)).toBeGreaterThan(0.92);
    expect(within(1)).toBeLessThan(0.8);
  });

  test.each([8, 9])("of %i players is nearly exact when one value is lacking", async (size) => {
    const { allocation: exact } = await shapley(gameOf(size, rugged));
    const { allocation, status } = await shapley(gameOf(size, rugged, 2 ** size - 1));
    expect(status).toBe("estimate");
    for (const [i, share] of allocation.entries()) expect(Math.abs(share - exact[i])).toBeLessThan(0.03);
  });

  test("is exact where players interact in pairs", async () => {
    const { allocation } = await shapley(gameOf(30, squared, 200));
    expect(allocation).toEqual(closeTo(everyone(30).map((i) => 90 * (1 + (i % 5)))));
  });

  test("does not depend on the order in which values arrive", async () => {
    const random = new Random(1);
    const late = (members) => new Promise((resolve) => setTimeout(resolve, random.below(3), rugged(members)));
    for (const budget of [300, undefined]) {
      const options = { samples: budget ? undefined : 4, timeLimit: Infinity };
      const inTurn = await shapley(gameOf(26, rugged, budget), options);
      expect(await shapley(gameOf(26, late, budget), { ...options, concurrency: 40 })).toEqual(inTurn);
    }
  });
});

test("a solver keeps as many values on their way as the capacity of the moment", async () => {
  let [calls, pending, most] = [0, 0, 0];
  const value = async (members) => {
    calls++;
    most = Math.max(most, ++pending);
    await new Promise((resolve) => setTimeout(resolve, 1));
    pending--;
    return squared(members);
  };
  await shapley(gameOf(26, value), { samples: 10, capacity: () => (calls < 20 ? 2 : 100) });
  expect(most).toBe(100);
});

test("a search on several workers finds the same bracket, and never asks for more at once than allowed", async () => {
  let [pending, most] = [0, 0];
  const value = async (members) => {
    most = Math.max(most, ++pending);
    await new Promise((resolve) => setImmediate(resolve));
    pending--;
    return squared(members);
  };
  const inTurn = await leastCore(gameOf(26, squared));
  expect(await leastCore(gameOf(26, value), { concurrency: 6 })).toEqual(inTurn);
  expect(most).toBe(6);
});

test("a failure holds the bracket so far, and its witness proves it", async () => {
  let calls = 0;
  const failing = gameOf(30, (members) => (++calls === 50 ? Number.NaN : squared(members)));
  const { code, partial } = await leastCore(failing, { witness: true }).catch((error) => error);
  expect([code, partial.lower]).toEqual(["bad-value", 2025]);
  expect(partial.witness.map(({ members }) => squared(members))).toEqual([2025, 2025]);
});

describe("a sampled least core", () => {
  test("bounds z* from below, and its violation holds on all coalitions", async () => {
    const game = gameOf(12, rugged);
    const { lower: exact } = await leastCore(game);
    for (let seed = 1; seed <= 5; seed++) {
      const result = await sampledLeastCore(game, { samples: 300, seed, witness: true });
      const above = everyone(2 ** 12 - 2)
        .map((mask) => membersOfMask(mask + 1))
        .filter((members) => sumOver(result.allocation, members) - rugged(members) > result.sampled.excess);
      expect(above.length).toBeGreaterThan(0);
      expect(above.length / 2 ** 12).toBeLessThanOrEqual(result.sampled.violation);
      expect(result.lower).toBeLessThanOrEqual(exact + 1e-9);
      expect(result.lower).toBeCloseTo(result.sampled.excess, 7);
      expect(await verify(game, result)).toMatchObject({ holds: true, unchecked: [] });
    }
  });

  test("is the best split that is nearest to the equal one", async () => {
    // Only the first two players matter, and together; the fee is 0, and the rest can get nothing.
    const value = (members) => (members[1] === 1 ? 10 : 0);
    const { allocation } = await sampledLeastCore(defineGame({ sense: "profit", players: 6, value }), { samples: 500 });
    expect(allocation).toEqual(closeTo([5, 5, 0, 0, 0, 0]));
  });
});

test("a list with gaps has the least core value of its own LP, or is unbounded with it", async () => {
  const random = new Random(3);
  const outcomes = new Set();
  for (let trial = 0; trial < 60; trial++) {
    const size = 3 + random.below(4);
    const [sense, sign] = trial % 2 ? ["cost", 1] : ["profit", -1];
    const proper = everyone(2 ** size - 2)
      .map((mask) => ({ members: membersOfMask(mask + 1), value: random.below(100) }))
      .filter(() => random.next() < (2 * size) / 2 ** size);
    const definition = {
      sense,
      players: everyone(size),
      coalitions: [...proper, { members: everyone(size), value: 150 }],
    };
    const program = await LinearProgram.create([...new Array(size).fill(0), 1]);
    program.addRows([
      { normal: [...new Array(size).fill(1), 0], bound: 150, equality: true },
      ...proper.map(({ members, value }) => ({
        normal: [...everyone(size).map((i) => (members.includes(i) ? sign : 0)), -1],
        bound: sign * value,
      })),
    ]);
    const solved = await program.solve();
    program.dispose();
    outcomes.add(solved.status);
    if (solved.status !== "optimal") {
      const { message } = await listedGame(definition).catch((error) => error);
      const named = /the players \{(.*)\}/.exec(message)[1].split(", ");
      const singles = named.map((name) => ({ members: [name], value: 1 }));
      await listedGame({ ...definition, coalitions: [...definition.coalitions, ...singles] });
      continue;
    }
    const game = await listedGame(definition);
    const result = await leastCore(game, { witness: true });
    expect([result.lower, result.upper]).toEqual(closeTo([solved.value, solved.value]));
    expect(await verify(game, result)).toMatchObject({ holds: true, unchecked: [] });
  }
  expect(outcomes.size).toBe(2);
});

test("a slow oracle whose hurried answers give no new row is asked for a full proof", async () => {
  const values = [6, 5, 9, 7, 10, 10.5, 13.5];
  const table = tableGame({ sense: "cost", order: "binary", values });
  const coalitions = [[0], [1], [2], [0, 1], [0, 2], [1, 2]];
  const largest = ({ hurried }) => ({ coalitions, bound: hurried ? 100 : undefined });
  const game = defineGame({
    sense: "cost",
    players: 3,
    value: table.value,
    excessOracle: { largest, guess: () => [] },
  });
  const found = await leastCore(forcedTo(game, "oracle"));
  expect(found).toMatchObject({ status: "optimal", upper: expect.closeTo((await leastCore(table)).upper, 9) });
});
