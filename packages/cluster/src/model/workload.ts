import { amountsOf } from "@leastcore/games";
import { InputError, quote, Sum, sum } from "@leastcore/runtime";
import { badField } from "@leastcore/runtime/internal";

/** A job asks for its processors from its release, for its duration. Bills take all times as seconds. */
export interface ClusterJob {
  /** Default: the position, from "1". */
  readonly name?: string | number;
  /** If jobs have owners, the owners are the players. */
  readonly owner?: string | number;
  /** Default 0. */
  readonly release?: number;
  readonly duration: number;
  /** Default 1. */
  readonly processors?: number;
  /** How long the job really waited, if that is known. */
  readonly wait?: number;
  /** For a bill's rates and pools. A game has one pool. */
  readonly partition?: string | number;
  /** Only bills use this field, and the next three. The user within the owner, which is then an account. */
  readonly user?: string | number;
  readonly qos?: string | number;
  /** How it ended, such as `NODE_FAIL`. */
  readonly state?: string;
  /** What it held, by Slurm's names, such as `{ cpu: 8, "gres/gpu": 1, "gres/gpu:a100": 1 }`. `mem` is in GiB. Default: its `processors`, as `cpu`. */
  readonly resources?: Readonly<Record<string, number>>;
}

/** Checked jobs, a column for each field. */
export interface Workload {
  readonly release: Float64Array;
  readonly duration: Float64Array;
  readonly width: Float64Array;
  /** NaN where it is not known. */
  readonly wait: Float64Array;
  /** Each job's duration × width. */
  readonly work: Float64Array;
  readonly totalWork: number;
}

const FIELDS = ["release", "duration", "processors", "wait"] as const;

const isAmount = (value: unknown): value is number => typeof value === "number" && value >= 0 && value < Infinity;

export function workloadOf(jobs: readonly ClusterJob[]): Workload {
  if (!Array.isArray(jobs)) throw new InputError("invalid-game", `jobs is ${quote(jobs)}, but must be a list`);
  const odd = jobs.findIndex((job) => typeof job !== "object" || job === null);
  if (odd >= 0) throw badField(`jobs[${odd}]`, `is ${quote(jobs[odd])}, but must be an object`);
  const [release, duration, width, wait, work] = Array.from({ length: 5 }, () => new Float64Array(jobs.length));
  for (let job = 0; job < jobs.length; job++) {
    const { release: from = 0, duration: length, processors = 1, wait: waited } = jobs[job];
    // One pass is quicker than one for each field. Those are for naming a fault.
    if (!(isAmount(from) && isAmount(length) && isAmount(processors) && (waited === undefined || isAmount(waited))))
      for (const field of FIELDS) amountsOf(jobs, "jobs", field, field === "duration" ? undefined : 0);
    release[job] = from;
    duration[job] = length;
    width[job] = processors;
    wait[job] = waited ?? Number.NaN;
    work[job] = duration[job] * width[job];
    if (work[job] > 0 && release[job] + duration[job] === release[job])
      throw badField(`jobs[${job}].duration`, "is lost in rounding beside so late a release");
  }
  const totalWork = sum(work);
  if (totalWork === 0) throw new InputError("invalid-game", "no job has both a duration and processors above 0");
  if (!(totalWork < 1e100)) throw new InputError("invalid-game", "the jobs' work is too large; use a longer unit");
  return { release, duration, width, wait, work, totalWork };
}

/** The work of the jobs whose wait is known. */
export function workWithWaits({ work, wait }: Workload): number {
  const known = new Sum();
  for (let job = 0; job < work.length; job++) known.add(Number.isNaN(wait[job]) ? 0 : work[job]);
  return known.value;
}

/** Each job's part of the logged mean wait, in which waits count by their work. */
export function waitsSuffered(workload: Workload): Float64Array {
  const known = workWithWaits(workload);
  const { wait, work } = workload;
  const parts = new Float64Array(wait.length);
  for (let job = 0; known > 0 && job < parts.length; job++)
    if (wait[job] > 0) parts[job] = (wait[job] * work[job]) / known;
  return parts;
}

/** The sum of the jobs' amounts for each of `count` owners. */
export function byOwner(amounts: Float64Array, ownerOf: Int32Array, count: number): Float64Array {
  const sums = new Float64Array(count);
  for (let job = 0; job < amounts.length; job++) sums[ownerOf[job]] += amounts[job];
  return sums;
}

/** A job runs from here: its release, if its wait is not known. */
export const startOf = ({ release, wait }: Workload, job: number) => release[job] + (wait[job] || 0);

/** Some of the jobs. */
export function partOf(workload: Workload, jobs: Int32Array): Workload {
  if (jobs.length === workload.work.length) return workload;
  const pick = (amounts: Float64Array) => {
    const picked = new Float64Array(jobs.length);
    for (let k = 0; k < jobs.length; k++) picked[k] = amounts[jobs[k]];
    return picked;
  };
  const { release, duration, width, wait } = workload;
  const work = pick(workload.work);
  return {
    release: pick(release),
    duration: pick(duration),
    width: pick(width),
    wait: pick(wait),
    work,
    totalWork: sum(work),
  };
}
