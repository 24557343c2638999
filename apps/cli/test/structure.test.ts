import { readFileSync } from "node:fs";
import { readLinks, readUnions, readWeights } from "@leastcore/formats";
import { expect, test } from "vitest";
import { example, expectRefusal, run, runJson, scratch } from "./run.js";

const TOWNS = example("coalitions.csv");
const players = ["Ashby", "Brook", "Cliff"];

test.each([
  ["player,union\nAshby,valley\nbrook,valley\n", { Ashby: "valley", Brook: "valley" }],
  ["Ashby;valley\nBrook;valley\nCliff;\n", { Ashby: "valley", Brook: "valley" }],
  ["name,team,site\nAshby,a,x\nBrook,,x\nCliff,c,\n", { Ashby: ["a", "x"], Brook: ["Brook alone", "x"], Cliff: "c" }],
  ['{ "valley": ["Ashby", "Brook"] }', { Ashby: "valley", Brook: "valley" }],
])("unions are read from %j", async (text, unions) => {
  expect(await readUnions(text, { players })).toEqual(unions);
});

test.each([
  ["player,weight\nASHBY,2\nBrook,1.5\n", { Ashby: 2, Brook: 1.5 }],
  ["rank;player;weight\n1;Ashby;2,5\n;Brook;1\n", { Ashby: { weight: 2.5, rank: 1 }, Brook: 1 }],
  ["Ashby,2,1\nBrook,3,0\n", { Ashby: { weight: 2, rank: 1 }, Brook: { weight: 3, rank: 0 } }],
  ['{ "ashby": 2 }', { Ashby: 2 }],
])("weights are read from %j", async (text, weights) => {
  expect(await readWeights(text, { players })).toEqual(weights);
});

test.each(["from,to\nAshby,brook\n", "source,target,km,lanes\nAshby,Brook,4,2\n", "Ashby Brook\n"])(
  "links are read from %j",
  async (text) => {
    expect(await readLinks(text, { players })).toEqual([["Ashby", "Brook"]]);
  },
);

test.each([
  ["owen", "--unions", "player,union\nAshby,valley\nBrook,valley\n", [34.25, 45.75, 30]],
  ["nash", "--weights", "player,weight\nAshby,3\nBrook,1\nCliff,1\n", [31, 52, 27]],
  ["myerson", "--links", "from,to\nAshby,Brook\n", [32.5, 47.5, 30]],
])("a saved result of %s is verified without its file", (rule, flag, text, shares) => {
  const out = scratch("result.json", "");
  const { allocation } = runJson("share", TOWNS, "--rule", rule, flag, scratch("file.csv", text), "--out", out);
  expect(allocation).toEqual(shares.map((share) => expect.closeTo(share, 9)));
  expect(runJson("verify", TOWNS, out)).toMatchObject({ holds: true, unchecked: [] });
});

test("a stranger in a file of unions is refused with the nearest name", () => {
  const unions = scratch("unions.csv", "player,union\nAshbie,a\nBrook,a\n");
  expectRefusal(run("share", TOWNS, "--rule", "owen", "--unions", unions), /"Ashbie".*the nearest name is "Ashby"/);
});

test("interactions are written as CSV", () => {
  const out = scratch("pairs.csv", "");
  expect(runJson("interactions", TOWNS, "--out", out).pairs).toHaveLength(3);
  expect(readFileSync(out, "utf8")).toMatch(/^player,partner,interaction\nAshby,Brook,-[\d.]+\n/);
});
