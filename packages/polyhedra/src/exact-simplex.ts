import { type Run, SolverError } from "@leastcore/runtime";
import { bigDot } from "@leastcore/runtime/internal";

/** `normal` · y ≤ `bound`, in whole numbers. */
export interface WholeRow {
  readonly normal: readonly bigint[];
  readonly bound: bigint;
}

/** How many violated rows are compared before one is taken. */
const PRICED = 8;

/** Whether `a` / `aOver` is lexicographically above `b` / `bOver`, for positive divisors. */
function isAbove(a: readonly bigint[], aOver: bigint, b: readonly bigint[], bOver: bigint): boolean {
  const first = a.findIndex((entry, j) => entry * bOver !== b[j] * aOver);
  return first >= 0 && a[first] * bOver > b[first] * aOver;
}

/**
 * Minimises the first variable without any rounding, by the dual simplex method with whole-number pivots. Ties are
 * broken lexicographically, so it cannot cycle. No variable may be below -`reach` at an optimum. For a few dozen
 * variables. Returns the optimum, its point and each row's multiplier, all over `denominator`.
 *
 * @see Edmonds (1967), "Systems of distinct representatives and linear algebra"
 */
export async function minimizeExactly(
  rows: readonly WholeRow[],
  reach: bigint,
  run: Run,
): Promise<{ value: bigint; point: bigint[]; multipliers: Map<number, bigint>; denominator: bigint }> {
  const variables = rows[0].normal.map((_, j) => j);
  // The columns of the basis's inverse, times `denominator`. The first basis is the bounds -y ≤ reach.
  let columns = variables.map((k) => variables.map((j): bigint => (j === k ? -1n : 0n)));
  let denominator = 1n;
  const basis = variables.map(() => -1);
  for (let next = 0; ; ) {
    const bounds = basis.map((row) => rows[row]?.bound ?? reach);
    const point = variables.map((j) => columns.reduce((total, column, k) => total + column[j] * bounds[k], 0n));
    let entering = -1;
    let worst = 0n;
    for (let looked = 0, violated = 0; looked < rows.length && violated < PRICED; looked++) {
      next = (next + 1) % rows.length;
      const violation = bigDot(rows[next].normal, point) - rows[next].bound * denominator;
      if (violation > 0n) violated++;
      if (violation <= worst) continue;
      entering = next;
      worst = violation;
    }
    if (entering < 0) {
      const positive = basis.flatMap((row, k): [number, bigint][] =>
        columns[k][0] < 0n ? [[row, -columns[k][0]]] : [],
      );
      if (positive.some(([row]) => row < 0)) throw new SolverError("solver-failed", "an exact LP is unbounded");
      return { value: point[0], point, multipliers: new Map(positive), denominator };
    }
    const rates = columns.map((column) => bigDot(rows[entering].normal, column));
    let leaving = -1;
    for (const k of variables)
      if (rates[k] > 0n && (leaving < 0 || isAbove(columns[k], rates[k], columns[leaving], rates[leaving])))
        leaving = k;
    if (leaving < 0) throw new SolverError("solver-failed", "an exact LP is infeasible");
    const pivot = columns[leaving];
    columns = columns.map((column, k) =>
      k === leaving ? column : column.map((entry, j) => (entry * rates[leaving] - pivot[j] * rates[k]) / denominator),
    );
    denominator = rates[leaving];
    basis[leaving] = entering;
    if (run.due) await run.checkpoint();
  }
}
