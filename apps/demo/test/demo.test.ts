import { GAME_KINDS, readGame } from "@leastcore/formats";
import { share, verify } from "@leastcore/games";
import { reportOf, toMarkdown } from "@leastcore/reports";
import { expect, test } from "vitest";
import { range } from "#testing/brute-force";
import { GALLERY } from "../src/work/gallery.js";
import { hasHistory } from "../src/worker/history.js";
import { DESKTOP, inBrowser, PHONE } from "./browser.js";
import {
  alertOf,
  card,
  cellsOf,
  click,
  download,
  example,
  field,
  idle,
  linkTo,
  placeOf,
  says,
  set,
  unfold,
  upload,
} from "./page.js";

const PICTURES = {
  teams: ["The schedule"],
  three: ["The schedule", "All splits", "The ellipsoid method"],
  "example-4.3": ["The schedule", "The coverage curve"],
  cluster: ["Backlog and price"],
  matching: ["Who can pair up"],
  cut: ["The graph and its cut"],
  "graphic-matroid": ["The network", "The coverage curve"],
};

const gameOf = (example) => readGame(example.work().files[0].text);

test("the gallery has an example of every family", async () => {
  const readings = await Promise.all(GALLERY.map(gameOf));
  expect(new Set(readings.map(({ family }) => family.kind))).toEqual(new Set(GAME_KINDS));
});

test("the bounds are plotted only where they moved for a while", () => {
  const moments = (...times) => times.map((elapsed) => ({ elapsed, lower: elapsed, upper: 99 }));
  expect(hasHistory(moments(0.1, 1, 4, 9, 30))).toBe(true);
  expect(hasHistory(moments(0.01, 0.02, 0.03, 0.04, 30))).toBe(false);
  expect(hasHistory(moments(0.01, 0.02, 0.04, 0.08, 0.1))).toBe(false);
});

inBrowser("the demo's examples", [PHONE], (visit, width) => {
  test.each([0, 1])("each link solves and draws its example, with a result that verifies (part %i)", async (part) => {
    const page = await visit("", { colorScheme: "dark" });
    const games = GALLERY.filter(({ id, place }) => id !== "hard" && place !== "bill");
    for (const example of games.filter((_, k) => k % 2 === part)) {
      await page.goto(new URL(`#example=${example.id}`, page.url()).href);
      await page.getByRole("heading", { name: example.title }).waitFor();
      await idle(page);
      await says(page, "Edit this game");
      const result = JSON.parse(await download(card(page, "The answer"), "JSON"));
      expect(await verify((await gameOf(example)).game, result)).toMatchObject({ holds: true, unchecked: [] });
      await click(page, "Pictures");
      for (const name of PICTURES[example.id] ?? [])
        await page.getByRole("region", { name }).locator("svg").first().waitFor();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    }
  });

  test("copes with a broken link, a name without spaces, and a graph without edges", async () => {
    const page = await visit('#game={"game":"cu');
    await says(page, "This link does not hold a game");
    const follow = (game) => page.goto(new URL(linkTo(game), page.url()).href);
    await follow({ game: "single-machine", jobs: [{ name: "W".repeat(200), duration: 1 }, { duration: 2 }] });
    await says(page, "2 players share a cost of 4.");
    await idle(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    await follow({ game: "cut", nodes: ["a", "b"], edges: [] });
    await says(page, "share a cost of 0.");
    await unfold(page, "Edit this game");
    await click(page, "Add a row");
    for (const [column, text] of Object.entries({ from: "a", to: "b", weight: "7" }))
      await set(page, `${column} in row 1`, text);
    await says(page, "The least core value is 7.");
  });
});

inBrowser("the demo's games", [DESKTOP], (visit) => {
  test("opens on a solved example while HiGHS is out of reach", async () => {
    const page = await visit("#example=teams", {
      waits: false,
      prepare: (context) => context.route(/highs/, () => {}),
    });
    await says(page, /5 players share a cost of .* exit fee of/);
  });

  test("the example picker leads to the example's place", async () => {
    const page = await visit();
    await field(page, "Pick an example").selectOption("model");
    await says(page, "5 players share a cost of 1,550. The least core value is 50.");
    expect(await placeOf(page)).toBe("A model");
    await unfold(page, "Edit this game");
    await set(page, "model", (await field(page, "model").inputValue()).replace("150 shift", "250 shift"));
    await says(page, "5 players share a cost of 1,650.");
  });

  test("groups, unions, weights and links give the library's report", async () => {
    const page = await visit();
    await upload(page, "towns.csv", example("coalitions.csv"));
    await set(page, "Rule", "owen");
    expect(await alertOf(page)).toMatch(/needs the players' unions$/);
    await click(page, "Go to “Unions”");
    await page.keyboard.insertText(String(example("unions.csv")));
    await set(page, "Weights", "player,weight\nAshby,1\nBrook,2\nCliff,3");
    await set(page, "Links", "from,to\nAshby,Brook\nBrook,Cliff");
    await set(page, "Currency", "EUR");
    const { game } = await readGame(example("coalitions.csv"));
    const structures = {
      owen: { unions: { Ashby: "valley", Brook: "valley" } },
      "weighted-shapley": { weights: { Ashby: 1, Brook: 2, Cliff: 3 } },
      myerson: {
        links: [
          ["Ashby", "Brook"],
          ["Brook", "Cliff"],
        ],
      },
    };
    const body = (text) => text.split("## How this was made")[0];
    for (const [rule, structure] of Object.entries(structures)) {
      await set(page, "Rule", rule);
      const report = await reportOf(game, await share(game, rule, structure), { currency: "EUR" });
      expect(body(await download(card(page, "The answer"), "Markdown"))).toBe(body(await toMarkdown(report)));
      await says(card(page, "Compare rules"), rule);
    }
    await set(page, "Rule", "shapley");
    for (const side of ["unions", "weights", "links"]) await click(page, `Clear the ${side}`);
    await set(page, "Groups", "player,group\nAshby,valley\nBrook,valley");
    // Half of 80, and half of what the valley adds to Cliff's 30.
    await says(page, "valley pays 80.00 EUR and Cliff 30.00 EUR.");
  });

  test("gives each player's range in the least core, and at another fee", async () => {
    const page = await visit(
      linkTo({
        game: "airport",
        users: [
          { name: "glider", cost: 2 },
          { name: "jet", cost: 10 },
        ],
      }),
    );
    await click(page, "Ranges");
    await says(page, "There is no room to negotiate.");
    await set(page, "Exit fee", "0");
    const ranges = card(page, "Each player's range");
    expect((await cellsOf(ranges)).map(String)).toEqual(["glider,0,2,2", "jet,8,10,2"]);
    await set(page, "Exit fee", "-5");
    await ranges.getByRole("alert").waitFor();
    expect(await cellsOf(ranges)).toEqual([]);
  });

  test("a group can try to leave, the fee shrinks the region, and the methods are compared", async () => {
    const page = await visit("#example=three");
    await click(page, "Who would leave");
    await says(page, /just cancels that/);
    await click(page, "Clear");
    await page.getByRole("checkbox", { name: "backup" }).check();
    // Backup waits 7 minutes at a weight of 2, and pays half of that.
    await says(page, "{backup} would gain 7 by leaving.");
    await click(page, "Pictures");
    for (const _ of range(3)) await page.getByRole("slider").press("ArrowLeft");
    await says(page, "What is left is the least core.");
    await click(page, "Next step");
    await says(page, /Step 2 of/);
    await click(page, "Methods");
    await click(page, "Run all methods");
    await idle(page);
    const rows = await cellsOf(card(page, "Compare methods"));
    expect(rows.filter((row) => row[4] === "")).toEqual([]);
    expect(rows.map((row) => row[4])).toContain("optimal");
  });

  test("a schedule's caption counts machines only where some are left out", async () => {
    const jobs = range(100).map((k) => ({ duration: k + 1 }));
    const page = await visit(linkTo({ game: "single-machine", jobs }));
    await click(page, "Pictures");
    await says(page, "Each bar stands for a run of jobs.");
    expect(await page.getByRole("region", { name: "The schedule" }).textContent()).not.toMatch(/machines/);
    await page.goto(
      new URL(linkTo({ game: "parallel-machines", machines: 8, jobs: jobs.slice(0, 9) }), page.url()).href,
    );
    await says(page, "9 players share");
    await click(page, "Pictures");
    await says(page, "the first 6 of 8 machines");
  });

  test("holds 100,000 jobs in a small page, and finds any of them", async () => {
    const page = await visit();
    const rows = range(100_000).map((k) => `job ${k},${1 + ((k * 7919) % 97)},${1 + ((k * 104729) % 89)}`);
    await upload(page, "jobs.csv", ["name,duration,weight", ...rows].join("\n"));
    await says(page, "100,000 players share");
    await field(page, "Search by player").fill("job 99999");
    expect((await cellsOf(card(page, "The answer"))).map(([name]) => name)).toEqual(["job 99999"]);
    expect(await page.locator("*").count()).toBeLessThan(3000);
  });
});
