import {
  type Exchangeable,
  exchangeOracle,
  fieldOf,
  type Game,
  type Item,
  itemsOf,
  ORACLE_LIMIT,
  type Ownership,
  poolItems,
} from "@leastcore/games";
import type { Run } from "@leastcore/runtime";
import { InputError, quote } from "@leastcore/runtime";
import { areWhole, badField } from "@leastcore/runtime/internal";
import { type Coalition, complement, everyone } from "@leastcore/set-functions";

/** A job. Each game says which of the fields it takes, and refuses a value that it would have to ignore. */
export interface Job extends Item {
  readonly duration?: number;
  /** The earliest start. Default 0. */
  readonly release?: number;
}

/** A stretch of time in which a machine works on a job. Jobs and machines are counted from 0. */
export interface Slot {
  readonly job: number;
  readonly machine: number;
  readonly start: number;
  readonly end: number;
}

/** A game in which a coalition's cost is that of the best schedule of its jobs. */
export interface SchedulingGame extends Game {
  /** Each job's player, if the jobs have owners. */
  readonly ownerOf?: Int32Array;
  /** An optimal schedule of a coalition's jobs; by default, of all. A preempted job has several slots. */
  schedule(members?: Coalition): Slot[];
}

const NEUTRAL = { duration: 1, weight: 1, release: 0 } as const;

/** Refuses any value of `field` but the one that the game takes for granted. */
export function refuseField(jobs: readonly Job[], field: keyof typeof NEUTRAL, reason: string): void {
  const k = fieldOf(jobs, field).findIndex((value) => value !== undefined && value !== NEUTRAL[field]);
  if (k >= 0) throw badField(`jobs[${k}].${field}`, `is ${quote(jobs[k][field])}, but ${reason}`);
}

export function checkMachines(machines: number): void {
  if (Number.isInteger(machines) && machines >= 1) return;
  const found = machines === undefined ? "missing" : quote(machines);
  throw new InputError(
    "invalid-game",
    `machines is ${found}, but must be a whole number of at least 1, such as --machines 2`,
  );
}

/** A game in which each job is a player. */
export type JobGame = Omit<Game, "players" | "sense" | "shape">;

/**
 * The game among the players, from the game among their jobs and its schedules. `fixedCosts` are what each job adds
 * to `jobGame`'s value in every coalition.
 */
export function schedulingGame(
  jobGame: JobGame,
  ownership: Ownership,
  schedule: (jobs: Coalition) => Slot[],
  fixedCosts?: Float64Array,
): SchedulingGame {
  return {
    ...poolItems(
      { traits: { work: jobGame.size }, ...jobGame, sense: "cost", shape: "supermodular" },
      ownership,
      fixedCosts,
    ),
    ownerOf: ownership.ownerOf,
    schedule: (members = everyone(ownership.players.length)) => schedule(itemsOf(ownership, members)),
  };
}

/** The oracles of a game whose excess is M♮-concave, from a way to find its best coalition. */
export function oraclesOf(game: Omit<Exchangeable, "sense">): Pick<Game, "oracle" | "excessOracle"> {
  const { size } = game;
  const find = async (shares: Float64Array, run: Run) => {
    const best = await game.best(shares, run);
    // If the best set is empty or everyone, its excess is 0, and one side of any split has as much.
    return best.length > 0 && best.length < size ? [best] : [[0], complement([0], size)];
  };
  return {
    oracle: { ratio: 1, find },
    excessOracle: size <= ORACLE_LIMIT ? exchangeOracle({ ...game, sense: "cost" }) : undefined,
  };
}

export function allWhole(...lists: Float64Array[]): boolean {
  return lists.every(areWhole);
}
