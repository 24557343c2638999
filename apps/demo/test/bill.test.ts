import { billLog, billToCsv, readAccounts, readExtras, readRates } from "@leastcore/formats";
import { ledgerToCsv, statementsOf, toHtml } from "@leastcore/reports";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { range } from "#testing/brute-force";
import { inBrowser, PHONE } from "./browser.js";
import {
  alertOf,
  card,
  cellsOf,
  choose,
  click,
  download,
  downloadBytes,
  example,
  idle,
  placeOf,
  says,
  set,
  unfold,
  upload,
} from "./page.js";

/** Two labs ask for all 4 processors at once, and one waits an hour. A third comes when all is quiet. */
const LIST = `name,team,release,duration,processors,wait
a,early,0,3600,4,0
b,late,0,3600,4,3600
c,night,50000,7200,4,0`;

const workloadLog = (count) =>
  range(count)
    .map(
      (k) =>
        `${k + 1} ${60 * k} ${900 * (k % 7)} ${100 + ((k * 7919) % 3000)} ${1 + (k % 16)} -1 -1 -1 -1 -1 1 ${1 + (k % 1500)} 1 -1 -1 -1 -1 -1`,
    )
    .join("\n");

inBrowser("the demo's bills", [PHONE], (visit) => {
  test("opens on a bill with its figures, and gives the library's files", async () => {
    const page = await visit();
    const bill = card(page, "The bill");
    for (const name of ["Use against waiting caused", "The load over time"])
      await page.getByRole("img", { name }).waitFor();
    const log = example("sacct.txt");
    expect(await download(bill, "CSV")).toBe(billToCsv(await billLog(log, { total: 5000 })));
    await unfold(page, "More terms");
    await set(page, "Price of waiting", "least-core");
    expect(await download(bill, "CSV by job")).toBe(
      billToCsv(await billLog(log, { total: 5000, rule: "least-core", perJob: true })),
    );
    expect(Object.keys(unzipSync(await downloadBytes(bill, "Workbook")))).toContain("xl/workbook.xml");
  });

  test("invoices from a rate card are the library's statements and ledger", async () => {
    const page = await visit();
    await upload(page, "march.txt", example("sacct.txt"));
    for (const [label, text] of Object.entries({ "Who pays": "account,user", Period: "2025-03", Currency: "EUR" }))
      await set(page, label, text);
    await unfold(page, "Rates, accounts, extras and groups");
    await set(page, "Rates", "resource,rate\ncpu,dear\n");
    expect(await alertOf(page)).toMatch(/rates: line 2/);
    await choose(page, "rates.csv", example("rates.csv"), "Choose a file of rates");
    await says(page, "is hours × rates");
    await set(page, "Accounts", String(example("accounts.csv")));
    await set(page, "Extras", String(example("extras.csv")));
    await click(page, "Statements");
    const expected = await billLog(example("sacct.txt"), {
      owner: "account,user",
      period: "2025-03",
      rates: await readRates(example("rates.csv")),
      accounts: await readAccounts(example("accounts.csv")),
      extras: await readExtras(example("extras.csv")),
    });
    const region = card(page, "Statements and the ledger");
    expect(await download(region, "Ledger as CSV")).toBe(ledgerToCsv(expected));
    const pages = unzipSync(await downloadBytes(region, "All statements"));
    const statements = statementsOf(expected, { currency: "EUR" });
    expect(Object.keys(pages)).toHaveLength(3);
    for (const { number, report } of statements) expect(strFromU8(pages[`${number}.html`])).toBe(await toHtml(report));
    await set(page, "The statement for", statements[1].owner);
    await says(region, statements[1].report.headline);
  });

  test("a job list is billed by use and waiting, and its owners can be grouped", async () => {
    const page = await visit("#place=vote");
    await upload(page, "jobs.csv", LIST);
    const amounts = async () =>
      Object.fromEntries((await cellsOf(card(page, "The bill"))).map((row) => [row[0], row.at(-1)]));
    expect(await amounts()).toEqual({ early: "37.50%", late: "37.50%", night: "25.00%" });
    await set(page, "Total to split", "1200");
    await set(page, "Part by waiting caused", "100%");
    expect(await amounts()).toEqual({ early: "600.00", late: "600.00", night: "0.00" });
    await unfold(page, "Rates, accounts, extras and groups");
    await set(page, "Groups", "player,group\nearly,day\nlate,day");
    expect(await amounts()).toEqual({ day: "1,200.00", night: "0.00" });
  });

  test("a log without waits is billed by use, until a capacity is given", async () => {
    const page = await visit();
    await upload(page, "jobs.csv", LIST.replace(/,\w+$/gm, ""));
    await says(page, "The bill is split by use alone");
    await unfold(page, "More terms");
    await set(page, "Capacity", "4");
    await says(page, "The model is one pool of 4 processors");
  });

  test("a log can be solved as a game", async () => {
    const page = await visit();
    await set(page, "Who pays", "account");
    await unfold(page, "How this file is read");
    await unfold(page, "Something else");
    await page.getByRole("button", { name: /^cluster/ }).click();
    await card(page, "The answer").getByRole("rowheader", { name: "life", exact: true }).waitFor();
    expect(await placeOf(page)).toBe("A table");
    await idle(page);
  });

  test("bills 100,000 jobs in a small page, and can show every owner", async () => {
    const page = await visit();
    await upload(page, "year.swf", workloadLog(100_000));
    await says(page, "goes to 1,500 owners");
    expect(await page.locator("*").count()).toBeLessThan(1000);
    await click(page, "Show all 1,500");
    expect(await cellsOf(card(page, "The bill"))).toHaveLength(1500);
  });
});
