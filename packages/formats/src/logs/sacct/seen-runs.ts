import type { LoggedJob } from "../job-log.js";

/** What tells the runs of one id apart. The times are as the log writes them. */
interface Run {
  readonly job: LoggedJob;
  readonly cluster?: string;
  readonly submit: string;
  readonly start: string;
}

const keyOf = (id: string, { job, cluster, submit, start }: Run) => [id, cluster, job.owner, submit, start].join();

/** Finds a run that a log has listed before. Most ids come once, so only those that come again get a long key. */
export class SeenRuns {
  readonly #firsts = new Map<string | number, Run>();
  readonly #others = new Map<string, LoggedJob>();

  /** The job of the same run, if there was one. Otherwise this run is remembered. */
  earlierOf(id: string, run: Run): LoggedJob | undefined {
    const short = Number(id) || id;
    const first = this.#firsts.get(short);
    if (!first) return void this.#firsts.set(short, run);
    const key = keyOf(id, run);
    const earlier = key === keyOf(id, first) ? first.job : this.#others.get(key);
    if (!earlier) this.#others.set(key, run.job);
    return earlier;
  }

  clear(): void {
    this.#firsts.clear();
    this.#others.clear();
  }
}
