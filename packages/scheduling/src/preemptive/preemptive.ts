import { amountsOf, ownershipOf } from "@leastcore/games";
import type { Cursor } from "@leastcore/set-functions";
import { JOB_COLUMNS } from "../model/columns.js";
import { type Job, type SchedulingGame, schedulingGame } from "../model/jobs.js";
import { fluidBound } from "./fluid-bound.js";
import { ReleasedJobs } from "./released-jobs.js";

/** A marginal value is a whole value here, but one that needs no list of members. */
function cursorOf(jobs: ReleasedJobs): Cursor {
  const inside = new Uint8Array(jobs.p.length);
  let cost: number | undefined = 0;
  return {
    gain(job) {
      cost ??= jobs.costOf(inside);
      inside[job] ^= 1;
      const changed = jobs.costOf(inside);
      inside[job] ^= 1;
      return changed - cost;
    },
    flip(job) {
      inside[job] ^= 1;
      cost = undefined;
    },
  };
}

/**
 * Jobs with a duration, a weight and a release share one machine that may interrupt them, and a coalition's cost is its
 * least weighted sum of mean busy times (1 | r, pmtn | ΣwM). The least core value is NP-hard: it is exact while a table
 * fits, and beyond lies between a fluid bound and what local search finds.
 */
export function preemptiveGame(jobs: readonly Job[]): SchedulingGame {
  const ownership = ownershipOf(jobs, "jobs", JOB_COLUMNS);
  const [p, w, r] = [
    amountsOf(jobs, "jobs", "duration"),
    amountsOf(jobs, "jobs", "weight", 1),
    amountsOf(jobs, "jobs", "release", 0),
  ];
  const released = new ReleasedJobs(p, w, r);
  return schedulingGame(
    {
      kind: "preemptive",
      traits: { work: 2 * jobs.length },
      size: jobs.length,
      whole: false,
      value: (members) => released.value(members),
      cursor: ownership.ownerOf ? undefined : () => cursorOf(released),
      tabulate: (run) => released.tabulate(run),
      standalone: () => p.map((duration, i) => (w[i] * duration) / 2),
      closure: fluidBound(released),
    },
    ownership,
    (members) =>
      released
        .only(members)
        .schedule()
        .map((slot) => ({ ...slot, job: members[slot.job] })),
    w.map((weight, i) => weight * r[i]),
  );
}
