import type { Run } from "@leastcore/runtime";
import { InputError } from "@leastcore/runtime";
import type { Coalition } from "@leastcore/set-functions";
import { everyone, maskOf, membersOfMask } from "@leastcore/set-functions";
import type { Measure } from "../../levels/levels.js";
import type { Search } from "../../levels/round.js";
import { LAST_DIGITS, RERUN_ERROR } from "../../model/accuracy.js";
import { derive } from "../../model/derive.js";
import { lastMarginals, standaloneValues, surplusOf, totalOf } from "../../model/excess.js";
import type { Game } from "../../model/game.js";
import type { ExcessOracle, ExcessQuestion } from "../../model/oracle.js";
import { describeCoalition } from "../../model/players.js";
import { magnitudeOf } from "../../model/shares.js";
import { baseOf } from "../../model/shift.js";
import { ask, askQuickly } from "../../oracles/ask.js";
import { traitsOfOracle, withoutPart } from "../../oracles/centre.js";
import { withExactOracle } from "../../oracles/exact-oracle.js";
import { UnfitRule } from "../common/formula-rule.js";
import { proportionalNucleolusByHand } from "./by-hand.js";
import { RELATIVE_GAIN } from "./rounds.js";
import { weightedNucleolusRule } from "./weighted.js";

const PROPORTIONAL = "proportional-nucleolus";

/** The profit game of what each coalition saves over its members alone. */
function savingsOf(game: Game & { excessOracle: ExcessOracle }, alone: Float64Array): Game {
  const { table, excessOracle: oracle } = game;
  const { less, tableLess } = withoutPart(game, alone);
  // A saving that is only rounding would weigh most of all.
  const savingOf = (extra: number, cost: number) =>
    Math.abs(extra) < 2 * LAST_DIGITS * Math.abs(cost) && !game.whole ? 0 : -extra + 0;
  if (table) {
    const saved = tableLess(table).map((extra, mask) => savingOf(extra, table[mask]));
    return derive(game, "savings", { sense: "profit", table: saved, value: (members) => saved[maskOf(members)] });
  }
  const mirrored = (question: ExcessQuestion) => ({
    ...question,
    shares: alone.map((own, i) => own - question.shares[i]),
  });
  const { guess } = oracle;
  return derive(game, "savings", {
    sense: "profit",
    shape: game.shape === "submodular" ? "supermodular" : undefined,
    async value(members) {
      const cost = await game.value(members);
      return savingOf(less(members, cost), cost);
    },
    excessOracle: {
      ...traitsOfOracle(oracle, alone),
      largest: (question, run) => oracle.largest(mirrored(question), run),
      guess: guess && ((question, run) => guess.call(oracle, mirrored(question), run)),
    },
  });
}

/** Refuses a profit game that has a negative value, or might have. `noun` says what its values are. */
async function requireNoLoss(game: Game, total: number, alone: Float64Array, noun: string, run: Run): Promise<void> {
  const refuse = (members: Coalition, value: number) =>
    new UnfitRule(PROPORTIONAL, `${describeCoalition(game.players, members)} has a ${noun} of ${value}, below 0`);
  const mask = game.table?.findIndex((value) => value < 0 && value > -Infinity) ?? -1;
  if (game.table && mask >= 0) throw refuse(membersOfMask(mask), game.table[mask]);
  if (total < 0) throw refuse(everyone(game.size), total);
  const loser = alone.findIndex((own) => own < 0);
  if (loser >= 0) throw refuse([loser], alone[loser]);
  if (game.table || game.shape === "supermodular") return;
  if (
    game.shape === "submodular" &&
    (await lastMarginals(game, total, run)).every((added) => added >= -RERUN_ERROR * total)
  )
    return;
  const cause = `the proportional nucleolus needs every ${noun} to be at least 0, and past a table only the game's shape can show that`;
  throw new InputError("limit-exceeded", cause, { option: "groups", remedy: "pool players with --groups" });
}

/** @see Young, Okada and Hashimoto (1982), "Cost allocation in water resources development" */
export const proportionalNucleolusRule = weightedNucleolusRule({
  name: PROPORTIONAL,
  meaning:
    "The proportional nucleolus makes the largest gain from leaving, as a part of what the group earns or saves, as small as possible, then the next largest, and so on.",
  appliesTo: "games without a negative profit or saving, if that leaves one point",
  hand: proportionalNucleolusByHand,
  weighing: RELATIVE_GAIN,
  async pose(given, run) {
    const isCost = given.sense === "cost";
    // Savings do not depend on an additive part, but profits do.
    const game = isCost ? given : { ...given, shifted: undefined };
    const own = await standaloneValues(baseOf(game), { run });
    const total = await totalOf(baseOf(game), run);
    if (isCost && surplusOf(game, own, total) > 0)
      throw new UnfitRule(PROPORTIONAL, "all together pay more than each alone, so there are no savings to share");
    const listed = await withExactOracle(baseOf(game), "the proportional nucleolus", run);
    const profits = await withExactOracle(isCost ? savingsOf(listed, own) : listed, "the proportional nucleolus", run);
    const alone = isCost ? new Float64Array(game.size) : own;
    const shared = await totalOf(profits, run);
    await requireNoLoss(profits, shared, alone, isCost ? "saving" : "profit", run);
    const measure: Measure = {
      unit: Math.max(shared, magnitudeOf(alone)) || 1,
      by: "value",
      sizeOf: (_, value) => value,
      restate(shares, level) {
        // No level is above 1, where a group gets nothing.
        const scale = Math.max(1 - level, Number.EPSILON ** 2);
        return { shares: shares.map((share) => share / scale), floor: 0, scale };
      },
    };
    const oracle = profits.excessOracle;
    const bounding = async ({ span, anchor }: Search) => {
      const question = { shares: new Float64Array(game.size), floor: 0, outside: anchor && span.direction(run.random) };
      const guessed = (await askQuickly(profits, oracle, question, run)).found.filter(({ value }) => value > 0);
      return guessed.length > 0 || !oracle.guess ? guessed : (await ask(profits, oracle, question, run)).found;
    };
    return {
      problem: { game: profits, oracle, alone, rational: false, measure },
      game,
      total,
      bounding,
      start: new Float64Array(game.size).fill(shared / game.size),
      mirror: (shares) => (isCost ? own.map((cost, i) => cost - shares[i]) : shares),
    };
  },
});
