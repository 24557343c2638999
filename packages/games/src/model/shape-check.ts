import { type Assumption, InputError, Random, type Run } from "@leastcore/runtime";
import { type Counterexample, findCounterexample, type Shape, sampleCounterexample } from "@leastcore/set-functions";
import { SUM_ERROR } from "./accuracy.js";
import type { Game } from "./game.js";
import { describeCoalition } from "./players.js";
import { hurtingShape } from "./sense.js";

/** A counterexample in words, with the players' names. */
export function describeCounterexample(
  players: readonly string[],
  { base, first, second, values }: Counterexample,
): string {
  const larger = [...base, second].sort((i, j) => i - j);
  const [toSmall, toLarge] = [values[1] - values[0], values[3] - values[2]];
  const [small, large] = [base, larger].map((members) => describeCoalition(players, members));
  return `${players[first]} adds ${toSmall} to ${small}, but ${toLarge} to ${large}`;
}

/** A declared shape does not hold. */
export class FalseShapeError extends InputError {
  override name = "FalseShapeError";
  readonly counterexample: Counterexample;

  constructor(players: readonly string[], shape: Shape, counterexample: Counterexample) {
    super(
      "false-shape",
      `the game is declared ${shape}, but is not: ${describeCounterexample(players, counterexample)}`,
    );
    this.counterexample = counterexample;
  }
}

/** Up to this many players, a declared shape is tested in full rather than sampled. */
export const TESTED_IN_FULL = 10;
/** Sampling takes no more than about this share of the time limit, and of a budget. */
const SAMPLING_SHARE = 0.1;
/** The most samples × players: the time of a value is known only for single players, and a sample's sets are large. */
const SAMPLED_PLAYERS = 1e6;

const SAMPLES_A_ROUND = 8;

/**
 * Samples in rounds, until they are done or have had their time. The draws are apart from the run's, so that a rerun
 * goes on to ask for the same values however many were made here.
 */
async function sampleInTime(game: Game, shape: Shape, samples: number, run: Run): Promise<Counterexample | undefined> {
  const random = new Random(run.seed + 2 ** 40);
  const end = run.elapsed + SAMPLING_SHARE * run.timeLimit;
  for (let done = 0; done === 0 || (done < samples && run.elapsed < end); ) {
    const round = Math.min(samples - done, Math.max(SAMPLES_A_ROUND, run.concurrency));
    const found = await sampleCounterexample(game, shape, { run, random, samples: round });
    if (found) return found;
    done += round;
  }
  return undefined;
}

/** Refuses a game whose declared shape fails, and returns what relying on its shape then assumes. */
export async function checkDeclaredShape(game: Game, run: Run, secondsPerValue = 0): Promise<Assumption[]> {
  if (!game.shape || !game.shapeDeclared) return [];
  const inBudget = SAMPLING_SHARE * (game.allowance?.().left ?? Infinity);
  const affordable = Math.min(inBudget, (SAMPLING_SHARE * run.timeLimit) / secondsPerValue || 0);
  const inFull = game.table !== undefined || (game.size <= TESTED_IN_FULL && 2 ** game.size <= affordable);
  const fewest = Math.max(1, Math.min(SAMPLES_A_ROUND, Math.floor(inBudget / 4)));
  const samples = Math.max(fewest, Math.floor(Math.min(200, affordable / 4, SAMPLED_PLAYERS / game.size)));
  const values = game.uncentred ?? game;
  // A shape proves bounds only if it holds to rounding: a large additive part can hide a real violation.
  if (inFull && !(await findCounterexample(values, game.shape, { run, tolerance: SUM_ERROR }))) return [];
  const found = await (inFull
    ? findCounterexample(values, game.shape, { run })
    : sampleInTime(values, game.shape, samples, run));
  if (found) throw new FalseShapeError(game.players, game.shape, found);
  return [{ code: "declared-shape" }];
}

/** Refuses `user`, a method or oracle, unless sharing hurts in this game. A table is tested in full. */
export async function requireHurtingShape(game: Game, run: Run, user: string): Promise<void> {
  const shape = hurtingShape(game);
  if (game.shape === shape) return;
  const needs = `${user} needs a ${shape} ${game.sense} game`;
  if (!game.table)
    throw new InputError("unfit-method", `${needs}, and this one is not known to be; cutting-planes fits any game`);
  const found = await findCounterexample(game.uncentred ?? game, shape, { run, tolerance: SUM_ERROR });
  if (!found) return;
  const why = describeCounterexample(game.players, found);
  throw new InputError(
    "unfit-method",
    `${needs}, but ${why}; auto, cutting-planes and ellipsoid with the exact oracle fit any table`,
  );
}
