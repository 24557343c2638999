import { amountsOf, type Bracket, ownershipOf } from "@leastcore/games";
import { Sum } from "@leastcore/runtime";
import type { Coalition, Cursor } from "@leastcore/set-functions";
import { JOB_COLUMNS } from "../model/columns.js";
import { type Job, refuseField, type SchedulingGame, type Slot, schedulingGame } from "../model/jobs.js";
import { PrefixSums } from "../model/prefix-sums.js";
import type { Queue } from "../model/queue.js";
import { queueOf } from "../model/queue.js";
import { OwnedQueue } from "../owners/owned-queue.js";
import { goemansWilliamson, ownerCapabilities } from "../owners/owners.js";
import { SplitSearch } from "./split-search.js";

/** The cost of the jobs at these positions, or of all. */
function costOf({ p, w }: Queue, positions?: Int32Array): number {
  const clock = new Sum();
  const cost = new Sum();
  for (let j = 0; j < (positions ?? p).length; j++) {
    const k = positions ? positions[j] : j;
    clock.add(p[k]);
    cost.add(w[k] * clock.value);
  }
  return cost.value;
}

function products(p: Float64Array, w: Float64Array): Float64Array {
  const costs = new Float64Array(p.length);
  for (let k = 0; k < p.length; k++) costs[k] = p[k] * w[k];
  return costs;
}

/** Allocation (4.2): a job pays for its own time, and for half of each delay that it causes or suffers. */
function halfOfEachDelay({ ranking, p, w }: Queue): Float64Array {
  const shares = new Float64Array(p.length);
  const [load, weight] = [new Sum(), new Sum()];
  for (let k = 0, back = p.length - 1; back >= 0; k++, back--) {
    load.add(p[k]);
    weight.add(w[back]);
    shares[k] += (w[k] * load.value) / 2;
    shares[back] += (p[back] * weight.value) / 2;
  }
  return ranking.byJob(shares);
}

function cursorOf({ ranking: { positionOf }, p, w }: Queue): Cursor {
  const last = p.length - 1;
  const [loads, weightsFromEnd] = [new PrefixSums(p.length), new PrefixSums(p.length)];
  const signs = new Int8Array(p.length).fill(1);
  return {
    gain(job) {
      const k = positionOf[job];
      return signs[k] * (w[k] * (loads.before(k) + p[k]) + p[k] * weightsFromEnd.before(last - k));
    },
    flip(job) {
      const k = positionOf[job];
      loads.add(k, signs[k] * p[k]);
      weightsFromEnd.add(last - k, signs[k] * w[k]);
      signs[k] = -signs[k];
    },
  };
}

function scheduleOf({ ranking, p }: Queue, jobs: Coalition): Slot[] {
  let end = 0;
  return Array.from(ranking.positions(jobs), (k) => {
    const start = end;
    end += p[k];
    return { job: ranking.order[k], machine: 0, start, end };
  });
}

/**
 * Jobs with a duration and a weight share one machine, and a coalition's cost is its least weighted sum of completion
 * times (1 || ΣwC). Allocation (4.2) is in the least core, and is also the Shapley value and the prenucleolus. The least
 * core value is NP-hard; see the methods `dynamic-program`, `fptas` and `goemans-williamson`.
 *
 * With owners, each pays its jobs' shares, and the least core value is half a maximum cut among the owners.
 *
 * @see Schulz and Uhan (2007), "Encouraging cooperation in sharing supermodular costs", Section 4
 */
export function singleMachineGame(jobs: readonly Job[]): SchedulingGame {
  const ownership = ownershipOf(jobs, "jobs", JOB_COLUMNS);
  const unsupported = "single-machine has no releases: with them its cost is not supermodular. Use preemptive";
  refuseField(jobs, "release", `${unsupported} or unit-jobs, or remove them`);
  const [durations, weights] = [amountsOf(jobs, "jobs", "duration"), amountsOf(jobs, "jobs", "weight", 1)];
  const queue = queueOf(durations, weights);
  const size = durations.length;
  const total = costOf(queue);
  const allocation = () => halfOfEachDelay(queue);
  const search = (bracket: Bracket) => new SplitSearch(bracket, queue, allocation());
  const owned = () => new OwnedQueue(queue, ownership.players.length, ownership.ownerOf);
  const auto = (bracket: Bracket) => search(bracket).auto();
  const game = schedulingGame(
    {
      kind: "single-machine",
      size,
      whole: queue.whole && Number.isSafeInteger(total),
      value: (members) => (members.length === size ? total : costOf(queue, queue.ranking.positions(members))),
      cursor: () => cursorOf(queue),
      standalone: () => products(durations, weights),
      leastCoreAllocation: allocation,
      shapley: allocation,
      banzhaf: allocation,
      prenucleolus: allocation,
      methods: {
        auto,
        "dynamic-program": (bracket) => search(bracket).exactly(),
        fptas: (bracket) => search(bracket).approximately(bracket.epsilon),
        ...goemansWilliamson(size, owned, allocation),
      },
    },
    ownership,
    (members) => scheduleOf(queue, members),
  );
  if (!ownership.ownerOf) return game;
  const pooled = ownerCapabilities(owned(), allocation);
  // Owners with one job each are the jobs under other names, and the jobs' own program is far faster than a cut.
  return { ...game, ...pooled, methods: { ...pooled.methods, ...(game.size === size && { auto }) } };
}
