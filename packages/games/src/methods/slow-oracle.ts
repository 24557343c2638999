import { OPTIMAL_GAP } from "@leastcore/runtime";
import { keyOf } from "@leastcore/set-functions";
import { toleranceOf } from "../levels/levels.js";
import { type CoalitionExcess, excessOf } from "../model/excess.js";
import type { Bracket } from "../model/game.js";
import type { ExcessOracle } from "../model/oracle.js";
import { ask, askQuickly } from "../oracles/ask.js";
import type { RowGenerationHooks } from "./row-generation.js";
import { assumptionsOf, type Separator } from "./separator.js";

/** The part of the time limit that is kept for bounding the excesses of the best shares. */
const LAST_PART = 0.25;

/** Lives on an oracle's guesses, and asks for a proof only where they find nothing, or the time limit draws near. */
export function slowSeparator(
  bracket: Bracket,
  oracle: ExcessOracle,
): Separator & Pick<RowGenerationHooks, "isEnough"> {
  const { game, run } = bracket;
  const known = new Map<string, CoalitionExcess>();
  const noted = (found: CoalitionExcess[]) => {
    for (const entry of found) known.set(keyOf(entry.members), entry);
    return found;
  };
  /** Bounds the excesses of these shares. Within the oracle's tolerance of `lower`, the bracket is closed. */
  const prove = async (shares: Float64Array, hurried: boolean) => {
    const { lower } = bracket;
    const closing = lower + 0.5 * toleranceOf(oracle, shares, lower);
    const allowed = run.gap > OPTIMAL_GAP ? 0.5 * Math.min(run.gap, 1) * Math.abs(lower) : 0;
    const assumes = assumptionsOf(bracket, oracle);
    const onBound = (bound: number) => bracket.reduceUpper(bound <= closing ? lower : bound, shares, assumes);
    const question = { shares, floor: Math.max(closing, lower + allowed), count: game.size, hurried, onBound };
    const { found, bound } = await ask(game, oracle, question, run);
    onBound(bound);
    return noted(found);
  };
  let nextProof = (1 - LAST_PART) * run.timeLimit;
  return {
    game,
    steps: [0, 0.3, 1],
    async separate(shares, { floor } = {}) {
      if (floor === undefined) return prove(shares, true);
      const { found } = await askQuickly(game, oracle, { shares, floor, count: game.size }, run);
      // What is above the floor only by rounding gives no cut, and must not stand in for a proof.
      const isClear = ([best]: CoalitionExcess[]) => best?.excess > floor + 0.1 * toleranceOf(oracle, shares);
      if (isClear(found)) return noted(found);
      const hurried = await prove(shares, true);
      return hurried.length === 0 || isClear(hurried) || bracket.closed ? hurried : prove(shares, false);
    },
    largestKnown(shares) {
      let largest = bracket.lower;
      for (const { members, value } of known.values())
        largest = Math.max(largest, excessOf(game, shares, members, value));
      return largest;
    },
    async isEnough({ allocation }) {
      if (run.elapsed <= nextProof) return false;
      await prove(allocation, false);
      nextProof = run.elapsed + run.remaining / 2;
      return bracket.closed && !bracket.lacksWitness;
    },
  };
}
