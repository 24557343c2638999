import { minimize } from "@leastcore/ellipsoid";
import type { HalfSpace, Relaxation } from "@leastcore/polyhedra";
import { sum } from "@leastcore/runtime";
import { type Coalition, sumOver } from "@leastcore/set-functions";
import { SUM_ERROR } from "../model/accuracy.js";
import type { Bracket } from "../model/game.js";
import { signOf } from "../model/sense.js";
import { evenedOut, magnitudeOf } from "../model/shares.js";
import { type ExcessRow, excessRow, feeObjective, raiseLowerByDuals } from "../oracles/excess-rows.js";
import { proveExactValue } from "./exact-value.js";
import type { GeneralMethod } from "./method.js";
import { chooseSeparator, type Separator } from "./separator.js";

/** The most players for which the ellipsoid's n² steps of n² operations make any headway. */
const ELLIPSOID_LIMIT = 500;

/** A coalition's row over the variables (y, z), where x = start + y and the last player's y makes the sum 0. */
interface ReducedRow extends HalfSpace {
  readonly row: ExcessRow;
}

/** The single players' values, evened out to sum to v(N), and the excess that each of them then has. */
export function evenStart({ game, alone, total }: Bracket): { start: Float64Array; evenExcess: number } {
  return { start: evenedOut(alone, total), evenExcess: (signOf(game) * (total - sum(alone))) / game.size };
}

async function slideFee(bracket: Bracket, { game, separate }: Separator): Promise<void> {
  const n = game.size;
  const { start, evenExcess } = evenStart(bracket);
  const [first] = await separate(start);
  const reduced = (members: Coalition, value: number): ReducedRow => {
    const row = excessRow(game, members, value);
    const normal = Int8Array.from({ length: n }, (_, j) => (j < n - 1 ? row.normal[j] - row.normal[n - 1] : -1));
    return { normal, bound: row.bound - signOf(game) * sumOver(start, members), row };
  };
  const sharesAt = (point: readonly number[]) => {
    const moved = start.map((x, i) => x + (i < n - 1 ? point[i] : -sum(point.slice(0, -1))));
    return evenedOut(moved, bracket.total);
  };

  let least = Infinity;
  const oracle = async (point: readonly number[]) => {
    const shares = sharesAt(point);
    const found = await separate(shares);
    if (found[0].excess < least) bracket.propose(shares);
    least = Math.min(least, found[0].excess);
    const floor = point[n - 1] + SUM_ERROR * (magnitudeOf(shares) + magnitudeOf(point));
    return found.filter(({ excess }) => excess > floor).map(({ members, value }) => reduced(members, value));
  };
  const onRelaxation = (relaxation: Relaxation) => {
    const rows = (relaxation.rows as ReducedRow[]).map(({ row }) => row);
    raiseLowerByDuals(bracket, { ...relaxation, rows, point: [...sharesAt(relaxation.point)] });
    return bracket.closed && !bracket.lacksWitness;
  };

  // At a fee of z, no share is more than z - evenExcess worse for its player than at the start.
  const spread = first.excess - evenExcess;
  if (!(spread > bracket.rounding)) return;
  const centre = feeObjective(n - 1).map((entry) => entry * first.excess);
  const bounds = Array.from(bracket.alone, (value, i) => reduced([i], value));
  const problem = { objective: feeObjective(n - 1), centre, radius: (n + 1) * spread, oracle, bounds };
  await minimize(problem, { run: bracket.run, onRelaxation });
}

/**
 * Theorem 3.6 and Corollary 3.7: with an oracle of ratio ρ, `upper` ≤ ρ × `lower`, up to the gap. The fee is a variable
 * with a sliding bound, which does the work of the theorem's binary search in one run.
 */
async function solveByEllipsoid(bracket: Bracket): Promise<void> {
  const separator = await chooseSeparator(bracket);
  await slideFee(bracket, separator);
  await proveExactValue(bracket, separator);
}

export const ellipsoidMethod: GeneralMethod = {
  name: "ellipsoid",
  guarantee: "within ρ, the oracle's ratio",
  takesOracle: true,
  fits: (game) => game.size <= ELLIPSOID_LIMIT,
  run: solveByEllipsoid,
};
