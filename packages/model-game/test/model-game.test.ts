import * as games from "@leastcore/games";
import { forcedTo, RULES } from "@leastcore/games/internal";
import { modelCapabilities, modelGame } from "@leastcore/model-game";
import { Random, Run } from "@leastcore/runtime";
import { describe, expect, test } from "vitest";
import { excessAt, largestExcess, maskAt, membersAt, range, tableOf, total } from "#testing/brute-force.js";
import { depots, marketSplit, workshop } from "./models.js";

const { groupPlayers, inspect, leastCore, prenucleolus, shapley, share, tableGame, verify } = games;
const PROVED = { refuted: [], unchecked: [] };
const TOLERANCE = [{ code: "solver-tolerance" }];

/** The rules that need the value of a coalition with the rivals: of all of them, or of all players but one. */
const NEED_EVERY_VALUE = ["shapley", "banzhaf", "tau", "gately", "scrb", "aca", "leave-one-out"];
/** They list all values first, which takes thousands of solves in the larger game. */
const ON_TABLES = ["modiclus", "modified-nucleolus", "disruption-nucleolus"];
/** They need a file of their own, or values of 0 and 1. */
const FOR_OTHER_GAMES = ["owen", "weighted-shapley", "myerson", "deegan-packel", "johnston", "public-good"];

/** The table, with a cost that is never worth paying for a coalition that cannot form. */
function listed({ sense, size }, value) {
  const table = tableOf(size, value);
  const barred = 100 * Math.max(...table.filter(Number.isFinite));
  return { table, game: tableGame({ sense, order: "binary", values: table.map((entry) => Math.min(entry, barred)) }) };
}

function expectShares(found, wanted) {
  const miss = total(found.allocation.map((amount, i) => Math.abs(amount - wanted.allocation[i])));
  expect(miss).toBeLessThanOrEqual(1e-8 * total(wanted.allocation.map(Math.abs)));
}

async function expectAsTable(game, value) {
  const { table, game: plain } = listed(game, value);
  const near = 1e-9 * Math.abs(table.at(-1));
  const result = await leastCore(game, { witness: true });
  expect(result).toMatchObject({ status: "optimal", assumes: TOLERANCE });
  expect(Math.abs(result.upper - (await leastCore(plain)).upper)).toBeLessThanOrEqual(near);
  expect(largestExcess(game.sense, table, result.allocation)).toBeLessThanOrEqual(result.upper + near);
  expect(await verify(game, result)).toMatchObject(PROVED);
  const point = await prenucleolus(game, { witness: true });
  expectShares(point, await prenucleolus(plain));
  expect(point.assumes).toEqual(TOLERANCE);
  expect(await verify(game, point)).toMatchObject(PROVED);
}

describe.each([6, 13])("with %i players", (size) => {
  test.each([
    ["depots", depots(size, 1)],
    ["depots at a scale of 1e-9", depots(size, 2, { scale: 1e-9 })],
    ["depots at a scale of 1e9", depots(size, 3, { scale: 1e9 })],
    ["depots with coalitions that cannot form", depots(size, 4, { rivals: true })],
    ["a linear workshop", workshop(size, 5)],
    ["a workshop with whole lots", workshop(size, 6, 7)],
  ])("the least core and prenucleolus of %s are those of the table", async (_, { model, value }) => {
    await expectAsTable(await modelGame({ model }), value);
  });

  const barred = depots(size, 4, { rivals: true });
  const barredTable = listed({ sense: "cost", size }, barred.value).game;
  // The stand-in for "cannot form" would be a negative saving.
  const rules = RULES.map(({ name }) => name).filter(
    (name) => ![...FOR_OTHER_GAMES, ...(size > 6 ? ON_TABLES : []), "proportional-nucleolus"].includes(name),
  );
  test.each(rules)("%s leaves out a coalition that cannot form, or names it", async (rule) => {
    const game = await modelGame({ model: barred.model });
    if (NEED_EVERY_VALUE.includes(rule) || ON_TABLES.includes(rule))
      return expect(share(size > 6 ? forcedTo(game, "values") : game, rule)).rejects.toThrow(
        /coalition \{0, 1.*cannot form/,
      );
    const found = await share(game, rule);
    const wanted = await share(barredTable, rule);
    if (rule !== "least-core") expectShares(found, wanted);
    expect(await verify(game, found)).toMatchObject(PROVED);
  });

  test("inspect finds the core of a game in which not every coalition can form", async () => {
    const { coreEmpty } = await inspect(barredTable);
    const found = await inspect(await modelGame({ model: barred.model }));
    expect(found).toMatchObject({ coreEmpty, assumes: TOLERANCE });
    expect(Object.values(found.counterexamples).every(({ values }) => values.every(Number.isFinite))).toBe(true);
  });

  test.each(games.ORACLES)("the oracle %s passes over a coalition that cannot form", async (oracle) => {
    const { lower } = await leastCore(await modelGame({ model: barred.model }), { oracle });
    expect(lower).toBeLessThanOrEqual((await leastCore(barredTable)).upper + 1e-9);
  });
});

test("the oracle's answer to every sort of question is that of brute force", async () => {
  const random = new Random(1);
  for (const { model, value } of [depots(8, 7, { rivals: true }), workshop(8, 8, 5)]) {
    const table = tableOf(8, value);
    for (let trial = 0; trial < 16; trial++) {
      const { excessOracle, sense } = await modelGame({ model });
      const shares = Float64Array.from(range(8), () => random.below(300) / 10 - 5);
      const weights = Float64Array.from(range(8), () => (random.below(3) - 1) * (trial < 8 ? 1 : 1e9 + 1));
      weights[7] -= total(weights);
      const sumOf = (members) => total(members.map((i) => weights[i]));
      const [asked, holds] = [
        [{}, () => true],
        [{ pair: [2, 5] }, (members) => members.includes(2) && !members.includes(5)],
        [{ outside: { weights, modulus: Infinity } }, (members) => sumOf(members) !== 0],
        [{ outside: { weights, modulus: 3 } }, (members) => sumOf(members) % 3 !== 0],
      ][trial % 4];
      const excessOf = (members) => excessAt(sense, shares, members, table[maskAt(members)]);
      const all = range(255).map((mask) => membersAt(mask, 8));
      const best = Math.max(...all.slice(1).filter(holds).map(excessOf));
      const answer = await excessOracle.largest({ shares, count: 1, floor: -Infinity, ...asked }, Run.unlimited());
      expect(excessOf(answer.coalitions[0])).toBeCloseTo(best, 8);
      expect(answer.bound).toBeCloseTo(best, 8);
    }
  }
});

test("the Shapley value is that of the table", async () => {
  const { model, value } = depots(7, 9);
  const game = await modelGame({ model });
  expectShares(await shapley(game), await shapley(listed(game, value).game));
});

test("groups keep the oracle", async () => {
  const { model, value } = depots(14, 10);
  const game = groupPlayers(await modelGame({ model }), { 12: "pair", 13: "pair" });
  await expectAsTable(game, (members) => value(members.includes(12) ? [...members, 13] : members));
});

test("a value that branching alone is slow to find is still the optimum", async () => {
  const { model, value } = marketSplit(2, 15, 3);
  const game = await modelGame({ model });
  for (const members of [[0], [0, 1]]) expect(await game.value(members)).toBeCloseTo(value(members), 8);
});

test("a run that is stopped has a true bracket", async () => {
  const { model, value } = depots(13, 1);
  const table = tableOf(13, value);
  const { upper: best } = await leastCore(tableGame({ sense: "cost", order: "binary", values: table }));
  const stop = new AbortController();
  const onProgress = ({ upper }) => upper !== null && stop.abort();
  const { lower, upper, allocation } = await leastCore(await modelGame({ model }), { signal: stop.signal, onProgress });
  expect(lower).toBeLessThanOrEqual(best + 1e-9);
  expect(upper).toBeGreaterThanOrEqual(largestExcess("cost", table, allocation) - 1e-9);
});

test("a value that is out of reach ends in a stop, and in no answer", async () => {
  const game = await modelGame({ model: marketSplit(2, 60, 6).model });
  await expect(leastCore(game, { timeLimit: 0.2 })).rejects.toMatchObject({ code: "stopped" });
});

test("rows that are added as they are violated give the game of the full model", async () => {
  // Each member needs a guard of its own or of a neighbour on a ring.
  const size = 13;
  const random = new Random(3);
  const costs = range(size).map(() => 5 + random.below(9));
  const near = (i) => [i, (i + 1) % size, (i + size - 1) % size];
  const rowOf = (i) => ({ columns: [i, ...near(i).map((j) => size + j)], coefficients: [-1, 1, 1, 1], lower: 0 });
  const isViolated = ({ columns, coefficients }, point) =>
    total(columns.map((j, k) => coefficients[k] * point[j])) < -1e-7;
  const table = new Array(2 ** size).fill(Infinity);
  for (const mask of range(2 ** size)) {
    const guards = membersAt(mask, size);
    const guarded = maskAt([...new Set(guards.flatMap(near))]);
    table[guarded] = Math.min(table[guarded], total(guards.map((j) => costs[j])));
  }
  for (const i of range(size))
    for (const mask of range(2 ** size)) table[mask] = Math.min(table[mask], table[mask | (1 << i)]);
  const value = (members) => table[maskAt(members)];
  const model = {
    sense: "cost",
    players: range(size).map(String),
    joins: range(size),
    variables: [...costs.map(() => ({})), ...costs.map((cost) => ({ cost, upper: 1, integer: true }))],
    rows: [],
    violatedRows: (point) =>
      range(size)
        .map(rowOf)
        .filter((row) => isViolated(row, point)),
  };
  await expectAsTable(modelCapabilities("guards", model), value);
  await expectAsTable(modelCapabilities("guards", { ...model, value }), value);
});
