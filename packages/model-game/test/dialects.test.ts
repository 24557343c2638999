import { expect, test } from "vitest";
import { modelGame } from "../src/index.js";

const lp = (objective, rows, rest = "") => `Minimize\n o: ${objective}\nSubject To\n${rows}\n${rest}\nEnd\n`;
const NEED = " need: x - 2 join_a - 3 join_b >= 0";
const mps = (columns, rest = "", head = "") =>
  `${head}NAME\nROWS\n N o\n L r\nCOLUMNS\n${columns}\nRHS\n${rest}ENDATA\n`;
const SUPPLY = " join_a r -2\n join_b r -3";

test.each([
  ["GLPK's constant", { model: lp("2 x\n\\* constant term = 7 *\\", NEED) }, "cost", 17],
  [
    "linopy's names",
    { model: lp("2 x(2031-01-0108:00)#2", "c(1:2)#0:\nx(2031-01-0108:00)#2\n-2 join(a)#0\n-3 join(b)#1\n>= 0") },
    "cost",
    10,
  ],
  ["a lone array", { model: lp("2 x", NEED.replace("0", "[-1.]")) }, "cost", 8],
  [
    "Int, and a level of laziness",
    { model: lp("2 x", " x >= 0\nLazy Constraints 3\n 2 x - 2 join_a - 3 join_b >= 0", "Int\n x") },
    "cost",
    6,
  ],
  ["differences without spaces", { model: lp("2x", "c: x-y-2join_a>=0\nd: y-3 join_b>=0") }, "cost", 10],
  ["lp_solve's maximum", { model: mps(` x o -4 r 1\n${SUPPLY}`, "", "*<meta origsense='MAX'>\n") }, "profit", 20],
  [
    "no direction",
    { model: mps(` x o 4 r 1 $ a remark\n y r 0 $ empty column\n${SUPPLY}`), maximize: true },
    "profit",
    20,
  ],
  ["the wrong direction", { model: lp("2 x", NEED).replace("Min", "Max"), minimize: true }, "cost", 10],
  ["a space in an index", { model: mps(" x o -4 r 1\n join[a b] r -2\n join[c d] r -3") }, "cost", -20],
  [
    "rounded numbers",
    { model: lp("3 x", " x - 0.3333333 join_a - 1 join_b = 0\n 3 x - 1 join_a - 3 join_b = 0") },
    "cost",
    4,
  ],
])("a model with %s is read", async (_, definition, sense, total) => {
  const game = await modelGame(definition);
  expect([game.sense, await game.value([0, 1])]).toEqual([sense, expect.closeTo(total, 5)]);
});

test("a model that is worth nothing gets a warning", async () => {
  expect((await modelGame({ model: mps(` x o 4 r 1\n${SUPPLY}`) })).warnings).toEqual([
    expect.stringMatching(/worth 0.*--maximize/),
  ]);
});

test.each([
  [lp("2 New-York", NEED.replace("x", "New-York")), /line 2: the dash in "New-York"/],
  [lp("2 x + gas_2031-03", NEED), /"gas_2031-03"/],
  [lp("2 x", NEED.replace("0", "[1. 2.]")), /line 4: an array/],
  ["// vans\nmin: 2 x;\nc: x >= 2 join_a;", /lp_solve's own format/],
  [mps(` x o 4 r 1\n${SUPPLY}`, " A r 1\n B r 2\n"), /"B" is a second RHS vector/],
  [mps(` x o 4 r 1\n${SUPPLY}`, "BOUNDS\n UP B z 1\n"), /"z" has a bound/],
])("%j is refused", (model, message) => expect(modelGame({ model })).rejects.toThrow(message));
