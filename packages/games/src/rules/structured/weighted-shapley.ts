import type { Run } from "@leastcore/runtime";
import { subsetSums } from "@leastcore/runtime/internal";
import { everyone } from "@leastcore/set-functions";
import Fraction from "fraction.js";
import { decimalOf } from "../../levels/exact-point.js";
import { weightsOf } from "../../model/structure.js";
import { orderRule } from "./order-rule.js";

/** Follows the chance of each set to have arrived first, from everyone down: its last is drawn by the weights. */
async function byLastArrivals(values: Float64Array, weights: Float64Array, run: Run): Promise<Float64Array> {
  const totals = subsetSums(weights);
  const chances = new Float64Array(values.length).fill(1, -1);
  const shares = new Float64Array(weights.length);
  for (let mask = values.length - 1; mask > 0; mask--) {
    const perWeight = chances[mask] / totals[mask];
    for (let rest = mask; rest > 0; rest &= rest - 1) {
      const i = 31 - Math.clz32(rest & -rest);
      const before = mask ^ (1 << i);
      chances[before] += perWeight * weights[i];
      shares[i] += perWeight * weights[i] * (values[mask] - values[before]);
    }
    if (mask % 4096 === 0 && run.due) await run.checkpoint();
  }
  return shares;
}

/** @see Kalai and Samet (1987), "On weighted Shapley values" */
export const weightedShapleyRule = orderRule({
  name: "weighted-shapley",
  meaning: "The weighted Shapley value splits what each group adds beyond its parts by the players' weights.",
  needs: "weights",
  split: "It is split by the weights, among those of its members who have the highest rank.",
  arrivalsOf(game, structure) {
    const { weights, ranks } = weightsOf(game, structure.weights);
    const players = everyone(game.size);
    const byRank = new Map([...new Set(ranks.toSorted())].map((rank) => [rank, [] as number[]]));
    for (const i of players) byRank.get(ranks[i])?.push(i);
    const classes = [...byRank.values()];
    return {
      lastOf(members) {
        const top = members.reduce((most, i) => Math.max(most, ranks[i]), -Infinity);
        const own = members.map((i) => (ranks[i] === top ? decimalOf(weights[i]) : new Fraction(0)));
        const all = own.reduce((a, b) => a.add(b));
        return own.map((weight) => weight.div(all));
      },
      count: classes.reduce((count, { length }) => count + 2 ** length, 0),
      async exact(valuesOf, run) {
        const shares = new Float64Array(game.size);
        for (const [k, members] of classes.entries()) {
          const values = await valuesOf(
            members.map((i) => [i]),
            classes.slice(0, k).flat(),
          );
          const own = await byLastArrivals(
            values,
            Float64Array.from(members, (i) => weights[i]),
            run,
          );
          for (const [j, i] of members.entries()) shares[i] = own[j];
        }
        return shares;
      },
      draw(random) {
        // Of times u^(1/w), a player's is the latest with a chance in proportion to its weight.
        const drawn = players.map(() => random.next() + 2 ** -33);
        const orderBy = (times: number[]) =>
          Int32Array.from(players).sort((i, j) => ranks[i] - ranks[j] || times[i] - times[j]);
        return [
          orderBy(drawn.map((u, i) => Math.log(u) / weights[i])),
          orderBy(drawn.map((u, i) => Math.log1p(-u) / weights[i])),
        ];
      },
    };
  },
});
