import { ValueFailure } from "@leastcore/games/internal";
import { messageOf } from "../evaluator.js";
import { LOST_JOB } from "./protocol.js";
import type { connect } from "./redis.js";

const JOB_OPTIONS = { attempts: 2, removeOnComplete: true, removeOnFail: true };
/** A job that Redis has lost is sent anew so many times. */
const MOST_LOSSES = 3;

interface Pending {
  readonly members: number[];
  resolve(value: number): void;
  reject(error: Error): void;
  losses: number;
  /** Redis did not know it at the last look. Its answer may have been on the way then. */
  wasMissing?: boolean;
}

/** A run's jobs on its queue. `fail` is told what keeps them from being done. */
export function openJobs(
  { bullmq, commands, shared, shown }: Awaited<ReturnType<typeof connect>>,
  run: string,
  fail: (message: string) => void,
) {
  const queue = new bullmq.Queue(run, { ...shared, streams: { events: { maxLen: 100_000 } } });
  const events = new bullmq.QueueEvents<number>(run, { ...shared, lastEventId: "0" });
  const pending = new Map<string, Pending>();
  let count = 0;
  const refused = (error: unknown) => fail(`Redis at ${shown} refused a request: ${messageOf(error)}`);
  const send = (jobId: string, { members }: Pending) =>
    queue.add("value", members, { ...JOB_OPTIONS, jobId }).catch(refused);
  const submit = (job: Pending) => {
    const jobId = `v${++count}`;
    pending.set(jobId, job);
    void send(jobId, job);
  };
  const settle = (jobId: string) => {
    const job = pending.get(jobId);
    pending.delete(jobId);
    return job;
  };
  const replace = (jobId: string) => {
    const job = pending.get(jobId);
    if (job && job.losses >= MOST_LOSSES)
      fail(`Redis at ${shown} keeps losing jobs; a queue needs the maxmemory-policy noeviction`);
    else if (job && settle(jobId)) submit({ ...job, losses: job.losses + 1, wasMissing: false });
  };

  // A lost connection shows in the run's beats.
  queue.on("error", () => {});
  events.on("error", () => {});
  events.on("completed", ({ jobId, returnvalue }) => settle(jobId)?.resolve(returnvalue));
  events.on("failed", ({ jobId, failedReason }) =>
    failedReason === LOST_JOB
      ? replace(jobId)
      : settle(jobId)?.reject(new ValueFailure(`a worker failed: ${failedReason}`)),
  );
  // A Redis that has restarted may have lost jobs. One that it still has is not added twice.
  commands.on("ready", () => pending.forEach((job, jobId) => void send(jobId, job)));

  return {
    refused,
    areOpen: () => pending.size > 0,
    value: (members: number[]) =>
      new Promise<number>((resolve, reject) => submit({ members, resolve, reject, losses: 0 })),
    /** Sends anew each job that Redis has not known at two looks in a row, as after an eviction. */
    async replaceLost(): Promise<void> {
      const looks = [...pending].map(async ([jobId, job]) => {
        const [state, isKept] = await Promise.all([queue.getJobState(jobId), commands.exists(queue.toKey(jobId))]);
        const isMissing = state === "unknown" || !isKept;
        if (isMissing && job.wasMissing) replace(jobId);
        job.wasMissing = isMissing;
      });
      await Promise.all(looks);
    },
    rejectAll(error: Error) {
      for (const { reject } of pending.values()) reject(error);
      pending.clear();
    },
    close: () => Promise.all([events.close(), queue.close()]),
  };
}
