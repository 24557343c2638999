// Equal profit divides by each player's cost. Where those differ hugely, or only in their last digits, floating point
// cannot tell which ratios are the extreme ones.

import { nearestDouble, overCommonDenominator } from "@leastcore/polyhedra";
import { type ExactRow, minimizeExactly, nearestExactly, violationOf } from "@leastcore/polyhedra/internal";
import type { Run } from "@leastcore/runtime";
import { type Coalition, everyone, keyOf } from "@leastcore/set-functions";
import Fraction from "fraction.js";
import { decimalOf } from "../../levels/exact-point.js";
import { indicator } from "../../methods/exact-value.js";
import { slackOf } from "../../model/accuracy.js";
import { magnitudeOf } from "../../model/shares.js";
import { ask } from "../../oracles/ask.js";
import { withExactOracle } from "../../oracles/exact-oracle.js";
import { rowsPerPass } from "../../oracles/tabulated.js";
import type { Hand } from "../common/by-hand.js";
import { MOST_WRITTEN_OUT, totalOf, ZERO } from "../common/exact-values.js";
import type { Terms } from "../common/formula-rule.js";

/** A row that gives way by `times` a further variable. */
type Soft = ExactRow & { readonly times?: bigint };

/** The least that the further variable can be, and a point at which it is. */
async function leastGive(rows: readonly Soft[], run: Run) {
  const { numerators, denominator: unit } = overCommonDenominator(rows.map(({ bound }) => bound));
  const whole = rows.map(({ normal, times = 0n }, k) => ({ normal: [-times, ...normal], bound: numerators[k] }));
  const reach = numerators.reduce((most, bound) => most + (bound < 0n ? -bound : bound), 1n) << 256n;
  const { point, denominator } = await minimizeExactly(whole, reach, run);
  const [give, ...shares] = point.map((entry) => new Fraction(entry, denominator * unit));
  return { give, shares };
}

/** The shares under equal profit, or `undefined` if all that keep every group in have a negative one. */
export async function equalProfitInFractions(terms: Terms, rule: string): Promise<Float64Array | undefined> {
  const shares = await equalProfitExactly(terms, rule);
  return shares && Float64Array.from(shares, nearestDouble);
}

/** The same without rounding. The search starts with the coalitions that are `listed`. */
async function equalProfitExactly(
  terms: Pick<Terms, "game" | "total" | "alone" | "shift" | "run">,
  rule: string,
  listed: readonly { members: Coalition; value: Fraction }[] = [],
): Promise<Fraction[] | undefined> {
  const { run } = terms;
  const game = await withExactOracle(terms.game, rule, run);
  const players = everyone(game.size);
  const total = decimalOf(terms.total);
  const alone = Array.from(terms.alone, decimalOf);
  const shift = Array.from(terms.shift, decimalOf);
  const costs = alone.map((own, i) => own.add(shift[i]));
  const surplus = total.sub(totalOf(alone));
  const target = alone.map((own, i) => own.add(surplus.mul(costs[i]).div(totalOf(costs))));
  const rowOf = (members: Coalition, bound: Fraction, times = 1n) => ({
    normal: indicator(members, game.size).map((entry) => times * entry),
    bound,
  });
  const sums = [rowOf(players, total), rowOf(players, total.neg(), -1n)];
  const floors = players.map((i) => rowOf([i], shift[i], -1n));
  // For each two players, one's ratio of share to cost less the other's, times both costs.
  const { numerators: whole, denominator: unit } = overCommonDenominator(costs);
  const ratios = players.flatMap((i) =>
    players
      .filter((j) => j !== i)
      .map((j) => ({
        normal: players.map((k) => (k === i ? whole[j] * unit : k === j ? -whole[i] * unit : 0n)),
        bound: alone[i].mul(whole[j] * unit).sub(alone[j].mul(whole[i] * unit)),
        times: whole[i] * whole[j],
      })),
  );
  const eased = (rows: readonly Soft[], by: Fraction) =>
    rows.map(({ normal, bound, times = 1n }) => ({ normal, bound: bound.add(by.mul(times)) }));
  const soft = (rows: readonly ExactRow[]) => rows.map((row) => ({ ...row, times: 1n }));

  const known = new Map(players.map((i) => [keyOf([i]), rowOf([i], alone[i])]));
  for (const { members, value } of listed) known.set(keyOf(members), rowOf(members, value));
  for (;;) {
    const least = await leastGive([...sums, ...soft([...known.values()])], run);
    const fee = least.give.gt(0) ? least.give : ZERO;
    const region = eased([...known.values()], fee);
    const lifted = await leastGive([...sums, ...region, ...soft(floors)], run);
    const spread = lifted.give.gt(0)
      ? undefined
      : (await leastGive([...sums, ...region, ...floors, ...ratios], run)).give;
    const point = spread
      ? await nearestExactly(target, sums[0], [...region, ...floors, ...eased(ratios, spread)], run)
      : lifted.shares;
    const shares = Float64Array.from(point, nearestDouble);
    const floor = nearestDouble(fee) - slackOf(game, magnitudeOf(shares));
    const before = known.size;
    for (const { members, value } of (
      await ask(game, game.excessOracle, { shares, floor, count: rowsPerPass(game.size) }, run)
    ).found) {
      const row = rowOf(members, decimalOf(value));
      if (violationOf(row, point).gt(fee) && !known.has(keyOf(members))) known.set(keyOf(members), row);
    }
    if (known.size === before) return spread && point;
  }
}

export const equalProfitByHand: Hand = async (values) => {
  const { game, run } = values;
  const listed = await values.exactlyListed(MOST_WRITTEN_OUT);
  if (!listed) return undefined;
  const { table } = listed;
  const alone = Float64Array.from(game.players, (_, i) => table[1 << i]);
  const terms = { game, total: table[table.length - 1], alone, shift: new Float64Array(game.size), run };
  const shares = await equalProfitExactly(terms, "the rule equal-profit", listed.proper());
  return shares && { shares };
};
