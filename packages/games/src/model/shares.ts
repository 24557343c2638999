import { InputError, sum } from "@leastcore/runtime";

/** Refuses amounts whose sum overflows, before that turns into NaN. */
export function summable(amounts: Float64Array): Float64Array {
  if (Number.isFinite(magnitudeOf(amounts))) return amounts;
  throw new InputError("limit-exceeded", "the game's values are too large to add up; use a larger unit");
}

/** The allocation with what rounding left over spread evenly, so that it sums to `total`. */
export function evenedOut(allocation: ArrayLike<number>, total: number): Float64Array {
  const evened = new Float64Array(allocation);
  // The first pass can cancel large shares, and leave their rounding in small ones.
  for (let pass = 0; pass < 2; pass++) {
    const share = (total - sum(evened)) / evened.length;
    for (let i = 0; i < evened.length; i++) evened[i] += share;
  }
  return evened;
}

/** Σ|x|: the size against which the rounding of an excess is measured. */
export function magnitudeOf(allocation: ArrayLike<number>): number {
  let magnitude = 0;
  for (let i = 0; i < allocation.length; i++) magnitude += Math.abs(allocation[i]);
  return magnitude;
}

/** An amount for a message. */
export const rounded = (amount: number, digits = 10) => Number(amount.toPrecision(digits));
