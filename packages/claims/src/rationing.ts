import type { OwnRule } from "@leastcore/games";
import { levelOf } from "./talmud.js";

export const EQUAL_AWARDS = { name: "equal-awards", meaning: "All get the same, but nobody more than its claim." };
export const EQUAL_LOSSES = {
  name: "equal-losses",
  meaning: "All lose the same of their claims, but nobody gets less than 0.",
};

function equalAwards(claims: Float64Array, estate: number): Float64Array {
  const level = levelOf(claims.toSorted(), estate);
  return claims.map((claim) => Math.min(claim, level));
}

/** Works down from the largest claim, so that huge claims cost a small estate no digits. */
function equalLosses(claims: Float64Array, estate: number): Float64Array {
  const largest = claims.reduce((a, b) => Math.max(a, b));
  const gaps = claims.map((claim) => largest - claim);
  const sorted = gaps.toSorted();
  let paid = 1;
  let filled = estate;
  while (paid < sorted.length && filled > paid * sorted[paid]) filled += sorted[paid++];
  return gaps.map((gap) => Math.max(0, filled / paid - gap));
}

/**
 * The two constrained rules. They go by the claims as they are made, though some are above the estate.
 *
 * @see Thomson (2003), "Axiomatic and game-theoretic analysis of bankruptcy and taxation problems: a survey"
 */
export const rationingRules = (claims: Float64Array, estate: number): OwnRule[] => [
  { ...EQUAL_AWARDS, onRequest: true, shares: () => equalAwards(claims, estate) },
  { ...EQUAL_LOSSES, onRequest: true, shares: () => equalLosses(claims, estate) },
];
