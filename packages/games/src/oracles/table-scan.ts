import { type Coalition, membersOfMask } from "@leastcore/set-functions";
import { SUM_ERROR } from "../model/accuracy.js";
import type { Direction } from "../model/oracle.js";
import { magnitudeOf } from "../model/shares.js";
import { type SplitSums, splitSums } from "./split-sums.js";
import { STRETCH_BITS, stretchBoundsOf } from "./stretch-bounds.js";

/** Tells the open coalitions from the settled: those whose halves have equal marks, or whose high mark is NaN. */
export type Marks = SplitSums;

export const isOpen = ({ low, high, lowBits }: Marks, mask: number) =>
  low[mask & (low.length - 1)] !== high[mask >> lowBits];

/** Marks under which the coalitions outside a span are open: those whose weights do not sum to `settled`. */
export function marksOf({ weights, modulus }: Direction, settled = 0): Marks {
  const { low, high, lowBits } = splitSums(weights);
  const residue = (sum: number) => (modulus === Infinity ? sum : ((sum % modulus) + modulus) % modulus);
  return { lowBits, low: low.map(residue), high: high.map((sum) => residue(settled - sum)) };
}

/** Marks under which the coalitions with one player and without another are open. */
export function marksOfPair([inside, without]: readonly [number, number], size: number): Marks {
  const { low, high, lowBits } = splitSums(new Float64Array(size));
  const fits = (half: number, from: number, bits: number) =>
    [inside, without].every((i) => i < from || i >= from + bits || ((half >> (i - from)) & 1) === Number(i === inside));
  return {
    lowBits,
    low: low.map((_, half) => (fits(half, 0, lowBits) ? 1 : 0)),
    high: high.map((_, half) => (fits(half, lowBits, size - lowBits) ? 0 : Number.NaN)),
  };
}

/** Which coalitions a pass looks at. */
export interface Scope {
  /** Only those whose excess is above this. */
  readonly floor?: number;
  /** Only the open ones. */
  readonly marks?: Marks;
}

/** The first open position from `from` in a block whose excess is above `floor`, or `to`. The hot loop. */
function nextAbove(
  values: Float64Array,
  low: Float64Array,
  lowMarks: Float64Array,
  block: Float64Array,
  from: number,
  to: number,
): number {
  const high = block[0];
  const mark = block[1];
  const sign = block[2];
  const floor = block[3];
  let j = from;
  while (j < to && !(sign * (high + low[j] - values[j]) > floor && lowMarks[j] !== mark)) j++;
  return j;
}

/** The start of the first stretch from `from` in a block that may hold an excess above `floor`, or the block's length. */
function nextStretch(peaks: Float64Array, base: number, low: Float64Array, block: Float64Array, from: number): number {
  const sign = block[2];
  const floor = block[3] - sign * block[0] - block[4];
  let j = from;
  while (j < low.length && sign * low[j] + peaks[(base + j) >> STRETCH_BITS] < floor) j += 1 << STRETCH_BITS;
  return j;
}

/**
 * Passes over the coalitions in scope, never ∅ and N, and calls `visit` for each. `visit` returns the floor from then
 * on.
 */
export function scanTable(
  table: Float64Array,
  sign: number,
  allocation: Float64Array,
  { floor = -Infinity, marks }: Scope,
  visit: (mask: number, excess: number) => number,
): void {
  const { lowBits, low, high } = splitSums(allocation);
  const bounds = stretchBoundsOf(table, sign);
  const width = bounds ? 1 << STRETCH_BITS : low.length;
  // Doubles that are passed one by one would be boxed.
  const state = Float64Array.of(0, Number.NaN, sign, floor, bounds?.riseUnder(allocation) ?? 0);
  for (let step = 0; step < high.length; step++) {
    // An odd stride visits the blocks in scattered order, so that the floor rises early and ties are a varied sample.
    const block = Math.imul(step, 0x9e3779b1) & (high.length - 1);
    if (marks && Number.isNaN(marks.high[block])) continue;
    const base = block << lowBits;
    const values = table.subarray(base, base + low.length);
    state[0] = high[block];
    if (marks) state[1] = marks.high[block];
    for (let from = 0; ; from += width) {
      if (bounds) from = nextStretch(bounds.peaks, base, low, state, from);
      if (from === low.length) break;
      if (bounds) bounds.read++;
      for (let j = from; ; j++) {
        j = nextAbove(values, low, marks?.low ?? low, state, j, from + width);
        if (j === from + width) break;
        const mask = base + j;
        if (mask !== 0 && mask !== table.length - 1) state[3] = visit(mask, sign * (high[block] + low[j] - values[j]));
      }
    }
  }
}

/** The masks of the `count` coalitions in scope whose excess is largest, largest first. One pass. */
export function worstMasks(
  table: Float64Array,
  sign: number,
  allocation: Float64Array,
  count: number,
  scope: Scope = {},
): number[] {
  let kept: { mask: number; excess: number }[] = [];
  let { floor = -Infinity } = scope;
  const trim = () => kept.sort((a, b) => b.excess - a.excess).slice(0, count);
  scanTable(table, sign, allocation, scope, (mask, excess) => {
    if (kept.push({ mask, excess }) === 2 * count) {
      kept = trim();
      floor = kept[count - 1].excess;
    }
    return floor;
  });
  return trim().map(({ mask }) => mask);
}

/** A coalition of largest excess in exact arithmetic. Floating point picks the contenders, and BigInt decides. */
export function worstExactly(
  table: Float64Array,
  sign: number,
  numerators: readonly bigint[],
  denominator: bigint,
  rounded: Float64Array,
): Coalition {
  const lowBits = Math.ceil(numerators.length / 2);
  const [low, high] = [numerators.slice(0, lowBits), numerators.slice(lowBits)].map((entries) =>
    entries.reduce((sums, entry) => sums.concat(sums.map((total) => total + entry)), [0n]),
  );
  const magnitude = magnitudeOf(rounded);
  let best: { mask: number; surplus: bigint } | undefined;
  let floor = -Infinity;
  scanTable(table, sign, rounded, {}, (mask, excess) => {
    const surplus = low[mask & (low.length - 1)] + high[mask >> lowBits] - denominator * BigInt(table[mask]);
    if (!best || (sign > 0 ? surplus > best.surplus : surplus < best.surplus)) best = { mask, surplus };
    floor = Math.max(floor, excess - 2 * SUM_ERROR * (magnitude + Math.abs(excess)));
    return floor;
  });
  return membersOfMask(best?.mask ?? 1);
}
