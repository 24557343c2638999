import { type Run, SolverError } from "@leastcore/runtime";
import { bigDot } from "@leastcore/runtime/internal";
import Fraction from "fraction.js";
import { ExactEquations } from "./exact-equations.js";

/** `normal` · x ≤ `bound`, without rounding. */
export interface ExactRow {
  readonly normal: readonly bigint[];
  readonly bound: Fraction;
}

const ZERO = new Fraction(0);

export const violationOf = ({ normal, bound }: ExactRow, point: readonly Fraction[]) =>
  normal.reduce((total, entry, j) => (entry === 0n ? total : total.add(point[j].mul(entry))), bound.neg());

/** A normal's weights on some independent ones, and what is left of it beside them. */
function split(normal: readonly bigint[], active: readonly ExactRow[]) {
  const gram = new ExactEquations(active.length);
  for (const row of active)
    gram.add(
      active.map((other) => bigDot(row.normal, other.normal)),
      bigDot(row.normal, normal),
    );
  const weights = gram.solve([]);
  const rest = normal.map((entry, j) =>
    active.reduce((left, row, k) => left.sub(weights[k].mul(row.normal[j])), new Fraction(entry)),
  );
  return { weights, rest };
}

/** As `nearestPoint`, in fractions, for one equation and a list of rows that some point keeps to. For a few dozen variables. */
export async function nearestExactly(
  target: readonly Fraction[],
  equation: ExactRow,
  rows: readonly ExactRow[],
  run: Run,
): Promise<Fraction[]> {
  const active: ExactRow[] = [];
  let multipliers: Fraction[] = [];
  let point = [...target];
  let multiplier = ZERO;
  for (let row: ExactRow | undefined = equation; row; ) {
    const { weights, rest } = split(row.normal, active);
    const length = violationOf({ normal: row.normal, bound: ZERO }, rest);
    let step = length.n === 0n ? undefined : violationOf(row, point).div(length);
    let blocking = -1;
    // The equation comes first, and is never dropped.
    for (let k = 1; k < active.length; k++) {
      if (weights[k].lte(0) || step?.lte(multipliers[k].div(weights[k]))) continue;
      step = multipliers[k].div(weights[k]);
      blocking = k;
    }
    if (!step) throw new SolverError("solver-failed", "no point keeps to all the rows of an exact projection");
    point = point.map((entry, j) => entry.sub(rest[j].mul(step)));
    multipliers = multipliers.map((known, k) => known.sub(weights[k].mul(step)));
    multiplier = multiplier.add(step);
    if (blocking >= 0) for (const list of [active, multipliers]) list.splice(blocking, 1);
    else {
      active.push(row);
      multipliers.push(multiplier);
      multiplier = ZERO;
      row = rows.find((next) => violationOf(next, point).gt(0));
    }
    if (run.due) await run.checkpoint();
  }
  return point;
}
