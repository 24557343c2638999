// The cents of each level's payers: by a total or by rates, less their allowances.
import { InputError, sum } from "@leastcore/runtime";
import { type ClusterJob, startOf, type Workload } from "../model/workload.js";
import { apportion, centsAt, LARGEST_TOTAL } from "./cents.js";
import { type Level, splitDown, sumsOf } from "./levels.js";
import type { Pool } from "./pools.js";
import type { LineKey, RateCard } from "./rate-card.js";
import type { Usage } from "./usage.js";

/** All that is known of the jobs before any money is split. */
export interface Books {
  readonly jobs: readonly ClusterJob[];
  readonly workload: Workload;
  readonly usage: Usage;
  readonly pools: readonly Pool[];
  /** The rates, or else the cents to split. */
  readonly price: RateCard | number;
  /** The class of a job's owner. */
  classOf(job: number): string;
  /** By owner, in cents. */
  readonly allowances: Float64Array;
}

/** A payer's resource-seconds and cents on each line. */
export type Lines = Map<LineKey, { seconds: number; cents: number }>;

/** One level's cents, by payer. */
export interface Money {
  /** Before allowances and extras. */
  readonly charged: Float64Array;
  readonly allowed: Float64Array;
  /** Puts payers of equal amounts in order. */
  readonly weights: Float64Array;
  readonly lines?: readonly Lines[];
  /** With rates, for each pool that follows congestion: the cents that are owed in it. */
  readonly byPool?: readonly (Float64Array | undefined)[];
}

/** Each payer's part of the whole, if each pool counts by its work and `partOf` it follows the waiting caused. */
export function blendedShares({ pools, usage }: Books, level: Level, partOf: (pool: Pool) => number): Float64Array {
  const shares = new Float64Array(level.names.length);
  for (const pool of pools) {
    if (pool.totalWork === 0) continue;
    const congestion = pool.totalCharge > 0 ? partOf(pool) : 0;
    const size = pools.length === 1 ? 1 : pool.totalWork / usage.totalWork;
    const work = sumsOf(level, pool.work, pool.jobs);
    const charges = sumsOf(level, pool.charges, pool.jobs);
    for (let payer = 0; payer < shares.length; payer++) {
      const caused = congestion > 0 ? congestion * (charges[payer] / pool.totalCharge) : 0;
      shares[payer] += size * ((1 - congestion) * (work[payer] / pool.totalWork) + caused);
    }
  }
  return shares;
}

function hoursByLine({ jobs, workload, usage, classOf }: Books, card: RateCard, { names, payerOf }: Level): Lines[] {
  const lines = names.map((): Lines => new Map());
  let own: Lines;
  const add = (line: LineKey, seconds: number) => {
    const known = own.get(line);
    if (known) known.seconds += seconds;
    else own.set(line, { seconds, cents: 0 });
  };
  for (let job = 0; job < jobs.length; job++) {
    if (usage.seconds[job] === 0 || usage.isFree[job]) continue;
    own = lines[payerOf[job]];
    card.charge(
      jobs[job],
      job,
      classOf(job),
      Math.max(startOf(workload, job), usage.span.from),
      usage.seconds[job],
      add,
    );
  }
  return lines;
}

/** An owner's line is hours × rate. Those below it split its cents by their hours. */
function priceLines(lines: readonly Lines[], { families }: Level, above: readonly Lines[] | undefined): void {
  if (!above) {
    for (const own of lines) for (const [{ rate }, line] of own) line.cents = centsAt(line.seconds, rate);
    return;
  }
  for (const [parent, family] of families.entries()) {
    for (const [key, { cents }] of above[parent]) {
      const shared = family.flatMap((payer) => lines[payer].get(key) ?? []);
      const parts = apportion(
        cents,
        Float64Array.from(shared, ({ seconds }) => seconds),
      );
      for (const [k, line] of shared.entries()) line.cents = parts[k];
    }
  }
}

/** Each payer's cents on the lines of these partitions, or of all if there are none. */
export const centsOnLines = (lines: readonly Lines[], partitions: readonly string[] = []) =>
  Float64Array.from(lines, (own) => {
    let cents = 0;
    for (const [{ partition }, line] of own)
      if (partitions.length === 0 || partitions.includes(partition)) cents += line.cents;
    return cents;
  });

function byRates(books: Books, card: RateCard, level: Level, above: Money | undefined): Omit<Money, "allowed"> {
  const lines = hoursByLine(books, card, level);
  priceLines(lines, level, above?.lines);
  const charged = centsOnLines(lines);
  if (!(sum(charged) <= 100 * LARGEST_TOTAL))
    throw new InputError("limit-exceeded", "the rates give a total above the limit of 1e12", { option: "rates" });
  const byPool = books.pools.map(({ saved: { congestion, partitions }, jobs, charges, totalCharge }, k) => {
    if (congestion === 0) return undefined;
    const byUse = centsOnLines(lines, partitions);
    const pot = sum(byUse);
    const caused = sumsOf(level, charges, jobs);
    const weights = byUse.map(
      (cents, payer) => (1 - congestion) * cents + (congestion * pot * caused[payer]) / totalCharge,
    );
    const owed = splitDown(level, above?.byPool?.[k] ?? [pot], weights);
    for (let payer = 0; payer < owed.length; payer++) charged[payer] += owed[payer] - byUse[payer];
    return owed;
  });
  return { charged, weights: charged, lines, byPool };
}

function byTotal(books: Books, cents: number, level: Level, above: Money | undefined): Omit<Money, "allowed"> {
  const weights = blendedShares(books, level, ({ saved }) => saved.congestion);
  return { charged: splitDown(level, above?.charged ?? [cents], weights), weights };
}

/** The money of the owners, or of the level below the one with the money `above`. */
export function moneyOf(books: Books, level: Level, above?: Money): Money {
  const { price, allowances } = books;
  const money = typeof price === "number" ? byTotal(books, price, level, above) : byRates(books, price, level, above);
  const allowed = above
    ? splitDown(level, above.allowed, money.charged)
    : money.charged.map((cents, owner) => Math.min(cents, allowances[owner]));
  return { ...money, allowed };
}
