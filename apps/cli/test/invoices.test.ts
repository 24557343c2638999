import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readAccounts } from "@leastcore/formats";
import { expect, test } from "vitest";
import { example, expectRefusal, run, runJson, scratch } from "./run.js";

const LOG = example("sacct.txt");
const TERMS = ["--period", "2025-03", "--owner", "account", "--rates", example("rates.csv")];
const folderNamed = (name) => join(dirname(scratch("beside.txt", "")), name);
const pagesIn = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));

test("each owner's statement has its lines, users and waiting, names no other, and matches the ledger", () => {
  const folder = folderNamed("march");
  const ledger = scratch("ledger.csv", "");
  const all = [...TERMS, "--accounts", example("accounts.csv"), "--extras", example("extras.csv"), "--congestion", 0.3];
  const bill = runJson("bill", LOG, ...all, "--statements", folder, "--ledger", ledger, "--currency", "EUR");
  const pages = pagesIn(folder);
  const [header, ...lines] = readFileSync(ledger, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect(header.join()).toBe("owner,statement,period,fund,text,partition,resource,hours,unit,rate,amount");
  const users = { earth: "climate", life: "genomics", maths: "astro" };
  for (const { owner, amount, details } of bill.rows) {
    const own = lines.filter(([name]) => name === owner);
    expect(own.reduce((cents, line) => cents + Math.round(100 * line.at(-1)), 0)).toBe(Math.round(100 * amount));
    const page = pages[`${own[0][1]}.html`];
    for (const text of [
      `${amount.toFixed(2)} EUR`,
      "2025-03-01 to 2025-03-31",
      details.fund,
      "from 2025-03-05",
      "Suffered",
      "Caused",
    ])
      expect(page).toContain(text);
    for (const [other, user] of Object.entries(users))
      expect([page.includes(other), page.includes(user)]).toEqual([other === owner, other === owner]);
  }
  run("bill", LOG, ...all, "--per-job", "--statements", folder, "--currency", "EUR");
  expect(pagesIn(folder)).toEqual(pages);
});

test("owners' names stay text, and never become paths", () => {
  const log = scratch("odd.csv", "owner,duration\n../../x,3600\n<b>A</b>,3600\n=1+1,3600\nCON,60");
  const folder = folderNamed("odd");
  const ledger = scratch("odd-ledger.csv", "");
  expect(run("bill", log, "--total", 9, "--statements", folder, "--ledger", ledger).status).toBe(0);
  const pages = pagesIn(folder);
  expect(Object.keys(pages)).toEqual(Array(4).fill(expect.stringMatching(/^[\d-]+[\da-f]{8}\.html$/)));
  expect(Object.values(pages).join()).not.toContain("<b>");
  expect(readFileSync(ledger, "utf8")).toContain("'=1+1");
  const fewer = scratch("fewer.csv", "owner,duration\nCON,3600");
  expect(run("bill", fewer, "--total", 9, "--statements", folder).stderr).toMatch(/not this bill's/);
});

test("a ledger may be a workbook", async () => {
  const ledger = scratch("ledger.xlsx", "");
  run("bill", LOG, "--total", 100, "--congestion", 0, "--ledger", ledger);
  const rows = await readAccounts(readFileSync(ledger));
  expect(rows.reduce((sum, { details }) => sum + Number(details.amount), 0)).toBeCloseTo(100, 9);
});

test("statements need money, and a ledger replaces no input", () => {
  expectRefusal(run("bill", LOG, "--statements", folderNamed("none")), /--total or --rates/);
  const rates = scratch("rates.csv", "resource,rate\ncpu,1");
  expectRefusal(run("bill", LOG, "--rates", rates, "--ledger", rates), /--ledger.*also the input/);
  expectRefusal(run("bill", LOG, "--rates", rates, "--statements", rates), /must be a folder/);
});

test("verify checks a bill against its log", () => {
  const saved = scratch("saved.json", "");
  const bill = runJson("bill", LOG, ...TERMS, "--out", saved);
  expect(runJson("verify", LOG, saved).holds).toBe(true);
  const longer = scratch("longer.txt", readFileSync(LOG, "utf8").replace("04:03:28", "05:03:28"));
  expect(run("verify", longer, saved).stdout).toMatch(/Refuted:\n {2}log: /);
  bill.rows[0].lines[0].amount += 0.01;
  writeFileSync(saved, JSON.stringify(bill));
  expect(run("verify", LOG, saved)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('for "earth", lines[0].amount'),
  });
});
