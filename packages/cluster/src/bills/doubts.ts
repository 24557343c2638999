// When the model's word on who causes the waiting should not be taken.
import { dot } from "@leastcore/runtime/internal";
import { startOf, type Workload } from "../model/workload.js";
import type { PricedLog } from "./priced-log.js";

const POOR_AGREEMENT = 0.5;
/** A scheduler loses capacity to fragmentation and downtime, but not more than this part of it. */
const MOST_LOST = 0.5;
/** A mean wait below both is the time that a scheduler takes to start a job: in seconds, and as a part of a run. */
const IDLE = { seconds: 300, part: 0.05 };
const PARTS_OF_TIME = 4096;

const short = (value: number) => String(Number(value.toFixed(1)) || Number(value.toPrecision(1)));

/** The most that really ran at any of many evenly spaced moments, which is no more than the cluster has. */
function mostRunning(workload: Workload): number {
  const { duration, width, wait } = workload;
  let first = Infinity;
  let last = -Infinity;
  for (let job = 0; job < duration.length; job++) {
    first = Math.min(first, startOf(workload, job));
    last = Math.max(last, startOf(workload, job) + duration[job]);
  }
  const step = (last - first) / PARTS_OF_TIME;
  const changes = new Float64Array(PARTS_OF_TIME + 2);
  for (let job = 0; job < duration.length; job++) {
    if (Number.isNaN(wait[job])) continue;
    const start = startOf(workload, job) - first;
    changes[Math.ceil(start / step)] += width[job];
    changes[Math.ceil((start + duration[job]) / step)] -= width[job];
  }
  let running = 0;
  return changes.reduce((most, change) => {
    running += change;
    return Math.max(most, running);
  }, 0);
}

export function doubtsOf({ workload, capacity, modelledWait }: PricedLog, agreement: number | null): string[] {
  if (capacity === null || !modelledWait) return [];
  const running = mostRunning(workload);
  const meanRun = dot(workload.work, workload.duration) / workload.totalWork;
  // Memory is in bytes, which would say nothing.
  const counts = running < 1e7 ? ` (${short(capacity)} of ${short(running)})` : "";
  return [
    agreement !== null &&
      agreement < POOR_AGREEMENT &&
      `the model follows the logged backlog poorly (correlation ${agreement.toFixed(2)})`,
    capacity < (1 - MOST_LOST) * running &&
      `the model's capacity is only ${((100 * capacity) / running).toFixed(0)}% of what the log has running at once${counts}, so the jobs wait for something else`,
    modelledWait < Math.min(IDLE.seconds, IDLE.part * meanRun) &&
      `the cluster is all but idle, with a mean wait of ${short(modelledWait)} seconds`,
  ].filter((doubt) => doubt !== false);
}
