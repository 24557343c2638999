import {
  check,
  compare,
  defineGame,
  leastCore,
  prenucleolus,
  ranges,
  share,
  tableGame,
  verify,
} from "@leastcore/games";
import { RULES } from "@leastcore/games/internal";
import { graphicMatroid, matroidGame } from "@leastcore/matroid";
import { LinearProgram } from "@leastcore/polyhedra";
import { Random } from "@leastcore/runtime";
import { parallelMachinesGame, singleMachineGame, unitJobsGame } from "@leastcore/scheduling";
import { describe, expect, test } from "vitest";
import { excessAt, largestExcess, membersAt, range, tableOf, total } from "#testing/brute-force";
import { exactNucleolus } from "#testing/exact";
import { fractionsOf } from "#testing/exact.js";
import { exactAnswers } from "#testing/exact-rules.js";
import { fullLp } from "#testing/full-lp.mjs";

const listed = (sense, values) => tableGame({ sense, order: "binary", values });
const sharesOf = async (game, rule) => (await share(game, rule)).allocation;
const orSkipped = (promise) =>
  promise.catch((error) => void expect(["unfit-method", "no-imputation"]).toContain(error.code));
const expectNear = (found, wanted, digits = 7) =>
  expect(Array.from(found)).toEqual(Array.from(wanted, (x) => expect.closeTo(x.valueOf(), digits)));

/** Sharing helps in these, but not so much that the core is never empty. */
const GAMES = range(16).map((seed) => {
  const random = new Random(seed);
  const n = 3 + (seed % 2) + (seed > 13 ? 1 : 0);
  const sense = seed % 4 < 2 ? "cost" : "profit";
  const alone = range(n).map(() => 20 + random.below(20));
  const gain = (size) => (size < 2 ? 0 : 1 + random.below(6 * size) + (size === n ? 4 : 0));
  const table = tableOf(
    n,
    (members) => total(members.map((i) => alone[i])) + (sense === "cost" ? -1 : 1) * gain(members.length),
  );
  const last = range(n).map((i) => table.at(-1) - table[table.length - 1 - (1 << i)]);
  return { n, sense, sign: sense === "cost" ? 1 : -1, table, alone, last, game: listed(sense, table) };
});

/** Minimises over every coalition's row at once. */
async function overAll({ n, sign, table }, fee, objective, more = []) {
  const normal = (mask, times) => objective.map((_, i) => (i < n ? times * ((mask >> i) & 1) : 0));
  const rows = range(table.length - 2).map((k) => ({
    normal: normal(k + 1, sign),
    bound: sign * table[k + 1] + fee + 1e-11,
  }));
  const program = await LinearProgram.create(objective);
  program.addRows([{ normal: normal(table.length - 1, 1), bound: table.at(-1), equality: true }, ...rows, ...more]);
  return (await program.solve().finally(() => program.dispose())).value;
}

/** A point of a convex set is nearest to a target if no other lies towards it. */
async function expectNearest(instance, fee, point, target, more = []) {
  expect(largestExcess(instance.sense, instance.table, point)).toBeLessThan(fee + 1e-8);
  const away = point.map((x, i) => x - target[i]);
  expect(await overAll(instance, fee, away, more)).toBeGreaterThan(total(away.map((d, i) => d * point[i])) - 1e-6);
}

const onLine = (from, to, sum) =>
  from.map((x, i) => x + ((to[i] - x) * (sum - total(from))) / (total(to) - total(from)));

describe.each(GAMES)("a $sense game of $n players (%#)", (instance) => {
  const { n, sense, sign, table, alone, last, game } = instance;
  const sum = table.at(-1);

  test("the formulas equal their definitions", async () => {
    const raw = range(n).map((i) => total(table.map((value, mask) => table[mask | (1 << i)] - value)) / 2 ** (n - 1));
    expect(await share(game, "banzhaf")).toMatchObject({
      raw,
      allocation: raw.map((x) => expect.closeTo((x * sum) / total(raw), 9)),
    });
    const rest = (i, mask) => table[mask] - total(membersAt(mask & ~(1 << i), n).map((j) => last[j]));
    const rights = range(n).map(
      (i) => -sign * Math.max(...range(table.length).map((mask) => -sign * rest(i, mask | (1 << i)))),
    );
    for (const [rule, end] of [
      ["tau", rights],
      ["gately", alone],
      ["scrb", alone],
      ["aca", alone],
    ]) {
      if (total(end) === total(last)) await expect(share(game, rule)).rejects.toThrow("does not apply");
      else expectNear(await sharesOf(game, rule), onLine(last, end, sum));
    }
    expectNear(
      await sharesOf(game, "proportional"),
      alone.map((a) => (a * sum) / total(alone)),
    );
    expectNear(
      await sharesOf(game, "equal-surplus"),
      alone.map((a) => a + (sum - total(alone)) / n),
    );
  });

  test("the weighted nucleoli equal exact arithmetic", async () => {
    expectNear(
      await sharesOf(game, "per-capita-nucleolus"),
      exactNucleolus(sense, table, true, (mask) => membersAt(mask, n).length).shares,
    );
    if (sense === "profit")
      return expectNear(
        await sharesOf(game, "proportional-nucleolus"),
        exactNucleolus(sense, table, false, (mask) => table[mask]).shares,
      );
    // A tiny size for those that save nothing stands in for their limit.
    const saved = table.map((cost, mask) => total(membersAt(mask, n).map((i) => alone[i])) - cost);
    const { shares } = exactNucleolus(
      "profit",
      saved.map((value) => 1e9 * value),
      true,
      (mask) => 1e9 * saved[mask] || 1,
    );
    expectNear(
      await sharesOf(game, "proportional-nucleolus"),
      alone.map((a, i) => a - shares[i] / 1e9),
      5,
    );
  });

  test("the minimum-norm points, equal profit and the ranges agree with the full LP", async () => {
    const least = await fullLp(sense, table);
    const equal = range(n).fill(sum / n);
    await expectNearest(instance, least, await sharesOf(game, "min-norm-least-core"), equal);
    if (least > 1e-9) await expect(share(game, "min-norm-core")).rejects.toThrow("the core is empty");
    else await expectNearest(instance, 0, await sharesOf(game, "min-norm-core"), equal);
    for (const fee of [undefined, least + 2]) {
      const { lowest, highest } = await ranges(game, { fee });
      const end = (i, direction) =>
        overAll(
          instance,
          fee ?? least,
          range(n).map((j) => (j === i ? direction : 0)),
        );
      for (const i of range(n)) expectNear([lowest[i], highest[i]], [await end(i, 1), -(await end(i, -1))]);
    }
    await expect(ranges(game, { fee: least - 0.01 })).rejects.toThrow("least fee");
    if (sense === "profit") return expect(share(game, "equal-profit")).rejects.toThrow("shares costs");
    const point = await sharesOf(game, "equal-profit");
    const ratios = point.map((x, i) => x / alone[i]);
    const gaps = (last, bound) =>
      range(n).flatMap((i) =>
        range(n).map((j) => ({ normal: [...alone.map((a, k) => ((k === i) - (k === j)) / a), ...last], bound })),
      );
    const spread = await overAll(instance, Math.max(0, least), [...range(n).fill(0), 1], gaps([-1], 0));
    expect(Math.max(...ratios) - Math.min(...ratios)).toBeCloseTo(spread, 8);
    await expectNearest(
      instance,
      Math.max(0, least),
      point,
      await sharesOf(game, "proportional"),
      gaps([], spread + 1e-11),
    );
  });
});

const UNSHIFTABLE = [
  "banzhaf",
  "leave-one-out",
  "proportional",
  "proportional-nucleolus",
  "equal-profit",
  "min-norm-core",
  "min-norm-least-core",
];

const FOR_ANY_TABLE = RULES.filter(
  ({ name, appliesTo = "" }) => name !== "least-core" && !/with `--|0 and 1/.test(appliesTo),
);

describe.each(FOR_ANY_TABLE.map(({ name }) => name))("%s", (rule) => {
  test("is efficient and symmetric, scales, shifts where it should, and verify tells it from other shares", async () => {
    let applied = 0;
    for (const { n, sense, table, game } of GAMES.slice(0, 8)) {
      const result = await orSkipped(share(game, rule, { witness: true }));
      if (!result) continue;
      applied++;
      const { allocation } = result;
      const moved = (change) => sharesOf(listed(sense, table.map(change)), rule);
      expect(total(allocation)).toBeCloseTo(table.at(-1), 9);
      expectNear(await moved((_, mask) => table[(mask & ~3) | ((mask & 1) << 1) | ((mask >> 1) & 1)]), [
        allocation[1],
        allocation[0],
        ...allocation.slice(2),
      ]);
      expectNear(
        (await moved((value) => value * 1e7)).map((x) => x / 1e7),
        allocation,
      );
      if (!UNSHIFTABLE.includes(rule))
        expectNear(await moved((value, mask) => value + 1e9 * (mask & 1)), allocation.with(0, allocation[0] + 1e9), 5);
      expect(await verify(game, result)).toMatchObject({ refuted: [], unchecked: [] });
      const spoiled = allocation.with(0, allocation[0] + 1e-4).with(n - 1, allocation[n - 1] - 1e-4);
      expect((await verify(game, { ...result, witness: undefined, allocation: spoiled })).refuted).toMatchObject([
        { claim: rule },
      ]);
    }
    expect(applied).toBeGreaterThan(1);
  });
});

test.each([
  ["a graphic matroid", (draw) => matroidGame(graphicMatroid(range(14).map(() => [draw(7), draw(7), 1 + draw(9)])))],
  [
    "parallel machines",
    (draw) =>
      parallelMachinesGame(
        range(14).map(() => ({ duration: 1 + draw(20) })),
        { machines: 2 },
      ),
  ],
  [
    "unit jobs",
    (draw) =>
      unitJobsGame(
        range(14).map(() => ({ weight: 1 + draw(9), release: draw(5) })),
        { machines: 2 },
      ),
  ],
])("on %s, the oracle gives what the table does", async (_, make) => {
  for (const seed of [1, 2, 3]) {
    const random = new Random(seed);
    const game = make((top) => random.below(top));
    const table = listed(
      game.sense,
      tableOf(14, (members) => game.value(members)),
    );
    for (const rule of [
      "tau",
      "equal-profit",
      "min-norm-least-core",
      "per-capita-nucleolus",
      "proportional-nucleolus",
    ]) {
      const wanted = await orSkipped(sharesOf(table, rule));
      if (wanted) expectNear(await sharesOf(game, rule), wanted, 6);
      else await expect(share(game, rule)).rejects.toThrow("does not apply");
    }
    for (const end of ["lowest", "highest"]) expectNear((await ranges(game))[end], (await ranges(table))[end], 6);
    for (const shares of [(await prenucleolus(game)).allocation, range(14).map(() => random.below(30))]) {
      const { largestExcess, inCore, inPrekernel } = await check(table, shares);
      expect(await check(game, shares)).toMatchObject({
        largestExcess: expect.closeTo(largestExcess, 8),
        inCore,
        inPrekernel,
      });
    }
  }
});

test("a proportional nucleolus needs values of at least 0, and enough that are above it", async () => {
  const solved = (values) => sharesOf(tableGame({ sense: "profit", order: "lex", values }), "proportional-nucleolus");
  await expect(solved([0, 0, -1, 1, 1, 1, 3])).rejects.toThrow("{3} has a profit of -1");
  await expect(solved([0, 0, 0, 1, 0, 0, 3])).rejects.toThrow("more than one split");
  expect(await solved([0, 0, 0, 0, 0, 0, 0])).toEqual([0, 0, 0]);
});

test("a sampled Banzhaf value lies within its standard errors of the closed form", async () => {
  const cube = ({ length }) => length ** 3;
  const { raw, rawStandardError, allocation, standardError, status } = await share(
    defineGame({ sense: "cost", players: 30, value: cube }),
    "banzhaf",
    { samples: 200 },
  );
  // The others' count has the mean 14.5 and the variance 7.25.
  const wanted = 3 * (7.25 + 14.5 ** 2) + 3 * 14.5 + 1;
  expect(status).toBe("estimate");
  for (const i of range(30)) {
    expect(Math.abs(raw[i] - wanted)).toBeLessThan(5 * rawStandardError[i]);
    expect(Math.abs(allocation[i] - 900)).toBeLessThan(5 * standardError[i]);
    expect(standardError[i]).toBeLessThan(2);
  }
  const jobs = singleMachineGame(range(6).map((i) => ({ duration: 1 + i, weight: 7 - (i % 3) })));
  expectNear((await share(jobs, "banzhaf")).raw, (await share(listed("cost", tableOf(6, jobs.value)), "banzhaf")).raw);
});

test("check matches names in any order, and tells the core and the prekernel", async () => {
  const game = tableGame({ sense: "profit", order: "lex", players: ["a", "b", "c"], values: [2, 5, 4, 14, 18, 9, 24] });
  expect(await check(game, { c: 7, a: 11.5, b: 5.5 })).toMatchObject({
    imbalance: 0,
    largestExcess: -0.5,
    inCore: true,
    inPrekernel: true,
  });
  expect(await check(game, { a: 9, b: 6, c: 9 })).toMatchObject({ largestExcess: 0, inCore: true, inPrekernel: false });
  const { closest, ...rest } = await check(game, { a: 8, b: 8, c: 9 });
  expect({ ...rest, first: closest[0] }).toMatchObject({
    imbalance: 1,
    inCore: false,
    first: { members: [0, 2], excess: 1 },
  });
  await expect(check(game, { a: 8, b: 8, d: 8 })).rejects.toThrow(
    '"d", who is not a player; there is no share for "c"',
  );
  const large = defineGame({ sense: "profit", players: 40, value: ({ length }) => length ** 2 });
  expect(await check(large, range(40).fill(40))).toMatchObject({
    largestExcess: null,
    inCore: null,
    inPrekernel: null,
  });
});

test("compare gives each rule its largest excess, and a slow or unfit rule costs the others nothing", async () => {
  const { game, sense, table } = GAMES[2];
  const never = { name: "never", meaning: "", shares: () => new Promise(() => {}) };
  const { rules } = await compare(
    { ...game, rules: [never] },
    { rules: ["never", "equal-profit", "shapley", "least-core"], timeLimit: 4 },
  );
  expect(rules.map(({ skipped }) => skipped)).toEqual([
    expect.stringContaining("time limit"),
    expect.stringContaining("costs"),
    undefined,
    undefined,
  ]);
  for (const row of rules.slice(2)) {
    expect(row.largestExcess).toBeCloseTo(largestExcess(sense, table, row.allocation), 9);
    expect(excessAt(sense, row.allocation, row.closest.members, row.closest.value)).toBeCloseTo(row.largestExcess, 9);
  }
  expect(rules[3].largestExcess).toBeCloseTo((await leastCore(game)).upper, 9);
  await expect(compare(game, { rules: ["nonsense"] })).rejects.toThrow('no rule "nonsense"');
});

test.each([1e-7, 1, 1e7])("a proportional nucleolus with ties, scaled by %d, is found and proved", async (scale) => {
  let proved = 0;
  for (const seed of range(30)) {
    const random = new Random(seed);
    const game = listed(
      "profit",
      tableOf(4, ({ length }) => (length === 0 ? 0 : scale * random.below(3))),
    );
    const result = await orSkipped(share(game, "proportional-nucleolus", { witness: true }));
    const { shares } = exactAnswers("profit", fractionsOf([...game.table])).rule("proportional-nucleolus");
    expect(result?.allocation.map((x) => x / scale)).toEqual(shares?.map((x) => expect.closeTo(x / scale, 9)));
    if (!result) continue;
    proved++;
    for (const witness of [result.witness, undefined])
      expect(await verify(game, { ...result, witness })).toMatchObject({ refuted: [], unchecked: [] });
  }
  expect(proved).toBeGreaterThan(20);
});
