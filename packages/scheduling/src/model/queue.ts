import { allWhole } from "./jobs.js";
import type { Ranking } from "./ranking.js";
import { smithRanking } from "./ranking.js";

/** One machine's jobs in Smith's order: `p` and `w` are by position. */
export interface Queue {
  readonly ranking: Ranking;
  readonly p: Float64Array;
  readonly w: Float64Array;
  /** Every duration and weight is a whole number. */
  readonly whole: boolean;
}

export function queueOf(durations: Float64Array, weights: Float64Array): Queue {
  const whole = allWhole(durations, weights);
  const ranking = smithRanking(durations, weights, whole);
  return { ranking, p: ranking.byPosition(durations), w: ranking.byPosition(weights), whole };
}
