import { nearestDouble } from "@leastcore/polyhedra";
import { maskOf, membersOfMask } from "@leastcore/set-functions";
import Fraction from "fraction.js";
import { binaryValues, decimalValues } from "../../levels/exact-point.js";
import { solveTableExactly } from "../../levels/exact-table.js";
import { SUM_ERROR, slackOf } from "../../model/accuracy.js";
import type { Game } from "../../model/game.js";
import { describeCoalition } from "../../model/players.js";
import type { Level } from "../../model/result.js";
import { signOf } from "../../model/sense.js";
import { magnitudeOf, rounded } from "../../model/shares.js";
import { listedFor } from "../../oracles/exact-oracle.js";
import type { ExactStep } from "../common/by-hand.js";
import { totalOf, ZERO } from "../common/exact-values.js";
import { formulaRule, UnfitRule } from "../common/formula-rule.js";
import { NAMES_SHOWN, type RoundEntry, roundsStep } from "./rounds.js";

const NAME = "disruption-nucleolus";

/** A group that loses nothing whichever way it parts from the rest has no propensity, and only limits the shares. */
function roundsOf(game: Game, table: Float64Array, shares: readonly Fraction[], levels: readonly Level[]): ExactStep {
  const whole = decimalValues(table) ?? binaryValues(table);
  const lossOf = (mask: number) =>
    new Fraction(whole.of(table[mask]), whole.unit)
      .sub(totalOf(membersOfMask(mask).map((i) => shares[i])))
      .mul(signOf(game));
  const entries = levels
    .flatMap(({ coalitions }) => coalitions)
    .map(({ members }): RoundEntry => {
      const name = describeCoalition(game.players, members, NAMES_SHOWN);
      const own = lossOf(maskOf(members));
      if (own.equals(0)) return { name, gain: ZERO, atLimit: true };
      return { name, gain: lossOf(table.length - 1 - maskOf(members)).div(own) };
    });
  return roundsStep(entries, "propensity to disrupt", ZERO);
}

/**
 * A coalition's propensity to disrupt is what the others lose if it leaves, over what it loses itself. That plus 1 is what
 * both lose together over its own loss, so this is a nucleolus of excesses over what a split would cost.
 *
 * @see Littlechild and Vaidya (1976), "The propensity to disrupt and the disruption nucleolus of a characteristic function game"
 */
export const disruptionRule = formulaRule({
  name: NAME,
  meaning:
    "The disruption nucleolus makes the most that a group can harm the others by leaving, for each unit that it loses itself, as small as possible, then the next most, and so on.",
  appliesTo: "tables whose core is not empty",
  takes: ["exact", "working"],
  onRequest: true,
  method: "row-generation",
  async shares({ game: base, run, attach }) {
    const game = await listedFor("the disruption nucleolus", base, run);
    const decimals = decimalValues(game.table);
    const least = await solveTableExactly(game, game.table, { rational: false, firstOnly: true, decimals }, run);
    const fee = nearestDouble(least.fee);
    const rounding = slackOf(game, magnitudeOf(least.shares.map(nearestDouble)), SUM_ERROR);
    if (fee > (decimals ? 0 : rounding))
      throw new UnfitRule(NAME, `the core is empty: some group always gains ${rounded(fee)} or more`);
    // A core that only rounding has emptied is widened by that much.
    const eased = (value: number, mask: number) =>
      mask > 0 && mask < game.table.length - 1
        ? value + signOf(game) * (fee + 2 * Number.EPSILON * (Math.abs(value) + fee))
        : value;
    const table = fee > 0 ? game.table.map(eased) : game.table;
    const { shares, levels } = await solveTableExactly(game, table, { rational: false, by: "split", decimals }, run);
    attach({ shares: decimals && shares, steps: () => [roundsOf(game, table, shares, levels)] });
    return Float64Array.from(shares, nearestDouble);
  },
});
