// The least core of a list of coalitions whose values are at hand.

import type { Constraint, Relaxation } from "@leastcore/polyhedra";
import { nearestPoint } from "@leastcore/polyhedra/internal";
import { descendingOrder, type Run } from "@leastcore/runtime";
import { type Coalition, everyone } from "@leastcore/set-functions";
import { LP_ERROR, TINY } from "../model/accuracy.js";
import type { Game } from "../model/game.js";
import { signOf } from "../model/sense.js";
import { evenedOut, magnitudeOf } from "../model/shares.js";
import { type ExcessRow, excessRow, feeObjective, levelRow } from "../oracles/excess-rows.js";
import { optimumOf } from "../oracles/optimum.js";

export interface Listed {
  readonly members: Coalition;
  readonly value: number;
}

export function excessesOf(game: Game, list: readonly Listed[], shares: ArrayLike<number>): Float64Array {
  const sign = signOf(game);
  const excesses = new Float64Array(list.length);
  for (let k = 0; k < list.length; k++) {
    const { members, value } = list[k];
    let charged = 0;
    for (let j = 0; j < members.length; j++) charged += shares[members[j]];
    excesses[k] = sign * (charged - value);
  }
  return excesses;
}

/** Up to `count` coalitions whose excess is above `floor`, largest first. */
export function worstListed(
  game: Game,
  list: readonly Listed[],
  shares: ArrayLike<number>,
  floor: number,
  count = game.size,
): Listed[] {
  const excesses = excessesOf(game, list, shares);
  const worst = descendingOrder(excesses).subarray(0, count);
  return Array.from(worst).flatMap((k) => (excesses[k] > floor ? [list[k]] : []));
}

/** Minimises the largest excess on the list, by row generation. `fixed` must bound it from below. */
export function leastFeeOnList(
  game: Game,
  list: readonly Listed[],
  fixed: readonly ExcessRow[],
  run: Run,
  onRelaxation?: (relaxation: Relaxation<ExcessRow>) => void,
): Promise<Relaxation<ExcessRow>> {
  const oracle = (point: readonly number[]) =>
    worstListed(game, list, point, point[game.size] + LP_ERROR * magnitudeOf(point)).map(({ members, value }) =>
      excessRow(game, members, value),
    );
  const problem = { objective: feeObjective(game.size), constraints: fixed, oracle };
  return optimumOf("the least core LP", problem, { run, onRelaxation });
}

/** Of the splits that are as good on the list as the LP's answer, the nearest to `target`. Failing that, the answer. */
export async function nearestOnList(
  game: Game,
  list: readonly Listed[],
  total: number,
  { point }: Pick<Relaxation, "point">,
  target: Float64Array,
  run: Run,
): Promise<Float64Array> {
  const { size } = game;
  const fee = point[size];
  const withoutFee = ({ normal, bound, equality }: ExcessRow): Constraint => ({
    normal: Int8Array.from(normal).subarray(0, size),
    bound,
    equality,
  });
  const whole = withoutFee(levelRow(game, everyone(size), total, 0, true));
  const violated = async (shares: Float64Array, slack: number) =>
    worstListed(game, list, shares, fee + slack).map(({ members, value }) =>
      withoutFee(levelRow(game, members, value, fee, false)),
    );
  for (const ease of [LP_ERROR, 100 * LP_ERROR]) {
    const slack = ease * (magnitudeOf(point) + magnitudeOf(target)) || TINY;
    const nearest = await nearestPoint({ target, equalities: [whole], violated, slack }, run);
    if (nearest) return evenedOut(nearest, total);
  }
  return evenedOut(point.slice(0, size), total);
}
