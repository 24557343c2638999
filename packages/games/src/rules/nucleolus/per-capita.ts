import type { Measure } from "../../levels/levels.js";
import { surplusOf } from "../../model/excess.js";
import { signOf } from "../../model/sense.js";
import { evenedOut } from "../../model/shares.js";
import { prepared } from "../../oracles/centre.js";
import { withExactOracle } from "../../oracles/exact-oracle.js";
import { perCapitaByHand } from "./by-hand.js";
import { GAIN_PER_MEMBER } from "./rounds.js";
import { weightedNucleolusRule } from "./weighted.js";

/** @see Grotte (1970), "Computation of and observations on the nucleolus, the normalized nucleolus, and the central games" */
export const perCapitaNucleolusRule = weightedNucleolusRule({
  name: "per-capita-nucleolus",
  meaning:
    "The per-capita nucleolus makes the largest gain from leaving for each member as small as possible, then the next largest, and so on.",
  hand: perCapitaByHand,
  weighing: GAIN_PER_MEMBER,
  async pose(given, run) {
    const { game, base, total, alone } = await prepared(given, run);
    const listed = await withExactOracle(base, "the per-capita nucleolus", run);
    const measure: Measure = {
      by: "member",
      sizeOf: (members) => members.length,
      restate: (shares, level) => ({ shares: shares.map((share) => share - signOf(base) * level), floor: 0, scale: 1 }),
    };
    const problem = {
      game: listed,
      oracle: listed.excessOracle,
      alone,
      rational: surplusOf(base, alone, total) <= 0,
      measure,
    };
    return { problem, game, total, start: evenedOut(alone, total), mirror: (shares) => shares };
  },
});
