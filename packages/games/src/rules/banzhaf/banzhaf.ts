import { Run, SolverError, sum } from "@leastcore/runtime";
import { sideBySide, type Task } from "@leastcore/runtime/internal";
import { membersOfFlags, tabulate } from "@leastcore/set-functions";
import { RERUN_ERROR } from "../../model/accuracy.js";
import { pointResult } from "../../model/build-result.js";
import { cannotForm, totalOf } from "../../model/excess.js";
import type { Game } from "../../model/game.js";
import { checkedSamples, unusedSamples } from "../../model/options.js";
import type { RuleResult } from "../../model/result.js";
import { magnitudeOf } from "../../model/shares.js";
import { baseOf, withoutShift, withShift } from "../../model/shift.js";
import { attemptValues, concluded } from "../../model/value-failure.js";
import { wayFor } from "../../oracles/planner.js";
import { requireField } from "../../verify/claims.js";
import { compareShares, openPointClaim, STANDARD_ERRORS } from "../../verify/verify-point.js";
import { DrawWatch } from "../common/error-floor.js";
import { UnfitRule } from "../common/formula-rule.js";
import type { Rule, ShareOptions } from "../common/rule.js";
import { weighMarginals } from "../shapley/from-table.js";

/** A Banzhaf value. `allocation` is `raw`, scaled so that it sums to v(N). */
export interface BanzhafResult extends RuleResult<"banzhaf"> {
  /** What each player adds on average, over all coalitions of the others. */
  readonly raw: number[];
  /** For an estimate, the standard errors of `raw`. */
  readonly rawStandardError?: readonly number[];
}

async function exactBanzhaf(game: Game, run: Run): Promise<{ raw: Float64Array; method: string } | undefined> {
  if (game.banzhaf) return { raw: await game.banzhaf(run), method: "closed-form" };
  if ((await wayFor("all-values", game, run)) !== "table") return undefined;
  const divisors = new Array<number>(game.size).fill(2 ** (game.size - 1));
  return { raw: await weighMarginals(game, await tabulate(game, { run }), divisors, run), method: "table" };
}

/** What each player adds to a coalition, or to the rest of it. */
async function marginalsAt(game: Game, inside: Uint8Array, run: Run): Promise<Float64Array> {
  const members = membersOfFlags(inside);
  const cursor = game.cursor?.();
  if (cursor) {
    for (const i of members) cursor.flip(i);
    return run.gather(game.size, (i) => (inside[i] ? -cursor.gain(i) : cursor.gain(i)));
  }
  const setAt = (i: number) => (i === game.size ? members : membersOfFlags(inside.with(i, 1 - inside[i])));
  const values = await run.gather(game.size + 1, (i) => game.value(setAt(i)));
  const barred = values.findIndex((value) => !Number.isFinite(value));
  if (barred >= 0) throw cannotForm(game, setAt(barred));
  return values.slice(0, -1).map((value, i) => (inside[i] ? values[game.size] - value : value - values[game.size]));
}

export const bothSides: Task<Game, Uint8Array, Float64Array[]> = {
  name: "games/coalition",
  async run(game, inside, run) {
    const outside = inside.map((flag) => 1 - flag);
    return [await marginalsAt(game, inside, run), await marginalsAt(game, outside, run)];
  },
};

/** Means over random coalitions and their complements, with each one's variance and its covariance with their sum. */
async function estimate(game: Game, total: number, samples: number, run: Run) {
  const [mean, squares, products] = [0, 0, 0].map(() => new Float64Array(game.size));
  const watch = new DrawWatch(game.size);
  let drawn = 0;
  const inputOf = () => new Uint8Array(game.size).map(() => run.random.below(2));
  const take = ([forth, back]: readonly Float64Array[]) => {
    const surprises = mean.map((known, i) => (forth[i] + back[i]) / 2 - known);
    const together = sum(surprises);
    drawn++;
    watch.add(forth, back);
    for (const [i, surprise] of surprises.entries()) {
      mean[i] += surprise / drawn;
      squares[i] += (surprise * surprise * (drawn - 1)) / drawn;
      products[i] += (surprise * together * (drawn - 1)) / drawn;
    }
  };
  const ending = await attemptValues(run, async () => {
    await watch.seeEnds(game, total, run);
    await sideBySide(bothSides, game, { count: samples, inputOf, take }, run);
  });
  if (drawn < 2)
    throw (
      ending.failure ??
      new SolverError("stopped", "the run ended before two random coalitions were drawn; allow more time or values")
    );
  const ofMean = (moment: number) => moment / (drawn - 1) / drawn;
  const sampled = squares.map(ofMean);
  const { standardError: errors, warning } = watch.widened(mean, sampled.map(Math.sqrt), drawn);
  // What was missed adds to a player's variance, and so to its covariance with the sum.
  const covariances = products.map((product, i) => ofMean(product) + errors[i] ** 2 - sampled[i]);
  return { ending, mean, drawn, errors, covariances, warning };
}

function resultOf(
  game: Game,
  found: { total: number; raw: Float64Array; method: string; run: Run; isLost?: boolean },
  options = {},
  warning?: string,
): BanzhafResult {
  const { total, allocation: raw } = withShift(game, found.total, found.raw);
  const all = sum(raw);
  const isScalable = Math.abs(all) > RERUN_ERROR * magnitudeOf(raw);
  if (!isScalable && total !== 0 && !found.isLost)
    throw new UnfitRule("banzhaf", "the players' mean marginal values sum to 0, so no multiple of them is v(N)");
  const shares = Float64Array.from(raw, (value) =>
    isScalable ? total * (value / all) + 0 : value + total / game.size,
  );
  return {
    ...pointResult({ ...game, shifted: undefined }, "banzhaf", { ...found, total, shares }, options, warning),
    raw,
  };
}

/** @see Banzhaf (1965), "Weighted voting doesn't work: a mathematical analysis" */
async function banzhaf(given: Game, options: ShareOptions): Promise<BanzhafResult> {
  const run = new Run(options);
  const samples = checkedSamples(given, options.samples);
  const base = baseOf(given);
  const total = await run.complete(() => totalOf(base, run));
  const exact = await run.complete(() => exactBanzhaf(base, run));
  if (exact) return resultOf(given, { ...exact, total, run }, {}, unusedSamples(options));
  const { ending, mean, drawn, errors, covariances, warning } = await estimate(base, total, samples, run);
  const { total: whole, allocation: raw } = withShift(given, total, mean);
  const all = sum(raw);
  const ofSum = Math.max(0, sum(covariances));
  // Where the sum itself is lost in the errors, so is each player's part of it.
  const isLost = Math.abs(all) <= STANDARD_ERRORS * Math.sqrt(ofSum) && ofSum > 0;
  const lost =
    "the sample does not tell the sum of the players' mean marginal values from 0, so the shares say next to nothing";
  const found = { total, raw: mean, method: "sampling", run, isLost };
  const result = resultOf(given, found, { seed: run.seed, samples: drawn }, isLost ? lost : warning);
  // The error of a ratio, to first order.
  const standardError = raw.map((value, i) => {
    const part = value / all || 0;
    const error =
      Math.abs(whole / all || 0) *
      Math.sqrt(Math.max(0, errors[i] ** 2 - 2 * part * covariances[i] + part * part * ofSum));
    return isLost ? Math.max(Number.isFinite(error) ? error : 0, magnitudeOf(result.allocation)) : error;
  });
  return concluded(ending, () => ({ ...result, status: "estimate", standardError, rawStandardError: errors }));
}

export const banzhafRule: Rule<RuleResult> = {
  name: "banzhaf",
  meaning: "Each share is in proportion to what the player adds on average, over all coalitions of the others.",
  appliesTo: "games in which those averages do not sum to 0",
  takes: ["samples"],
  compute: banzhaf,
  async verify(check) {
    const { given, claims, run } = check;
    const { raw, rawStandardError } = check.result as BanzhafResult;
    openPointClaim(check, true);
    requireField("raw", raw, Array.isArray(raw) && raw.length === given.size, "a number for each player");
    const exact = await exactBanzhaf(baseOf(given), run);
    if (!exact) return;
    const wanted = resultOf(given, { ...exact, total: await totalOf(baseOf(given), run), run });
    const errorOf = (i: number) =>
      check.result.status === "estimate" ? STANDARD_ERRORS * (rawStandardError?.[i] ?? 0) : 0;
    const rounding = RERUN_ERROR * magnitudeOf(wanted.raw);
    const wrong = wanted.raw.findIndex((value, i) => !(Math.abs(raw[i] - value) <= rounding + errorOf(i)));
    if (wrong >= 0)
      claims.record("refuted", "banzhaf", `the raw value of ${given.players[wrong]} is ${wanted.raw[wrong]}`, [wrong]);
    await compareShares(
      check,
      withoutShift(given, wanted.allocation),
      exact.method === "table" ? "the table" : "the closed form",
    );
  },
};
