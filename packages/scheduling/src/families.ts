import { CUT_METHODS } from "@leastcore/cut-game/internal";
import type { ItemList, Setting } from "@leastcore/games";
import { defineFamily, itemsFrom } from "@leastcore/games";
import { JOB_COLUMNS } from "./model/columns.js";
import type { Job } from "./model/jobs.js";
import { preemptiveGame } from "./preemptive/preemptive.js";
import { singleMachineGame } from "./single-machine/single-machine.js";
import { parallelMachinesGame, uniformMachinesGame } from "./slots/slot-games.js";
import { unitJobsGame } from "./unit-jobs/unit-jobs.js";

interface JobsFile {
  readonly jobs: readonly Job[];
}

/** A list of jobs with these amounts. The games refuse the others with a reason, unless their value changes nothing. */
function jobsWith(...used: ("duration" | "weight" | "release")[]): ItemList {
  const kept = ["name", "owner", ...used];
  const all = Object.entries(JOB_COLUMNS);
  return {
    list: "jobs",
    reader: "log",
    columns: Object.fromEntries(all.filter(([field]) => kept.includes(field))),
    unused: Object.fromEntries(all.filter(([field]) => !kept.includes(field))),
    workOf: (job) => Number(used.includes("duration") ? job.duration : (job.weight ?? 1)),
  };
}

const MACHINES: Setting = { type: "number", required: true, meaning: "how many machines", usage: "--machines COUNT" };

const singleMachine = defineFamily<JobsFile>({
  kind: "single-machine",
  meaning: "Jobs queue for one machine, and each costs its weight for every moment until it is done.",
  value: "cost: the least weighted sum of completion times",
  items: { ...jobsWith("duration", "weight"), byColumn: true },
  methods: [
    { name: "dynamic-program", guarantee: "exact" },
    { name: "fptas", guarantee: "within 1 + ε" },
    ...CUT_METHODS,
  ],
  build: ({ jobs }) => singleMachineGame(jobs),
  example: { jobs: itemsFrom("name duration weight", ["render", 4, 3], ["backup", 9, 2], ["index", 3, 4]) },
  story: [
    "Three jobs: see the geometry",
    "With three players, every way to split the cost is a point in a plane.",
    "three",
  ],
});

const uniformMachines = defineFamily<JobsFile & { speeds: number[] }>({
  kind: "uniform-machines",
  meaning: "Jobs of equal size, each with a weight, share machines of different speeds.",
  value: "cost: the least weighted sum of completion times, for jobs of one unit on machines of these speeds",
  items: jobsWith("weight"),
  settings: {
    speeds: { type: "numbers", required: true, meaning: "each machine's speed", usage: "--speeds, such as 1,1,2.5" },
  },
  build: (file) => uniformMachinesGame(file.jobs, file),
  example: {
    speeds: [2, 1],
    jobs: itemsFrom(
      "name weight",
      ["alerts", 12],
      ["billing", 9],
      ["search", 7],
      ["feed", 5],
      ["mail", 4],
      ["stats", 2],
      ["archive", 1],
    ),
  },
  story: ["A fast and a slow machine", "Jobs of equal size, some more urgent than others, share two machines."],
});

const unitJobs = defineFamily<JobsFile & { machines: number }>({
  kind: "unit-jobs",
  meaning: "Jobs of one time unit, each with a weight and a release, share identical machines.",
  value: "cost: the least weighted sum of completion times, for jobs of one unit with whole releases",
  items: jobsWith("weight", "release"),
  settings: { machines: MACHINES },
  build: (file) => unitJobsGame(file.jobs, file),
  example: {
    machines: 2,
    jobs: itemsFrom(
      "name weight release",
      ["fish", 9, 0],
      ["milk", 7, 0],
      ["flour", 2, 0],
      ["fruit", 6, 1],
      ["bread", 5, 1],
      ["cans", 1, 1],
      ["ice", 8, 2],
      ["paper", 1, 2],
    ),
  },
  story: ["Trucks at two docks", "Each truck takes an hour to unload, and cannot start before it arrives."],
});

const parallelMachines = defineFamily<JobsFile & { machines: number }>({
  kind: "parallel-machines",
  meaning: "Jobs share identical machines, and each costs the time until it is done.",
  value: "cost: the least sum of completion times",
  items: jobsWith("duration"),
  settings: { machines: MACHINES },
  build: (file) => parallelMachinesGame(file.jobs, file),
  example: { machines: 2, jobs: itemsFrom("duration", [1], [2], [3], [4]) },
  story: [
    "Example 4.3 of the paper",
    "Four jobs on two machines. Here the Shapley value is not in the least core (Schulz and Uhan 2007).",
    "example-4.3",
  ],
});

const preemptive = defineFamily<JobsFile>({
  kind: "preemptive",
  meaning: "Jobs arrive over time at one machine, which may interrupt one for another.",
  value: "cost: the least weighted sum of mean busy times, on one machine",
  items: jobsWith("duration", "weight", "release"),
  build: ({ jobs }) => preemptiveGame(jobs),
  example: {
    jobs: itemsFrom(
      "name duration weight release",
      ["train", 12, 4, 0],
      ["test", 3, 5, 2],
      ["deploy", 2, 8, 4],
      ["backup", 6, 1, 5],
      ["report", 3, 3, 10],
      ["patch", 1, 6, 14],
    ),
  },
  story: ["Jobs that interrupt each other", "Jobs arrive over time, and a more urgent one takes over the machine."],
});

export const SCHEDULING_FAMILIES = [singleMachine, uniformMachines, unitJobs, parallelMachines, preemptive];
