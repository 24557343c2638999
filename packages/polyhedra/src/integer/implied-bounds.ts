import type { StatedProgram } from "./stated-program.js";

const PASSES = 8;
/** Far more than rounding, or the widening of a row, can move a bound by. */
const MARGIN = 1e-6;

/**
 * Finite bounds, wherever the rows imply them for a variable that has none. They keep a bound from duals finite when a
 * reduced cost has the wrong sign by a little.
 */
export function impliedBounds(program: Omit<StatedProgram, "implied">): StatedProgram["implied"] {
  const lower = program.lower.slice();
  const upper = program.upper.slice();

  /** Bounds the variables of the row `sign` × terms ≤ `side`, and returns whether any got one. */
  const tighten = (columns: readonly number[], coefficients: readonly number[], sign: number, side: number) => {
    const leasts = columns.map((j, k) => {
      const coefficient = sign * coefficients[k];
      return coefficient && coefficient * (coefficient > 0 ? lower[j] : upper[j]);
    });
    const finite = leasts.filter(Number.isFinite);
    const open = leasts.length - finite.length;
    if (open > 1 || side === Infinity) return false;
    const room = finite.reduce(
      (left, least) => left - least + MARGIN * Math.abs(least),
      side + MARGIN * Math.abs(side),
    );
    let isTighter = false;
    for (const [k, j] of columns.entries()) {
      const coefficient = sign * coefficients[k];
      const bounds = coefficient > 0 ? upper : lower;
      if (coefficient === 0 || Number.isFinite(bounds[j]) || (open === 1 && Number.isFinite(leasts[k]))) continue;
      bounds[j] = (open === 1 ? room : room + leasts[k]) / coefficient;
      isTighter = true;
    }
    return isTighter;
  };

  for (let pass = 0, isTighter = true; pass < PASSES && isTighter; pass++) {
    isTighter = false;
    for (const row of program.rows) {
      if (row.columns.every((j) => Number.isFinite(upper[j] - lower[j]))) continue;
      if (tighten(row.columns, row.coefficients, 1, row.upper)) isTighter = true;
      if (tighten(row.columns, row.coefficients, -1, -row.lower)) isTighter = true;
    }
  }
  return { lower, upper };
}
