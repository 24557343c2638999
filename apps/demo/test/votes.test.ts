import { expect, test } from "vitest";
import { range } from "#testing/brute-force";
import { DESKTOP, inBrowser, PHONE } from "./browser.js";
import { alertOf, card, cellsOf, click, download, drop, field, idle, placeOf, says, set, upload } from "./page.js";
import { COLLEGE, NICE } from "./votes.js";

inBrowser("the demo's votes", [DESKTOP, PHONE], (visit) => {
  test("a dropped vote leads with power, states the quota, and has every voter on screen and in the download", async () => {
    const page = await visit();
    await drop(page.locator("header"), { "eu-nice.csv": NICE });
    await set(page, "Quota", "255");
    expect(await placeOf(page)).toBe("A vote");
    const answer = card(page, "The answer");
    await says(answer, "How much power does each voter have?");
    await says(answer, "the quota to win is 255");
    expect(Number((await cellsOf(answer))[26][3])).toBeCloseTo(0.008178, 6);
    expect(await download(answer, "CSV")).toMatch(/Malta,0\.0081776/);
    expect(await download(answer, "Page")).toMatch(/Malta.*0\.008177686/);
  });

  test("rounding noise picks no rows, and demands no fee", async () => {
    const page = await visit();
    await upload(page, "college.csv", COLLEGE);
    await set(page, "Quota", "90%");
    await set(page, "Rule", "least-core");
    const answer = card(page, "The answer");
    await says(answer, "no exit fee is needed");
    expect(await answer.innerText()).not.toMatch(/\de-1\d/);
    await click(answer.locator("table").first(), "power");
    const names = COLLEGE.split("\n")
      .slice(1)
      .map((line) => line.split(",")[0]);
    expect((await cellsOf(answer)).map(([name]) => name)).toEqual([...new Set(["California", ...names])]);
  });

  test("a long table can be shown in full, sorted and searched", async () => {
    const page = await visit();
    await upload(page, "owners.csv", ["party,seats", ...range(90).map((k) => `p${k + 1},${k + 1}`)].join("\n"));
    const answer = card(page, "The answer");
    const names = async () => (await cellsOf(answer)).map(([name]) => name);
    expect(await names()).toEqual(range(20).map((k) => `p${90 - k}`));
    await click(answer, "Show all 90");
    await click(answer, "voter");
    expect(await names()).toEqual(range(90).map((k) => `p${k + 1}`));
    await field(answer, "Search by voter").fill("P47");
    expect(await names()).toEqual(["p47"]);
  });

  test("a quota of 0.65 is offered as 65%", async () => {
    const page = await visit("#place=vote");
    await set(page, "Quota", "0,65");
    expect(await alertOf(page)).toBe("No answer: everybody meets the quota of 0.65, each voter alone too");
    expect(await card(page, "The answer").count()).toBe(0);
    await click(page, "Use “65%”");
    await says(page, "the quota to win is 65.");
  });

  test("a table that fits no kind asks what it is, and then which column counts", async () => {
    const page = await visit();
    await upload(page, "parties.csv", "Party,Votes,Seats\nA,1000,2\nB,800,7\nC,300,1\n");
    await says(page, "What does this file hold?");
    expect(await page.locator("main").innerText()).not.toMatch(/duration|No answer/);
    await page.getByRole("button", { name: "Votes or seats" }).click();
    await says(page, "No answer:");
    expect(await placeOf(page)).toBe("A vote");
    await set(page, "Role of Seats", "weight");
    await says(page, "A has a power of 0, B 1 and C 0.");
    await page.getByRole("link", { name: "A table" }).click();
    await says(page, "Three towns can build");
    await idle(page);
  });
});
