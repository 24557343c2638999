import axe from "axe-core";
import { expect, test } from "vitest";
import { range } from "#testing/brute-force";
import { DESKTOP, inBrowser, PHONE } from "./browser.js";
import { click, idle, upload } from "./page.js";

/** What axe-core finds serious or critical in the page as it stands, with every panel open. */
async function findings(page) {
  await page.evaluate(() => {
    for (const panel of document.querySelectorAll("details")) panel.open = true;
  });
  await idle(page);
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`);
}

inBrowser("the demo's accessibility", [DESKTOP, PHONE], (visit, width) => {
  const colorScheme = width === PHONE ? "dark" : "light";

  test.each([
    ["invoice", ["Amounts", "Statements", "Waiting"]],
    ["three", ["Shares", "Who would leave", "Ranges", "Pictures", "Methods"]],
    ["table", ["Shares"]],
    ["model", ["Shares"]],
  ])("axe-core has no serious finding in the views of the example %s", async (id, views) => {
    const page = await visit(`#example=${id}`, { colorScheme });
    for (const view of views) {
      await click(page, view);
      expect([view, await findings(page)]).toEqual([view, []]);
    }
  });

  test("nor in a question or a refusal", async () => {
    const page = await visit("", { colorScheme });
    await upload(page, "parties.csv", "Party,Votes,Seats\nA,1000,2\nB,800,7\n");
    expect(await findings(page)).toEqual([]);
    await page.getByRole("button", { name: "Votes or seats" }).click();
    await page.getByRole("alert").waitFor();
    expect(await findings(page)).toEqual([]);
  });

  test("Tab reaches every control of a game's page", async () => {
    const page = await visit("#example=table");
    const controls = page.locator("a, button, input, select, textarea, summary").filter({ visible: true });
    const count = await controls.evaluateAll((all) => {
      for (const control of all) control.addEventListener("focus", () => control.toggleAttribute("data-seen", true));
      return all.length;
    });
    for (const _ of range(count + 5)) await page.keyboard.press("Tab");
    expect(count).toBeGreaterThan(25);
    expect(await page.locator("[data-seen]").count()).toBe(count);
  });
});
