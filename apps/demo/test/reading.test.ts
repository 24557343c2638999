import { readdirSync } from "node:fs";
import { readGame } from "@leastcore/formats";
import { describe, expect, test } from "vitest";
import { workbook } from "../../../packages/formats/test/files.js";
import { messageOf, warningForThePage } from "../src/shared/messages.js";
import { executablePath, useBrowser } from "./browser.js";
import { card, cellsOf, click, download, drawn, drop, example, PHONE, says, upload } from "./page.js";

const roles = (page) => page.getByLabel("Role of").evaluateAll((pickers) => pickers.map(({ value }) => value));
const settings = (page) => page.locator("label[for^=option-]").allTextContents();

test("a warning loses the command's flags, and keeps the user's own text", () => {
  expect(warningForThePage('the column "a; --game b" is not used; --column ROLE=HEADER gives one a role')).toBe(
    'The column "a; --game b" is not used.',
  );
});

test("a refusal gets the page's own remedy, from its option", async () => {
  const error = await readGame("name,claim\na,1\nb,2\n", { game: "bankruptcy" }).catch((thrown) => thrown);
  expect(messageOf(error, ["estate"])).toBe(
    "the file does not give the estate of its bankruptcy game; fill in “estate”",
  );
});

describe.skipIf(!executablePath)("the demo's reading of files", () => {
  const visit = useBrowser();

  test("a table with unknown headers takes the last answer away, and its roles are picked by keyboard", async () => {
    const page = await visit("#example=teams", PHONE);
    await drawn(page);
    await upload(page, "plan.csv", "Aufgabe;Dauer;Prio\nBau;1;3\nTest;2;4\n");
    await says(page, "Pick the column that holds the duration");
    expect(await card(page, "The answer").count()).toBe(0);
    expect(await cellsOf(page.locator(".preview"))).toEqual([
      ["Bau", "1", "3"],
      ["Test", "2", "4"],
    ]);
    expect(await settings(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await page.getByLabel("Role of Dauer").press("ArrowDown");
    await says(page, "2 players share a cost of 4.");
    await page.keyboard.press("Tab");
    // On its way to the weight, the next picker passes through the duration.
    while ((await roles(page))[2] !== "weight") await page.keyboard.press("ArrowDown");
    await says(page, "2 players share a cost of 15.");
    expect(await roles(page)).toEqual(["", "duration", "weight"]);
  });

  test("roles are picked in a workbook, and in a table without a header", async () => {
    const page = await visit();
    await upload(
      page,
      "plan.xlsx",
      workbook({
        Plan: [
          ["Wer", "Wieviel"],
          ["a", 1],
          ["b", 2],
        ],
      }),
    );
    await page.getByLabel("Read it as").selectOption("airport");
    await says(page, "Pick the column that holds the cost");
    await page.getByLabel("Role of Wieviel").selectOption("cost");
    await says(page, "2 players share a cost of 2.");
    await upload(page, "bare.csv", "a,1\nb,5\n");
    await page.getByLabel("Role of column 2").waitFor({ state: "detached" });
    await says(page, "No known header was found");
    await page.getByLabel("Read it as").selectOption("single-machine");
    await page.getByLabel("Role of column 2").selectOption("duration");
    await says(page, "2 players share a cost of 7.");
  });

  test("a bad cell is named, and a graph asks which game it is", async () => {
    const page = await visit();
    await upload(page, "jobs.csv", "name,duration\na,1\nb,soon\n");
    expect(await page.getByRole("alert").textContent()).toMatch(/Line 3.*"soon"/);
    expect(await card(page, "The bill").count()).toBe(0);
    await upload(page, "graph.csv", "Source,Target,Weight\na,b,2\nb,c,3\n");
    await says(page, "say which game it is.");
    await page.getByLabel("Read it as").selectOption("cut");
    await says(page, "The least core value is 5.");
    expect(await roles(page)).toEqual(["from", "to", "weight"]);
  });

  test("a header that fits one family opens as that, with only its settings", async () => {
    const page = await visit();
    await upload(page, "claims.csv", "name,claim\na,100\nb,200\n");
    await says(page, "fill in “estate”");
    expect(await settings(page)).toEqual(["estate"]);
    await page.getByLabel("estate", { exact: true }).fill("150");
    await click(page, "Read again");
    await says(page, "2 players share a profit of 150.");
    await upload(page, "votes.csv", "party,votes\na,3\nb,1\nc,1\n");
    await card(page, "Weight against power").waitFor();
    expect(await settings(page)).toEqual(["quota", "minimum"]);
  });

  test("a table with gaps is solved once only its listed groups can form", async () => {
    const page = await visit();
    await upload(page, "gaps.csv", "coalition,cost\nA,2\nB,2\nC,2\nA+B,3\nA+B+C,5\n");
    await page.getByLabel("listed-only").selectOption("yes");
    await click(page, "Read again");
    await says(page, "Only the listed groups can leave. The least core value is 0.");
    await drawn(page);
    await click(page, "Clear");
    for (const name of ["A", "C"]) await page.getByRole("checkbox", { name }).check();
    await says(page, "This group cannot form");
    await card(page, "Compare rules").getByText("The numbers").waitFor();
  });

  test("a dropped LP file is solved, and can be edited", async () => {
    const page = await visit();
    await says(page, "mean wait");
    await drop(page, "bakeries.lp", example("bakeries.lp"));
    await says(page, "5 players share a cost of 1,550. The least core value is 50.");
    await page.getByText("Edit this game").click();
    const model = page.getByLabel("model", { exact: true });
    await model.fill((await model.inputValue()).replace("150 shift", "250 shift"));
    await click(page, "Solve");
    await says(page, "5 players share a cost of 1,650.");
  });

  test("nothing is sent: page and worker only fetch the page's own files", async () => {
    const requests = [];
    const prepare = (context) => context.on("request", (request) => requests.push(request));
    const page = await visit("", { prepare });
    page.on("websocket", (socket) => requests.push(socket));
    await upload(page, "secret.txt", example("sacct.txt"));
    await says(page, "Read 30 jobs");
    await download(page, "Download CSV");
    await upload(page, "secret.lp", example("bakeries.lp"));
    await card(page, "Compare rules").getByText("The numbers").waitFor();
    const own = ["", ...readdirSync(new URL("../dist/assets", import.meta.url)).map((name) => `assets/${name}`)];
    const asked = requests.filter((request) => !request.url().startsWith("blob:"));
    for (const request of asked) {
      expect(own.map((path) => page.url() + path)).toContain(request.url());
      expect([request.method(), request.postData()]).toEqual(["GET", null]);
    }
    // The solver is fetched by the worker, so its requests are among these.
    expect(asked.some((request) => /highs/.test(request.url()))).toBe(true);
    expect(await page.evaluate(() => [localStorage.length, document.cookie])).toEqual([0, ""]);
  });
});
