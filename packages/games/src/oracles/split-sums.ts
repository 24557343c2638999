import { subsetSums } from "@leastcore/runtime/internal";

/** x(S) for every S in one addition: `low[mask & (low.length - 1)] + high[mask >> lowBits]`. */
export interface SplitSums {
  readonly lowBits: number;
  readonly low: Float64Array;
  readonly high: Float64Array;
}

export function splitSums(vector: Float64Array): SplitSums {
  const lowBits = Math.ceil(vector.length / 2);
  return { lowBits, low: subsetSums(vector.subarray(0, lowBits)), high: subsetSums(vector.subarray(lowBits)) };
}
