import { sum } from "@leastcore/runtime";
import { LAST_DIGITS } from "../../model/accuracy.js";
import { evenedOut, magnitudeOf } from "../../model/shares.js";
import type { Terms } from "../common/formula-rule.js";
import { formulaRule, UnfitRule } from "../common/formula-rule.js";
import { equalSurplusByHand, proportionalByHand } from "./by-hand.js";

export function proportionalShares({ total, alone, shift }: Terms): Float64Array {
  const own = alone.map((value, i) => value + shift[i]);
  const apart = sum(own);
  if (!(Math.abs(apart) > LAST_DIGITS * magnitudeOf(own)))
    throw new UnfitRule("proportional", "the players' values alone sum to 0");
  const surplus = total - sum(alone);
  // From the smaller of the two, so that huge values alone cost the shares no digits.
  if (Math.abs(total) < Math.abs(surplus) && magnitudeOf(shift) === 0)
    return own.map((value) => total * (value / apart));
  return alone.map((value, i) => value + surplus * (own[i] / apart));
}

export const proportionalRule = formulaRule({
  name: "proportional",
  meaning: "Each share is in proportion to what the player would pay or earn alone.",
  appliesTo: "games whose stand-alone values do not sum to 0",
  byHand: { hand: proportionalByHand },
  shares: proportionalShares,
});

export const equalSurplusRule = formulaRule({
  name: "equal-surplus",
  meaning: "Each player has what it would have alone, and an equal part of the rest.",
  byHand: { hand: equalSurplusByHand },
  shares: ({ alone, total }) => evenedOut(alone, total),
});
