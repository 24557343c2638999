import { Random, SolverError, sum } from "@leastcore/runtime";
import { everyone } from "@leastcore/set-functions";
import { LAST_DIGITS } from "../model/accuracy.js";
import { magnitudeOf } from "../model/shares.js";

/** Floating point keeps about seven digits of a table's finer differences, up to this ratio to its largest value. */
const WIDEST_TAME = 1e6;
const SAMPLES = 64;
/** Above this, a last digit is more likely data than the rounding of a short decimal. */
const COARSE = 2 ** 32;

/** How far apart the numbers of a table lie. */
export interface Spread {
  readonly largest: number;
  /** The size of its finer features: a small value, or a small departure from additivity. */
  readonly fine: number;
  /** Rounding could hide the finer features, so answers need exact arithmetic. */
  readonly isWide: boolean;
}

const spreads = new WeakMap<Float64Array, Spread>();

function lowerQuartile(amounts: number[]): number {
  const sizes = Float64Array.from(amounts, Math.abs)
    .filter((size) => size > 0 && size < Infinity)
    .sort();
  return sizes[sizes.length >> 2] ?? Infinity;
}

function measure(table: Float64Array): Spread {
  const size = Math.log2(table.length);
  let largest = 0;
  for (let mask = 0; mask < table.length; mask++) {
    const amount = Math.abs(table[mask]);
    if (amount > largest && amount < Infinity) largest = amount;
  }
  const unlessRounding = (terms: number[]) => {
    const scale = magnitudeOf(terms);
    return scale < COARSE && Math.abs(sum(terms)) <= 4 * LAST_DIGITS * scale ? 0 : sum(terms);
  };
  const random = new Random(1);
  const masks = Array.from({ length: SAMPLES }, () => random.below(table.length));
  const interactions = masks.map((mask) => {
    const [a, b] = Array.from(random.permutation(size), (i) => 1 << i);
    return unlessRounding([table[mask], -table[mask ^ a], -table[mask ^ b], table[mask ^ a ^ b]]);
  });
  const alone = everyone(size).map((i) => table[1 << i]);
  const total = table[table.length - 1];
  const groups = [interactions, masks.map((mask) => table[mask]), alone, [total], [unlessRounding([-total, ...alone])]];
  const fine = Math.min(largest, ...groups.map(lowerQuartile));
  return { largest, fine, isWide: largest > WIDEST_TAME * fine };
}

/** Looks at every value once, and at a fixed sample of their differences. */
export function spreadOf(table: Float64Array): Spread {
  const spread = spreads.get(table) ?? measure(table);
  spreads.set(table, spread);
  return spread;
}

/** For a game without a table whose rounding would hide the answer. */
export function tooWide(finding: string): SolverError {
  const remedy = "if a huge value only rules a coalition out, make it about a thousand times the others";
  return new SolverError(
    "solver-failed",
    `the values differ too much in size for a game without a table: ${finding}; ${remedy}`,
  );
}
