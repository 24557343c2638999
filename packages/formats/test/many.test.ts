import { expect, test } from "vitest";
import { readGame, readGames } from "../src/index.js";

async function tablesOf(text, options) {
  const { games } = await readGames(text, { sense: "cost", ...options });
  const tableAt = (k) =>
    games.at(k).then(
      ({ table }) => [...table],
      (error) => error,
    );
  const tables = {};
  for (const [k, name] of games.names.entries()) tables[name] = await tableAt(k);
  return tables;
}

test("rows form games by a column, in any order, and a bad one keeps its line and column", async () => {
  const text =
    "day,coalition,value\nmon,a,1\ntue,b,5\nmon,b,2\nmon,a+b,4\ntue,a,6\ntue,a+b,9\nwed,a,1\nwed,b,?\nwed,a+b,3\nthu,a,2\nthu,b,1/2\nthu,a+b,3";
  expect(await tablesOf(text, { each: "day" })).toMatchObject({
    mon: [0, 1, 2, 4],
    tue: [0, 5, 6, 9],
    wed: { place: { line: 9, column: 3, field: "value" } },
    thu: [0, 2, 0.5, 3],
  });
});

test("rows of units and totals belong to no game", async () => {
  const text = "g,coalition,value\n,,$\nx,a,1\nx,b,2\nx,a+b,4\nTotal,,7";
  expect(await tablesOf(text, { each: "g" })).toEqual({ x: [0, 1, 2, 4] });
});

test("the whole file decides the decimal mark", async () => {
  const text = "g;coalition;value\nx;a;1,250\nx;b;2\nx;a+b;3\ny;a;1,5\ny;b;2\ny;a+b;3";
  expect(await tablesOf(text, { each: "g" })).toEqual({ x: [0, 1.25, 2, 3], y: [0, 1.5, 2, 3] });
});

test.each([
  ["names", "coalition,2024,2025\na,1,0\nb,2,1\na+b,4,1", {}],
  ["an unknown header", "who,2024,2025\na,1,0\nb,2,1\na+b,4,1", { columns: { coalition: "who" } }],
  ["zeros and ones", "a,b,y2024,y2025\n1,0,1,0\n0,1,2,1\n1,1,4,1", {}],
  ["an order", "first,second\n1,0\n2,1\n4,1", { order: "lex" }],
])("each column of values is a game, with coalitions by %s", async (_, text, options) => {
  expect(Object.values(await tablesOf(text, { each: "columns", ...options }))).toEqual([
    [0, 1, 2, 4],
    [0, 0, 1, 1],
  ]);
});

test("a column that is called columns goes before the word", async () => {
  expect(await tablesOf("columns,coalition,value\nx,a,1\nx,b,2\nx,a+b,4", { each: "columns" })).toEqual({
    x: [0, 1, 2, 4],
  });
});

test("a table of any kind splits into the games that its parts are", async () => {
  const options = { game: "voting", quota: 3 };
  const { games } = await readGames("party,year,seats\nx,1,2\ny,1,2\nx,2,3\ny,2,1\nz,2,1", {
    ...options,
    each: "year",
  });
  const { game } = await readGame("party,seats\nx,3\ny,1\nz,1", options);
  const second = await games.at(1);
  expect(second.players).toEqual(game.players);
  expect([[0], [1, 2]].map((members) => second.value(members))).toEqual([1, 0]);
});

test("a row without a game, a missing column and JSON are refused", async () => {
  await expect(readGames("g,coalition,value\nx,a,1\n,b,2", { each: "g" })).rejects.toMatchObject({
    place: { line: 3 },
  });
  await expect(readGames("coalition,value\na,1", { each: "g" })).rejects.toMatchObject({ option: "each" });
  await expect(readGames("{}", { each: "g" })).rejects.toThrow(/only a table/);
});

test("a baseline is needed in each game, not only the first", async () => {
  const text = "coalition,x,y\n{},0,1\na,1,2\nb,1,3\na+b,4,9";
  expect(await tablesOf(text, { each: "columns" })).toMatchObject({ x: [0, 1, 1, 4], y: { option: "baseline" } });
  expect(await tablesOf(text, { each: "columns", baseline: true })).toEqual({ x: [0, 1, 1, 4], y: [0, 1, 2, 8] });
});
