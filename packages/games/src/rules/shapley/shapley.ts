import { Run } from "@leastcore/runtime";
import { sumOver, tabulate } from "@leastcore/set-functions";
import { pointResult } from "../../model/build-result.js";
import { totalOf } from "../../model/excess.js";
import type { Game } from "../../model/game.js";
import type { EstimateOptions, PointOptions } from "../../model/options.js";
import { checkedSamples, unusedSamples } from "../../model/options.js";
import type { PointResult } from "../../model/result.js";
import { evenedOut } from "../../model/shares.js";
import { baseOf } from "../../model/shift.js";
import { wayFor } from "../../oracles/planner.js";
import { compareShares, openPointClaim } from "../../verify/verify-point.js";
import { byHand } from "../common/by-hand.js";
import { type Estimate, estimated, exactInTime } from "../common/estimate.js";
import type { Rule } from "../common/rule.js";
import { shapleyByHand } from "./by-hand.js";
import { estimatorFor } from "./estimator.js";
import { shapleyDivisors, weighMarginals } from "./from-table.js";

/** The options of {@link shapley}. */
export interface ShapleyOptions extends PointOptions, Pick<EstimateOptions, "precision"> {
  /**
   * How many random orders an estimate draws, each with its reverse. Default 1000, and fewer above 1000 players. On a
   * budget: the most coalitions to draw, each with its complement. Default: as many as the budget allows.
   */
  readonly samples?: number;
  /** Include the shares as proved fractions, or a warning that says why there are none. */
  readonly exact?: boolean;
  /** Include what each player adds: by order up to 4 players, and then by size. */
  readonly working?: boolean;
}

/** The Shapley value from a closed form, or from a table if one fits the time limit. */
export async function exactShapley(
  game: Game,
  run: Run,
): Promise<{ shares: Float64Array; method: string; table?: Float64Array } | undefined> {
  if (game.shapley) return { shares: game.shapley(), method: "closed-form" };
  if (game.exactShapley) return { shares: await game.exactShapley(run), method: "counting" };
  if ((await wayFor("all-values", game, run)) !== "table") return undefined;
  const table = await tabulate(game, { run });
  return { shares: await weighMarginals(game, table, shapleyDivisors(game.size), run), method: "table", table };
}

/**
 * What each player adds on average, when all arrive in random order. It is exact from a closed form or a table, and
 * otherwise an estimate with a standard error for each player: by regression if values are scarce, by a budget or the
 * time limit, and else from random orders.
 *
 * @see Shapley (1953), "A value for n-person games"
 */
export function shapley(game: Game, options: ShapleyOptions = {}): Promise<PointResult> {
  return shapleyRule.compute(game, options);
}

/** Players who can stand in for each other have one share, so each gets the mean of their estimates. */
function pooledByType({ mean, standardError, drawn }: Estimate, types: Game["types"] = []): Estimate {
  const pooled = { mean: mean.slice(), standardError: [...standardError], drawn };
  for (const type of types) {
    const share = sumOver(mean, type) / type.length;
    // However their errors go together, that of their mean is no larger than the mean of them.
    const error = sumOver(standardError, type) / type.length;
    for (const i of type) {
      pooled.mean[i] = share;
      pooled.standardError[i] = error;
    }
  }
  return pooled;
}

async function compute(game: Game, options: ShapleyOptions): Promise<PointResult> {
  const run = new Run(options);
  checkedSamples(game, options);
  const base = baseOf(game);
  const total = await run.complete(() => totalOf(base, run));
  const exact = await exactInTime(run, (part) => exactShapley(base, part));
  if (exact) return pointResult(game, "shapley", { ...exact, total, run }, {}, unusedSamples(options));
  const estimator = estimatorFor(base, total, options, run);
  return estimated(estimator, options, run, (estimate, warnings) => {
    const { mean, drawn, standardError } = pooledByType(estimate, base.types);
    const found = { total, shares: evenedOut(mean, total), method: estimator.method, run };
    const result = pointResult(game, "shapley", found, { seed: run.seed, samples: drawn }, ...warnings);
    return { ...result, status: "estimate", standardError };
  });
}

const inDoubles: Rule<PointResult> = {
  name: "shapley",
  meaning: "The Shapley value gives each player what it adds on average, when all arrive in random order.",
  takes: ["samples", "precision"],
  compute,
  async verify(check) {
    openPointClaim(check, true);
    const exact = await exactShapley(baseOf(check.given), check.run);
    if (exact) await compareShares(check, exact.shares, exact.table ? "the table" : "the closed form", exact.table);
  },
};

export const shapleyRule = byHand(inDoubles, { hand: shapleyByHand });
