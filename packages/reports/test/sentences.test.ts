import { readGame } from "@leastcore/formats";
import { check, compare, leastCore } from "@leastcore/games";
import { reportOf, toMarkdown } from "@leastcore/reports";
import { expect, test } from "vitest";

const table = async (values) =>
  (await readGame({ game: "table", sense: "cost", order: "lex", players: ["Ashby", "Brook", "Cliff"], values })).game;
const said = async (game, result) => toMarkdown(await reportOf(game, result));

test("a report names who would leave, and nobody if no group gains", async () => {
  const game = await table([40, 55, 30, 80, 62, 70, 110]);
  const { headline } = await reportOf(game, await check(game, [35, 48, 27]));
  expect(headline).toMatch(/^Brook and Cliff would gain 5 by leaving together\. .* exit fee of 5 /);
  const stable = await table([60, 50, 70, 90, 100, 105, 135]);
  expect(await said(stable, await leastCore(stable))).not.toMatch(/would gain/);
});

test("a comparison says where different splits are all in the least core", async () => {
  const users = [2, 10, 30, 70].map((cost) => ({ cost }));
  const { game } = await readGame({ game: "airport", users });
  const rules = ["least-core", "nucleolus", "min-norm-least-core"];
  expect(await said(game, await compare(game, { rules }))).toMatch(/are different points of the least core/);
  const single = await table([40, 55, 30, 80, 62, 70, 110]);
  expect(await said(single, await compare(single))).not.toMatch(/different points/);
});

test("a comparison does not advise another rule", async () => {
  const { rules } = await compare(await table([1, 1, 1, 3, 3, 3, 9]), { rules: ["nucleolus"] });
  expect(rules[0].skipped).toMatch(/worse off than alone$/);
});
