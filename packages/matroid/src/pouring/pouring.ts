import type { Run } from "@leastcore/runtime";

/**
 * One run of the fractional greedy algorithm: heaviest first, each element takes as much of `mass` as the matroid's
 * polytope allows. Amounts are whole numbers, of which `unit` make one.
 */
export interface Pouring {
  readonly order: Int32Array;
  readonly weights: Float64Array;
  readonly mass: number;
  readonly unit: number;
  readonly run: Run;
}

/** The dual of a {@link Pouring}. */
export interface TightSets {
  /** For each element, the weight at which a tight set first spanned it: 0 if none did, and its own or more for a loop. */
  readonly thresholds: Float64Array;
  /** The sum, over the steps, of the weight times the rank that the tight sets gained. */
  readonly intercept: number;
}
