import { InputError, quote, Run, SolverError, sum } from "@leastcore/runtime";
import { type Coalition, everyone } from "@leastcore/set-functions";
import { Bracket, type Game } from "../model/game.js";
import { keepWitness } from "../model/kept-witness.js";
import type { LeastCoreOptions } from "../model/options.js";
import { ORACLE_LIMIT } from "../model/oracle.js";
import { isProper } from "../model/players.js";
import type { LeastCoreResult } from "../model/result.js";
import { evenedOut } from "../model/shares.js";
import { streamValues } from "../model/stream-values.js";
import { attemptValues, concluded } from "../model/value-failure.js";
import { prepared } from "../oracles/centre.js";
import { firstRows, raiseLowerByDuals } from "../oracles/excess-rows.js";
import { resultOf } from "./least-core.js";
import { excessesOf, type Listed, leastFeeOnList, nearestOnList } from "./listed-rows.js";

/** The options of {@link sampledLeastCore}. */
export interface SampledOptions extends Omit<LeastCoreOptions, "method" | "oracle" | "epsilon" | "gap"> {
  /** How many random coalitions are valued; at least 10. One in five is kept from the LP, to test its answer. */
  readonly samples: number;
}

const TESTED_ONE_IN = 5;
const CONFIDENCE = 0.99;
/** The most samples × players. */
const MOST_ENTRIES = 1e8;
/** The LP is left this part of the time limit, up to the longer time; after any stop it still gets the shorter. */
const LP_PART = 0.2;
const LP_SECONDS = { least: 1, most: 60 };

/**
 * The largest chance under which so few hits are not yet unlikely.
 *
 * @see Clopper and Pearson (1934), "The use of confidence or fiducial limits illustrated in the case of the binomial"
 */
function chanceAtMost(hits: number, trials: number): number {
  let low = 0;
  let high = 1;
  for (let step = 0; step < 50 && hits < trials; step++) {
    const chance = (low + high) / 2;
    let logTerm = trials * Math.log1p(-chance);
    let asFew = 0;
    for (let k = 0; k <= hits; k++) {
      asFew += Math.exp(logTerm);
      logTerm += Math.log(((trials - k) / (k + 1)) * (chance / (1 - chance)));
    }
    if (asFew > 1 - CONFIDENCE) low = chance;
    else high = chance;
  }
  return high;
}

function checkSize({ size }: Game, samples: number): void {
  if (!(Number.isInteger(samples) && samples >= 2 * TESTED_ONE_IN))
    throw new InputError("invalid-option", `samples is ${quote(samples)}, but must be a whole number of at least 10`);
  if (size <= ORACLE_LIMIT && samples * size <= MOST_ENTRIES) return;
  const limits = `${ORACLE_LIMIT} players, and ${MOST_ENTRIES} for samples × players`;
  throw new InputError("limit-exceeded", `a sampled least core has the limits of ${limits}`);
}

/** Draws coalitions, each proper one as likely as any other, into the LP's list and the test's. */
function drawInto(fitted: Listed[], tested: Listed[], game: Game, samples: number, run: Run): Promise<void> {
  const players = everyone(game.size);
  const drawn: Coalition[] = [];
  const draw = (): Coalition => {
    const members = players.filter(() => run.random.next() < 0.5);
    if (!isProper(members, game.size)) return draw();
    drawn.push(members);
    return members;
  };
  return streamValues(game, run, samples, draw, (value, k) => {
    (k % TESTED_ONE_IN === TESTED_ONE_IN - 1 ? tested : fitted).push({ members: drawn[k], value });
  });
}

/** Solves the LP on the list and the single players, and returns the largest excess there of the shares it proposes. */
async function fit(bracket: Bracket, sample: readonly Listed[], equalSplit: Float64Array, run: Run): Promise<number> {
  const { game, total, alone } = bracket;
  const singles = Array.from(alone, (value, i) => ({ members: [i], value }));
  const list = [...singles, ...sample.filter(({ value }) => Number.isFinite(value))];
  await run.attempt(async () => {
    const solved = await leastFeeOnList(game, list, firstRows(bracket), run, (relaxation) => {
      raiseLowerByDuals(bracket, relaxation);
      bracket.propose(evenedOut(relaxation.point.slice(0, game.size), total));
    });
    bracket.propose(await nearestOnList(game, list, total, solved, equalSplit, run));
  });
  return excessesOf(game, list, bracket.allocation).reduce((a, b) => Math.max(a, b));
}

/**
 * The least core of random coalitions and the single players, for a game whose values are all that can be had. `lower`
 * is proved, `upper` is `null`, and `sampled` says how many coalitions may gain more than those. Of the best splits it
 * gives the nearest to the equal one, so that another sample gives nearly the same shares.
 *
 * @see Yan and Procaccia (2021), "If you like Shapley then you'll love the core"
 */
export async function sampledLeastCore(given: Game, options: SampledOptions): Promise<LeastCoreResult> {
  const run = new Run(options);
  checkSize(given, options.samples);
  const evaluationsBefore = given.evaluations?.() ?? 0;
  const { game, base, total, alone } = await run.complete(() => prepared(given, run));
  const bracket = new Bracket(base, run, options, total, alone);
  bracket.method = "sampled";
  const kept = Math.min(LP_PART * run.remaining, LP_SECONDS.most);
  const drawing = new Run({ ...options, timeLimit: run.remaining - kept });
  const lists: [Listed[], Listed[]] = [[], []];
  const ending = await attemptValues(drawing, () => drawInto(...lists, base, options.samples, drawing));
  // Values may still arrive after a stop.
  const [fitted, tested] = lists.map((list) => list.slice());
  if (tested.length === 0)
    throw ending.failure ?? new SolverError("stopped", "the run ended before five coalitions had their values");

  const signal = options.signal?.aborted ? undefined : options.signal;
  const wasAborted = ending.stopReason === "aborted";
  const solving = new Run({ signal, timeLimit: Math.max(LP_SECONDS.least, wasAborted ? 0 : run.remaining) });
  const shift = game.shifted?.shift ?? new Float64Array(game.size);
  const equalShare = (total + sum(shift)) / game.size;
  const equalSplit = shift.map((own) => equalShare - own);
  const excess = (await fit(bracket, fitted, equalSplit, solving)) + bracket.rounding;
  const above = excessesOf(base, tested, bracket.allocation).filter((found) => found > excess).length;
  const stopReason = ending.stopReason ?? solving.stopReason;
  return concluded(ending, () => {
    const result = resultOf(game, bracket, stopReason, (given.evaluations?.() ?? 0) - evaluationsBefore);
    keepWitness(result, () => bracket.witness());
    return {
      ...result,
      sampled: { excess, violation: chanceAtMost(above, tested.length), confidence: CONFIDENCE },
      input: { ...result.input, options: { ...result.input.options, samples: fitted.length + tested.length } },
    };
  });
}
