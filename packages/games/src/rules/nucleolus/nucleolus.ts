import type { RunOptions, StopReason } from "@leastcore/runtime";
import { InputError, Run, SolverError, sum } from "@leastcore/runtime";
import { exactlyShifted } from "../../levels/exact-point.js";
import { SUM_ERROR } from "../../model/accuracy.js";
import { pointResult } from "../../model/build-result.js";
import { standaloneValues, surplusOf, totalOf } from "../../model/excess.js";
import type { Game } from "../../model/game.js";
import type { PointOptions } from "../../model/options.js";
import type { NucleolusResult, PointResult, RuleResult } from "../../model/result.js";
import { signOf } from "../../model/sense.js";
import { evenedOut, magnitudeOf } from "../../model/shares.js";
import { baseOf, totalShiftOf } from "../../model/shift.js";
import { PROOF_TABLE } from "../../oracles/planner.js";
import type { Rule } from "../common/rule.js";
import type { Found } from "./find-nucleolus.js";
import { findNucleolus, LONG_DECIMALS } from "./find-nucleolus.js";
import { PLAIN_GAIN, withRounds } from "./rounds.js";
import { verifyNucleolus } from "./verify-nucleolus.js";

function noImputation(game: Game, alone: Float64Array, total: number): InputError {
  const fixed = totalShiftOf(game);
  const [apart, together] = [sum(alone) + fixed, total + fixed];
  const cause =
    game.sense === "cost"
      ? `alone the players pay ${apart} in all, less than the ${together} to be shared`
      : `alone the players earn ${apart} in all, more than the ${together} to be shared`;
  const remedy = "The prenucleolus drops that condition: use --pre, or call prenucleolus";
  const problem = `there is no nucleolus: ${cause}, so any split leaves someone worse off than alone`;
  return new InputError("no-imputation", problem, { option: "rule", choices: ["prenucleolus"], remedy });
}

/** The options of {@link nucleolus} and {@link prenucleolus}. */
export interface NucleolusOptions extends PointOptions, Pick<RunOptions, "onProgress"> {
  /** Include the levels, with which `verify` needs no new solve. */
  readonly witness?: boolean;
  /** Include the shares as proved fractions, or a warning that says why there are none. */
  readonly exact?: boolean;
  /** Include the rounds, as a teacher would write them. */
  readonly working?: boolean;
  /** At a stop, return the best shares so far, with the reason as the status. */
  readonly partial?: boolean;
}

type Concept = "nucleolus" | "prenucleolus";

/** The shares where the game has them in closed form. */
function closedForm(game: Game, rational: boolean, alone: Float64Array, total: number): Float64Array | undefined {
  if (rational && surplusOf(game, alone, total) === 0) return evenedOut(alone, total);
  const known = game.prenucleolus?.();
  const rounding = SUM_ERROR * magnitudeOf(known ?? []);
  return rational && known?.some((share, i) => signOf(game) * (share - alone[i]) > rounding) ? undefined : known;
}

async function find(game: Game, concept: Concept, options: NucleolusOptions): Promise<NucleolusResult> {
  const run = new Run(options);
  const base = baseOf(game);
  const rational = concept === "nucleolus";
  const total = await run.complete(() => totalOf(base, run));
  const alone = await run.complete(() => standaloneValues(base, { run }));
  if (rational && surplusOf(base, alone, total) > 0) throw noImputation(game, alone, total);
  const closed = closedForm(base, rational, alone, total);
  const advance = { shares: closed ?? evenedOut(alone, total), magnitude: 0 };
  // Proofs need the levels, which a closed form does not give.
  const wantsProof = (options.witness || options.exact) && (base.excessOracle || base.size <= PROOF_TABLE);
  const isForced = rational && surplusOf(base, alone, total) === 0;
  let found: Found | undefined;
  const search = async () => {
    const task = { game: base, total, alone, rational, exact: options.exact, witness: options.witness };
    found = await findNucleolus(task, closed ? { ...advance } : advance, run);
  };
  let stopReason: StopReason | undefined;
  if (!closed) stopReason = await (options.partial ? run.attempt(search) : run.complete(search).then(() => undefined));
  else if (wantsProof && !(isForced && !base.whole && !base.table)) await run.attempt(search).catch(unlessSolverError);
  const shares = closed ?? found?.shares ?? evenedOut(advance.shares, total);
  const exactAllocation = options.exact ? exactlyShifted(game, found?.exact) : undefined;
  const lacking = stopReason
    ? "the run was stopped first"
    : "the closed form gives none, and the game is too large to find it otherwise";
  const result = pointResult(
    game,
    concept,
    { total, shares, method: closed ? "closed-form" : "row-generation", run },
    { seed: run.seed },
    closed ? undefined : found?.warning,
    options.witness && !found ? `no witness is included: ${lacking}` : undefined,
    options.exact && !exactAllocation
      ? `no exact shares are included: ${found ? (found.whyInexact ?? LONG_DECIMALS) : lacking}`
      : undefined,
  );
  return {
    ...result,
    ...(stopReason && { status: stopReason }),
    ...(exactAllocation && { exactAllocation }),
    ...(options.witness && found && { witness: found.levels }),
  };
}

const solve = (game: Game, concept: Concept, options: NucleolusOptions) =>
  withRounds((_, asked) => find(game, concept, asked), PLAIN_GAIN)(game, options);

/** A proof that fails costs a closed form nothing. */
function unlessSolverError(error: unknown): void {
  if (!(error instanceof SolverError)) throw error;
}

/**
 * The allocation that makes the largest excess as small as possible, then the second largest, and so on. It always
 * exists, is unique, and lies in the least core. Needs a closed form, a table or an `excessOracle`. Without `partial`, a
 * stop rejects with a `stopped` error.
 */
export function prenucleolus(game: Game, options?: PointOptions): Promise<PointResult>;
export function prenucleolus(game: Game, options: NucleolusOptions): Promise<NucleolusResult>;
export function prenucleolus(game: Game, options: NucleolusOptions = {}): Promise<RuleResult> {
  return solve(game, "prenucleolus", options);
}

/**
 * As {@link prenucleolus}, among the allocations that leave no player worse off than alone. Where sharing hurts there
 * is none, and it rejects with a `no-imputation` error.
 *
 * @see Schmeidler (1969), "The nucleolus of a characteristic function game"
 */
export function nucleolus(game: Game, options?: PointOptions): Promise<PointResult>;
export function nucleolus(game: Game, options: NucleolusOptions): Promise<NucleolusResult>;
export function nucleolus(game: Game, options: NucleolusOptions = {}): Promise<RuleResult> {
  return solve(game, "nucleolus", options);
}

export const nucleolusRule: Rule<RuleResult> = {
  name: "nucleolus",
  meaning:
    "The nucleolus leaves no player worse off than alone, and makes the largest gain from leaving as small as possible, then the next largest, and so on.",
  appliesTo: "games in which all together do no worse than each alone",
  takes: ["witness", "exact", "working"],
  compute: (game, options) => solve(game, "nucleolus", options),
  verify: verifyNucleolus,
};

export const prenucleolusRule: Rule<RuleResult> = {
  name: "prenucleolus",
  meaning:
    "The prenucleolus makes the largest gain from leaving as small as possible, then the next largest, and so on.",
  takes: ["witness", "exact", "working"],
  compute: (game, options) => solve(game, "prenucleolus", options),
  verify: verifyNucleolus,
};
