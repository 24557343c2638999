import { InputError, OPTIMAL_GAP, Run, relativeGap, SolverError, type StopReason, statusOf } from "@leastcore/runtime";
import { LAST_DIGITS, LP_ERROR, valueSlackOf } from "../model/accuracy.js";
import { assumesOf, headOf, inputOf, warningsOf, wayOf } from "../model/build-result.js";
import { Bracket, type Game } from "../model/game.js";
import { keepWitness } from "../model/kept-witness.js";
import { checkOptions, type LeastCoreOptions, notUsed } from "../model/options.js";
import type { LeastCoreResult } from "../model/result.js";
import { hurtingShape } from "../model/sense.js";
import { checkDeclaredShape, TESTED_IN_FULL } from "../model/shape-check.js";
import { magnitudeOf } from "../model/shares.js";
import { baseOf, withShift } from "../model/shift.js";
import { attemptValues, concluded } from "../model/value-failure.js";
import { prepared } from "../oracles/centre.js";
import { hasOwnSolver, measureValues } from "../oracles/planner.js";
import { splitEvenly } from "./balanced-search.js";
import { chooseMethod } from "./choose-method.js";

/** Relies on the shape once it has passed its check: then no excess is above n - 1 times the single players' own. */
async function boundByShape(bracket: Bracket, singlesExcess: number, secondsPerValue: number): Promise<void> {
  const { game, run } = bracket;
  bracket.shapeAssumptions = await checkDeclaredShape(game, run, secondsPerValue);
  if (game.shape !== hurtingShape(game)) return;
  bracket.reduceUpper((game.size - 1) * Math.max(0, singlesExcess), bracket.allocation, bracket.shapeAssumptions);
}

/** Crossed bounds mean that something taken on trust was false, and neither is then an answer. */
function checkOrder({ game, lower, upper, rounding }: Bracket): void {
  if (lower - upper <= rounding + OPTIMAL_GAP * Math.abs(lower)) return;
  const crossed = `a lower bound of ${lower} was proved, above the upper bound of ${upper}`;
  if (!game.shapeDeclared)
    throw new SolverError("solver-failed", `${crossed}; the game's oracle or closure is at fault`);
  throw new InputError(
    "false-shape",
    `the game is declared ${game.shape}, but is not: ${crossed} that the shape would give`,
  );
}

/**
 * The difference of bounds that is only rounding. What the players would have alone does not excuse one, beyond the
 * last digits of values that are rounded themselves.
 */
function negligibleGap({ game, allocation, alone, rounding }: Bracket): number {
  const magnitude = magnitudeOf(allocation);
  let beyondAlone = 0;
  for (let i = 0; i < alone.length; i++) beyondAlone += Math.abs(allocation[i] - alone[i]);
  const lastDigits = magnitude > 2 ** 40 && game.whole ? 0 : 4 * LAST_DIGITS * magnitude;
  return Math.min(rounding, LP_ERROR * beyondAlone + lastDigits + valueSlackOf(game));
}

function missingWitness(stopReason: StopReason | undefined): string {
  return stopReason
    ? "no witness is included: the run was stopped before one was found"
    : "no witness is included: for this game and method it would be too large";
}

function unusedEpsilon({ options, usedEpsilon, method }: Bracket): string | undefined {
  if (options.epsilon === undefined || usedEpsilon) return undefined;
  return notUsed("epsilon", `${method} has no use for it. To stop at a wider gap, set gap`);
}

export function resultOf(
  game: Game,
  bracket: Bracket,
  stopReason: StopReason | undefined,
  evaluations: number,
): LeastCoreResult {
  const { run, options, exact, lacksWitness } = bracket;
  checkOrder(bracket);
  run.assume(bracket.assumes);
  const upper = bracket.upper === Infinity ? null : bracket.upper;
  const found = Math.min(bracket.lower, bracket.upper);
  // A bound above 0 says that the core is empty, which the last digit of a sum cannot show.
  const isNoise = exact === undefined && found > 0 && found < (Number.EPSILON / 2) * magnitudeOf(bracket.allocation);
  const lower = isNoise ? 0 : found;
  const { method, epsilon } = options;
  const oracle = typeof options.oracle === "object" ? "custom" : options.oracle;
  return {
    ...headOf(game, "least-core"),
    ...withShift(game, bracket.total, bracket.allocation),
    lower,
    upper,
    ...(exact === undefined ? {} : { exact }),
    status: statusOf(relativeGap(lower, upper, negligibleGap(bracket)), run.gap, stopReason),
    method: bracket.method,
    ...wayOf(run),
    assumes: assumesOf(game, bracket.assumes),
    evaluations,
    input: inputOf(game, { seed: run.seed, gap: run.gap, timeLimit: options.timeLimit, method, oracle, epsilon }),
    ...(options.witness && !lacksWitness ? { witness: bracket.witness() } : {}),
    ...warningsOf(game, lacksWitness ? missingWitness(stopReason) : undefined, unusedEpsilon(bracket)),
  };
}

/**
 * The least core value of a game, between proved bounds, and an allocation under which no coalition gains more than
 * `upper` by leaving.
 *
 * The time limit and an abort end the run with the best bracket so far. Only if they come before v(N) and the single
 * players' values are known does it reject, with a `stopped` error. If a user's value function fails later, the error
 * holds the bracket so far as `partial`.
 */
export async function leastCore(game: Game, options: LeastCoreOptions = {}): Promise<LeastCoreResult> {
  return watchedLeastCore(game, options, () => {});
}

/** As {@link leastCore}. Once there are shares, `watch` gets the way to read those behind the latest upper bound. */
export async function watchedLeastCore(
  game: Game,
  options: LeastCoreOptions,
  watch: (sharesSoFar: () => number[]) => void,
): Promise<LeastCoreResult> {
  const run = new Run(options);
  checkOptions(options);
  const { name } = chooseMethod(baseOf(game), options);
  const evaluationsBefore = game.evaluations?.() ?? 0;
  const {
    game: centred,
    base,
    total,
    alone,
  } = await run.complete(() => prepared(game, run, name === "auto" ? "slow-solvers" : "nothing"));
  const { solve } = chooseMethod(base, options);
  const bracket = new Bracket(base, run, options, total, alone);
  watch(() => withShift(centred, total, bracket.allocation).allocation);
  const singlesExcess = bracket.lower;
  const calls = () => (game.evaluations?.() ?? 0) - evaluationsBefore;
  const ending = await attemptValues(run, async () => {
    // Values that were stored say nothing of how long the others take.
    const needsTiming = base.allowance && base.shapeDeclared && base.size <= TESTED_IN_FULL && calls() < base.size;
    const secondsPerValue = needsTiming ? await measureValues(base, run) : run.elapsed / (game.size + 2);
    if (base.allowance && name === "auto" && !hasOwnSolver(base)) await splitEvenly(bracket);
    await boundByShape(bracket, singlesExcess, secondsPerValue);
    if (name !== "auto") bracket.method = name;
    await solve(bracket);
  });
  const result = concluded(ending, () => resultOf(centred, bracket, ending.stopReason, calls()));
  // Under an open bracket no search is sure to find a group that gains as much as `lower`, but the witness holds one.
  if (result.status !== "optimal") keepWitness(result, () => bracket.witness());
  return result;
}
