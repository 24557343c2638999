import { exactFraction, nearestDouble } from "@leastcore/polyhedra";
import type Fraction from "fraction.js";
import { LAST_DIGITS } from "../model/accuracy.js";
import { summable } from "../model/shares.js";
import type { Marks } from "./table-scan.js";

/** What rounding takes from `sum` = `a` + `b`. @see Knuth (1969), "Seminumerical Algorithms", Section 4.2.2 */
function lostIn(a: number, b: number, sum: number): number {
  const moved = sum - a;
  return a - (sum - moved) + (b - moved);
}

/** Numbers to about 32 digits: each is its `head` and a `tail`. */
interface Doubled {
  readonly head: Float64Array;
  readonly tail: Float64Array;
}

/** `start` and the sum of each subset of the entries. */
function subsetSums(entries: Doubled, from: number, to: number, start = [0, 0]): Doubled {
  const head = new Float64Array(2 ** (to - from)).fill(start[0]);
  const tail = new Float64Array(head.length).fill(start[1]);
  for (let i = from, bit = 1; i < to; i++, bit *= 2) {
    for (let mask = 0; mask < bit; mask++) {
      head[bit + mask] = head[mask] + entries.head[i];
      tail[bit + mask] = tail[mask] + entries.tail[i] + lostIn(head[mask], entries.head[i], head[bit + mask]);
    }
  }
  return { head, tail };
}

/** v(S) - `shift`(S) for every S, each rounded once. A value that is not finite stays. */
export function tableLess(table: Float64Array, shift: Float64Array): Float64Array {
  const lowBits = Math.ceil(shift.length / 2);
  const negated = { head: shift.map((amount) => -amount), tail: new Float64Array(shift.length) };
  const low = subsetSums(negated, 0, lowBits);
  const high = subsetSums(negated, lowBits, shift.length);
  return table.map((value, mask) => {
    const j = mask & (low.head.length - 1);
    const block = mask >> lowBits;
    const first = value + high.head[block];
    const second = first + low.head[j];
    const lost = lostIn(value, high.head[block], first) + lostIn(first, low.head[j], second);
    return Number.isFinite(value) ? second + (lost + high.tail[block] + low.tail[j]) : value;
  });
}

/** A question for {@link masksAbove}, without rounding. */
export interface ExactQuestion {
  readonly shares: readonly Fraction[];
  readonly level: Fraction;
  readonly marks?: Marks;
  readonly count: number;
  /** How far a listed value may be from the one that it stands for, as a part of it. */
  readonly valueError: number;
  /** Decides where 32 digits cannot. */
  isAbove(mask: number): boolean;
}

/** Up to `count` open coalitions whose excess is above the level, about the largest. If there is any, it finds one. */
export function masksAbove(table: Float64Array, sign: number, question: ExactQuestion): number[] {
  const { shares, level, marks, count, valueError, isAbove } = question;
  const terms = [...shares.map((share) => share.mul(sign)), level.neg()];
  const head = summable(Float64Array.from(terms, nearestDouble));
  const tail = head.map((rounded, i) => nearestDouble(terms[i].sub(exactFraction(rounded))));
  const size = shares.length;
  const lowBits = Math.ceil(size / 2);
  const low = subsetSums({ head, tail }, 0, lowBits);
  const high = subsetSums({ head, tail }, lowBits, size, [head[size], tail[size]]);
  const largest = (tails: Float64Array) => tails.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  const tailError = 4 * size * Number.EPSILON * (largest(tail) + largest(low.tail) + largest(high.tail));
  let kept: { mask: number; surplus: number }[] = [];
  let floor = -Infinity;
  const trim = () => kept.sort((a, b) => b.surplus - a.surplus).slice(0, count);
  for (let block = 0; block < high.head.length; block++) {
    const start = high.head[block];
    const mark = marks?.high[block];
    for (let j = 0, mask = block << lowBits; j < low.head.length; j++, mask++) {
      const value = -sign * table[mask];
      const first = start + value;
      const second = first + low.head[j];
      const early = lostIn(start, value, first);
      const late = lostIn(first, low.head[j], second);
      const surplus = second + (early + late + high.tail[block] + low.tail[j]);
      const error = tailError + LAST_DIGITS * (Math.abs(early) + Math.abs(late)) + valueError * Math.abs(value);
      if (!(surplus > -error && surplus > floor) || (marks && marks.low[j] === mark)) continue;
      if (mask === 0 || mask === table.length - 1 || (surplus <= error && !isAbove(mask))) continue;
      if (kept.push({ mask, surplus }) < 2 * count) continue;
      kept = trim();
      floor = kept[count - 1].surplus;
    }
  }
  return trim().map(({ mask }) => mask);
}
