import { subsetSums } from "@leastcore/runtime/internal";
import { LP_ERROR, SUM_ERROR } from "../model/accuracy.js";
import { magnitudeOf } from "../model/shares.js";

/** A stretch is the coalitions that differ only in the first so many players. */
export const STRETCH_BITS = 6;
/** Below this many players a whole pass is as quick. */
const BOUNDED_FROM = 16;

/**
 * The largest excess in each stretch of a table under some earlier shares. Solvers ask again and again under shares that
 * differ little, and this shows that most stretches hold nothing above their floor.
 */
export class StretchBounds {
  readonly #table: Float64Array;
  readonly #sign: number;
  /** For each stretch, the most by which an excess exceeds the part that the later players' shares make. */
  readonly peaks: Float64Array;
  #shares: Float64Array = new Float64Array(0);
  /** The stretches that passes have had to read since the peaks were taken. */
  read = 0;

  constructor(table: Float64Array, sign: number) {
    this.#table = table;
    this.#sign = sign;
    this.peaks = new Float64Array(table.length >> STRETCH_BITS);
  }

  /** What must be added to a peak under these shares, rounding included. It may take the peaks anew. */
  riseUnder(shares: Float64Array): number {
    const first = shares.slice(0, STRETCH_BITS);
    const riseOf = () => first.reduce((rise, x, i) => rise + Math.max(0, this.#sign * (x - this.#shares[i])), 0);
    const isStale = this.read > this.peaks.length / 2 && riseOf() > 0;
    if (this.#shares.length === 0 || isStale) this.#takePeaks(first);
    return riseOf() + LP_ERROR * (magnitudeOf(shares) + magnitudeOf(this.#shares));
  }

  #takePeaks(first: Float64Array): void {
    fillPeaks(this.peaks, this.#table, subsetSums(first), this.#sign);
    this.#shares = first;
    this.read = 0;
  }
}

function fillPeaks(peaks: Float64Array, table: Float64Array, sums: Float64Array, sign: number): void {
  for (let stretch = 0, mask = 0; stretch < peaks.length; stretch++) {
    let peak = -Infinity;
    for (let j = 0; j < 1 << STRETCH_BITS; j++) {
      const excess = sign * (sums[j] - table[mask++]);
      if (excess > peak) peak = excess;
    }
    // A value far larger than the shares is rounded on its own scale.
    peaks[stretch] = peak * (peak > 0 ? 1 + SUM_ERROR : 1 - SUM_ERROR);
  }
}

const known = [new WeakMap<Float64Array, StretchBounds>(), new WeakMap<Float64Array, StretchBounds>()];

/** The bounds that go with a large table, which must not change from then on. */
export function stretchBoundsOf(table: Float64Array, sign: number): StretchBounds | undefined {
  if (table.length < 2 ** BOUNDED_FROM) return undefined;
  const ofSign = known[sign > 0 ? 0 : 1];
  if (!ofSign.has(table)) ofSign.set(table, new StretchBounds(table, sign));
  return ofSign.get(table);
}
