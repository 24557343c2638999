import { billLog, billToCsv } from "@leastcore/formats";
import { expect, test } from "vitest";
import { DESKTOP, inBrowser, PHONE } from "./browser.js";
import {
  alertOf,
  button,
  card,
  cellsOf,
  choose,
  click,
  download,
  drop,
  example,
  field,
  focused,
  linkTo,
  says,
  set,
  upload,
} from "./page.js";

const LOG = String(example("sacct.txt"));
const [HEADER, ...JOBS] = LOG.trim().split("\n");
const TOWNS = ["Ashby", "Brook", "Cliff"];

/** Serves the worker with a slow clock, by which a limit of 30 seconds outlasts the test. */
async function slowClock(route) {
  const response = await route.fetch();
  const clock = "{const now=performance.now.bind(performance);performance.now=()=>now()/4}";
  await route.fulfill({ response, body: clock + (await response.text()) });
}

const boxes = (page) => Promise.all(TOWNS.map((name) => field(card(page, "Try your own shares"), name).inputValue()));

inBrowser("the demo loses no work, and shows no stale answer", [DESKTOP, PHONE], (visit) => {
  test("a file of shares, dropped or chosen, fills the boxes and leaves the game", async () => {
    const page = await visit();
    await upload(page, "towns.csv", example("coalitions.csv"));
    await click(page, "Who would leave");
    const own = card(page, "Try your own shares");
    await drop(own.getByRole("heading"), { "offer.csv": example("offer.csv") });
    await says(own, "Brook and Cliff would gain 5 by leaving together");
    expect(await boxes(page)).toEqual(["35", "48", "27"]);
    await choose(page, "other.csv", "player,share\nCliff,20\nAshby,50\nBrook,40\n", "Choose a file of shares");
    await says(own, "would gain 10 by leaving");
    expect(await boxes(page)).toEqual(["50", "40", "20"]);
    await choose(page, "short.csv", "player,share\nAshby,110\n", "Choose a file of shares");
    expect(await alertOf(page)).toMatch(/no share for "Brook"/);
    expect(await cellsOf(own)).toEqual([]);
    expect(await card(page, "The game").getByRole("heading").textContent()).toBe("towns.csv");
  });

  test("our own shares are stable where the core is one point with endless digits", async () => {
    const values = [1, 1, 1, 2 / 3, 2 / 3, 2 / 3, 1].map((value) => 1000 * value);
    const page = await visit(linkTo({ game: "table", sense: "cost", order: "lex", players: TOWNS, values }));
    await click(page, "Who would leave");
    await click(page, "The shares of the answer");
    await says(card(page, "Try your own shares"), "They are in the core");
  });

  test("a reload keeps a typed game, a log and its terms", async () => {
    const page = await visit("#example=table");
    await set(page, "Name of player 1", "Ashby");
    await set(page, "east + west", "half typ");
    await page.reload();
    expect(await alertOf(page)).toMatch(/east \+ west is "half typ"/);
    await set(page, "east + west", "105");
    await says(page, "Ashby pays 38.75");
    await upload(page, "march.txt", LOG);
    await set(page, "Total to split", "77");
    await set(page, "Who pays", "account");
    await page.reload();
    await says(page, "The total of 77.00 goes to 3 owners");
    await page.getByRole("link", { name: "A table" }).click();
    await says(page, "Ashby pays 38.75");
  });

  test("a log that is too large to keep is asked for again, and finds its terms", async () => {
    const page = await visit();
    const large = LOG + `${JOBS[0]}\n`.repeat(15_000);
    await upload(page, "year.txt", large);
    await set(page, "Total to split", "77");
    await page.reload();
    expect(await alertOf(page)).toMatch(/year\.txt was too large to keep/);
    await choose(page, "year.txt", large);
    await says(page, "The total of 77.00 goes to");
  });

  test("two dropped logs are billed together, what is left out is named, and replaced work comes back", async () => {
    const page = await visit();
    const dump = (jobs) => [HEADER, ...jobs].join("\n");
    await drop(page.locator("header"), {
      "a.txt": dump(JOBS.slice(0, 20)),
      "b.txt": dump(JOBS.slice(15)),
      "c.csv": example("claims.csv"),
    });
    await says(page, "left out c.csv");
    await set(page, "Total to split", "90");
    const both = billToCsv(await billLog(LOG, { total: 90 }));
    expect(await download(card(page, "The bill"), "CSV")).toBe(both);
    await upload(page, "d.txt", dump(JOBS.slice(0, 3)));
    await says(page, "This took the place of your work");
    await click(page, "Go back to it");
    await says(page, "The total of 90.00");
    expect(await download(card(page, "The bill"), "CSV")).toBe(both);
  });

  test("the old figures and downloads are gone as soon as a term changes", async () => {
    const page = await visit();
    // The worker cannot answer within the task that changes the field, however fast it is.
    const left = await field(page, "Total to split").evaluate(async (input) => {
      input.value = "60";
      input.dispatchEvent(new Event("input", { bubbles: true }));
      for (let tick = 0; tick < 5; tick++) await null;
      const parts = document.querySelectorAll("[aria-label='The bill'] :is(td, button, img, p)");
      return [parts.length > 0, [...parts].some((part) => part.checkVisibility({ visibilityProperty: true }))];
    });
    expect(left).toEqual([true, false]);
    expect(await download(card(page, "The bill"), "CSV")).toBe(billToCsv(await billLog(LOG, { total: 60 })));
  });

  test("the mouse wheel leaves the total alone", async () => {
    const page = await visit();
    const total = field(page, "Total to split");
    await total.click();
    await page.mouse.wheel(0, 120);
    await page.waitForFunction(() => scrollY > 0);
    expect([await total.inputValue(), await total.getAttribute("type")]).toEqual(["5000", null]);
  });

  test("a stop ends one card's work alone, keeps the best so far, and offers to go on", async () => {
    // No time limit may end a job, however slow the machine is.
    const prepare = (context) => context.route(/assets\/main-.*\.js/, slowClock);
    const page = await visit("#example=hard", { waits: false, prepare });
    const answer = card(page, "The answer");
    const rules = card(page, "Compare rules");
    await says(answer, /The fee is at least .* and at most/);
    await click(rules, "Compare the rules");
    await click(rules, "Stop this");
    await rules.getByRole("button", { name: "Go on" }).waitFor();
    await answer.getByRole("columnheader", { name: "share so far" }).waitFor();
    await click(answer, "Stop this");
    await says(answer, /is between .* stopped early/);
    expect(await focused(page)).toMatch(/^Go on/);
    const { lower, upper, status } = JSON.parse(await download(answer, "JSON"));
    expect([status, upper > lower]).toEqual(["aborted", true]);
    await answer.getByRole("button", { name: "Go on" }).click();
    await says(answer, /The fee is at least/);
    expect(await button(rules, "Stop this").count()).toBe(0);
  });
});
