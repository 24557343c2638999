import type { Column } from "@leastcore/games";
import { COMMON_COLUMNS } from "@leastcore/games";

export const CLUSTER_COLUMNS = {
  name: COMMON_COLUMNS.job.name,
  owner: COMMON_COLUMNS.owner,
  release: COMMON_COLUMNS.job.release,
  duration: COMMON_COLUMNS.job.duration,
  processors: {
    type: "amount",
    default: 1,
    also: ["procs", "cpus", "ncpus", "alloc cpus", "cores"],
    rarely: ["cpu", "width", "gpus", "nodes"],
  },
  wait: { type: "time", also: ["wait time", "waited", "waiting time", "queue time"] },
  partition: { type: "text" },
} satisfies Record<string, Column>;
