import { modelGame } from "@leastcore/model-game";
import { expect, test } from "vitest";

const valuesOf = async (game) => [await game.value([0]), await game.value([1]), await game.value([0, 1])];
const lp = (rows, rest = "", head = "Minimize\n x") => `${head}\nSubject To\n ${rows}\n${rest}\nEnd\n`;
const DEMAND = "x - 3 join_a - 4 join_b >= 0";

// Vans of 5 for 10 each, and a fee of 1: a needs 3, and b needs 4.
const mps = (head, sign, names = ["join_a", "join_b"]) => `${head}
ROWS
 N  cost
 G  room
COLUMNS
    M  'MARKER'  'INTORG'
    vans  cost  ${10 * sign}  room  5
    M  'MARKER'  'INTEND'
    ${names[0]}  room  -3.0e+00
    ${names[1]}  room  -4
RHS
    RHS  cost  ${-sign}
BOUNDS
 PL BND vans
 BV BND ${names[0]}
ENDATA
`;

test.each(
  Object.entries({
    PuLP: "\\* vans *\\\nMinimize\nOBJ: 10 vans_('x',_1) + 1\nSubject To\n_C1: - 3 join_a_ - 4 join_b_\n + 5 vans_('x',_1) >= 0\nGenerals\nvans_('x',_1)\nEnd\n",
    Pyomo:
      "min \ncost:\n+10 vans\n+1 ONE_VAR_CONSTANT\n\ns.t.\n\nc_l_room_:\n+5 vans\n-3 join(a)\n-4 join(b)\n>= 0\n\nbounds\n 1 <= ONE_VAR_CONSTANT <= 1\n 0 <= vans <= +inf\ngeneral\n vans\nend\n",
    JuMP: "minimize\nobj: 1 + 10 vans\nsubject to\nroom: 0 <= -3 join_a_ - 4 join_b_ + 5 vans <= 99\nBounds\nvans free\nGeneral\nvans\nEnd\n",
    Gurobi:
      "\\ LP format\nMinimize\n 10 vans[New-York,1] + Constant\nSubject To\nLazy Constraints\n room[0]: - 3 join[a] - 4 join[b] + 5 vans[New-York,1] >= 0\nBounds\n Constant = 1\nGenerals\n vans[New-York,1]\nEnd\n",
    "terse, with empty sections":
      "min\r\n10v+1\r\nst\r\n5v-2join_a-join_a-4join_b=>0\r\nbin\r\ngen\r\nv\r\nsemi\r\nend",
    "keywords as names":
      "Minimize\n 10 bin + 1\nSubject To\n end: 5\nbin - 3 join_a - 4 join_b >= 0\nGeneral\nbin\nEnd",
    MPS: mps("NAME vans", 1),
    "MPS with brackets": mps("* note\nNAME\nOBJSENSE\n MIN", 1, ["join[a]", "join[b]"]),
    "fixed MPS with spaces and a range": [
      "NAME          vans",
      "ROWS",
      " N  cost",
      " L  the room",
      "COLUMNS",
      "    big vans  cost      10             the room  5",
      "    join_a    the room  -3",
      "    join_b    the room  -4",
      "RHS",
      "              cost      -1             the room  50",
      "RANGES",
      "    R         the room  50",
      "BOUNDS",
      " UI B         big vans  9",
      "ENDATA",
    ].join("\n"),
  }),
)("%s is read", async (_, model) => {
  const game = await modelGame({ model });
  expect(game).toMatchObject({ players: ["a", "b"], sense: "cost", warnings: [] });
  expect([await game.value([]), ...(await valuesOf(game))]).toEqual([0, 11, 11, 21]);
});

test.each(["*SENSE:Maximize\nNAME vans", "NAME vans\nOBJSENSE\n    MAX", "NAME vans\nOBJSENSE MAXIMIZE"])(
  "%j makes a profit game",
  async (head) => {
    const game = await modelGame({ model: mps(head, -1) });
    expect([game.sense, await valuesOf(game)]).toEqual(["profit", [-11, -11, -21]]);
  },
);

test("the opposite sense negates the objective", async () => {
  const game = await modelGame({ model: lp(DEMAND), sense: "profit" });
  expect([game.sense, await valuesOf(game)]).toEqual(["profit", [-3, -4, -7]]);
});

test("a pattern picks the players, and is no regular expression", async () => {
  const game = await modelGame({ model: lp("x - in.b - in.a - inxc >= 0"), players: "in.*" });
  expect(game.players).toEqual(["b", "a"]);
});

test("a loose big-M gets a warning, and leaks nothing", async () => {
  const game = await modelGame({ model: lp(`${DEMAND}\n x - 1e9 on <= 0`, "Binary\n on", "Minimize\n x + 100 on") });
  expect(game.warnings).toEqual([expect.stringMatching(/"on" has a coefficient of 1e\+9/)]);
  expect(await valuesOf(game)).toEqual([103, 104, 107]);
});

test.each([
  [lp("x - join_a join_b >= 0"), /line 4: expected \+, -, <=, >= or =, but found "join_b"/],
  [lp("x >= 3 join_a"), /line 4: "join_a" follows the right-hand side/],
  [lp(DEMAND).replace("End", ""), /without End/],
  [mps("NAME", 1).replace("ENDATA", ""), /without ENDATA/],
  [mps("NAME", 1).replace("room  -4", "rom  -4"), /line 10: the row "rom" is not listed/],
  [lp("x - y_1 - y_2 >= 0"), /no players.*"x", "y_1", "y_2".*--players/],
  [lp("x - join_a >= 0"), /only one variable/],
  [lp("x - join_a - join(a) >= 0"), /same player/],
  [lp(DEMAND, "Bounds\n x <= 6"), /infeasible for all players together/],
  [lp("x + join_b = 2\n join_a - join_b <= 0"), /infeasible for \{a\} alone/],
  [lp(DEMAND, "Bounds\n x <= -1"), /"x" must be at least 0 and at most -1/],
  [lp(DEMAND, "", "Maximize\n x"), /unbounded for all players together/],
  [lp(DEMAND, "General\n x", "Maximize\n x"), /unbounded/],
  [lp(DEMAND, "", "Minimize\n x + [ x ^ 2 ] / 2"), /line 2: quadratic terms are not supported/],
  [lp(DEMAND, "SOS\n s: S1 :: x:1 y:2"), /SOS constraints are not supported/],
  [lp("s: S1:: x:1 y:2"), /SOS constraints are not supported/],
  [lp("c: join_a = 1 -> x >= 3"), /indicator constraints are not supported/],
  [lp(DEMAND, "Semi-Continuous\n x"), /semi-continuous variables are not supported/],
  [lp(DEMAND, "General Constraints\n g: x = MAX ( y , z )"), /general constraints/],
  [lp("x - 1e30 join_a - join_b >= 0"), /coefficient of "join_a"/],
  [mps("NAME", 1).replace("ENDATA", "QUADOBJ\n vans vans 2\nENDATA"), /quadratic terms/],
  [mps("NAME", 1).replace("ENDATA", "INDICATORS\n IF room join_a 1\nENDATA"), /indicator constraints/],
])("fault %# is named", async (model, message) => {
  await expect(modelGame({ model })).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(message),
  });
});

test("names replace those that the variables spell, and must be as many", async () => {
  const model = "Minimize\n o: 2 join_a + 3 join_b\nSubject To\nEnd\n";
  const game = await modelGame({ model, names: ["New York", "Zürich-Nord"] });
  expect([game.players, await game.value([1])]).toEqual([["New York", "Zürich-Nord"], 3]);
  await expect(modelGame({ model, names: ["a", "b", "c"] })).rejects.toThrow("3 names, but the model has 2 players");
});
