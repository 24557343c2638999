import { readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { workbook } from "../../../packages/formats/test/files.js";
import { inBrowser, PHONE } from "./browser.js";
import {
  alertOf,
  card,
  cellsOf,
  click,
  download,
  example,
  field,
  focused,
  idle,
  says,
  set,
  unfold,
  upload,
} from "./page.js";

const roles = (page) => page.getByLabel("Role of").evaluateAll((pickers) => pickers.map(({ value }) => value));

async function readAs(page, name) {
  await page.getByRole("button", { name }).click();
  await idle(page);
}

inBrowser("the demo's reading of files", [PHONE], (visit) => {
  test("a table with unknown headers takes the last answer away, and its roles are picked by keyboard", async () => {
    const page = await visit("#example=teams");
    await upload(page, "plan.csv", "Aufgabe;Dauer;Prio\nBau;1;3\nTest;2;4\n");
    expect(await card(page, "The answer").count()).toBe(0);
    expect((await cellsOf(page.locator(".preview"))).map(String)).toEqual(["Bau,1,3", "Test,2,4"]);
    await readAs(page, "Jobs for one machine");
    expect(await focused(page)).toMatch(/^Jobs for one machine/);
    await says(page, "Pick the column that holds the duration");
    await field(page, "Role of Dauer").press("ArrowDown");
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
    await readAs(page, "Needs for one shared facility");
    await set(page, "Role of Wieviel", "cost");
    await says(page, /pays 0\.5 and \w 1\.5\./);
    await upload(page, "bare.csv", "a,1\nb,5\n");
    await readAs(page, "Jobs for one machine");
    await set(page, "Role of column 2", "duration");
    await says(page, "2 players share a cost of 7.");
  });

  test("a bad cell is named, and a graph asks which game it is", async () => {
    const page = await visit();
    await upload(page, "jobs.csv", "name,duration\na,1\nb,soon\n");
    expect(await alertOf(page)).toMatch(/line 3.*"soon"/);
    await upload(page, "graph.csv", "Source,Target,Weight\na,b,2\nb,c,3\n");
    await readAs(page, /^cut/);
    await says(page, "The least core value is 5.");
    expect(await roles(page)).toEqual(["from", "to", "weight"]);
  });

  test("sites ask whether they are a tree or a tour, and each has the report's map", async () => {
    const page = await visit();
    await upload(page, "sites.csv", "name,x,y\nhome,0,0\na,4,3\nb,4,0\nc,0,3\n");
    await readAs(page, "Stops share a round trip");
    await says(page, "which costs 14.");
    await page.getByRole("img", { name: "The shortest round" }).waitFor();
    await readAs(page, /^spanning-tree/);
    await says(page, "which costs 10.");
  });

  test("a header that fits one family opens as that, and asks for its setting", async () => {
    const page = await visit();
    await upload(page, "claims.csv", "name,claim\na,100\nb,200\n");
    await click(page, "Go to “Estate”");
    await page.keyboard.type("150");
    await says(page, "a gets 50 and b 100.");
    expect(await focused(page)).toBe("Estate");
  });

  test("a table with gaps is solved once only its listed groups can form", async () => {
    const page = await visit();
    await upload(page, "gaps.csv", "coalition,cost\nA,2\nB,2\nC,2\nA+B,3\nA+B+C,5\n");
    await field(page, "Only the listed groups can form").check();
    await says(page, "Only the listed groups can leave. The least core value is 0.");
    await click(page, "Who would leave");
    await says(page, "would pay alone");
    await click(page, "Clear");
    for (const name of ["A", "C"]) await page.getByRole("checkbox", { name, exact: true }).check();
    await says(page, "This group cannot form");
  });

  test("names stay text, in the page and in its files", async () => {
    const page = await visit();
    const name = "<img src=x onerror=alert(1)>";
    await upload(page, "jobs.csv.gz", gzipSync(`Name;Duration\n${name};1\n=A1;2,0\n`));
    const answer = card(page, "The answer");
    expect((await cellsOf(answer))[0][0]).toBe(name);
    expect(await page.locator("img:not([src^=data])").count()).toBe(0);
    expect(await download(answer, "CSV")).toContain(`"'=A1",2.5,2`);
    expect(await download(answer, "Page")).not.toContain("<img");
  });

  test("pasted cells lead to their place", async () => {
    const page = await visit();
    await unfold(page, "Paste cells or text");
    await page.getByLabel("Cells from a spreadsheet").fill("party\tseats\na\t3\nb\t1\nc\t1");
    await click(page, "Open this text");
    await says(page, "a has a power of 1, b 0 and c 0.");
  });

  test("nothing is sent: page and worker only fetch the page's own files", async () => {
    const requests = [];
    const prepare = (context) => context.on("request", (request) => requests.push(request));
    const page = await visit("", { prepare });
    const address = page.url();
    page.on("websocket", (socket) => requests.push(socket));
    await upload(page, "secret.txt", example("sacct.txt"));
    await download(card(page, "The bill"), "CSV");
    await upload(page, "secret.lp", example("bakeries.lp"));
    const own = ["", ...readdirSync(new URL("../dist/assets", import.meta.url)).map((name) => `assets/${name}`)];
    const asked = requests.filter((request) => !/^(blob|data):/.test(request.url()));
    for (const request of asked) {
      expect(own.map((path) => address + path)).toContain(request.url());
      expect([request.method(), request.postData()]).toEqual(["GET", null]);
    }
    // The solver is fetched by the worker, so its requests are among these.
    expect(asked.some((request) => /highs/.test(request.url()))).toBe(true);
    expect(await page.evaluate(() => [localStorage.length, document.cookie])).toEqual([0, ""]);
  });
});
