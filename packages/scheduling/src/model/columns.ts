import type { Column } from "@leastcore/games";
import { COMMON_COLUMNS } from "@leastcore/games";

/** Every field that a job may have. Each game takes some of the three amounts. */
export const JOB_COLUMNS = {
  name: COMMON_COLUMNS.job.name,
  duration: COMMON_COLUMNS.job.duration,
  // A priority is not among them: it can run either way.
  weight: { ...COMMON_COLUMNS.weight, also: ["w", "wj", "weights"] },
  release: COMMON_COLUMNS.job.release,
  owner: COMMON_COLUMNS.owner,
} satisfies Record<string, Column>;
