import { InputError, quote } from "@leastcore/runtime";
import { lengthOf } from "../model/timeline.js";
import { type ClusterJob, workloadOf } from "../model/workload.js";
import { loggedBacklog, meanLevels, modelledBacklog } from "./backlogs.js";
import { type PriceOptions, pricedLog } from "./priced-log.js";

/** The options of {@link priceOverTime}. */
export interface PriceCurveOptions extends PriceOptions {
  /** Into how many equal parts the time is cut. Default 200. */
  readonly points?: number;
}

/** Means over equal parts of the time from the first release until the last job would end if none waited. */
export interface PriceCurve {
  /** The first part starts at this release. */
  readonly start: number;
  /** The length of each part. */
  readonly step: number;
  /** The capacity, or `null` if there is nothing to fit it to. */
  readonly processors: number | null;
  /** The hours of waiting that each processor-hour asked for in this part is charged with. */
  readonly price: readonly number[];
  /** The processors that are asked for. */
  readonly demand: readonly number[];
  /** The work that waits in the model, in processors × time. */
  readonly backlog: readonly number[];
  /** The work that really waited, or `null` without waits. */
  readonly loggedBacklog: readonly number[] | null;
}

const MOST_POINTS = 100_000;

/** The prices behind a bill, beside the demand and the backlog that explain them. */
export function priceOverTime(jobs: readonly ClusterJob[], options: PriceCurveOptions = {}): PriceCurve {
  const { points: count = 200 } = options;
  if (!(Number.isInteger(count) && count >= 1 && count <= MOST_POINTS))
    throw new InputError("invalid-option", `points is ${quote(count)}, but must be a whole number from 1 to 100,000`, {
      option: "points",
    });
  const { workload, timeline, capacity, loggedWait, prices } = pricedLog(workloadOf(jobs), options);
  const { times, demand, origin } = timeline;
  const parts = { count, length: times[times.length - 1] / count };
  return {
    start: origin,
    step: parts.length,
    processors: capacity,
    price: [...meanLevels(timeline, parts, (k) => prices[k] / lengthOf(times, k) / 3600)],
    demand: [...meanLevels(timeline, parts, (k) => demand[k])],
    backlog: [...(capacity === null ? new Float64Array(count) : modelledBacklog(timeline, capacity, parts))],
    loggedBacklog: loggedWait ? [...loggedBacklog(workload, origin, parts)] : null,
  };
}
