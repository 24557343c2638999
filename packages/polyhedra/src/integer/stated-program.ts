// Our own copy of an LP, and what can be proved on it from a solver's answer without trusting the solver.
import { Sum } from "@leastcore/runtime";
import type { ModelRow } from "./linear-model.js";

/** A row with the numbers that the user wrote. */
export interface StatedRow extends Required<ModelRow> {
  /** The part of its terms' size by which it may be missed, because its own numbers were rounded. */
  readonly give: number;
  /** How far `lower` and `upper` have been moved apart for that reason, each. */
  readonly widening: number;
}

/** Minimise `costs` · x within the bounds and the rows. */
export interface StatedProgram {
  readonly costs: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly rows: readonly StatedRow[];
  /** Bounds that hold anyway, for the variables that have none. */
  readonly implied: { readonly lower: Float64Array; readonly upper: Float64Array };
}

/** The part of its terms' size that rounding in the simplex method may leave in a sum. */
export const ROUNDING = 5e-14;
/** A number with this many digits, and more decimal places than an amount has, is taken to be rounded. */
const ROUNDED_DIGITS = 10;
const AMOUNT_PLACES = 6;
/** Even longer numbers were worked out from shorter ones. Modelling tools write 12 digits or more. */
const LEAST_GIVE = 1e-11;

/** The part of a number that its last digit stands for, or 0 if it is meant exactly. */
function giveOf(value: number): number {
  if (Number.isInteger(value) || Number(value.toFixed(AMOUNT_PLACES)) === value) return 0;
  const digits = Math.abs(value).toExponential().split("e")[0].replace(".", "");
  return digits.length < ROUNDED_DIGITS ? 0 : Math.max(LEAST_GIVE, 1 / Number(digits));
}

export function statedRow({ columns, coefficients, lower = -Infinity, upper = Infinity }: ModelRow): StatedRow {
  const give = coefficients.reduce((most, value) => Math.max(most, giveOf(value)), 0);
  return { columns, coefficients, lower, upper, give: Math.max(give, giveOf(lower), giveOf(upper)), widening: 0 };
}

/** How much further a row with rounded numbers may be widened near a point. Small steps are not worth taking. */
export function roomOf({ columns, coefficients, give, widening }: StatedRow, point: Float64Array): number {
  if (give === 0) return 0;
  const room = give * columns.reduce((size, column, k) => size + Math.abs(coefficients[k] * point[column]), 0);
  return room > 2 * widening ? room - widening : 0;
}

/** The objective at a point, and the sum of its terms' sizes. */
export function objectiveAt(costs: Float64Array, point: Float64Array): { value: number; size: number } {
  const value = new Sum();
  let size = 0;
  for (let j = 0; j < costs.length; j++) {
    const term = costs[j] * point[j];
    if (term === 0) continue;
    value.add(term);
    size += Math.abs(term);
  }
  return { value: value.value, size };
}

/** Whether a point meets every row. Only its fractional values may be off, each by the part `rounding`. */
export function meetsRows(rows: readonly StatedRow[], point: Float64Array, rounding: number): boolean {
  for (const { columns, coefficients, lower, upper, give } of rows) {
    let activity = 0;
    let room = 0;
    for (let k = 0; k < columns.length; k++) {
      const value = point[columns[k]];
      if (value === 0) continue;
      const term = coefficients[k] * value;
      activity += term;
      room += Math.abs(term) * (give + (Number.isInteger(value) ? 2 * Number.EPSILON : rounding));
    }
    if (!(activity >= lower - room && activity <= upper + room)) return false;
  }
  return true;
}

/**
 * A lower bound on the LP from any multipliers for its rows, however wrong they are. With no costs, a bound above 0
 * proves that the LP is infeasible.
 *
 * A reduced cost that is only rounding counts at `point`, since its variable may have no bounds. So the proof is
 * exact for a model whose numbers differ from ours by the part `rounding` at most, or by `tolerance` for a
 * variable without a bound.
 *
 * @see Neumaier and Shcherbina (2004), "Safe bounds in linear and mixed-integer linear programming"
 */
export function safeBound(
  { costs, lower, upper, rows, implied }: StatedProgram,
  duals: Float64Array,
  point: Float64Array | undefined,
  rounding: number,
  tolerance = 0,
): { bound: number; reducedCosts: Float64Array } {
  const reducedCosts = costs.slice();
  const sizes = new Float64Array(costs.length);
  const bound = new Sum();
  let size = 0;
  for (let i = 0; i < rows.length; i++) {
    const dual = duals[i];
    if (dual === 0) continue;
    const { columns, coefficients } = rows[i];
    const side = dual > 0 ? rows[i].lower : rows[i].upper;
    if (!Number.isFinite(side)) continue;
    bound.add(dual * side);
    size += Math.abs(dual * side);
    for (let k = 0; k < columns.length; k++) {
      const term = dual * coefficients[k];
      reducedCosts[columns[k]] -= term;
      sizes[columns[k]] += Math.abs(term);
    }
  }
  for (let j = 0; j < costs.length; j++) {
    const reduced = reducedCosts[j];
    const weight = sizes[j] + Math.abs(costs[j]);
    const cheapest = reduced > 0 ? Math.max(lower[j], implied.lower[j]) : Math.min(upper[j], implied.upper[j]);
    const isRounding = Math.abs(reduced) <= Math.max(rounding, Number.isFinite(cheapest) ? 0 : tolerance) * weight;
    if (isRounding) reducedCosts[j] = 0;
    const at = isRounding ? (point?.[j] ?? (Number.isFinite(cheapest) ? cheapest : 0)) : cheapest;
    if (at === 0) continue;
    bound.add(reduced * at);
    size += weight * Math.abs(at);
  }
  return { bound: size < Infinity ? bound.value - Number.EPSILON * size : -Infinity, reducedCosts };
}
