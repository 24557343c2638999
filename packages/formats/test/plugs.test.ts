import { defineFamily, tableGame } from "@leastcore/games";
import { describe, expect, test } from "vitest";
import { billLog, defineFormat, readGame, readOptionsOf } from "../src/index.js";

const thrown = (input, options = {}) => readGame(input, options).catch((error) => error);

describe("a format from outside", () => {
  const jobsOf = (text) => text.split("\n").map((line) => ({ name: line[0], duration: Number(line.slice(2)) }));
  const read = (text, { options }) => ({
    file: { game: options.game ?? "single-machine", jobs: jobsOf(text) },
    summary: "some jobs",
    placeOf: (k) => `line ${k + 1}`,
  });
  const text = defineFormat({
    name: "my-jobs",
    takes: "text",
    endings: ["mj"],
    detects: (all) => all[1] === "=",
    read,
  });
  const formats = [text];

  test.each([
    ["its contents", "a=1\r\nb=3", {}],
    ["its ending", "a 1\nb 3", { name: "x.MJ" }],
    ["its name", "a,1\nb,3", { format: "my_jobs" }],
  ])("is chosen by %s", async (_, input, options) => {
    const { game } = await readGame(input, { formats, ...options });
    expect([game.players, game.value([0, 1])]).toEqual([["a", "b"], 5]);
    expect(game.input.options.formats).toBeUndefined();
  });

  test("may take bytes or JSON, and serves a bill", async () => {
    const jobs = (durations) => ({
      file: { game: "cluster", jobs: durations.map((duration) => ({ duration })) },
      summary: "",
    });
    const bytes = defineFormat({
      name: "b",
      takes: "bytes",
      detects: ([first]) => first === 0,
      read: (all) => jobs([...all.slice(1)]),
    });
    const json = defineFormat({
      name: "j",
      takes: "json",
      detects: (all) => "runs" in all,
      read: ({ runs }) => jobs(runs),
    });
    for (const input of [Uint8Array.of(0, 1, 3), '{ "runs": [1, 3] }'])
      expect((await billLog(input, { formats: [bytes, json] })).rows.map(({ amount }) => amount)).toEqual([75, 25]);
  });

  test("leaves other files alone, and has its faults named by line", async () => {
    expect((await readGame("name,duration\na,1\nb,2", { formats })).notes[0]).toMatch(/a table with commas/);
    expect((await thrown("a=1\nb=-3", { formats })).place).toEqual({ line: 2, field: "duration" });
    expect((await thrown("a=1\nb=3", { formats: [{}] })).option).toBe("formats");
  });
});

describe("a family from outside", () => {
  const ends = { from: { type: "text", required: true }, to: { type: "text", required: true } };
  const roads = defineFamily({
    kind: "roads",
    meaning: "",
    items: { list: "roads", reader: "graph", columns: ends },
    settings: { top: { type: "number", meaning: "" }, toll: { type: "number", meaning: "" } },
    build: ({ roads, top = 0, toll = 0 }) =>
      tableGame({ sense: "cost", order: "lex", values: [top, toll, roads.length] }),
    example: null,
  });
  const families = [roads];
  const graph = "p edge 3 2\ne 1 2\ne 2 3\n";

  test("names its reader, and may have a setting that is called like an option", async () => {
    const { game } = await readGame(graph, { families, game: "roads", settings: { top: 7 }, toll: 5 });
    expect([...game.table]).toEqual([0, 7, 5, 2]);
    const again = await readGame(graph, { families, ...readOptionsOf({ ...game.input.options, families }) });
    expect(again.game.input.fingerprint).toBe(game.input.fingerprint);
  });

  test("does not take that option from other kinds", async () => {
    const { game } = await readGame("owner,duration\na,9\nb,2\nc,1", { families, top: 1 });
    expect(game.players).toEqual(["a", "others"]);
  });
});

test.each([
  ["name,duration\na,1\nb,soon", {}, { place: { line: 3, column: 2, field: "duration" } }],
  ["name;duration\na;1.234\nb;2", {}, { option: "decimal", choices: [".", ","] }],
  ["source,target\na,b", {}, { option: "game", choices: ["cut", "graphic-matroid", "matching"] }],
  ["name,claim\na,1\nb,2", {}, { option: "game", choices: ["bankruptcy"] }],
  ["name,p,pj\na,1,2\nb,2,1", {}, { option: "columns", choices: ["p", "pj"], place: { line: 1 } }],
  ["name,duration\na,1\nb,2", { settings: { rank: 1 } }, { option: "rank" }],
  [
    "coalition,cost\na,1\nb,1\na,2",
    {},
    { place: { line: 2 }, message: expect.stringMatching(/^line 2 and line 4 both/) },
  ],
])("a refusal carries its data: %j", async (input, options, data) => {
  expect(await thrown(input, options)).toMatchObject(data);
});
