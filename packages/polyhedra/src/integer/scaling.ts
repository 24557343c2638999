// HiGHS's tolerances are absolute, and it drops tiny entries. Scales are powers of two, so that they round nothing.
import type { LinearModel, ModelRow } from "./linear-model.js";

const PASSES = 6;
/** Numbers within this many doublings of 1 are left as they are. */
const HARMLESS = 8;

function unitBetween(least: number, most: number): number {
  const doublings = most > 0 ? Math.round((Math.log2(least) + Math.log2(most)) / 2) : 0;
  return Math.abs(doublings) > HARMLESS ? 2 ** doublings : 1;
}

/** The smallest and the largest size of a row's coefficients, with each variable in its unit. */
export function rangeOf({ columns, coefficients }: ModelRow, units: Float64Array): { least: number; most: number } {
  let least = Infinity;
  let most = 0;
  for (let k = 0; k < columns.length; k++) {
    const size = Math.abs(coefficients[k]) * units[columns[k]];
    if (size > 0) least = Math.min(least, size);
    most = Math.max(most, size);
  }
  return { least, most };
}

/** What a row is divided by. */
export function rowUnitOf(row: ModelRow, units: Float64Array): number {
  const { least, most } = rangeOf(row, units);
  return unitBetween(least, most);
}

/** A unit for each variable that brings its coefficients near the others of their rows. Integers keep theirs. */
export function columnUnitsOf({ variables, rows }: LinearModel): Float64Array {
  let units = new Float64Array(variables.length).fill(1);
  for (let pass = 0; pass < PASSES; pass++) {
    const least = new Float64Array(units.length).fill(Infinity);
    const most = new Float64Array(units.length);
    for (const row of rows) {
      const unit = rowUnitOf(row, units);
      for (const [k, column] of row.columns.entries()) {
        const size = Math.abs(row.coefficients[k]) / unit;
        if (size > 0) least[column] = Math.min(least[column], size);
        most[column] = Math.max(most[column], size);
      }
    }
    const before = units;
    units = before.map((_, j) => (variables[j].integer ? 1 : 1 / unitBetween(least[j], most[j])));
    if (units.every((unit, j) => unit === before[j])) break;
  }
  return units;
}

/**
 * What the costs are divided by. The median becomes about 1,000, so that costs which agree in 12 digits still differ
 * by more than the tolerance, unless that makes a penalty too large for the solver.
 */
export function costUnitOf(costs: Float64Array, units: Float64Array): number {
  const sizes = costs
    .map((cost, j) => Math.abs(cost) * units[j])
    .filter(Boolean)
    .sort();
  const median = sizes[sizes.length >> 1] ?? 1;
  const largest = sizes.at(-1) ?? 1;
  return 2 ** Math.round(Math.log2(Math.max(median / 2 ** 10, Math.min(median, largest / 2 ** 30))));
}
