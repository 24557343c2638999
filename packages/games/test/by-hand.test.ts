import { compare, defineGame, nucleolus, shapley, share, tableGame, verify } from "@leastcore/games";
import { Random } from "@leastcore/runtime";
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
