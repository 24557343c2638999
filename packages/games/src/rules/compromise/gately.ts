import { lastMarginals } from "../../model/excess.js";
import { formulaRule, UnfitRule } from "../common/formula-rule.js";
import { gatelyByHand } from "./by-hand.js";
import { splitOnLine } from "./line.js";

/** @see Gately (1974), "Sharing the gains from regional cooperation" */
const gatelyNamed = (name: string, aliasOf?: string) =>
  formulaRule({
    name,
    aliasOf,
    meaning: "Each player goes the same part of the way from what it adds to all the others to what it has alone.",
    appliesTo: "games in which those two ends have different sums",
    byHand: { hand: gatelyByHand },
    async shares({ game, total, alone, run }) {
      const split = splitOnLine(game, await lastMarginals(game, total, run), alone, total);
      if (split) return split;
      throw new UnfitRule(name, "what the players add to all the others sums to the same as their values alone");
    },
  });

/** Water planners know it as separable costs, remaining benefits, and as alternate cost avoided. */
export const GATELY_RULES = [gatelyNamed("gately"), gatelyNamed("scrb", "gately"), gatelyNamed("aca", "gately")];
