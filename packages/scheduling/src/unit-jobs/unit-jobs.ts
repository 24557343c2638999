import { amountsOf, ownershipOf, type Tangent } from "@leastcore/games";
import { EdgeColouring } from "@leastcore/polyhedra";
import { descendingOrder, type Run, Sum, sum } from "@leastcore/runtime";
import { badField, decimalPlacesOf } from "@leastcore/runtime/internal";
import { type Coalition, everyone } from "@leastcore/set-functions";
import { JOB_COLUMNS } from "../model/columns.js";
import {
  allWhole,
  checkMachines,
  type Job,
  oraclesOf,
  refuseField,
  type SchedulingGame,
  type Slot,
  schedulingGame,
} from "../model/jobs.js";
import { Ranking } from "../model/ranking.js";
import { cheapestAssignment } from "./assignment.js";
import { compressReleases, TimeSlots } from "./time-slots.js";

/** The oracle takes n³ steps at worst. */
const ORACLE_LIMIT = 1000;

/** The jobs by falling weight: `w` and `releases` are by position, and the releases are compressed. */
interface UnitJobs {
  readonly ranking: Ranking;
  readonly w: Float64Array;
  readonly releases: Float64Array;
  readonly machines: number;
  readonly slots: TimeSlots;
}

/** Pours `mass` of each job into the earliest slots with room, where a machine holds `unit`. */
function pour(
  { releases, machines, slots }: UnitJobs,
  positions: ArrayLike<number>,
  [mass, unit]: readonly number[],
  onPart: (position: number, slot: number, filledBefore: number, amount: number) => void,
): void {
  for (let k = 0; k < positions.length; k++) {
    const position = positions[k];
    for (let left = mass; left > 0; ) {
      const slot = slots.firstWithRoom(releases[position]);
      const before = slots.filled[slot];
      const amount = slots.fill(slot, left, machines * unit);
      onPart(position, slot, before, amount);
      left -= amount;
    }
  }
  slots.clear();
}

/** A slot's price is what it would cost to push the lightest job of each stretch from there on one slot later. */
function priceSlots(filledBy: Float64Array, prices: Float64Array, nextLighter: Int32Array): void {
  for (let slot = filledBy.length - 1; slot >= 0; slot--) {
    prices[slot] = 0;
    if (filledBy[slot] === 0) continue;
    let lighter = slot + 1;
    while (filledBy[lighter] >= filledBy[slot]) lighter = nextLighter[lighter];
    nextLighter[slot] = lighter;
    prices[slot] = filledBy[slot] * (lighter - slot) + prices[lighter];
  }
}

/** The closure's tangents: the duals of the poured flow. They share their working arrays. */
function tangentsOf(jobs: UnitJobs): (top: number, bottom: number) => Tangent {
  const { ranking, w, releases, machines, slots } = jobs;
  const horizon = slots.filled.length;
  const [filledBy, prices, nextLighter] = [
    new Float64Array(horizon),
    new Float64Array(horizon),
    new Int32Array(horizon),
  ];
  const [all, nextRoom] = [ranking.positions(ranking.order), new Int32Array(w.length)];
  return (top, bottom) => {
    filledBy.fill(0);
    pour(jobs, all, [top, bottom], (k, slot, before, amount) => {
      const isFull = before + amount === machines * bottom;
      if (isFull) filledBy[slot] = w[k];
      nextRoom[k] = isFull ? slots.firstWithRoom(slot) : slot;
    });
    priceSlots(filledBy, prices, nextLighter);
    const gradient = new Float64Array(w.length);
    for (let k = 0; k < w.length; k++)
      gradient[ranking.order[k]] = w[k] * (nextRoom[k] + 1 - releases[k]) + prices[nextRoom[k]];
    return { intercept: -machines * sum(prices), gradient };
  };
}

/** Splits the poured flow into `bottom` whole schedules, by colouring its units so that no job or machine repeats one. */
async function wholeSchedules(jobs: UnitJobs, top: number, bottom: number, run: Run) {
  const { ranking, machines } = jobs;
  const units: [position: number, place: number, count: number][] = [];
  pour(jobs, ranking.positions(ranking.order), [top, bottom], (position, slot, before, amount) => {
    const machine = Math.floor(before / bottom);
    const onFirst = Math.min(amount, (machine + 1) * bottom - before);
    units.push(
      [position, slot * machines + machine, onFirst],
      [position, slot * machines + machine + 1, amount - onFirst],
    );
  });
  const colouring = new EdgeColouring(bottom);
  for (const [position, place, count] of units) {
    for (let added = 0; added < count; added++) colouring.add(position, place);
    if (run.due) await run.checkpoint();
  }
  return everyone(bottom).map((colour) => ({ weight: 1 / bottom, members: ranking.jobs(colouring.leftEnds(colour)) }));
}

/** An assignment of jobs to the places of everyone's schedule, which hold every coalition's too. */
function bestOf(jobs: UnitJobs) {
  const { ranking, w, releases } = jobs;
  return async (allocation: Float64Array, run: Run) => {
    const shares = ranking.byPosition(allocation);
    const places: number[] = [];
    pour(jobs, everyone(w.length), [1, 1], (_, slot) => places.push(slot));
    const cost = (k: number, place: number) =>
      places[place] < releases[k] ? 0 : Math.min(0, w[k] * (places[place] + 1 - releases[k]) - shares[k]);
    const holders = await cheapestAssignment(w.length, cost, run);
    return ranking.jobs(holders.filter((k, place) => cost(k, place) < 0));
  };
}

function wholeReleases(jobs: readonly Job[]): Float64Array {
  const releases = amountsOf(jobs, "jobs", "release", 0);
  const k = releases.findIndex((release) => !Number.isSafeInteger(release));
  if (k < 0) return releases;
  throw badField(`jobs[${k}].release`, `is ${releases[k]}, but unit-jobs needs a whole number below 2^53`);
}

/**
 * Jobs that each take one unit of time, with a weight and a whole release time, share identical machines
 * (P | p = 1, r | ΣwC). The heaviest job takes the earliest free slot, and so on. The coverage method solves it exactly
 * in about n log n, however large the releases are.
 */
export function unitJobsGame(jobs: readonly Job[], options: { readonly machines: number }): SchedulingGame {
  const ownership = ownershipOf(jobs, "jobs", JOB_COLUMNS);
  refuseField(jobs, "duration", "on unit-jobs every job takes one unit of time; remove it, or use preemptive");
  checkMachines(options.machines);
  const machines = Math.min(options.machines, jobs.length);
  const [weights, releases] = [amountsOf(jobs, "jobs", "weight", 1), wholeReleases(jobs)];
  const byRelease = new Ranking(descendingOrder(releases).reverse());
  // Equal weights go by release, so that pouring sweeps through memory instead of jumping about.
  const ranking = new Ranking(descendingOrder(byRelease.byPosition(weights)).map((k) => byRelease.order[k]));
  const { compressed, horizon } = compressReleases(releases, byRelease.order, machines);
  const w = ranking.byPosition(weights);
  const unitJobs = { ranking, w, releases: ranking.byPosition(compressed), machines, slots: new TimeSlots(horizon) };

  const value = (members: Coalition) => {
    const cost = new Sum();
    pour(unitJobs, ranking.positions(members), [1, 1], (k, slot) => cost.add(w[k] * (slot + 1 - unitJobs.releases[k])));
    return cost.value;
  };
  const schedule = (members: Coalition) => {
    const slots: Slot[] = [];
    pour(unitJobs, ranking.positions(members), [1, 1], (k, slot, machine) => {
      const job = ranking.order[k];
      const start = releases[job] + (slot - compressed[job]);
      slots.push({ job, machine, start, end: start + 1 });
    });
    return slots;
  };
  return schedulingGame(
    {
      kind: "unit-jobs",
      size: jobs.length,
      whole: allWhole(weights) && value(everyone(jobs.length)) < 2 ** 52,
      value,
      standalone: () => weights.slice(),
      decimals: jobs.length <= ORACLE_LIMIT ? decimalPlacesOf(weights) : undefined,
      ...(jobs.length <= ORACLE_LIMIT && oraclesOf({ size: jobs.length, value, best: bestOf(unitJobs) })),
      closure: {
        tangent: tangentsOf(unitJobs),
        decompose: (top, bottom, run) => wholeSchedules(unitJobs, top, bottom, run),
      },
    },
    ownership,
    schedule,
    weights.map((weight, i) => weight * releases[i]),
  );
}
