import { expect, test } from "vitest";
import { defineGame, defineGames, leastCore, listedGame, shapley, share, shareEach, tableGame } from "../src/index.js";

const table = (values, players = ["a", "b"]) => tableGame({ sense: "profit", order: "lex", players, values });

test("each game gets the answer that it gets alone, and a player's summary covers the games that it is in", async () => {
  const games = [table([1, 2, 5]), table([0, 4, 10], ["b", "c"]), table([3, 0, 3])];
  const result = await shareEach(games, "nucleolus");
  for (const [k, game] of games.entries())
    expect(result.games[k]).toEqual({ name: `${k + 1}`, ...(await share(game, "nucleolus")) });
  expect(result.players).toEqual(["a", "b", "c"]);
  expect(result.summary).toEqual({ sum: [5, 6, 7], mean: [2.5, 2, 7], lowest: [2, 0, 7], highest: [3, 3, 7] });
});

test("a game that fails stops no other, but an option that fits none is refused", async () => {
  const games = [table([4, 4, 5]), table([1, 2, 5])];
  const result = await shareEach(games, "nucleolus");
  expect(result.games[0]).toMatchObject({ name: "1", error: { code: "no-imputation" } });
  expect(result.summary.sum).toEqual([2, 3]);
  await expect(shareEach(games, "no-such-rule")).rejects.toMatchObject({ option: "rule" });
});

test("a game that hangs leaves time for those after it, and each has an entry", async () => {
  const hanging = defineGame({ sense: "cost", players: 2, value: () => new Promise(() => {}) });
  const { games } = await shareEach([hanging, table([1, 2, 5])], "shapley", { timeLimit: 1.5 });
  expect(games).toMatchObject([{ error: { code: "stopped" } }, { allocation: [2, 3] }]);
});

test("weights may name the players of any game, but no stranger", async () => {
  const games = [table([0, 0, 3]), table([0, 0, 5], ["b", "c"])];
  const weights = { a: 1, b: 2, c: 3 };
  const result = await shareEach(games, "weighted-shapley", { weights });
  expect(result.games).toMatchObject([{ allocation: [1, 2] }, { allocation: [2, expect.closeTo(3, 12)] }]);
  const strange = await shareEach(games, "weighted-shapley", { weights: { ...weights, cc: 1 } });
  expect(strange.games[1].error.message).toMatch(/"cc", who is not a player; the nearest name is "c"/);
});

test("a value that is a list is asked for once, and a bad entry fails its game alone", async () => {
  const asked = [];
  const value = async (members) => {
    asked.push(`${members}`);
    return [members.length ** 2, members.length === 2 ? Number.NaN : 0, members.includes(0) ? 6 : 0];
  };
  const { games } = await shareEach(await defineGames({ sense: "profit", players: 3, value }), "shapley");
  expect(games).toMatchObject([{ allocation: [3, 3, 3] }, { error: { code: "bad-value" } }, { allocation: [6, 0, 0] }]);
  expect(asked.length).toBe(8);
  expect(new Set(asked).size).toBe(8);
});

test("games that share their values share a budget, and each has all of it for its estimate", async () => {
  let calls = 0;
  const value = (members) => {
    calls++;
    return [members.length, members.reduce((sum, i) => sum + i, 0)];
  };
  const list = await defineGames({ sense: "profit", players: 30, games: ["count", "sum"], value }, { budget: 300 });
  const { games } = await shareEach(list, "shapley");
  expect(calls).toBeLessThanOrEqual(300);
  for (let i = 0; i < 30; i++) {
    expect(games[0].allocation[i]).toBeCloseTo(1, 4);
    expect(games[1].allocation[i]).toBeCloseTo(i, 3);
  }
});

test("a list of the wrong length is refused with its coalition", async () => {
  const list = await defineGames({ sense: "cost", players: 2, value: (members) => members.map(() => 0) });
  const { games } = await shareEach(list, "shapley");
  expect(games[1].error.message).toMatch(/for the empty coalition, the value is empty/);
});

test("a baseline is taken from every value, of a table, a list with gaps or a function", async () => {
  const values = [0.3, 0.4, 0.5, 0.9];
  const coalitions = [[], ["a"], ["b"], ["a", "b"]].map((members, k) => ({ members, value: values[k] }));
  const about = { sense: "profit", players: ["a", "b"], baseline: true };
  const value = async (members) => values[members.reduce((mask, i) => mask + 2 ** i, 0)];
  const games = [
    tableGame({ ...about, order: "binary", values }),
    tableGame({ ...about, coalitions }),
    await listedGame({ ...about, coalitions }),
    defineGame({ ...about, value }),
  ];
  for (const game of games) {
    const result = await leastCore(game);
    expect(result).toMatchObject({ baseline: 0.3, total: 0.6 });
    expect(result.allocation[0]).toBeCloseTo(0.25, 12);
  }
  const without = { ...about, baseline: false };
  expect(() => tableGame({ ...without, coalitions })).toThrow(expect.objectContaining({ option: "baseline" }));
  await expect(shapley(defineGame({ ...without, value }))).rejects.toMatchObject({ option: "baseline" });
});
