import { sum } from "@leastcore/runtime";
import { LAST_DIGITS } from "../../model/accuracy.js";
import { lastMarginals } from "../../model/excess.js";
import { magnitudeOf } from "../../model/shares.js";
import { weightsOf } from "../../model/structure.js";
import { formulaRule, UnfitRule } from "../common/formula-rule.js";
import { leaveOneOutByHand, nashByHand } from "./by-hand.js";

/** @see Kalai (1977), "Nonsymmetric Nash solutions and replications of 2-person bargaining" */
export const nashRule = formulaRule({
  name: "nash",
  meaning: "Each player has what it would have alone, and a part of the rest by its weight.",
  takes: ["weights"],
  byHand: { hand: nashByHand },
  onRequest: true,
  shares({ game, total, alone, options }) {
    const weights = options.weights ? weightsOf(game, options.weights).weights : new Float64Array(game.size).fill(1);
    const perWeight = (total - sum(alone)) / sum(weights);
    return alone.map((value, i) => value + perWeight * weights[i]);
  },
});

export const leaveOneOutRule = formulaRule({
  name: "leave-one-out",
  meaning: "Each share is in proportion to what the player adds to all the others.",
  appliesTo: "games in which those amounts do not sum to 0",
  byHand: { hand: leaveOneOutByHand },
  onRequest: true,
  isUncentred: true,
  async shares({ game, total, run, attach }) {
    const raw = await lastMarginals(game, total, run);
    const all = sum(raw);
    attach({ raw: Array.from(raw) });
    // Each is the difference of two values near v(N), and has their rounding.
    const rounding = game.whole ? 0 : LAST_DIGITS * (game.size * Math.abs(total) + magnitudeOf(raw));
    if (Math.abs(all) <= rounding) {
      if (total === 0) return raw;
      throw new UnfitRule(
        "leave-one-out",
        "what the players add to all the others sums to 0, so no multiple of it is v(N)",
      );
    }
    return raw.map((added) => total * (added / all));
  },
});
