import { expect, test } from "vitest";
import { DESKTOP, inBrowser, PHONE } from "./browser.js";
import {
  alertOf,
  card,
  cellsOf,
  click,
  example,
  field,
  focused,
  idle,
  linkTo,
  says,
  set,
  unfold,
  upload,
} from "./page.js";

inBrowser("the demo's input", [DESKTOP, PHONE], (visit) => {
  test("a table's players are renamed, added and removed, and costs become gains, with the focus in place", async () => {
    const page = await visit("#place=table");
    await click(page, "Remove west");
    expect(await focused(page)).toBe("Name of player 2");
    await set(page, "Name of player 2", "south");
    await says(page, "north pays 50 and south 40.");
    await click(page, "Add a player");
    expect(await focused(page)).toBe("Name of player 3");
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type("isle");
    await says(page, "the value of isle is empty");
    const values = { isle: "0,5", "north + isle": "60,5", "south + isle": "50.5", "north + south + isle": "120 1/2" };
    for (const [group, text] of Object.entries(values)) await field(page, group).fill(text);
    await set(page, "north + south", "120");
    expect(await focused(page)).toBe("north + south");
    await set(page, "The values are", "profit");
    await says(page, "north gets 65, south 55 and isle 0.5.");
    await click(page, "Link to this game");
    const { hash } = new URL(await field(page, "This address holds the whole game").inputValue());
    await says(await visit(hash), "north gets 65, south 55 and isle 0.5.");
  });

  test("a field reads numbers as a file does", async () => {
    const page = await visit();
    await set(page, "Total to split", "1234,56");
    await says(page, "The total of 1,234.56 goes to");
    for (const [text, refusal] of [
      ["12k", /"12k", but must be a number/],
      ["1,234", /could be 1234 or 1\.234/],
      ["-3", /total is -3/],
    ]) {
      await set(page, "Total to split", text);
      expect(await alertOf(page)).toMatch(refusal);
      expect(await card(page, "The bill").count()).toBe(0);
      expect(await focused(page)).toBe("Total to split");
    }
  });

  test("a cell is never guessed at, and an error names its row", async () => {
    const page = await visit("#place=vote");
    await unfold(page, "Edit this game");
    for (const [text, found] of [
      ["", "empty"],
      ["12k", '"12k"'],
      ["-4", "-4"],
    ]) {
      await set(page, "weight in row 2", text);
      expect(await alertOf(page)).toContain(`row 2: the weight is ${found}, but must be`);
    }
    await click(page, "Remove row 2");
    expect(await focused(page)).toBe("Remove row 2");
    await click(page, "Add a row");
    await page.keyboard.type("Pink");
    await set(page, "weight in row 5", "13,5");
    await says(page, "5 voters hold 86.5 votes");
    expect((await cellsOf(card(page, "The answer")))[4].slice(0, 2)).toEqual(["Pink", "13.5"]);
  });

  test("a command in a refusal can be copied as it is", async () => {
    const page = await visit();
    await upload(page, "dump.txt", "JobID|User|Submit|Elapsed\n1|ann|2025-03-03T02:50:41|01:00:00\n");
    expect(await alertOf(page)).toMatch(/: sacct -a -X -D -P --noconvert -S START -E END -o JobID,[\w,]+,State$/);
  });

  test("where there is no nucleolus, the prenucleolus is a button and no function to call", async () => {
    const page = await visit(linkTo({ game: "table", sense: "cost", order: "lex", values: [1, 1, 1, 3, 3, 3, 9] }));
    await says(page, "these shares are in the least core");
    await set(page, "Rule", "nucleolus");
    expect(await page.locator("main").innerText()).not.toMatch(/call prenucleolus|--pre/);
    await click(page, "Use “prenucleolus”");
    await says(page, "Under the prenucleolus, 1 pays 3");
    expect(await focused(page)).toBe("The rule prenucleolus");
  });

  test("a warning leads to the control that settles it", async () => {
    const page = await visit();
    await upload(page, "jobs.csv", "name,duration,a; --game b\nx,1,red\ny,2,blue\n");
    expect(await page.locator(".warning p").textContent()).toBe('Warning: the column "a; --game b" is not used');
    await click(page, "Go to “The columns' roles”");
    expect(await focused(page)).toBe("Role of name");
  });

  test("billing by account is one choice, which is in view", async () => {
    const page = await visit();
    await set(page, "Who pays", "account");
    expect((await cellsOf(card(page, "The bill"))).map(([owner]) => owner).sort()).toEqual(["earth", "life", "maths"]);
  });

  test("long names wrap, and the sentence names who would leave", async () => {
    const names = ["North", "South", "East"].map(
      (end) => `Department of Molecular Biology and Genetics, Campus ${end}`,
    );
    const page = await visit(
      linkTo({ game: "single-machine", jobs: names.map((name, k) => ({ name, duration: k + 1 })) }),
    );
    await says(card(page, "The answer"), /Genetics, Campus \w+ would gain [\d.]+ by leaving/);
    const cutOff = () =>
      page.locator("main :is(th, td, bdi, label, .answer)").evaluateAll((all) =>
        all
          .filter((part) => part.checkVisibility())
          .filter(
            (part) =>
              part.textContent.includes("…") || (part.clientWidth > 0 && part.scrollWidth > part.clientWidth + 1),
          )
          .map((part) => part.textContent),
      );
    expect((await cellsOf(card(page, "The answer"))).map(([name]) => name)).toEqual(names);
    expect(await cutOff()).toEqual([]);
    await click(page, "Who would leave");
    await click(page, "Equal shares");
    await idle(page);
    await says(card(page, "Try your own shares"), `${names[0]} and`);
    expect(await cutOff()).toEqual([]);
  });

  test("a teacher sees the nucleolus at once, and which rows are points of the least core", async () => {
    const page = await visit("#example=table");
    await says(page, "Under the nucleolus, north pays 38.75, east 42.5 and west 53.75.");
    await says(page, /least-core, nucleolus .* are different points of the least core/);
    await field(page, "Exact fractions").check();
    await field(page, "Show the working").check();
    await says(card(page, "The answer"), "155/4");
    await card(page, "The answer").getByRole("heading", { name: "The rounds" }).waitFor();
    expect(await focused(page)).toMatch(/Show the working/);
    await upload(page, "runway.csv", example("runway.csv"));
    await card(page, "Compare rules")
      .getByRole("rowheader", { name: /^nucleolus/ })
      .waitFor();
  });
});
