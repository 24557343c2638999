import { type Bracket, type Closure, type Game, narrow, type Ownership, ownershipOf } from "@leastcore/games";
import { InputError, sum } from "@leastcore/runtime";
import { TABLE_LIMIT } from "@leastcore/set-functions";
import { backlogArea } from "../model/backlog.js";
import { checkCapacity, fitCapacity } from "../model/capacity.js";
import { CLUSTER_COLUMNS } from "../model/columns.js";
import { chargesAt, type Timeline, timelineOf } from "../model/timeline.js";
import { byOwner, type ClusterJob, type Workload, waitsSuffered, workloadOf } from "../model/workload.js";
import { aumannShapleyPrices } from "../prices/aumann-shapley.js";
import { marginalPrices } from "../prices/marginal.js";
import { boundByBins } from "./bound-by-bins.js";
import { OwnedDemand } from "./owned-demand.js";
import { raiseLowerBySeating } from "./seating.js";
import { TABULATED_CELLS, tabulateAreas } from "./tabulate.js";

/** The options of {@link clusterGame}. */
export interface ClusterOptions {
  /** The capacity. By default it is fitted, so that everyone together waits as long as the jobs' `wait` says. */
  readonly processors?: number;
}

export const AUMANN_SHAPLEY = {
  name: "aumann-shapley",
  meaning: "each job pays the waiting that it adds, averaged as all jobs grow from nothing; the rule of a bill",
};

/** Up to this many players, the table is made at once. */
const QUICK_TABLE = 12;
/** Past this many players, cutting planes add next to nothing to the seating, and take all the time there is. */
const WORTH_AN_LP = 100;
/** About so many coalitions × segments are tabulated in a second. */
const TABULATED_A_SECOND = 2.5e8;
/** Fewer bins than segments can be dropped or joined, so each takes as long as this many. */
const BIN_COST = 4;
const FEWEST_BINS = 500;
const MOST_BINS = 10_000;

function capacityOf(workload: Workload, timeline: Timeline, processors: number | undefined): number {
  if (processors !== undefined) return checkCapacity(processors, "invalid-game");
  const wait = sum(waitsSuffered(workload));
  if (wait > 0) return fitCapacity(timeline, wait * workload.totalWork);
  throw new InputError("invalid-game", "no job has a wait above 0 to fit the capacity to", {
    remedy: "give it with --processors",
    option: "processors",
  });
}

const sharesAt = ({ timeline, ownerOf, size }: OwnedDemand, prices: Float64Array, totalWork: number) =>
  byOwner(chargesAt(timeline, prices), ownerOf, size).map((charge) => charge / totalWork);

/** The area is convex in the jobs' widths, so its tangent where all are shrunk by μ lies below every coalition's. */
function relaxedClosure(owned: OwnedDemand, totalWork: number): Closure {
  return {
    relaxed: true,
    tangent(numerator, denominator) {
      const mu = numerator / denominator;
      const capacity = owned.capacity / mu;
      const gradient = sharesAt(owned, marginalPrices(owned.timeline, capacity), totalWork);
      return { intercept: mu * (backlogArea(owned.timeline, capacity) / totalWork - sum(gradient)), gradient };
    },
  };
}

function gameAmong(
  { players, ownerOf: given, warnings }: Ownership,
  timeline: Timeline,
  capacity: number,
  totalWork: number,
): Game {
  const size = players.length;
  const ownerOf = given ?? Int32Array.from(players.keys());
  const owned = new OwnedDemand(timeline, capacity, ownerOf, size);
  const closure = relaxedClosure(owned, totalWork);
  const hasTable = size <= TABLE_LIMIT && size * timeline.times.length <= TABULATED_CELLS;
  const auto = async (bracket: Bracket) => {
    if (size > QUICK_TABLE) {
      bracket.method = "seating";
      await narrow(bracket, "closure");
      await raiseLowerBySeating(bracket, owned, totalWork);
      if (bracket.closed || size > WORTH_AN_LP) return;
      const affordable = size > TABLE_LIMIT ? 0 : (TABULATED_A_SECOND * bracket.run.timeLimit) / 2 ** size;
      if (!hasTable || affordable < timeline.times.length) {
        const bins = Math.min(MOST_BINS, affordable / BIN_COST);
        return bins < FEWEST_BINS
          ? narrow(bracket, "search", bracket.allocation)
          : boundByBins(bracket, owned, totalWork, bins);
      }
    }
    await narrow(bracket, "cutting-planes");
  };
  return {
    kind: "cluster",
    sense: "cost",
    shape: "supermodular",
    players,
    size,
    warnings,
    traits: { work: timeline.times.length },
    value: (members) => owned.area(members) / totalWork,
    tabulate: hasTable ? (run) => tabulateAreas(owned, totalWork, run) : undefined,
    closure,
    methods: { auto },
    rules: [{ ...AUMANN_SHAPLEY, shares: () => sharesAt(owned, aumannShapleyPrices(timeline, capacity), totalWork) }],
    grouped: (groups) =>
      gameAmong(
        { players: groups.players, ownerOf: ownerOf.map((i) => groups.ownerOf[i]), warnings },
        timeline,
        capacity,
        totalWork,
      ),
  };
}

/**
 * The backlog game. A job asks for its processors from its release, for its duration. The backlog grows by demand less
 * capacity, and never falls below 0. A coalition costs the area under its own backlog, over everyone's work: for all
 * together, that is the mean wait of a unit of work. The cost is supermodular.
 */
export function clusterGame(jobs: readonly ClusterJob[], { processors }: ClusterOptions = {}): Game {
  const ownership = ownershipOf(jobs, "jobs", CLUSTER_COLUMNS);
  const workload = workloadOf(jobs);
  const timeline = timelineOf(workload);
  return gameAmong(ownership, timeline, capacityOf(workload, timeline, processors), workload.totalWork);
}
