import {
  check,
  compare,
  defineGame,
  defineRule,
  groupPlayers,
  inspect,
  leastCore,
  poolItems,
  ranges,
  shapley,
  share,
  tableGame,
  verify,
} from "@leastcore/games";
import { RULES } from "@leastcore/games/internal";
import { matroidGame, uniformMatroid } from "@leastcore/matroid";
import { afterEach, describe, expect, test, vi } from "vitest";
import { range } from "../../../testing/brute-force.js";

const towns = tableGame({
  sense: "cost",
  order: "lex",
  players: ["a", "b", "c"],
  values: [60, 50, 70, 90, 100, 105, 135],
});
const TOLERANCE = [{ code: "solver-tolerance" }];
const { table: _, ...unlisted } = towns;

afterEach(() => vi.restoreAllMocks());

describe("what a game assumes", () => {
  const owners = { players: ["x", "y"], ownerOf: Int32Array.of(0, 0, 1) };
  const groups = { a: "x", b: "x" };
  const said = { assumes: TOLERANCE, unit: "euros" };

  test.each([
    ["a grouped table", () => groupPlayers({ ...towns, ...said }, groups)],
    ["grouped values", () => groupPlayers({ ...unlisted, ...said }, groups)],
    ["pooled items", () => poolItems({ ...towns, ...said }, owners)],
    ["items with fixed costs", () => poolItems({ ...towns, ...said }, owners, Float64Array.of(1, 2, 3))],
  ])("is in every result of %s", async (_, make) => {
    const game = make();
    expect(game.unit).toBe("euros");
    const { allocation } = await shapley(game);
    const analyses = [compare(game), check(game, allocation), ranges(game), inspect(game)];
    // Two players who save nothing alone have no proportional nucleolus.
    const rules = RULES.filter(({ name, onRequest }) => !onRequest && name !== "proportional-nucleolus");
    for (const result of await Promise.all([...analyses, ...rules.map(({ name }) => share(game, name))]))
      expect(result.assumes, result.concept).toEqual(TOLERANCE);
  });

  test("is in every result that asked its oracle", async () => {
    const own = matroidGame(
      uniformMatroid(
        range(14).map((i) => ({ weight: 1 + (i % 5) })),
        4,
      ),
    );
    const game = { ...own, excessOracle: { ...own.excessOracle, assumes: TOLERANCE } };
    const { allocation, assumes } = await share(game, "prenucleolus");
    const results = [await compare(game, { rules: ["tau"] }), await check(game, allocation), await ranges(game)];
    expect([assumes, ...results.map((result) => result.assumes)]).toEqual(Array(4).fill(TOLERANCE));
    expect((await share(game, "equal-surplus")).assumes).toBeUndefined();
  });
});

test("a game with another sense has its own ranges", async () => {
  await ranges(towns);
  const fresh = tableGame({ sense: "profit", order: "binary", players: towns.players, values: towns.table });
  expect(await ranges({ ...towns, sense: "profit" })).toEqual(await ranges(fresh));
});

describe("the planner", () => {
  const size = 14;
  const value = (members) => Math.sqrt(members.length) + (members[0] ?? 0);
  const stated = { kind: "own", sense: "cost", players: range(size).map(String), size, value, traits: { work: size } };
  const slowClock = () => {
    let now = 0;
    vi.spyOn(performance, "now").mockImplementation(() => {
      now += 20;
      return now;
    });
  };

  test("takes the same way whatever the clock says, if the game states its work", async () => {
    const wanted = await shapley(stated, { timeLimit: 1e3 });
    slowClock();
    expect(await shapley(stated, { timeLimit: 1e3 })).toEqual(wanted);
    expect(wanted).toMatchObject({ way: "table", status: "optimal" });
  });

  test("goes by the stated work, though the values are quick", async () => {
    const result = await shapley({ ...stated, traits: { work: 1e9 } }, { samples: 20 });
    expect(result).toMatchObject({ way: "values", status: "estimate" });
  });

  test("names the way of a least core", async () => {
    const large = defineGame({ sense: "cost", players: 30, value: ({ length }) => length ** 2, shape: "supermodular" });
    expect([(await leastCore(towns)).way, (await leastCore(large, { gap: 0.9 })).way]).toEqual(["table", "values"]);
  });
});

describe("a rule of your own", () => {
  const equal = defineRule({
    name: "equal",
    meaning: "Everyone gets the same.",
    unfit: ({ sense }) => (sense === "cost" ? undefined : "it shares costs"),
    shares: async (game) => Array(game.size).fill((await game.value(range(game.size))) / game.size),
  });

  test("is shared by, compared and verified", async () => {
    const result = await share(towns, equal);
    expect(result).toMatchObject({ concept: "equal", allocation: [45, 45, 45] });
    expect((await compare(towns, { rules: ["shapley", equal] })).rules[1]).toMatchObject({
      rule: "equal",
      largestExcess: 0,
    });
    expect(await verify(towns, result, { rules: [equal] })).toMatchObject({ holds: true, unchecked: [] });
    expect((await verify(towns, { ...result, allocation: [44, 45, 46] }, { rules: [equal] })).holds).toBe(false);
  });

  test("is skipped with its reason where it does not apply", async () => {
    const { rules } = await compare({ ...towns, sense: "profit" }, { rules: [equal] });
    expect(rules).toEqual([{ rule: "equal", skipped: "it shares costs" }]);
  });

  test.each([
    [{ shares: () => [1, 2, 3] }, "sum to 6, but v(N) is 135"],
    [{ shares: () => [135] }, "must be 3 finite numbers"],
    [{ name: "tau" }, "give yours another name"],
  ])("is refused if it is at fault: %#", async (change, words) => {
    await expect(share(towns, { ...equal, ...change })).rejects.toThrow(words);
  });
});

test.each([
  ["tau", { samples: 10 }, "samples was not used: the rule tau has no use for it"],
  ["shapley", { samples: 10 }, "samples was not used: the answer is exact"],
  ["banzhaf", { witness: true }, "witness was not used: the rule banzhaf has no use for it"],
])("%s warns of %o", async (rule, options, warning) => {
  expect((await share(towns, rule, options)).warnings).toEqual([warning]);
  expect((await share(towns, rule)).warnings).toBeUndefined();
});

test("an unknown rule's error holds the option and its choices", async () => {
  await expect(share(towns, "nonsense")).rejects.toMatchObject({
    option: "rule",
    choices: RULES.map(({ name }) => name),
  });
});
