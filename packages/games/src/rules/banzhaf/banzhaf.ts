import { Run, sum } from "@leastcore/runtime";
import { tabulate } from "@leastcore/set-functions";
import { RERUN_ERROR } from "../../model/accuracy.js";
import { pointResult } from "../../model/build-result.js";
import { totalOf } from "../../model/excess.js";
import type { Game } from "../../model/game.js";
import { checkedSamples, unusedSamples } from "../../model/options.js";
import type { RuleResult } from "../../model/result.js";
import { magnitudeOf } from "../../model/shares.js";
import { baseOf, withoutShift, withShift } from "../../model/shift.js";
import { wayFor } from "../../oracles/planner.js";
import { requireField } from "../../verify/claims.js";
import { compareShares, openPointClaim, STANDARD_ERRORS } from "../../verify/verify-point.js";
import { byHand } from "../common/by-hand.js";
import { estimated, exactInTime } from "../common/estimate.js";
import { UnfitRule } from "../common/formula-rule.js";
import type { Rule, ShareOptions } from "../common/rule.js";
import { banzhafByHand } from "../shapley/by-hand.js";
import { weighMarginals } from "../shapley/from-table.js";
import { byCoalitions } from "./by-coalitions.js";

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

function resultOf(
  game: Game,
  found: { total: number; raw: Float64Array; method: string; run: Run; isLost?: boolean },
  options = {},
  ...warnings: (string | undefined)[]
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
    ...pointResult({ ...game, shifted: undefined }, "banzhaf", { ...found, total, shares }, options, ...warnings),
    raw,
  };
}

/** @see Banzhaf (1965), "Weighted voting doesn't work: a mathematical analysis" */
async function banzhaf(given: Game, options: ShareOptions): Promise<BanzhafResult> {
  const run = new Run(options);
  const samples = checkedSamples(given, options);
  const base = baseOf(given);
  const total = await run.complete(() => totalOf(base, run));
  const exact = await exactInTime(run, (part) => exactBanzhaf(base, part));
  if (exact) return resultOf(given, { ...exact, total, run }, {}, unusedSamples(options));
  return estimated(byCoalitions(given, total, samples, run), options, run, (found, warnings) => {
    const { mean: raw, drawn, isLost, standardError, rawStandardError } = found;
    const result = resultOf(
      given,
      { total, raw, method: "sampling", run, isLost },
      { seed: run.seed, samples: drawn },
      ...warnings,
    );
    return { ...result, status: "estimate", standardError, rawStandardError };
  });
}

const inDoubles: Rule<RuleResult> = {
  name: "banzhaf",
  meaning: "Each share is in proportion to what the player adds on average, over all coalitions of the others.",
  appliesTo: "games in which those averages do not sum to 0",
  takes: ["samples", "precision"],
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

export const banzhafRule = byHand(inDoubles, { hand: banzhafByHand });
