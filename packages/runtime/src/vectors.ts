/** The inner product, over the length of the first. */
export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let j = 0; j < a.length; j++) total += a[j] * b[j];
  return total;
}

/** As {@link dot}, without rounding. */
export const bigDot = (a: readonly bigint[], b: readonly bigint[]) =>
  a.reduce((total, entry, j) => (entry === 0n ? total : total + entry * b[j]), 0n);

/** Adds a multiple of `vector` to `to`. */
export function addTimes(to: Float64Array, times: number, vector: ArrayLike<number>): void {
  for (let j = 0; j < to.length; j++) to[j] += times * vector[j];
}

/** Every subset's sum, by bit mask. */
export function subsetSums(amounts: Float64Array): Float64Array {
  const sums = new Float64Array(2 ** amounts.length);
  for (const [i, amount] of amounts.entries())
    for (let mask = 0; mask < 1 << i; mask++) sums[(1 << i) + mask] = sums[mask] + amount;
  return sums;
}
