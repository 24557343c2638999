import { readGame } from "@leastcore/formats";
import { describe, expect, test } from "vitest";

const distancesIn = async (text, options = { game: "tour" }) => (await readGame(text, options)).file.distances;
const MATRIX = [
  [0, 1, 2, 3],
  [1, 0, 4, 5],
  [2, 4, 0, 6],
  [3, 5, 6, 0],
];

describe("TSPLIB", () => {
  const file = (fields, section, numbers) => `NAME : test\nTYPE: TSP\n${fields}\n${section}_SECTION\n${numbers}\nEOF\n`;
  const explicit = (layout, numbers) =>
    file(`DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${layout} `, "EDGE_WEIGHT", numbers);
  const placed = (type, points) =>
    file(
      `DIMENSION: 3\nEDGE_WEIGHT_TYPE: ${type}`,
      "NODE_COORD",
      points.map((point, k) => `${k + 1} ${point}`).join("\n"),
    );

  test.each([
    ["FULL_MATRIX", MATRIX.flat().join(" ")],
    ["UPPER_ROW", "1 2 3\n4 5\n6"],
    ["LOWER_COL", "1 2 3 4 5 6"],
    ["LOWER_ROW", "1 2 4 3 5 6"],
    ["UPPER_COL", "1 2 4 3 5 6"],
    ["UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"],
    ["LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"],
    ["LOWER_DIAG_ROW", "0 1 0 2\n4 0 3 5 6 0"],
    ["UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"],
  ])("the layout %s is read", async (layout, numbers) => {
    expect(await distancesIn(explicit(layout, numbers), {})).toEqual(MATRIX);
  });

  test.each([
    ["EUC_2D", "3 3", 4],
    ["EUC_2D", "1.5e0 2", 3],
    ["CEIL_2D", "3 3", 5],
    ["MAN_2D", "3.3 -3.3", 7],
    ["MAX_2D", "3.3 -4.6", 5],
    ["ATT", "10 0", 4],
    ["EUC_3D", "2 3 6", 7],
    ["MAN_3D", "2 3 6", 11],
    ["MAX_3D", "2 3 6", 6],
    // A degree and a half, at 111.32 km each, rounded up.
    ["GEO", "0 -1.30", 167],
  ])("%s puts %s at %i from the origin", async (type, point, distance) => {
    const origin = point.replace(/\S+/g, "0");
    expect((await distancesIn(placed(type, [origin, point, point])))[0][1]).toBe(distance);
  });

  test.each([
    [explicit("UPPER_ROW", "1 2 3 4 5"), {}, /has 5 numbers.*calls for 6.*cut short/],
    [explicit("UPPER_ROW", "1 2 x"), {}, /line 7: expected a number, but found "x"/],
    [placed("XRAY1", []), {}, /"XRAY1", but must be one of EXPLICIT, EUC_2D/],
    [placed("GEO", []).replace("TSP", "SOP"), {}, /"SOP"; only TSP, ATSP and CVRP/],
    [placed("GEO", []).replace(": 3", ": 99999999"), {}, /more sites than the limit/],
    [placed("GEO", []), { game: "cut" }, /use tour or spanning-tree/],
  ])("fault %# is named", async (text, options, message) => {
    await expect(readGame(text, options)).rejects.toThrow(message);
  });
});

test.each([
  ["bare", "0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0", "2,3,4"],
  ["bare, with dashes", "-,1,2,3\n1,-,4,5\n2,4,-,6\n3,5,6,-", "2,3,4"],
  ["JSON", JSON.stringify(MATRIX), "2,3,4"],
  ["named twice, under a title", "Distances\n\nkm;a;b;c;d\na;-;1;2;3\nb;1;-;4;5\nc;2;4;-;6\nd;3;5,0;6;-", "b,c,d"],
  ["named twice, without a corner", "w x y z\nw 0 1 2 3\nx 1 0 4 5\ny 2 4 0 6\nz 3 5 6 0", "x,y,z"],
  ["numbered as pandas does", ",0,1,2,3\n0,0,1,2,3\n1,1,0,4,5\n2,2,4,0,6\n3,3,5,6,0", "1,2,3"],
  ["named twice, in two orders", ",D,A,B,C\na,3,0,1,2\nb,5,1,0,4\nc,6,2,4,0\nd,0,3,5,6", "b,c,d"],
  ["named on top", "a,b,c,d\n0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0", "b,c,d"],
  ["named at the side", "a,0,1,2,3\nb,1,0,4,5\nc,2,4,0,6\nd,3,5,6,0", "b,c,d"],
  ["a lower triangle", ",a,b,c,d\na\nb,1\nc,2,4\nd,3,5,6", "b,c,d"],
  ["an upper triangle", ",a,b,c,d\na,,1,2,3\nb,,,4,5\nc,,,,6\nd,,,,", "b,c,d"],
])("a matrix is read: %s", async (_, text, players) => {
  const { game, file } = await readGame(text, { game: "spanning-tree" });
  expect([file.distances, game.players.join()]).toEqual([MATRIX, players]);
});

test("a matrix as wide as a workload log is a matrix", async () => {
  const rows = Array.from({ length: 18 }, (_, a) => Array.from({ length: 18 }, (_, b) => Math.abs(a - b)));
  expect(await distancesIn(rows.map((row) => row.join(" ")).join("\n"))).toEqual(rows);
});

test.each([
  ["0,1,2\n1,0,3\n2,3,0\n4,5,6\n1,1,1", /not square: it has 5 rows of up to 3 numbers/],
  ["0,1,2\n1,0,3\n2,3,0\n4,5,6", /line 1, to site 4.*not square/],
  [",a,b,c\na,0,1,2\ne,1,0,3\nb,2,3,0", /line 3 is for "e", but the matrix has no such column/],
  ["1\n2 4\n3 5 6", /line 1 has a distance on the diagonal/],
  [",a,b,c\na,0,1,2\nb,1,0,?\nc,2,3,0", /line 3, to "c": the distance is "\?"/],
  [",a,b,c\na,0,1,2\nb,1,0,4\nc,2,3,0", /symmetric.*"b" to "c" it is 4/],
  ["name,x,y\na,0,0\nb,1,\nc,2,2", /line 3: the y is missing/],
])("a tree's table %j is refused", async (text, message) => {
  await expect(readGame(text, { game: "spanning-tree" })).rejects.toThrow(message);
});

test.each([
  ["Party,Seats\na,3\nb,2\nc,2", { quota: "2/3" }, "voting", 1],
  ["creditor;claim\na;3,5\nb;2\nc;2", { estate: 6 }, "bankruptcy", 4],
  ["aircraft,cost\na,3\nb,2\nc,9", { game: "airport" }, "airport", 3],
  ["City,Latitude,Longitude\no,0,0\na,0,0\nb,0,0\nc,1,1", { game: "tour" }, "tour", 0],
  ["name,x,y\no,0,0\na,3,4\nb,3,5\nc,9,9", { game: "spanning-tree" }, "spanning-tree", 6],
  ["a b 4\nb c 5", { game: "matching" }, "matching", 4],
  ["coalition,profit\na,1\na+b,2\nb+c,5", { game: "dividends" }, "dividends", 3],
])("%j is read with %j", async (text, options, kind, worth) => {
  const { game, warnings } = await readGame(text, options);
  expect([game.kind, game.players, await game.value([0, 1]), warnings]).toEqual([kind, ["a", "b", "c"], worth, []]);
});

test("a model is told by its contents, and takes a pattern for its players", async () => {
  const { game } = await readGame("\\ vans\nMinimize\n x\nSubject To\n x - in_a - 2 in_b >= 0\nEnd\n", {
    players: "in_*",
  });
  expect([game.kind, game.players, await game.value([1])]).toEqual(["model", ["a", "b"], 2]);
});
