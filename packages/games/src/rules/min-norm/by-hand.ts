import { nearestExactly } from "@leastcore/polyhedra/internal";
import { everyone } from "@leastcore/set-functions";
import { solveTableExactly } from "../../levels/exact-table.js";
import { indicator } from "../../methods/exact-value.js";
import { signOf } from "../../model/sense.js";
import type { Hand } from "../common/by-hand.js";
import { MOST_WRITTEN_OUT, ZERO } from "../common/exact-values.js";

/** The split nearest to equal shares: in the core, or else in the least core. */
export const minNormByHand =
  (inCore: boolean): Hand =>
  async (values) => {
    const { game, run } = values;
    const listed = await values.exactlyListed(MOST_WRITTEN_OUT);
    if (!listed) return undefined;
    const task = { rational: false, firstOnly: true, decimals: listed.whole };
    const least = (await solveTableExactly(game, listed.table, task, run)).fee;
    if (inCore && least.gt(0)) return undefined;
    const sign = BigInt(signOf(game));
    const rows = listed.proper().map(({ members, value }) => ({
      normal: indicator(members, game.size).map((entry) => sign * entry),
      bound: value.mul(sign).add(inCore ? ZERO : least),
    }));
    const equation = { normal: indicator(everyone(game.size), game.size), bound: await values.total() };
    return {
      shares: await nearestExactly(
        game.players.map(() => ZERO),
        equation,
        rows,
        run,
      ),
    };
  };
