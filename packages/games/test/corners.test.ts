import { defineGame, inspect, ranges, tableGame } from "@leastcore/games";
import { Random } from "@leastcore/runtime";
import { expect, test } from "vitest";
import { largestExcess, maskAt, membersAt, range, tableOf, total } from "#testing/brute-force.js";

const listed = (sense, values) => tableGame({ sense, order: "binary", values });

test("the dividends of Wiese's example are the published ones, without the zeros", async () => {
  const game = tableGame({ sense: "profit", order: "lex", values: [0, 0, 0, 60, 48, 30, 72] });
  const { dividends } = await inspect(game, { dividends: true });
  expect(dividends.map(({ members, value }) => `${members}: ${value}`)).toEqual([
    "0,1: 60",
    "0,2: 48",
    "1,2: 30",
    "0,1,2: -66",
  ]);
});

test.each([
  ["cents", (random) => (1 + random.below(1e8)) / 100],
  ["long decimals", (random) => Math.sqrt(2 + random.below(1e6))],
])("a game that is built from a few dividends in %s gives just those back", async (_, amount) => {
  const random = new Random(3);
  const terms = new Map(range(12).map(() => [1 + random.below(255), amount(random)]));
  const value = (members) => total([...terms].map(([mask, own]) => ((maskAt(members) & mask) === mask ? own : 0)));
  const { dividends } = await inspect(defineGame({ sense: "profit", players: 8, value }), { dividends: true });
  expect(dividends).toHaveLength(terms.size);
  for (const { members, value } of dividends) expect(value).toBeCloseTo(terms.get(maskAt(members)), 9);
});

test.each([1, Math.PI])(
  "the corners of a convex game's core, times %d, are what players add in each order",
  async (scale) => {
    const weights = [1, 2, 3, 5, 8, 13];
    const table = tableOf(6, (members) => scale * total(members.map((i) => weights[i])) ** 2);
    const { vertices } = await ranges(listed("profit", table), { fee: 0, vertices: true });
    expect(vertices).toHaveLength(720);
    for (const corner of vertices) {
      // A player who arrives after others of weight w adds its own weight times 2w plus that.
      const before = corner.map((share, i) => Math.round((share / scale / weights[i] - weights[i]) / 2));
      for (const own of before) expect(own).toBe(total(weights.filter((_, j) => before[j] < own)));
    }
  },
);

/** Every point at which three rows and the total meet, if it keeps to all rows. */
function cornersByBruteForce(sense, table, fee) {
  const limit = (mask) => table[mask] + (mask === 15 ? 0 : sense === "cost" ? fee : -fee);
  const determinant = (rows) =>
    rows.length === 0
      ? 1
      : total(
          rows.map(([first], k) => (-1) ** k * first * determinant(rows.toSpliced(k, 1).map((row) => row.slice(1)))),
        );
  const found = new Set();
  for (const masks of range(2 ** 14).map((set) => membersAt(set, 14).map((k) => k + 1))) {
    if (masks.push(15) !== 4) continue;
    const rows = masks.map((mask) => range(4).map((i) => (mask >> i) & 1));
    if (determinant(rows) === 0) continue;
    const point = range(4).map(
      (i) => determinant(rows.map((row, k) => row.with(i, limit(masks[k])))) / determinant(rows),
    );
    if (largestExcess(sense, table, point) <= fee + 1e-9)
      found.add(point.map((share) => Math.round(1e6 * share) + 0).join());
  }
  return found;
}

test("the corners at any fee are those of brute force, also where the set is flat", async () => {
  const random = new Random(1);
  for (const trial of range(24)) {
    const sense = trial % 2 ? "cost" : "profit";
    const table = tableOf(4, (members) => members.length && 3 * members.length + random.below(4));
    const least = await ranges(listed(sense, table), { vertices: true });
    const wider = await ranges(listed(sense, table), { vertices: true, fee: Math.ceil(least.fee) + 0.5 });
    for (const { vertices, fee } of [least, wider]) {
      const keys = vertices.map((corner) => corner.map((share) => Math.round(1e6 * share) + 0).join());
      expect(keys.sort()).toEqual([...cornersByBruteForce(sense, table, fee)].sort());
    }
  }
});

test("too many players for corners or dividends are refused at once", async () => {
  const game = (players) => defineGame({ sense: "cost", players, value: () => expect.unreachable() });
  await expect(ranges(game(7), { vertices: true })).rejects.toMatchObject({
    code: "limit-exceeded",
    option: "vertices",
  });
  await expect(inspect(game(21), { dividends: true })).rejects.toMatchObject({ option: "dividends" });
});
