import { sum } from "@leastcore/runtime";
import type { Coalition } from "@leastcore/set-functions";

/** Splits whose smaller sides have one size, and what an additive fit leaves of their gaps. */
export interface Unexplained {
  readonly size: number;
  readonly weight: number;
  readonly sides: readonly Coalition[];
  readonly residuals: readonly number[];
}

/** Takes from each pair's entry what its two players account for, so that every row sums to 0. */
function centreRows(effects: Float64Array[]): void {
  const players = effects.length;
  const rows = effects.map((row) => sum(row) / (players - 2));
  const mean = sum(rows) / (players - 1);
  for (const [i, row] of effects.entries())
    for (let j = 0; j < players; j++) if (j !== i) row[j] += mean - rows[i] - rows[j];
}

/**
 * The part of each residual that pairs of players explain, judged by the other splits alone. Among coalitions of one
 * size, pair effects whose rows sum to 0 are orthogonal to every additive game. So taking them out of the gaps moves no
 * Shapley value, and only removes noise.
 */
export function pairEffects(strata: readonly Unexplained[], players: number): number[][] {
  // A pair's own worth cancels in a gap. What is left is how it acts with third players, and grows with the unevenness.
  const unevenness = (size: number) => 1 - (2 * size) / players;
  const effects = Array.from({ length: players }, () => new Float64Array(players));
  for (const { size, weight, sides, residuals } of strata) {
    for (const [k, side] of sides.entries()) {
      const vote = weight * unevenness(size) * residuals[k];
      for (const i of side) for (const j of side) if (j !== i) effects[i][j] += vote;
    }
  }
  centreRows(effects);
  let agreement = 0;
  let squares = 0;
  const guesses = strata.map(({ size, weight, sides, residuals }) => {
    const others = players - size;
    const ownPart = (size * (size - 1) * others * (others - 1)) / ((players - 1) * (players - 2));
    return sides.map((side, k) => {
      let within = -ownPart * weight * unevenness(size) * residuals[k];
      for (const i of side) for (const j of side) within += effects[i][j];
      const guess = unevenness(size) * within;
      agreement += weight * guess * residuals[k];
      squares += weight * guess * guess;
      return guess;
    });
  });
  // The scale that fits best is near 0 where pairs explain nothing.
  const scale = agreement > 0 && squares > 0 ? agreement / squares : 0;
  return guesses.map((list) => list.map((guess) => scale * guess));
}
