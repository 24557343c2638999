import { SolverError, sum } from "@leastcore/runtime";
import { toleranceOf } from "../../levels/levels.js";
import { RERUN_ERROR, slackOf, valueSlackOf } from "../../model/accuracy.js";
import { excessOf, lastMarginals } from "../../model/excess.js";
import { signOf } from "../../model/sense.js";
import { magnitudeOf } from "../../model/shares.js";
import { ask } from "../../oracles/ask.js";
import { withExactOracle } from "../../oracles/exact-oracle.js";
import type { Terms } from "../common/formula-rule.js";
import { formulaRule, UnfitRule } from "../common/formula-rule.js";
import { tauByHand } from "./by-hand.js";
import { splitOnLine } from "./line.js";

/** A part of the shares' size that no oracle takes for a tie. */
const CLEAR_MARGIN = 1e-6;

/** For each player, the largest excess of a coalition that holds it, N included. */
async function largestWithEach({ game: base, total, alone, run }: Terms, shares: Float64Array): Promise<Float64Array> {
  const game = await withExactOracle(base, "the tau value", run);
  const sign = signOf(game);
  const largestUnder = async (asked: Float64Array) => {
    const { found, bound } = await ask(game, game.excessOracle, { shares: asked }, run);
    if (bound <= found[0]?.excess + 4 * toleranceOf(game.excessOracle, asked, bound)) return found[0];
    throw new SolverError("solver-failed", "the game's oracle did not prove its largest excess");
  };
  const top = await largestUnder(shares);
  const largest = new Float64Array(game.size).fill(sign * (sum(shares) - total));
  for (let i = 0; i < game.size; i++) {
    // With this much more excess, the player alone beats every coalition without it.
    const margin = CLEAR_MARGIN * (magnitudeOf(shares) + Math.abs(top.excess) || 1);
    const push = 2 * (top.excess - sign * (shares[i] - alone[i])) + margin + 4 * slackOf(game, 0);
    const { members, value } = top.members.includes(i)
      ? top
      : await largestUnder(shares.with(i, shares[i] + sign * push));
    largest[i] = Math.max(largest[i], excessOf(game, shares, members, value));
    await run.checkpoint();
  }
  return largest;
}

/** @see Tijs (1981), "Bounds for the core and the τ-value" */
export const tauRule = formulaRule({
  name: "tau",
  meaning:
    "Each player goes the same part of the way from the most it can claim, which is what it adds to all the others, to the least it can insist on.",
  appliesTo: "games in which those two ends have different sums",
  byHand: { hand: tauByHand },
  async shares(terms) {
    const { game, total, run, warn } = terms;
    const sign = signOf(game);
    const utopia = await lastMarginals(game, total, run);
    const excesses = await largestWithEach(terms, utopia);
    const rights = utopia.map((most, i) => most - sign * excesses[i]);
    const split = splitOnLine(game, utopia, rights, total);
    if (!split)
      throw new UnfitRule("tau", "the minimal rights sum to the same as what the players add to all the others");
    const rounding = RERUN_ERROR * (magnitudeOf(utopia) + magnitudeOf(rights)) + game.size * valueSlackOf(game);
    if (excesses.some((excess) => excess > rounding) || sign * (total - sum(rights)) > rounding)
      warn("the game is not quasi-balanced, so the tau value is no compromise: its two ends do not bound a fair share");
    return split;
  },
});
