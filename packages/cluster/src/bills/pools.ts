import { InputError, quote, sum } from "@leastcore/runtime";
import type { Span } from "../calendar/period.js";
import { chargesAt, type Timeline } from "../model/timeline.js";
import { type ClusterJob, partOf, type Workload } from "../model/workload.js";
import { agreementOf } from "./backlogs.js";
import { doubtsOf } from "./doubts.js";
import { type PricedLog, pricedLog } from "./priced-log.js";
import type { BillPool } from "./saved.js";
import type { BillOptions } from "./terms.js";
import type { Usage } from "./usage.js";

/** Jobs that share nodes, with their model, and what each of them owes within the period. */
export interface Pool {
  readonly saved: BillPool;
  readonly jobs: Int32Array;
  /** By the pool's own jobs: the work that is billed, and the price of the waiting caused. */
  readonly work: Float64Array;
  readonly charges: Float64Array;
  readonly totalWork: number;
  readonly totalCharge: number;
  /** The area under the backlog that the charges stand for. */
  readonly area: number;
}

const TRUSTED = 0.5;

export const partitionOf = ({ partition }: ClusterJob) => String(partition ?? "");

function listedPools({ pools }: BillOptions): Map<string, readonly string[]> {
  const isPool = (pool: unknown) => Array.isArray(pool) && pool.every((name) => typeof name === "string");
  const refusal = (problem: string) => new InputError("invalid-option", problem, { option: "pools" });
  if (pools !== undefined && !(Array.isArray(pools) && pools.every(isPool)))
    throw refusal("pools must be lists of partitions");
  const poolOf = new Map<string, readonly string[]>();
  for (const pool of pools ?? []) {
    for (const name of pool) {
      if (poolOf.has(name)) throw refusal(`the partition ${quote(name)} is in two pools`);
      poolOf.set(name, pool);
    }
  }
  return poolOf;
}

/** Each pool's partitions and jobs. */
function membersOf(
  jobs: readonly ClusterJob[],
  options: BillOptions,
  warn: (warning: string) => void,
): [readonly string[], Int32Array][] {
  const poolOf = listedPools(options);
  if (!options.pools && !options.rates) {
    const all = new Int32Array(jobs.length);
    for (let job = 0; job < all.length; job++) all[job] = job;
    return [[[], all]];
  }
  const idle = new Set(poolOf.keys());
  const members = new Map<readonly string[], number[]>();
  const byPartition = new Map<string, number[]>();
  for (let job = 0; job < jobs.length; job++) {
    const name = partitionOf(jobs[job]);
    let list = byPartition.get(name);
    if (!list) {
      const pool = poolOf.get(name) ?? [name];
      list = members.get(pool) ?? [];
      members.set(pool, list);
      byPartition.set(name, list);
      idle.delete(name);
    }
    list.push(job);
  }
  if (idle.size > 0) warn(`--pools names ${[...idle].map(quote).join(", ")}, where no job ran`);
  return [...members].map(([pool, list]) => [members.size === 1 && pool[0] === "" ? [] : pool, Int32Array.from(list)]);
}

/** The prices of the part of each segment that lies in the span. */
function pricesWithin({ times, origin }: Timeline, prices: Float64Array, { from, to }: Span): Float64Array {
  return prices.map((price, k) => {
    const inside = Math.min(times[k + 1], to - origin) - Math.max(times[k], from - origin);
    return inside > 0 ? (price * inside) / (times[k + 1] - times[k]) : 0;
  });
}

function askedCongestion({ congestion, rates, period }: BillOptions): number | "auto" {
  const asked = congestion ?? (rates ? 0 : period === undefined ? TRUSTED : "auto");
  if (asked === "auto" || (typeof asked === "number" && asked >= 0 && asked <= 1)) return asked;
  const problem = `congestion is ${quote(asked)}, but must be a number from 0 to 1, or auto`;
  throw new InputError("invalid-option", problem, { option: "congestion" });
}

/** Why a pool is billed by use although more was asked for, or why it perhaps should be. */
function warningOf(
  { capacity, modelledWait }: PricedLog,
  doubts: readonly string[],
  asked: number | "auto",
  isOnlyPool: boolean,
) {
  if (capacity === null) {
    const remedy = isOnlyPool ? "; to model the waiting anyway, give the capacity with --processors" : "";
    return `the log has no wait above 0, so the bill follows use alone${remedy}`;
  }
  if (modelledWait === 0)
    return `the jobs never ask for more than ${capacity} processors, so the bill follows use alone`;
  if (doubts.length === 0) return undefined;
  const doubt = `the waiting caused is doubtful: ${doubts.join(", and ")}`;
  if (asked === "auto") return `${doubt}; the bill therefore follows use alone`;
  return `${doubt}; --congestion auto then bills by use${isOnlyPool ? ", and --pools gives partitions models of their own" : ""}`;
}

/** Fits a model to each pool's whole log, since a queue is carried over from one period into the next. */
export function poolsOf(
  jobs: readonly ClusterJob[],
  workload: Workload,
  usage: Usage,
  options: BillOptions,
  warn: (warning: string) => void,
): Pool[] {
  const asked = askedCongestion(options);
  const members = membersOf(jobs, options, warn);
  if (members.length > 1 && options.processors !== undefined) {
    const details = { option: "pools", remedy: "join their partitions with --pools A+B, or bill one --partition" };
    throw new InputError("invalid-option", `one capacity was given for ${members.length} pools`, details);
  }
  return members.map(([partitions, own]) => {
    const part = partOf(workload, own);
    const priced = pricedLog(part, options);
    const { timeline, prices, capacity, loggedWait, modelledWait } = priced;
    const agreement = loggedWait && capacity !== null ? agreementOf(part, timeline, capacity) : null;
    const doubts = doubtsOf(priced, agreement);
    if (asked === "auto" && modelledWait && agreement === null)
      doubts.push("the log has no waits to check the model against");
    const whole = chargesAt(timeline, prices);
    const wholeCharge = sum(whole);
    const charges =
      options.period === undefined ? whole : chargesAt(timeline, pricesWithin(timeline, prices, usage.span));
    const work = new Float64Array(own.length);
    for (let k = 0; k < own.length; k++) {
      work[k] = usage.work[own[k]];
      if (usage.isFree[own[k]]) charges[k] = 0;
    }
    const totalCharge = sum(charges);
    const warning = asked !== 0 && warningOf(priced, doubts, asked, members.length === 1);
    if (warning) warn(members.length > 1 ? `in ${partitions.map(quote).join(" and ")}, ${warning}` : warning);
    const congestion = totalCharge === 0 ? 0 : asked !== "auto" ? asked : doubts.length === 0 ? TRUSTED : 0;
    const area = totalCharge > 0 ? (totalCharge / wholeCharge) * (modelledWait ?? 0) * part.totalWork : 0;
    const saved = { partitions, congestion, processors: capacity, loggedWait, modelledWait, agreement, doubts };
    return { saved, jobs: own, work, charges, totalWork: sum(work), totalCharge, area };
  });
}
