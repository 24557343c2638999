import { defineFamily, itemsFrom } from "@leastcore/games";
import { AUMANN_SHAPLEY, type ClusterOptions, clusterGame } from "./game/cluster-game.js";
import { CLUSTER_COLUMNS } from "./model/columns.js";
import type { ClusterJob } from "./model/workload.js";

const HOUR = 3600;

export const clusterFamily = defineFamily<ClusterOptions & { readonly jobs: readonly ClusterJob[] }>({
  kind: "cluster",
  meaning: "Jobs ask for processors over time, and wait whenever they ask for more than the cluster has.",
  value: "cost: the area under its backlog, over everyone's work",
  unit: "seconds",
  items: {
    list: "jobs",
    reader: "log",
    columns: CLUSTER_COLUMNS,
    workOf: (job) => Number(job.duration) * Number(job.processors ?? 1),
  },
  settings: { processors: { type: "number", meaning: "the capacity; by default it is fitted to the waits" } },
  rules: [AUMANN_SHAPLEY],
  build: (file) => clusterGame(file.jobs, file),
  example: {
    processors: 64,
    jobs: itemsFrom(
      "name owner release duration processors",
      ["forecast", "climate", 0, 8 * HOUR, 48],
      ["align", "genomics", 2 * HOUR, 4 * HOUR, 32],
      ["mesh", "fluids", 3 * HOUR, 3 * HOUR, 32],
      ["survey", "astro", 16 * HOUR, 8 * HOUR, 40],
      ["fold", "genomics", 18 * HOUR, 2 * HOUR, 32],
    ),
  },
  story: ["A busy cluster", "Four labs share 64 processors. Those who arrive at the busy hours cause the waiting."],
});
