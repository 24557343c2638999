import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { billLog, billToCsv, readAccounts, readBill, readExtras, readRates, verifyBill } from "../src/index.js";
import { workbook } from "./files.js";

const HEADER = "JobID|User|Account|Partition|QOS|Submit|Start|End|ElapsedRaw|AllocTRES|State";
const march = (day, hour = 0) => new Date(Date.UTC(2025, 2, day, hour)).toISOString().slice(0, 19);
const job = (id, user, account, start, hours, tres, state = "COMPLETED") =>
  [
    id,
    user,
    account,
    "main",
    "normal",
    start,
    start,
    state === "RUNNING" ? "Unknown" : start,
    3600 * hours,
    tres,
    state,
  ].join("|");
const dump = (...jobs) => [HEADER, ...jobs].join("\n");
const amounts = ({ rows }) => Object.fromEntries(rows.map(({ owner, amount }) => [owner, amount]));
const CPU = [{ resource: "cpu", rate: 1 }];

test("a job that two dumps list is charged once, in the months in which it ran", async () => {
  const first = dump(
    job(1, "ann", "lab", march(31), 30, "cpu=2", "RUNNING"),
    job(2, "bob", "lab", march(5), 1, "cpu=1"),
  );
  const second = dump(job(1, "ann", "lab", march(31), 40, "cpu=2"));
  const billed = (log, period) => billLog(log, { period, rates: CPU }).then(amounts);
  expect(await billed(first, "2025-03")).toEqual({ ann: 48, bob: 1 });
  expect(await billed(second, "2025-04")).toEqual({ ann: 32 });
  const joined = await billLog(`${first}\n${second}`, { period: "2025", rates: CPU });
  expect([amounts(joined), joined.warnings]).toEqual([{ ann: 80, bob: 1 }, []]);
});

test("sacct's resources meet a card's rates, by account and user", async () => {
  const log = dump(
    job(1, "ann", "lab", march(3), 2, "cpu=4,gres/gpu:a100=1,gres/gpu=2,mem=2048M"),
    job(2, "bob", "lab", march(4), 1, "cpu=1"),
    job(3, "bob", "lab", march(4), 9, "cpu=1", "NODE_FAIL"),
  );
  const rates = await readRates("Resource;Price;Note\nCPU;0,5;\nmemory;0,25;per GiB\ngpu;2;\ngres/gpu:a100;10;");
  const options = { rates, owner: "account,user", freeStates: ["NODE_FAIL"] };
  const result = await billLog(log, options);
  const [{ lines, parts, free }] = result.rows;
  expect(lines.map(({ resource, hours, amount }) => [resource, hours, amount])).toEqual([
    ["cpu", 9, 4.5],
    ["gres/gpu", 2, 4],
    ["gres/gpu:a100", 2, 20],
    ["mem", 4, 1],
  ]);
  expect([amounts({ rows: parts }), free]).toEqual([
    { ann: 29, bob: 0.5 },
    [{ job: "3", state: "NODE_FAIL", hours: 9 }],
  ]);
  expect(result.hours).toEqual({ read: 18, billed: 9, outside: 0, free: 9 });
  expect(await billLog(log, JSON.parse(JSON.stringify(result.input.options)))).toEqual(result);
  const [header, first] = billToCsv(await billLog(log, { ...options, perJob: true })).split("\n");
  expect(header).toMatch(/,amount,user,partition,release,start,end$/);
  expect(first).toMatch(/,29.00,ann,main,2025-03-03T00:00:00,2025-03-03T00:00:00,2025-03-03T02:00:00$/);
});

test("a job list has its resources, users and states in columns", async () => {
  const list =
    "account,user,submit,duration,cpus,GPUs,state\nlab,ann,2025-02-28 23:00,2h,4,1,ok\nlab,bob,2025-03-02 00:00,1h,1,0,lost";
  const rates = [...CPU, { resource: "gres/gpu", rate: 10 }];
  const result = await billLog(list, { rates, period: "2025-03", owner: "account,user", freeStates: ["lost"] });
  expect([amounts({ rows: result.rows[0].parts }), result.warnings]).toEqual([{ ann: 14, bob: 0 }, []]);
});

test("a zone moves the period of a log that counts from the epoch", async () => {
  const log = dump(job(1, "ann", "lab", Date.UTC(2025, 1, 28, 22) / 1000, 4, "cpu=1"));
  const hours = async (zone) => (await billLog(log, { period: "2025-03", zone })).hours.billed;
  expect([await hours(undefined), await hours("Europe/Oslo")]).toEqual([2, 3]);
});

test("seconds that look like a date get a warning, and an owner called others stays itself", async () => {
  const list = "owner,release,duration\nothers,30000000,9\na,30000000,2\nb,30000000,1";
  const result = await billLog(list, { from: "20250305", top: 1, congestion: 0, total: 12 });
  expect(result.warnings).toEqual(["--from 20250305 counts seconds; for a date, write 2025-03-05"]);
  expect(amounts(result)).toEqual({ others: 9, "others (pooled)": 3 });
});

// Users have files like these. They must never be changed to make a test pass.
test.each(["labs", "march"])("the saved bill %s opens whole, and still holds for its log", async (name) => {
  const sample = (file) => readFileSync(new URL(`samples/bill-1/${file}`, import.meta.url), "utf8");
  const saved = readBill(sample(`${name}.bill.json`));
  expect(saved).toEqual(JSON.parse(sample(`${name}.bill.json`)));
  expect((await verifyBill(sample("march.sacct.txt"), saved)).refuted).toEqual([]);
});

describe("the tables of terms", () => {
  test("take dates as spreadsheets save them", async () => {
    const sheet = workbook({
      Rates: [
        ["resource", "rate", "from"],
        ["cpu", 0.02, { value: 45731, style: 1 }],
      ],
    });
    for (const card of [
      sheet,
      "resource,rate,from\ncpu,$0.02,15/03/2025",
      "Rates 2025\nresource\trate\tvalid from\ncpu\t0.02\t2025-03-15",
    ])
      expect(await readRates(card)).toEqual([{ resource: "cpu", rate: 0.02, from: "2025-03-15" }]);
  });

  test("keep an account's other columns, and a refund's sign", async () => {
    expect(await readAccounts("owner,Fund code,allowance,class\nlab,007,100,\nart,,,external")).toEqual([
      { owner: "lab", allowance: 100, details: { "Fund code": "007" } },
      { owner: "art", class: "external" },
    ]);
    expect(
      await readExtras("owner,text,amount\nlab,Disk,5\nlab,Tape,5\nlab,Total disk refund,-10\nlab,All,0"),
    ).toHaveLength(4);
    expect((await readExtras("owner,text,amount\na,x,(4.50)\nb,y,3.25-")).map(({ amount }) => amount)).toEqual([
      -4.5, -3.25,
    ]);
    expect(await readAccounts("owner,allowance\na,10\nb,20\nAll Sciences,30")).toHaveLength(3);
    expect(await readExtras("owner,text,amount\nlab,Disk,5\nlab,Tape,5\nall,Support,10")).toHaveLength(3);
  });

  test("read a refund as accountants write it", async () => {
    const extras = await readExtras('owner,text,amount\na,x,(4.50)\nb,x,4.50-\nc,x,"($1,200.00)"\nd,x,3');
    expect(extras.map(({ amount }) => amount)).toEqual([-4.5, -4.5, -1200, 3]);
  });

  test.each([
    [readRates, "resource,rate,partiton\ncpu,1,big", /"partiton" is none of/],
    [readRates, "resource,rate,from\ncpu,1,01/03/2025", /day or the month/],
    [readRates, "resource,rate\ncpu,cheap", /line 2: the rate/],
    [readExtras, "owner,text,amount\nlab,Disk,5.0051", /line 2.*whole cents/],
    [readAccounts, "who,class\nlab,a", /need a header with owner/],
  ])("refuse what could change a charge unseen: %#", (read, text, message) =>
    expect(read(text)).rejects.toThrow(message),
  );
});
