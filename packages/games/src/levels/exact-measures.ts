import { nearestDouble } from "@leastcore/polyhedra";
import { membersOfMask } from "@leastcore/set-functions";
import Fraction from "fraction.js";
import { LAST_DIGITS } from "../model/accuracy.js";
import { magnitudeOf } from "../model/shares.js";
import { type ExactQuestion, masksAbove } from "../oracles/precise-scan.js";
import { splitSums } from "../oracles/split-sums.js";
import { isOpen } from "../oracles/table-scan.js";

/** What a table's excesses are divided by, without rounding. Levels are excesses of whole values over sizes. */
export interface ExactMeasure {
  /** `all` is the mask of everyone, and `sign` the game's. */
  sizeOf(mask: number, valueAt: (mask: number) => bigint, all: number, sign: number): bigint;
  /** Sizes are values too, so a level has no unit. */
  readonly isRatio?: boolean;
  /** Open coalitions whose measured excess is above the level. If there is any, it finds one. */
  above(table: Float64Array, sign: number, question: ExactQuestion): number[];
}

const ZERO = new Fraction(0);

/** No shares turn these excesses into plain ones, so doubles pick the contenders here, and fractions decide. */
function aboveBySplit(
  table: Float64Array,
  sign: number,
  { shares, level, marks, count, isAbove }: ExactQuestion,
): number[] {
  const rounded = Float64Array.from(shares, nearestDouble);
  const { low, high, lowBits } = splitSums(rounded);
  const ratio = nearestDouble(level);
  const all = table.length - 1;
  const common = shares.length * magnitudeOf(rounded) + Math.abs(ratio * table[all]);
  const found: { mask: number; surplus: number }[] = [];
  for (let mask = 1; mask < all; mask++) {
    const size = sign * (table[mask] + table[all ^ mask] - table[all]);
    const surplus = sign * (low[mask & (low.length - 1)] + high[mask >> lowBits] - table[mask]) - ratio * size;
    const error =
      2 * LAST_DIGITS * (common + (1 + Math.abs(ratio)) * (Math.abs(table[mask]) + Math.abs(table[all ^ mask])));
    if (surplus > -error && (!marks || isOpen(marks, mask)) && (surplus > error || isAbove(mask)))
      found.push({ mask, surplus });
  }
  return found
    .sort((a, b) => b.surplus - a.surplus)
    .slice(0, count)
    .map(({ mask }) => mask);
}

export const EXACT_MEASURES = {
  coalition: { sizeOf: () => 1n, above: masksAbove },
  member: {
    sizeOf: (mask) => BigInt(membersOfMask(mask).length),
    above: (table, sign, { shares, level, ...rest }) =>
      masksAbove(table, sign, { ...rest, shares: shares.map((share) => share.sub(level.mul(sign))), level: ZERO }),
  },
  value: {
    sizeOf: (mask, valueAt) => valueAt(mask),
    isRatio: true,
    // No level is above 1, where a group gets nothing.
    above: (table, sign, { shares, level, ...rest }) =>
      level.lt(1)
        ? masksAbove(table, sign, {
            ...rest,
            shares: shares.map((share) => share.div(level.neg().add(1))),
            level: ZERO,
          })
        : [],
  },
  /** What a coalition and the rest lose together by parting. */
  split: {
    sizeOf: (mask, valueAt, all, sign) => BigInt(sign) * (valueAt(mask) + valueAt(all ^ mask) - valueAt(all)),
    isRatio: true,
    above: aboveBySplit,
  },
} satisfies Record<string, ExactMeasure>;
