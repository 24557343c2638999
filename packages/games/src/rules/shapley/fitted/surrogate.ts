import type { Coalition } from "@leastcore/set-functions";

/** Splits of the players into a smaller side and the rest, with the values of both. */
export interface Splits {
  readonly players: number;
  readonly sides: readonly Coalition[];
  /** Whether player i is on the side of split j, at `j * players + i`. */
  readonly inside: Uint8Array;
  readonly ofSide: Float64Array;
  readonly ofRest: Float64Array;
  /** How much each split counts in the Shapley kernel, with a mean of 1. */
  readonly weights: Float64Array;
}

/** A game that resembles the true one, and whose Shapley value is known. */
export interface Surrogate {
  /** Its Shapley value, but for a constant. */
  readonly shares: Float64Array;
  /** Half of what a split's side is worth above the rest. */
  gapAt(split: number): number;
}

/** Fits a surrogate to some of the splits, or finds that it has nothing to add to a regression. */
export type Learner = (splits: Splits, training: readonly number[]) => Surrogate | undefined;

/** A simple game that may be part of a surrogate. */
export interface Term {
  gapAt(split: number): number;
  /** Adds its Shapley value, times its worth. */
  addShares(shares: Float64Array, worth: number): void;
}

/** A term that may fit, and how much it would by chance alone, in variances: more the more such terms there are. */
export interface Offer extends Term {
  readonly toll: number;
}

export const gapOf = ({ ofSide, ofRest }: Splits, split: number) => (ofSide[split] - ofRest[split]) / 2;
