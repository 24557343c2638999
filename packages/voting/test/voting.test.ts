import { leastCore, nucleolus, shapley, share, tableGame, verify } from "@leastcore/games";
import { Random, Run } from "@leastcore/runtime";
import { votingGame } from "@leastcore/voting";
import { describe, expect, test } from "vitest";
import { range, tableOf, total } from "#testing/brute-force.js";
import { conformance, expectExcessOracle, provedBy } from "#testing/conformance.js";

const PROVED = { refuted: [], unchecked: [] };
const near = (shares, digits = 11) => [...shares].map((share) => expect.closeTo(share, digits));
const gameOf = (weights, quota, minimum) =>
  votingGame({ voters: weights.map((weight) => ({ weight })), quota, minimum });

/** What a witness proves, once it is seen to cover every voter equally. */
function boundOf(game, witness) {
  const coverage = new Float64Array(game.size);
  for (const { weight, members } of witness) for (const i of members) coverage[i] += weight;
  expect(Math.max(...coverage) - Math.min(...coverage)).toBeLessThan(1e-9);
  return total(witness.map(({ weight, members }) => weight * game.value(members))) - coverage[0];
}

function vote(weights, quota, minimum = 0) {
  const wins = (members) => members.length >= minimum && total(members.map((i) => weights[i])) >= quota;
  return { game: gameOf(weights, quota, minimum), value: (members) => Number(wins(members)) };
}

test("a vote of 2,000 has a close lower bound before its oracle is asked", async () => {
  const game = gameOf(
    range(2000).map((i) => 1 + (i % 50)),
    "76%",
  );
  const stop = new AbortController();
  const largest = () => {
    stop.abort();
    return new Run({ signal: stop.signal }).checkpoint();
  };
  const stopped = { ...game, excessOracle: { largest } };
  const { lower, witness } = await leastCore(stopped, { signal: stop.signal, witness: true, timeLimit: Infinity });
  expect(lower).toBeGreaterThan(0.23);
  expect(boundOf(game, witness)).toBeCloseTo(lower, 9);
});

test("the witness among 600 voters of a few types proves the least core value", async () => {
  const game = gameOf(
    range(600).map((i) => 1 + (i % 4)),
    1400,
  );
  const { lower, status, witness } = await leastCore(game, { witness: true, timeLimit: Infinity });
  expect(status).toBe("optimal");
  expect(lower).toBeCloseTo(1 - 1400 / 1500, 10);
  expect(boundOf(game, witness)).toBeCloseTo(lower, 9);
});

conformance("voting", (random, size, amount) => {
  const weights = range(size).map((i) => amount() || i % 2);
  // Off any grid, so that the rounding of the definition's sums decides nothing.
  const quota = total(weights) * (0.50123 + random.below(5) / 10);
  return vote(weights, quota, random.below(2) * random.below(size + 1));
});

describe.each([
  ["small weights", 4],
  ["huge weights", 1e9],
])("with %s", (_, top) => {
  test.each([0, 9])("and a minimum of %i, 13 voters have the table's answers", async (minimum) => {
    const random = new Random(top + minimum);
    const weights = range(13).map(() => random.below(top));
    const { game, value } = vote(weights, Math.ceil(0.7 * total(weights)), minimum);
    const values = tableOf(13, value);
    await expectExcessOracle(game, values, random, 24);
    for (const rule of ["nucleolus", "per-capita-nucleolus", "shapley", "banzhaf"]) {
      const result = await share(game, rule, { witness: true });
      const wanted = await share(tableGame({ sense: "profit", order: "binary", values }), rule);
      expect(result.allocation).toEqual(near(wanted.allocation));
      expect(await verify(game, result)).toMatchObject(PROVED);
    }
  });
});

/** Both indices of the first voter, from exact counts of the others' coalitions by size and weight. */
function powerByCounts([own, ...others], quota, minimum) {
  const counts = range(others.length + 1).map(() => new Array(total(others) + 1).fill(0n));
  const wins = (size, weight) => size >= minimum && weight >= quota;
  counts[0][0] = 1n;
  for (const weight of others)
    for (let k = others.length; k > 0; k--)
      for (let t = weight; t < counts[k].length; t++) counts[k][t] += counts[k - 1][t - weight];
  const swings = counts.map((row, k) => total(row.filter((_, t) => wins(k + 1, t + own) && !wins(k, t)).map(Number)));
  const chances = swings.map((count, k) => count / total(counts[k].map(Number)));
  return { shapley: total(chances) / counts.length, banzhaf: total(swings) / 2 ** others.length };
}

test.each([
  [70, 0.5, 0],
  [70, 0.95, 0],
  [71, 0.1, 0],
  [70, 0.5, 45],
  [71, 0.3, 25],
  [20, 0.6, 12],
])("the indices of %i voters at a quota of %f and a minimum of %i are exact", async (size, part, minimum) => {
  const random = new Random(size);
  const weights = range(size).map((i) => (i < 2 ? 25 * i : 1 + random.below(9)));
  const quota = Math.ceil(part * total(weights));
  const game = gameOf(weights, quota, minimum);
  const { allocation, status } = await shapley(game);
  const { raw } = await share(game, "banzhaf");
  expect(status).toBe("optimal");
  for (const i of range(4)) {
    const wanted = powerByCounts([weights[i], ...weights.toSpliced(i, 1)], quota, minimum);
    expect(Math.abs(allocation[i] - wanted.shapley)).toBeLessThanOrEqual(1e-11 * wanted.shapley);
    expect(Math.abs(raw[i] - wanted.banzhaf)).toBeLessThanOrEqual(1e-11 * wanted.banzhaf);
  }
});

test.each([
  ["unlike voters", range(42).map((i) => (i < 2 ? 30 + i : 2 + 3 * (i % 3))), 160],
  ["pairs of voters", range(42).map((i) => 2 + (i % 3)), 63],
  ["voters all alike", range(42).map(() => 1), 30],
])("solving %s by their types gives what solving by players does", async (_, weights, quota) => {
  const game = gameOf(weights, quota);
  const plain = { ...game, types: undefined };
  const point = await nucleolus(game);
  expect(point.allocation).toEqual(near((await nucleolus(plain)).allocation));
  expect(await verify(game, point)).toMatchObject(PROVED);
  const result = await leastCore(game, { witness: true });
  expect(result.status).toBe("optimal");
  expect(provedBy(result.witness, result, game.value)).toBeCloseTo(result.upper, 11);
  expect(await verify(plain, result)).toMatchObject(PROVED);
});

test("many voters with huge weights get a true bracket, and sampled indices", async () => {
  // One veto player, so z* is 0.
  const weights = range(50).map((i) => (i === 0 ? 1e12 : 1e9 + i));
  const game = gameOf(weights, 1e12 + 1);
  const { lower, upper } = await leastCore(game);
  expect([lower, upper]).toEqual(near([0, 0], 9));
  const { status, allocation } = await shapley(game, { samples: 50 });
  expect([status, allocation[0] > 0.9]).toEqual(["estimate", true]);
});

test("decimal weights are compared with the quota exactly", async () => {
  expect(gameOf([0.1, 0.7, 0.2], 0.8).value([0, 1])).toBe(1);
  expect(gameOf([0.1, 0.2, 0.7], 0.30000000000000004).value([0, 1])).toBe(0);
  const fine = gameOf([1e6, 1e6, 1e-12, 2e6], "50%");
  expect([fine.value([0, 1]), fine.value([0, 1, 2])]).toEqual([0, 1]);
  expect([...(await fine.banzhaf(Run.unlimited()))]).toEqual([0.25, 0.25, 0.25, 0.75]);
});

test.each([
  [undefined, 4],
  ["50%", 3],
  ["50,1 %", 4],
  ["2/3", 4],
  [4.5, 5],
])("among six equal voters, the quota %s takes %i", (quota, needed) => {
  const game = gameOf([1, 1, 1, 1, 1, 1], quota);
  expect([game.value(range(needed - 1)), game.value(range(needed))]).toEqual([0, 1]);
});

test.each([
  [6.5, 0, /nobody meets the quota of 6.5: all weights sum to 6/],
  ["101%", 0, /nobody meets/],
  [0, 0, /everybody meets the quota of 0/],
  [0.5, 0, /everybody meets.*50%/],
  ["most", 0, /quota is "most"/],
  [4, 4, /minimum of 4: there are 3 voters/],
  [4, 1.5, /minimum is 1.5/],
])("the quota %s with the minimum %s is refused", (quota, minimum, message) => {
  expect(() => gameOf([1, 2, 3], quota, minimum)).toThrow(message);
});

test("weights and quotas that are too long for a number count to their last digit", async () => {
  const weights = ["100000000000000000.00002", "100000000000000000", 0.00001];
  expect([...(await shapley(gameOf(weights))).allocation]).toEqual([1, 0, 0]);
  expect([...(await shapley(gameOf(weights, "100000000000000000.00003"))).allocation]).toEqual(
    near([4 / 6, 1 / 6, 1 / 6]),
  );
});

test("rounding does not put the lower bound of a vote with a veto above 0", async () => {
  const weights = range(35).map((i) => (i === 0 ? 55 : 3 + ((i * i) % 17)));
  expect(await leastCore(gameOf(weights, "90%"))).toMatchObject({ lower: 0, status: "optimal" });
});
