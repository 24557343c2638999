import { descendingOrder, sum } from "@leastcore/runtime";
import { startOf } from "../model/workload.js";
import { type Level, labelOf, sumsOf } from "./levels.js";
import { type Books, blendedShares, centsOnLines, type Lines, type Money } from "./money.js";
import type { BillLine, BillRow, Moment, RatedLine, TextLine } from "./saved.js";

/** What all rows of one bill have in common. */
export interface RowTerms {
  /** Whether the rows list their lines. */
  readonly hasLines: boolean;
  /** By job, its part of the logged wait. */
  readonly suffered: Float64Array;
  readonly modelledWait: number;
}

/** A row that is still being made. */
export type Draft = { -readonly [Field in keyof BillRow]: BillRow[Field] };

const byText = (a: string, b: string) => (a < b ? -1 : Number(a > b));

const ratedLines = (lines: Lines): RatedLine[] =>
  [...lines]
    .map(([{ partition, resource, rate }, { seconds, cents }]) => ({
      partition,
      resource,
      hours: seconds / 3600,
      rate,
      amount: cents / 100,
    }))
    .sort((a, b) => byText(a.partition, b.partition) || byText(a.resource, b.resource) || a.rate - b.rate);

function listFree({ jobs, usage, workload }: Books, { payerOf }: Level, rows: readonly Draft[]): void {
  for (let job = usage.isFree.indexOf(1); job >= 0; job = usage.isFree.indexOf(1, job + 1)) {
    if (!usage.isInside[job]) continue;
    const row = rows[payerOf[job]];
    const hours = (usage.seconds[job] * workload.width[job]) / 3600;
    row.free ??= [];
    (row.free as unknown[]).push({ job: labelOf(jobs, job, "name"), state: String(jobs[job].state), hours });
  }
}

/** A row for each payer, in the level's order. `headOf` gives the fields that name it. */
export function rowsOf(
  books: Books,
  terms: RowTerms,
  level: Level,
  money: Money,
  headOf: (payer: number) => Pick<BillRow, "owner">,
): Draft[] {
  const { usage, pools } = books;
  const counts = sumsOf(level, usage.isInside);
  const work = sumsOf(level, usage.work);
  const suffered = sumsOf(level, terms.suffered);
  const area = sum(pools.map((pool) => pool.area));
  const caused = area > 0 ? new Float64Array(work.length) : blendedShares(books, level, () => 0);
  for (const pool of pools.filter((pool) => pool.area > 0)) {
    const charges = sumsOf(level, pool.charges, pool.jobs);
    for (let payer = 0; payer < caused.length; payer++)
      caused[payer] += (pool.area / area) * (charges[payer] / pool.totalCharge);
  }
  const onLines = money.lines && centsOnLines(money.lines);
  const rows = level.names.map((_, payer) => {
    const charged = money.charged[payer];
    const allowed = money.allowed[payer];
    const row = headOf(payer) as Draft;
    row.jobs = counts[payer];
    row.processorHours = work[payer] / 3600;
    row.useShare = work[payer] / (usage.totalWork || 1);
    row.congestionShare = caused[payer];
    row.waitCaused = caused[payer] * terms.modelledWait;
    row.waitSuffered = suffered[payer];
    row.amount = (charged - allowed) / 100;
    if (!terms.hasLines) return row;
    const share = level.firstJobs[payer] < 0 ? [] : [{ text: "Share of the total", amount: charged / 100 }];
    const lines: BillLine[] = money.lines ? ratedLines(money.lines[payer]) : share;
    row.lines = allowed > 0 ? [...lines, { text: "Allowance", amount: -allowed / 100 }] : lines;
    if (onLines) row.adjustment = (charged - onLines[payer]) / 100;
    return row;
  });
  listFree(books, level, rows);
  return rows;
}

/** The sum of amounts of money, by their cents. */
export const sumOfAmounts = (entries: readonly { readonly amount: number }[]) =>
  entries.reduce((cents, { amount }) => cents + Math.round(100 * amount), 0) / 100;

/** Extras belong to no user and no job, so below an owner they are a row of their own. */
export function rowOfExtras(
  head: Pick<BillRow, "owner" | "job">,
  lines: readonly TextLine[],
  { adjustment }: BillRow,
): BillRow {
  const use = { jobs: 0, processorHours: 0, useShare: 0, congestionShare: 0, waitCaused: 0, waitSuffered: 0 };
  return { ...head, ...use, amount: sumOfAmounts(lines), lines, ...(adjustment !== undefined && { adjustment: 0 }) };
}

/** By falling amount, and then by falling weight. */
export const inOrder = (rows: readonly BillRow[], weights: ArrayLike<number>): BillRow[] =>
  Array.from(descendingOrder(Float64Array.from(weights)), (k) => rows[k]).sort((a, b) => b.amount - a.amount);

/** The fields that name one job's row. */
export function headOfJob({ jobs, workload }: Books, job: number, owner: string, momentOf: (time: number) => Moment) {
  const { user, partition } = jobs[job];
  const start = startOf(workload, job);
  return {
    owner,
    job: labelOf(jobs, job, "name"),
    ...(user !== undefined && { user: String(user) }),
    ...(partition !== undefined && { partition: String(partition) }),
    release: momentOf(workload.release[job]),
    start: momentOf(start),
    end: momentOf(start + workload.duration[job]),
  };
}
