import { fittingMethods, inspect, leastCore, tableGame } from "@leastcore/games";
import { Random, Run } from "@leastcore/runtime";
import { findCounterexample, tabulate } from "@leastcore/set-functions";
import { describe, expect, test } from "vitest";
import { AMOUNTS, excessAt, largestExcess, maskAt, membersAt, range, tableOf, total } from "./brute-force.js";
import { faultsOf, MONEY, waysOf } from "./every-way.js";
import { fullLp } from "./full-lp.mjs";

const sizeOf = (numbers) => total([...numbers].map(Math.abs));

/** Checks that a witness is one, and returns the bound that it proves. */
export function provedBy(witness, { sense, allocation }, value) {
  const n = allocation.length;
  expect(witness.every(({ weight, members }) => weight > 0 && members.length > 0 && members.length < n)).toBe(true);
  expect(total(witness.map(({ weight }) => weight))).toBeCloseTo(1, 10);
  const coverage = Array(n).fill(0);
  for (const { weight, members } of witness) for (const i of members) coverage[i] += weight;
  expect(Math.max(...coverage) - Math.min(...coverage)).toBeLessThan(1e-10);
  return total(witness.map(({ weight, members }) => weight * excessAt(sense, allocation, members, value(members))));
}

/** Checks every claim of a result against the game's table, and against z* from the full LP. */
export function expectSound(result, table, value) {
  const { sense, allocation, lower, exact, witness } = result;
  const upper = result.upper ?? Infinity;
  const slack = 1e-9 * Math.abs(lower) + 1e-12 * sizeOf(allocation) + 1e-300;
  const lpSlack = slack + 1e-9 * table.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  expect(Math.abs(result.total - table.at(-1))).toBeLessThanOrEqual(slack);
  expect(Math.abs(total(allocation) - table.at(-1))).toBeLessThanOrEqual(slack);
  expect(largestExcess(sense, table, allocation)).toBeLessThanOrEqual(upper + slack);
  expect(lower).toBeLessThanOrEqual(value + lpSlack);
  expect(upper).toBeGreaterThanOrEqual(value - lpSlack);
  if (result.status === "optimal") expect(upper - lower).toBeLessThanOrEqual(2 * slack);
  if (witness)
    expect(provedBy(witness, result, (members) => table[maskAt(members)])).toBeGreaterThanOrEqual(lower - slack);
  if (exact === undefined) return;
  const [numerator, denominator = 1] = exact.split("/").map(Number);
  expect(upper).toBe(lower);
  expect(Math.abs(lower - numerator / denominator)).toBeLessThanOrEqual(1e-15 * Math.abs(lower));
}

async function expectValues(game, table, random) {
  const near = (found, wanted) =>
    expect(Math.abs(found - wanted)).toBeLessThanOrEqual(1e-12 * Math.max(...table.map(Math.abs)));
  const values = tableOf(game.size, (members) => game.value(members));
  const listed = await tabulate(game);
  for (const [mask, value] of table.entries()) for (const found of [values[mask], listed[mask]]) near(found, value);
  for (const [i, value] of (game.standalone?.() ?? []).entries()) near(value, table[1 << i]);
  if (game.whole) expect(values.every(Number.isInteger)).toBe(true);
  const cursor = game.cursor?.();
  for (let step = 0, mask = 0; cursor && step < 40; step++) {
    const i = random.below(game.size);
    near(cursor.gain(i), table[mask ^ (1 << i)] - table[mask]);
    cursor.flip(i);
    mask ^= 1 << i;
  }
}

async function expectOracle(game, random) {
  const table = tableOf(game.size, (members) => game.value(members));
  const spread = Math.max(...table.map(Math.abs)) / game.size;
  const raw = range(game.size).map(() => (random.below(9) - 2) * spread * 0.25);
  const allocation = Float64Array.from(raw, (x) => x + (table.at(-1) - total(raw)) / game.size);
  const found = await game.oracle.find(allocation, Run.unlimited());
  expect(found.every((members) => members.length > 0 && members.length < game.size)).toBe(true);
  const best = Math.max(...found.map((members) => excessAt(game.sense, allocation, members, table[maskAt(members)])));
  expect(game.oracle.ratio * best).toBeGreaterThanOrEqual(
    largestExcess(game.sense, table, allocation) - 1e-11 * spread,
  );
}

/** Puts every sort of question to a game's own oracle, and compares the best answer with that of the table. */
export async function expectExcessOracle({ excessOracle, sense, size }, table, random, trials = 12) {
  const spread = table.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  const all = range(2 ** size - 2).map((mask) => membersAt(mask + 1, size));
  for (let trial = 0; trial < trials; trial++) {
    const shares = Float64Array.from(range(size), () => ((random.below(9) - 2) * spread) / (2 * size));
    const weights = Float64Array.from(range(size), () => random.below(3) - 1);
    weights[size - 1] -= total(weights);
    const sumOf = (members) => total(members.map((i) => weights[i]));
    const [inside, without] = random.permutation(size);
    const [asked, holds] = [
      [{}, () => true],
      [{ pair: [inside, without] }, (members) => members.includes(inside) && !members.includes(without)],
      [{ outside: { weights, modulus: Infinity } }, (members) => sumOf(members) !== 0],
      [{ outside: { weights, modulus: 3 } }, (members) => sumOf(members) % 3 !== 0],
    ][trial % 4];
    const bestOf = (coalitions) =>
      coalitions.reduce(
        (most, members) => Math.max(most, excessAt(sense, shares, members, table[maskAt(members)])),
        -1e3 * spread,
      );
    const question = { shares, count: 1 + (trial % 3), floor: -Infinity, ...asked };
    const { coalitions } = await excessOracle.largest(question, Run.unlimited());
    expect(coalitions.every((members) => holds(members) && members.length > 0 && members.length < size)).toBe(true);
    expect(bestOf(coalitions) / spread).toBeCloseTo(bestOf(all.filter(holds)) / spread, 9);
  }
}

/** How many games of each family and kind of amount are held to exact fractions. */
const { EXACT_GAMES = 1 } = process.env;
/** The exact ellipsoid method is too slow for so many games beyond this many players. */
const EXACT_ELLIPSOID_SIZE = 3;

/**
 * The suite that every game family passes. `make(random, size, amount)` returns `{ game, value }`, where `value` is the
 * family's definition by brute force, and `amount()` draws a duration or weight.
 */
export function conformance(family, make, { sizes = [2, 3, 4, 5, 6, 7] } = {}) {
  test.each(Object.entries(MONEY))(
    `${family}, with %s: every rule, by every way, equals exact fractions`,
    async (style, draw) => {
      const faults = [];
      for (const k of range(Number(EXACT_GAMES))) {
        const seed = 1e6 * style.length + 1e4 * family.length + k;
        const random = new Random(seed);
        const size = sizes.length === 1 ? sizes[0] : [3, 4, 3, 4, 2, 4, 3, 5][random.below(8)];
        const { game, value } = make(random, size, () => draw(random));
        const ways = waysOf(game);
        // A long run learns more from further games than from further ways.
        const found = await faultsOf(k === 0 ? ways : [ways[k % ways.length]], tableOf(game.size, value));
        faults.push(...found.map((fault) => `game ${k}, ${fault}`));
      }
      if (faults.length > 0) expect.fail(faults.join("\n"));
    },
    120_000 + 5000 * EXACT_GAMES,
  );

  describe.each(Object.entries(AMOUNTS))(`${family}, with %s`, (style, draw) => {
    const instances = () =>
      sizes.map((size, k) => {
        const random = new Random(1000 * style.length + k);
        const { game, value } = make(random, size, () => draw(random));
        return { game, random, table: tableOf(game.size, value) };
      });

    test("values equal brute force, the shape holds, and the oracle keeps its ratio", async () => {
      for (const { game, table, random } of instances()) {
        await expectValues(game, table, random);
        if (game.shape) expect(await findCounterexample(game, game.shape)).toBeUndefined();
        const base = game.shifted?.base ?? game;
        for (let trial = 0; base.oracle && trial < 5; trial++) await expectOracle(base, random);
        if (game.excessOracle && !game.shifted) await expectExcessOracle(game, table, random);
      }
    });

    test("inspect finds what it does in its table", async () => {
      for (const { game, table } of instances().slice(-2)) {
        const listed = tableGame({ sense: game.sense, order: "binary", values: table });
        const { supermodular, submodular, coreEmpty, alpha } = await inspect(listed);
        expect(await inspect(game)).toMatchObject({
          supermodular,
          submodular,
          coreEmpty,
          alpha: alpha && expect.closeTo(alpha, 9),
        });
      }
    });

    test("each method brackets the full LP's value, and auto closes the bracket", async () => {
      for (const { game, table } of instances()) {
        const value = await fullLp(game.sense, table);
        for (const method of fittingMethods(game)) {
          if (method === "ellipsoid-exact" && game.size > EXACT_ELLIPSOID_SIZE) continue;
          const result = await leastCore(game, { method, witness: true }).catch((error) => {
            // A table's shape and whole numbers are tested only when a method needs them.
            if (error.code !== "unfit-method" || !["fixed-allocation", "ellipsoid-exact"].includes(method)) throw error;
          });
          if (result) expectSound(result, table, value);
          if (method !== "auto") continue;
          expect(result.status).toBe("optimal");
          expect(result.witness).toBeDefined();
        }
      }
    });
  });
}
