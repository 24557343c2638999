import { InputError, Sum } from "@leastcore/runtime";
import type { Span } from "../calendar/period.js";
import { type ClusterJob, startOf, type Workload } from "../model/workload.js";
import type { Bill } from "./saved.js";

/** What each job ran within the period. */
export interface Usage {
  readonly span: Span;
  /** From the log's first start to its last end. */
  readonly logged: Span;
  readonly seconds: Float64Array;
  /** Whether it ran in the period at all. */
  readonly isInside: Uint8Array;
  readonly isFree: Uint8Array;
  /** Seconds × width, or 0 if it is free. */
  readonly work: Float64Array;
  readonly totalWork: number;
  readonly hours: NonNullable<Bill["hours"]>;
}

/** Slurm adds who cancelled a job, and cuts a long state short with a +. */
function freeTest(states: readonly string[] = []): (state: unknown) => boolean {
  if (!Array.isArray(states) || !states.every((state) => typeof state === "string"))
    throw new InputError("invalid-option", "freeStates must be a list of states", { option: "freeStates" });
  const names = states.map((state) => state.trim().toUpperCase());
  const known = new Map<unknown, boolean>([[undefined, false]]);
  return (state) => {
    if (!known.has(state)) {
      const [word] = String(state).toUpperCase().split(" ");
      known.set(
        state,
        names.some((name) => (word.endsWith("+") ? name.startsWith(word.slice(0, -1)) : name === word)),
      );
    }
    return known.get(state) as boolean;
  };
}

export function usageOf(
  jobs: readonly ClusterJob[],
  workload: Workload,
  span: Span,
  freeStates?: readonly string[],
): Usage {
  const { duration, width } = workload;
  const endedFree = freeTest(freeStates);
  const seconds = new Float64Array(jobs.length);
  const work = new Float64Array(jobs.length);
  const isInside = new Uint8Array(jobs.length);
  const isFree = new Uint8Array(jobs.length);
  const sums = { billed: new Sum(), outside: new Sum(), free: new Sum() };
  const logged = { from: Infinity, to: -Infinity };
  for (let job = 0; job < jobs.length; job++) {
    const start = startOf(workload, job);
    const end = start + duration[job];
    const isWhole = start >= span.from && start < span.to && end <= span.to;
    seconds[job] = isWhole ? duration[job] : Math.max(0, Math.min(end, span.to) - Math.max(start, span.from));
    isInside[job] = Number(isWhole || seconds[job] > 0);
    if (freeStates && endedFree(jobs[job].state)) isFree[job] = 1;
    else work[job] = seconds[job] * width[job];
    sums[isFree[job] ? "free" : "billed"].add(seconds[job] * width[job]);
    if (!isWhole) sums.outside.add((duration[job] - seconds[job]) * width[job]);
    logged.from = Math.min(logged.from, start);
    logged.to = Math.max(logged.to, end);
  }
  const [billed, outside, free] = [sums.billed, sums.outside, sums.free].map(({ value }) => value / 3600);
  const hours = { read: billed + outside + free, billed, outside, free };
  return { span, logged, seconds, isInside, isFree, work, totalWork: sums.billed.value, hours };
}
