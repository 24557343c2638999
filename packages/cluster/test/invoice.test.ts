import { bill } from "@leastcore/cluster";
import { Random } from "@leastcore/runtime";
import { describe, expect, test } from "vitest";
import { range, total } from "#testing/brute-force.js";

const HOUR = 3600;
const DAY = 24 * HOUR;
/** Time 0 is 2025-02-20, midnight in UTC. */
const calendar = { epoch: Date.UTC(2025, 1, 20) / 1000, zone: "UTC" };
const centsOf = (entries) => total(entries.map(({ amount }) => Math.round(100 * amount)));
const rowOf = ({ rows }, owner) => rows.find((row) => row.owner === owner);

/** Every time is a whole number of quarters of an hour. */
function randomLog(seed, count = 400) {
  const random = new Random(seed);
  const pick = (...choices) => choices[random.below(choices.length)];
  return range(count).map((name) => {
    const partition = pick("main", "big", "gpu");
    const processors = 1 + random.below(32);
    const gpus = pick(
      { "gres/gpu": 3, "gres/gpu:a100": 2, "gres/gpu:v100": 1 },
      { "gres/gpu": 1 },
      { "gres/gpu": 2, "gres/gpu:a100": 2 },
    );
    return {
      name,
      owner: pick("a", "b", "c", "d"),
      user: pick("x", "y", "z"),
      release: 900 * random.below(96 * 50),
      wait: 900 * random.below(30),
      duration: 900 * (1 + random.below(300)),
      processors,
      partition,
      qos: pick("normal", "normal", "high"),
      state: pick("COMPLETED", "COMPLETED", "CANCELLED by 7", "NODE_FAIL"),
      resources: { cpu: processors, mem: pick(0.5, 4, 96), node: 1, ...(partition === "gpu" && gpus) },
    };
  });
}

const rates = [
  { resource: "cpu", rate: 0.013 },
  { resource: "cpu", rate: 0.017, from: "2025-03-15" },
  { resource: "cpu", rate: 0.021, partition: "big", qos: "*" },
  { resource: "cpu", rate: 0.055, partition: "big", qos: "high" },
  { resource: "cpu", rate: 0.09, partition: "main", class: "external" },
  { resource: "mem", rate: 0.0025, partition: "" },
  { resource: "gres/gpu", rate: 0.45 },
  { resource: "gres/gpu:a100", rate: 1.25, from: "2025-03-10T12:00" },
];
const accounts = [
  { owner: "a", class: "external" },
  { owner: "b", allowance: 50 },
  { owner: "c", allowance: 1e6 },
  { owner: "d" },
];
const MARCH = { from: 9 * DAY, to: 40 * DAY };

/** The card above, spelled out: each resource of a job at a moment, with its rate in ten-thousandths. */
function pricesAt({ owner, partition, qos, resources }, time) {
  const base = time >= 23 * DAY ? 170 : 130;
  const cpu = partition === "big" ? (qos === "high" ? 550 : 210) : partition === "main" && owner === "a" ? 900 : base;
  const a100 = time >= 18.5 * DAY ? (resources["gres/gpu:a100"] ?? 0) : 0;
  return [
    ["cpu", resources.cpu, cpu],
    ["mem", resources.mem, 25],
    ["gres/gpu", (resources["gres/gpu"] ?? 0) - a100, 4500],
    ["gres/gpu:a100", a100, 12_500],
  ].filter(([, amount]) => amount > 0);
}

/** An owner's cents, a quarter of an hour at a time, in whole numbers. */
function centsByQuarters(jobs, owner, combine) {
  const eighths = new Map();
  for (const job of jobs.filter((job) => job.owner === owner && job.state !== "NODE_FAIL")) {
    for (let time = job.release + job.wait; time < job.release + job.wait + job.duration; time += 900) {
      if (time < MARCH.from || time >= MARCH.to) continue;
      const prices = pricesAt(job, time).sort((p, q) => q[1] * q[2] - p[1] * p[2]);
      for (const [resource, amount, rate] of combine === "max" ? prices.slice(0, 1) : prices) {
        const line = [job.partition, resource, rate].join();
        eighths.set(line, (eighths.get(line) ?? 0) + 2 * amount * rate);
      }
    }
  }
  return total([...eighths.values()].map((amount) => Math.floor((amount + 400) / 800)));
}

describe.each(range(3))("a month at rates (seed %i)", (seed) => {
  const jobs = randomLog(seed);
  const terms = { calendar, period: "2025-03", rates, accounts, freeStates: ["node_fail"] };
  const extras = [
    { owner: "a", text: "Storage", amount: 12.5 },
    { owner: "e", text: "Refund", amount: -3.1 },
  ];

  test.each(["sum", "max"])("equals a sum by quarters of an hour, with %s", (combine) => {
    const result = bill(jobs, { ...terms, combine });
    for (const { owner, allowance = 0 } of accounts) {
      const charged = centsByQuarters(jobs, owner, combine);
      expect(centsOf(rowOf(result, owner).lines.filter(({ rate }) => rate))).toBe(charged);
      expect(centsOf([rowOf(result, owner)])).toBe(Math.max(0, charged - 100 * allowance));
    }
    expect(result).toMatchObject({
      congestion: 0,
      warnings: [],
      period: { from: "2025-03-01T00:00:00", to: "2025-04-01T00:00:00" },
    });
    expect(total(result.rows.flatMap(({ free }) => free.map(({ hours }) => hours)))).toBeCloseTo(result.hours.free, 6);
  });

  test("keeps its total under congestion, and adds up at every level", () => {
    const all = { ...terms, accounts: accounts.slice(0, 2), extras, pools: [["main", "big"]], byUser: true };
    const plain = bill(jobs, all);
    const result = bill(jobs, { ...all, congestion: 0.4 });
    const byJob = bill(jobs, { ...all, congestion: 0.4, perJob: true });
    expect([result.total, byJob.total, result.pools.length]).toEqual([plain.total, plain.total, 2]);
    expect(result.rows.filter(({ adjustment }) => adjustment !== 0)).toHaveLength(4);
    for (const row of [...result.rows, ...result.rows.flatMap(({ parts }) => parts), ...byJob.rows])
      expect(centsOf([...row.lines, { amount: row.adjustment }])).toBe(centsOf([row]));
    for (const row of result.rows) {
      const own = byJob.rows.filter(({ owner }) => owner === row.owner);
      expect([centsOf(row.parts), centsOf(own)]).toEqual([centsOf([row]), centsOf([row])]);
      for (const part of row.parts.filter(({ jobs }) => jobs > 0))
        expect(centsOf(own.filter(({ user }) => user === part.owner))).toBe(centsOf([part]));
    }
    expect(result.warnings).toContainEqual(expect.stringMatching(/extras name "e"/));
  });
});

test("the months add up to the whole log, in hours and in waiting caused", () => {
  const jobs = randomLog(7);
  const whole = bill(jobs);
  const months = ["2025-02", "2025-03", "2025-Q2"].map((period) =>
    bill(jobs, { period, calendar: { ...calendar, zone: "Europe/Oslo" } }),
  );
  for (const { hours } of months) expect(hours.read).toBeCloseTo(whole.hours.read, 6);
  for (const { owner, processorHours, waitCaused } of whole.rows) {
    expect(total(months.map((month) => rowOf(month, owner).processorHours))).toBeCloseTo(processorHours, 6);
    const caused = total(months.map((month) => rowOf(month, owner).waitCaused * month.hours.billed));
    expect(caused / whole.hours.billed / waitCaused).toBeCloseTo(1, 9);
  }
});

test("a month in which the clocks go forward is an hour short", () => {
  const jobs = [{ owner: "a", duration: 60 * DAY }];
  expect(bill(jobs, { period: "2025-03", calendar: { ...calendar, zone: "America/New_York" } }).hours.billed).toBe(
    31 * 24 - 1,
  );
});

test("the jobs' shares of a total add up to their owner's", () => {
  const jobs = randomLog(3);
  const { rows } = bill(jobs, { total: 25.01, perJob: true });
  for (const row of bill(jobs, { total: 25.01 }).rows)
    expect(centsOf(rows.filter(({ owner }) => owner === row.owner))).toBe(centsOf([row]));
});

test.each([45_721, "20250305"])("a rate from %s counts seconds, with a warning", (from) => {
  const { warnings } = bill([{ duration: HOUR }], {
    calendar,
    rates: [
      { resource: "cpu", rate: 1 },
      { resource: "cpu", rate: 2, from },
    ],
  });
  expect(warnings).toEqual([expect.stringMatching(/counts seconds/)]);
});

test("half a cent goes up", () => {
  expect(bill([{ duration: HOUR }], { rates: [{ resource: "cpu", rate: 1.005 }] }).total).toBe(1.01);
});

describe("the model is doubted", () => {
  const day = (k, wait, more = {}) =>
    [0, wait].map((wait, owner) => ({ owner, release: DAY * k, duration: HOUR, wait, ...more }));
  const wide = (k) => ({ owner: 2, release: DAY * k + 10 * HOUR, duration: 60, processors: 40, wait: 0 });
  test.each([
    ["on an idle cluster", range(3).flatMap((k) => day(k, 5)), /all but idle, with a mean wait of 2.5 seconds/],
    [
      "where far more runs than it holds",
      range(3).flatMap((k) => [...day(k, 20 * HOUR), wide(k)]),
      /of what the log has running at once/,
    ],
  ])("%s", (_, jobs, doubt) => {
    expect(bill(jobs)).toMatchObject({ congestion: 0.5, warnings: [expect.stringMatching(doubt)] });
    expect(bill(jobs, { congestion: "auto" })).toMatchObject({
      congestion: 0,
      warnings: [expect.stringMatching(/follows use alone/)],
    });
    expect(bill(jobs, { congestion: 0 }).warnings).toEqual([]);
  });

  test("but not where it holds", () => {
    expect(
      bill(
        range(3).flatMap((k) => day(k, HOUR)),
        { congestion: "auto" },
      ),
    ).toMatchObject({ congestion: 0.5, warnings: [] });
  });
});

const cpu = (rate, more) => ({ resource: "cpu", rate, ...more });
test.each([
  [
    { rates: [cpu(1, { partition: "p" }), cpu(2, { qos: "q" })] },
    /jobs\[0\] has no single rate.*partition "p".*qos "q"/,
  ],
  [{ rates: [cpu(1), cpu(2, { qos: "*" })] }, /tie/],
  [{ rates: [cpu(1, { partition: "other" })] }, /covered by no rate.*partition "p"/],
  [{ rates: [cpu(1, { from: 30 })] }, /covered by no rate when it ran/],
  [{ rates: [cpu(1, { from: "2025-03-01" })] }, /does not say when they start/],
  [{ rates: [cpu(-1)] }, /at least 0/],
  [{ rates: [cpu(1)], total: 5 }, /not both/],
  [{ extras: [{ owner: "a", text: "", amount: 1 }] }, /in per cent/],
  [{ period: "2025-03" }, /no dates/],
  [{ period: "2025-13", calendar }, /must be such as/],
  [{ period: "2024", calendar }, /no job ran.*from 2025-02-20/],
  [{ pools: [["p"], ["p"]] }, /two pools/],
])("%j is refused", (options, message) => {
  expect(() => bill([{ owner: "a", duration: 60, partition: "p", qos: "q" }], options)).toThrow(message);
});

test("a rate for a partition that no job has gets a warning", () => {
  const warningsWith = (partition) =>
    bill(randomLog(1), {
      calendar,
      rates: [
        { resource: "cpu", rate: 1 },
        { resource: "cpu", partition, rate: 2 },
      ],
    }).warnings.join();
  expect(warningsWith("bigg")).toContain('has the partition "bigg"');
  expect(warningsWith("big")).not.toContain("has the partition");
});
