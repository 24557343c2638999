import { descendingOrder, InputError, quote, sum } from "@leastcore/runtime";
import { badField } from "@leastcore/runtime/internal";
import { chargesAt } from "../model/timeline.js";
import { byOwner, type ClusterJob } from "../model/workload.js";
import type { BillRule } from "../prices/rules.js";
import { agreementOf } from "./backlogs.js";
import { apportion } from "./cents.js";
import { type PricedLog, type PriceOptions, pricedLog } from "./priced-log.js";

/** The options of {@link bill}. */
export interface BillOptions extends PriceOptions {
  /** The money to split, in whole cents. Default 100, which makes the amounts per cent. */
  readonly total?: number;
  /** The part of the total that follows the waiting caused, from 0 to 1. The rest follows use. Default 0.5. */
  readonly congestion?: number;
  /** A row for each job, in place of each owner. */
  readonly perJob?: boolean;
}

/** What one owner, or one job, used and pays. */
export interface BillRow {
  readonly owner: string;
  /** The job's name, in a bill by job. */
  readonly job?: string;
  readonly jobs: number;
  readonly processorHours: number;
  /** Its part of all processor-hours. */
  readonly useShare: number;
  /** Its part of the waiting caused. Where the model never waits, it is `useShare`. */
  readonly congestionShare: number;
  /** Its part of `modelledWait`, in seconds. */
  readonly waitCaused: number;
  /** Its part of `loggedWait`, in seconds. */
  readonly waitSuffered: number;
  /** Whole cents, within a cent of its exact part. The amounts sum to the total. */
  readonly amount: number;
}

/** A total, split by use and by waiting caused. Waits are means in seconds, in which each job counts by its work. */
export interface Bill {
  /** The version of a saved bill. */
  readonly format: 1;
  readonly concept: "bill";
  readonly rule: BillRule;
  readonly total: number;
  /** The part of the total that follows the waiting caused: 0 in a bill by use alone. */
  readonly congestion: number;
  /** The model's capacity, or `null` if there was nothing to fit it to. */
  readonly processors: number | null;
  readonly fitted: boolean;
  /** `null` if no wait is known. */
  readonly loggedWait: number | null;
  readonly modelledWait: number | null;
  /** The correlation of the modelled and the logged backlog, or `null` without waits. */
  readonly agreement: number | null;
  /** By falling amount. */
  readonly rows: readonly BillRow[];
  /** How many of a log's records were left out, for each reason. */
  readonly skipped: Readonly<Record<string, number>>;
  readonly warnings: readonly string[];
}

/** Up to here, rounding moves no amount by more than a small part of a cent. */
const LARGEST_TOTAL = 1e12;
const POOR_AGREEMENT = 0.5;

function centsOf(total: number): number {
  const cents = typeof total === "number" ? Math.round(100 * total) : Number.NaN;
  if (total >= 0 && total <= LARGEST_TOTAL && Math.abs(cents / 100 - total) <= 4 * Number.EPSILON * total) return cents;
  throw new InputError("invalid-option", `total is ${quote(total)}, but must be whole cents, from 0 to 1e12`, {
    option: "total",
  });
}

function labelOf(jobs: readonly ClusterJob[], job: number, field: "name" | "owner"): string {
  const label = jobs[job][field] ?? (field === "name" ? job + 1 : undefined);
  if (typeof label === "string" || typeof label === "number") return String(label);
  const found = label === undefined ? "missing" : quote(label);
  throw badField(`jobs[${job}].${field}`, `is ${found}, but must be a name`);
}

/** Each job's row, and each row's first job. Jobs without owners pay for themselves. */
function rowsOf(jobs: readonly ClusterJob[], perJob: boolean) {
  const owned = jobs.some(({ owner }) => owner != null);
  const rowNamed = new Map<string, number>();
  const heads: { owner: string; job?: string }[] = [];
  const rowOf = new Int32Array(jobs.length);
  for (let job = 0; job < jobs.length; job++) {
    const owner = labelOf(jobs, job, owned ? "owner" : "name");
    const known = rowNamed.get(owner);
    rowOf[job] = known ?? heads.push(perJob ? { owner, job: labelOf(jobs, job, "name") } : { owner }) - 1;
    if (owned && !perJob && known === undefined) rowNamed.set(owner, rowOf[job]);
  }
  return { heads, rowOf };
}

function warningsOf({ workload, capacity, modelledWait, loggedWait }: PricedLog, agreement: number | null): string[] {
  const unknown = loggedWait === null ? 0 : workload.wait.filter(Number.isNaN).length;
  return [
    capacity === null &&
      "the log has no wait above 0, so the bill follows use alone; to model the waiting anyway, give the capacity with --processors",
    modelledWait === 0 && `the jobs never ask for more than ${capacity} processors, so the bill follows use alone`,
    unknown > 0 &&
      `the wait is not known for ${unknown.toLocaleString("en-US")} of the jobs, so the logged wait is that of the others`,
    modelledWait !== 0 &&
      agreement !== null &&
      agreement < POOR_AGREEMENT &&
      `the model follows the logged backlog poorly (correlation ${agreement.toFixed(2)}), so the waiting caused is doubtful; lower --congestion, or if the jobs ran in several partitions, bill one --partition at a time`,
  ].filter((warning) => warning !== false);
}

/**
 * Splits a total among the jobs' owners, by their use and by the waiting that they cause. Times are seconds.
 *
 * Every moment has one price for all, so splitting or merging owners changes nobody else's shares.
 */
export function bill(jobs: readonly ClusterJob[], options: BillOptions = {}): Bill {
  const { total = 100, congestion: asked = 0.5, perJob = false } = options;
  const cents = centsOf(total);
  if (!(typeof asked === "number" && asked >= 0 && asked <= 1))
    throw new InputError("invalid-option", `congestion is ${quote(asked)}, but must be a number from 0 to 1`, {
      option: "congestion",
    });
  const priced = pricedLog(jobs, options);
  const { workload, timeline, capacity, loggedWait, modelledWait } = priced;
  const { heads, rowOf } = rowsOf(jobs, perJob);
  const byRow = (amounts: Float64Array) => byOwner(amounts, rowOf, heads.length);

  const counts = byRow(new Float64Array(jobs.length).fill(1));
  const work = byRow(workload.work);
  const suffered = byRow(priced.suffered);
  const charges = chargesAt(timeline, priced.prices);
  const charged = sum(charges);
  const useShares = work.map((amount) => amount / workload.totalWork);
  const congestionShares = charged > 0 ? byRow(charges).map((charge) => charge / charged) : useShares;
  const congestion = charged > 0 ? asked : 0;
  const parts = useShares.map((use, row) => (1 - congestion) * use + congestion * congestionShares[row]);
  const amounts = apportion(cents, parts);
  const order = [...descendingOrder(parts)].sort((a, b) => amounts[b] - amounts[a]);
  const agreement = loggedWait && capacity !== null ? agreementOf(workload, timeline, capacity) : null;
  return {
    format: 1,
    concept: "bill",
    rule: priced.rule,
    total,
    congestion,
    processors: capacity,
    fitted: capacity !== null && options.processors === undefined,
    loggedWait,
    modelledWait,
    agreement,
    rows: order.map((row) => ({
      owner: heads[row].owner,
      ...(perJob ? { job: heads[row].job } : undefined),
      jobs: counts[row],
      processorHours: work[row] / 3600,
      useShare: useShares[row],
      congestionShare: congestionShares[row],
      waitCaused: congestionShares[row] * (modelledWait ?? 0),
      waitSuffered: suffered[row],
      amount: amounts[row] / 100,
    })),
    skipped: {},
    warnings: warningsOf(priced, agreement),
  };
}
