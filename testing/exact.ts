// The rules in fractions, straight from their definitions. Slow, and independent of the product.
import Fraction from "fraction.js";
import { range } from "./brute-force.js";

const ZERO = new Fraction(0);
export const totalOf = (terms) => terms.reduce((sum, term) => sum.add(term), ZERO);

export function fractionOf(value) {
  if (value instanceof Fraction) return value;
  let power = 1n;
  let scaled = value;
  for (; !Number.isInteger(scaled); power *= 2n) scaled *= 2;
  return new Fraction(BigInt(scaled), power);
}

/** Values as the decimals that they stand for, if all are short ones but for rounding; otherwise just as they are. */
export function fractionsOf(values) {
  const noise = 8 * Number.EPSILON * Math.max(...values.map(Math.abs));
  for (let places = 0; places < 30 && 10 ** -places > 5 * noise; places++) {
    const wholes = values.map((value) => Math.round(value * 10 ** places));
    if (wholes.every((whole, k) => Math.abs(whole / 10 ** places - values[k]) <= noise))
      return wholes.map((whole) => new Fraction(BigInt(whole), 10n ** BigInt(places)));
  }
  return values.map(fractionOf);
}

/** The distance of a double from a fraction. */
export const distance = (value, exact) => fractionOf(value).sub(exact).abs().valueOf();

/** Maximises cost · y for free y with rows · y ≤ bounds, where no bound is negative, by Bland's rule. */
export function maximize(cost, rows, bounds) {
  const both = (row) => [...row, ...row.map((entry) => new Fraction(entry).neg())];
  const width = 2 * cost.length + rows.length;
  const line = (entries, last) => [...entries.map((entry) => new Fraction(entry)), last];
  const tableau = rows.map((row, k) => line([...both(row), ...rows.map((_, j) => Number(j === k))], bounds[k]));
  let reduced = line([...both(cost.map((entry) => -entry)), ...rows.map(() => 0)], ZERO);
  const basis = rows.map((_, k) => 2 * cost.length + k);
  for (let entering = 0; entering >= 0; ) {
    entering = reduced.slice(0, width).findIndex((entry) => entry.lt(0));
    if (entering < 0) break;
    const ratio = (k) => tableau[k][width].div(tableau[k][entering]);
    const [leaving] = range(rows.length)
      .filter((k) => tableau[k][entering].gt(0))
      .sort((a, b) => ratio(a).compare(ratio(b)) || basis[a] - basis[b]);
    const pivot = tableau[leaving].map((entry) => entry.div(tableau[leaving][entering]));
    const cleared = (row) =>
      row[entering].n === 0n
        ? row
        : row.map((entry, j) => (pivot[j].n === 0n ? entry : entry.sub(pivot[j].mul(row[entering]))));
    for (const k of range(rows.length)) tableau[k] = k === leaving ? pivot : cleared(tableau[k]);
    reduced = cleared(reduced);
    basis[leaving] = entering;
  }
  const at = (j) => tableau[basis.indexOf(j)]?.[width] ?? ZERO;
  return { step: cost.map((_, j) => at(j).sub(at(j + cost.length))), duals: reduced.slice(2 * cost.length, width) };
}

/**
 * The (pre)nucleolus and its first level, by one LP after another until every coalition is fixed. Sizes divide the
 * excesses, and a coalition of size 0 only may not gain.
 */
export function exactNucleolus(sense, table, rational = false, sizeOf = (_mask) => 1, start = undefined) {
  const n = Math.log2(table.length);
  const sign = sense === "cost" ? 1 : -1;
  const values = Array.from(table, fractionOf);
  const surplus = values.at(-1).sub(totalOf(range(n).map((i) => values[1 << i])));
  let shares = start ?? range(n).map((i) => values[1 << i].add(surplus.div(n)));
  const excess = (mask) =>
    totalOf(shares.filter((_, i) => (mask >> i) & 1))
      .sub(values[mask])
      .mul(sign);
  const normal = (mask, fee, times = sign) => [...range(n).map((i) => times * ((mask >> i) & 1)), fee];
  const fixed = [table.length - 1];
  const proper = range(table.length - 2).map((k) => k + 1);
  const isSized = (mask) => new Fraction(sizeOf(mask)).gt(0);
  const limited = [...(rational ? range(n).map((i) => 1 << i) : []), ...proper.filter((mask) => !isSized(mask))];
  let fee = null;
  for (let open = proper.filter(isSized); open.length > 0; ) {
    const top = open.map((mask) => excess(mask).div(sizeOf(mask))).reduce((a, b) => (a.gt(b) ? a : b));
    const rows = [
      ...open.map((mask) => normal(mask, new Fraction(sizeOf(mask)).neg())),
      ...limited.map((mask) => normal(mask, 0)),
      ...fixed.flatMap((mask) => [normal(mask, 0), normal(mask, 0, -sign)]),
    ];
    const bounds = [
      ...open.map((mask) => top.mul(sizeOf(mask)).sub(excess(mask))),
      ...limited.map((mask) => excess(mask).neg()),
      ...fixed.flatMap(() => [ZERO, ZERO]),
    ];
    const { step, duals } = maximize([...range(n).fill(0), -1], rows, bounds);
    shares = shares.map((share, i) => share.add(step[i]));
    fee ??= top.add(step[n]);
    fixed.push(...open.filter((_, k) => duals[k].gt(0)));
    open = open.filter((mask) => !fixed.includes(mask));
  }
  return { shares, fee, fixed };
}

export function exactShapley(table) {
  const n = Math.log2(table.length);
  const factorial = (k) => (k < 2 ? 1 : k * factorial(k - 1));
  const sizeOf = (mask) => range(n).filter((i) => (mask >> i) & 1).length;
  const term = (i, mask) =>
    fractionOf(table[mask | (1 << i)])
      .sub(fractionOf(table[mask]))
      .mul(factorial(sizeOf(mask)) * factorial(n - 1 - sizeOf(mask)));
  return range(n).map((i) => totalOf(range(table.length).map((mask) => term(i, mask))).div(factorial(n)));
}
