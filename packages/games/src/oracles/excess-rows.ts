import type { Constraint } from "@leastcore/polyhedra";
import { Sum, sum } from "@leastcore/runtime";
import { type Coalition, complement, everyone } from "@leastcore/set-functions";
import { LP_ERROR } from "../model/accuracy.js";
import { excessOf } from "../model/excess.js";
import type { Bracket, Game } from "../model/game.js";
import { signOf } from "../model/sense.js";

/** A row over the variables (x, z) that belongs to a coalition. */
export interface ExcessRow extends Constraint {
  readonly members: Coalition;
  readonly value: number;
}

/** The objective: z, the last of the n + 1 variables. */
export function feeObjective(size: number): number[] {
  return [...new Array<number>(size).fill(0), 1];
}

/** excess(S) ≤ z. */
export function excessRow(game: Game, members: Coalition, value: number): ExcessRow {
  const sign = signOf(game);
  const normal = new Int8Array(game.size + 1);
  for (const i of members) normal[i] = sign;
  normal[game.size] = -1;
  return { normal, bound: sign * value, members, value };
}

/** excess(S) ≤ `level`, or equal to it, whatever z is. */
export function levelRow(game: Game, members: Coalition, value: number, level: number, equality: boolean): ExcessRow {
  const { normal, bound } = excessRow(game, members, value);
  return { normal: Int8Array.from(normal).fill(0, game.size), bound: bound + level, equality, members, value };
}

/** x(N) = v(N), and the single players' rows, which bound z from below. */
export function firstRows({ game, total, alone }: Bracket): ExcessRow[] {
  const singles = Array.from(alone, (value, i) => excessRow(game, [i], value));
  return [levelRow(game, everyone(game.size), total, 0, true), ...singles];
}

/** Multipliers below this are the solver's noise. */
export const SMALLEST_WEIGHT = 1e-12;

/** What a witness is made from. */
interface Duals {
  readonly rows: readonly Pick<ExcessRow, "members" | "value" | "equality">[];
  readonly multipliers: ArrayLike<number>;
  readonly point: readonly number[];
}

/** Raises `lower` by the witness in the duals, whose bound is recomputed from the game's values and not taken from the LP. */
export function raiseLowerByDuals(bracket: Bracket, { rows, multipliers, point }: Duals): void {
  const { game, alone } = bracket;
  const parts = rows.flatMap(({ members, value, equality }, k) =>
    !equality && multipliers[k] > SMALLEST_WEIGHT ? [{ weight: multipliers[k], members, value }] : [],
  );
  const coverage = new Float64Array(game.size);
  for (const { weight, members } of parts) for (const i of members) coverage[i] += weight;
  // Duals that are off by the solver's tolerance become a true witness once single players make up the difference.
  const most = coverage.reduce((a, b) => Math.max(a, b));
  for (const [i, covered] of coverage.entries()) {
    if (most - covered > LP_ERROR) parts.push({ weight: most - covered, members: [i], value: alone[i] });
  }
  const weights = sum(parts.map(({ weight }) => weight));
  const mean = new Sum();
  for (const { weight, members, value } of parts) mean.add((weight / weights) * excessOf(game, point, members, value));
  // Under a point that misses v(N) by rounding, the mean is off by its share of the miss.
  mean.add(((signOf(game) * most) / weights) * (bracket.total - sum(point.slice(0, game.size))));
  if (parts.length > 0)
    bracket.raiseLower(mean.value, () => parts.map(({ weight, members }) => ({ weight: weight / weights, members })));
}

/**
 * The rows of all players but one, which keep the first relaxations near the answer. Each is stated less x(N) = v(N),
 * with two entries: n dense rows would stall the LP solver for seconds at a time.
 */
export async function allButOneRows({ run, total }: Bracket, game: Game): Promise<ExcessRow[]> {
  if (game.size === 2) return [];
  const sets = everyone(game.size).map((i) => complement([i], game.size));
  const values = await run.gather(game.size, (i) => game.value(sets[i], run));
  return sets.flatMap((members, i) => {
    if (!Number.isFinite(values[i])) return [];
    const normal = new Int8Array(game.size + 1);
    [normal[i], normal[game.size]] = [-signOf(game), -1];
    return { normal, bound: signOf(game) * (values[i] - total), members, value: values[i] };
  });
}
