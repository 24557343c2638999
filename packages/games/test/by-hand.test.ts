import { airportGame, bankruptcyGame } from "@leastcore/claims";
import { compare, defineGame, nucleolus, shapley, share, tableGame, verify } from "@leastcore/games";
import { spanningTreeGame } from "@leastcore/network";
import { nearestDouble } from "@leastcore/polyhedra";
import { Random } from "@leastcore/runtime";
import { votingGame } from "@leastcore/voting";
import Fraction from "fraction.js";
import { expect, test } from "vitest";
import { range, tableOf, total } from "#testing/brute-force.js";

const RULES = `per-capita-nucleolus proportional-nucleolus shapley banzhaf tau gately proportional equal-surplus
  equal-profit min-norm-core min-norm-least-core`.split(/\s+/);
const towns = tableGame({
  sense: "cost",
  players: ["a", "b", "c"],
  order: "lex",
  values: [40, 55, 30, 80, 62, 70, 110],
});
const columnOf = (step, title) => step.columns.find((column) => column.title === title);

function drawn(trial, random) {
  const sense = trial % 3 ? "cost" : "profit";
  const size = 2 + (trial % 5);
  const own = range(size).map(() => 900 + random.below(400));
  const together = (count) => (sense === "cost" ? -1 : 1) * (count - 1) * (60 + random.below(trial % 2 ? 40 : 400));
  const cents = tableOf(
    size,
    (members) => members.length && total(members.map((i) => own[i])) + together(members.length),
  );
  return { game: tableGame({ sense, order: "binary", values: cents.map((value) => value / 100) }), cents };
}

test.each(RULES)("the fractions of %s are its shares, add up exactly, and are verified", async (rule) => {
  const random = new Random(1);
  let applied = 0;
  for (const trial of range(30)) {
    const { game, cents } = drawn(trial, random);
    const result = await share(game, rule, { exact: true }).catch(({ code }) => void expect(code).toBe("unfit-method"));
    if (!result) continue;
    applied++;
    const fractions = result.exactAllocation.map((text) => new Fraction(text));
    expect(fractions.map(Number)).toEqual(result.allocation.map((amount) => expect.closeTo(amount, 7)));
    expect(fractions.reduce((a, b) => a.add(b)).equals(new Fraction(cents.at(-1), 100))).toBe(true);
    expect((await verify(game, result)).proved.map(({ claim }) => claim)).toContain("exact");
    const forged = result.exactAllocation.with(0, fractions[0].add(1, 1e15).toFraction());
    expect((await verify(game, { ...result, exactAllocation: forged })).refuted).toMatchObject([{ claim: "exact" }]);
  }
  expect(applied).toBeGreaterThanOrEqual(10);
});

test("long decimals and estimates get a warning in place of fractions", async () => {
  const roots = (players) => defineGame({ sense: "cost", players, value: ({ length }) => Math.sqrt(length) });
  for (const game of [roots(3), roots(40)]) {
    const { exactAllocation, warnings } = await shapley(game, { exact: true });
    expect(exactAllocation).toBeUndefined();
    expect(warnings.join()).toMatch(/no exact shares/);
  }
});

test("a comparison holds each rule's fractions", async () => {
  const { rules } = await compare(towns, { exact: true, rules: ["nucleolus", "shapley"] });
  expect(rules.map(({ exactAllocation }) => exactAllocation.join())).toEqual(["112/3,136/3,82/3", "217/6,143/3,157/6"]);
});

test("the working of the Shapley value lists the orders of a few players, and else the sizes", async () => {
  const [orders] = (await shapley(towns, { working: true, exact: true })).working;
  expect(columnOf(orders, "order").cells[2]).toBe("b, a, c");
  expect(columnOf(orders, "a").exact).toEqual(["40", "40", "25", "40", "32", "40", "217", "217/6"]);
  const squares = defineGame({ sense: "profit", players: 5, value: ({ length }) => length ** 2 });
  expect(columnOf((await shapley(squares, { working: true })).working[0], "1").cells).toEqual([1, 3, 5, 7, 9, 5]);
});

test("the working of a nucleolus lists its rounds, and leaves out the witness that it came from", async () => {
  const estate = tableGame({ sense: "profit", order: "lex", values: [0, 0, 0, 0, 0, 100, 200] });
  const { working, witness } = await nucleolus(estate, { working: true });
  const rows = range(4).map((row) => working[0].columns.map(({ cells }) => cells[row]).join(" "));
  expect(rows.sort()).toEqual(["1 {1} -50", "1 {2, 3} -50", "2 {2} -75", "2 {3} -75"]);
  expect(columnOf(working[1], "gain").cells).toEqual([-50, -50, -75, -75, -125, -125]);
  expect(witness).toBeUndefined();
  const [perCapita] = (await share(towns, "per-capita-nucleolus", { working: true, exact: true })).working;
  expect(columnOf(perCapita, "gain per member").exact).toEqual(["4/3", "4/3", "4/3"]);
});

test("the working of a formula lists its terms, and a rule without any says so", async () => {
  const [terms] = (await share(towns, "tau", { working: true })).working;
  expect(columnOf(terms, "utopia").cells).toEqual([40, 48, 30, 118]);
  expect(columnOf(terms, "minimal right").cells).toEqual([32, 40, 22, 94]);
  expect((await share(towns, "equal-profit", { working: true })).warnings).toEqual([
    expect.stringMatching(/^working was not used/),
  ]);
});

const fractionsBy = async (game, rule, options) => {
  const result = await share(game, rule, { ...options, exact: true, working: true });
  expect(result.warnings ?? []).toEqual([]);
  expect(result.working).toHaveLength(1);
  const { refuted, proved } = await verify(game, result);
  expect(refuted).toEqual([]);
  expect(proved.map(({ claim }) => claim)).toContain("exact");
  const fractions = result.exactAllocation.map((text) => new Fraction(text));
  expect(fractions.map(nearestDouble)).toEqual(result.allocation.map((amount) => expect.closeTo(amount, 9)));
  return result;
};
const claims = bankruptcyGame({ estate: 200.5, claimants: [50, 200, 300].map((claim) => ({ claim })) });
const vote = votingGame({ quota: 51, voters: [35, 20, 15, 15, 15].map((weight) => ({ weight })) });

test.each([
  ["owen", towns, { unions: { a: "x", b: "x" } }, "137/4,183/4,30"],
  ["weighted-shapley", towns, { weights: { a: 1, b: 1, c: 1 } }, "217/6,143/3,157/6"],
  ["myerson", towns, { links: [["a", "b"]] }, "65/2,95/2,30"],
  ["nash", towns, { weights: { a: 1, b: 2, c: 4 } }, "265/7,355/7,150/7"],
  ["leave-one-out", towns, {}, "2200/59,2640/59,1650/59"],
  ["deegan-packel", vote, {}, "3/10,3/20,11/60,11/60,11/60"],
  ["public-good", vote, {}, "4/15,2/15,1/5,1/5,1/5"],
  ["equal-awards", claims, {}, "50,301/4,301/4"],
  ["equal-losses", claims, {}, "0,201/4,601/4"],
])("%s has fractions and working", async (rule, game, options, wanted) => {
  expect((await fractionsBy(game, rule, options)).exactAllocation.join()).toBe(wanted);
});

test.each(["modiclus", "modified-nucleolus", "disruption-nucleolus"])("the rounds of %s fall", async (rule) => {
  const game = tableGame({ sense: "profit", order: "lex", values: [0, 0, 0, 3, 5, 6, 12] });
  const { working, allocation } = await fractionsBy(game, rule);
  const gains = working[0].columns[2].cells;
  expect(gains).toEqual(gains.toSorted((a, b) => b - a));
  const losses = range(8).map((mask) => total(allocation.filter((_, i) => mask & (1 << i))) - game.table[mask]);
  const counted = rule === "modified-nucleolus" ? losses : losses.slice(1, -1);
  const largest =
    rule === "disruption-nucleolus"
      ? Math.max(...counted.map((loss, k) => counted.at(-1 - k) / loss))
      : Math.max(...counted) - Math.min(...counted);
  expect(gains[0]).toBeCloseTo(largest, 9);
});

test("past a table, votes, runways and trees have fractions of their own", async () => {
  const random = new Random(2);
  const voters = range(30).map(() => ({ weight: random.below(20) }));
  for (const minimum of [undefined, 14])
    for (const rule of ["shapley", "banzhaf"]) await fractionsBy(votingGame({ voters, quota: 150, minimum }), rule);
  await fractionsBy(airportGame(range(30).map(() => ({ cost: random.below(900) / 100 }))), "shapley");
  const tree = spanningTreeGame({
    distances: range(30).map((i) => range(30).map((j) => (i === j ? 0 : 1 + ((i * j + i + j) % 17)))),
  });
  for (const rule of ["bird", "folk"]) await fractionsBy(tree, rule);
});
