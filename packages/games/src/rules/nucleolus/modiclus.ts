import { exactFraction } from "@leastcore/polyhedra";
import { Run } from "@leastcore/runtime";
import { decimalPlacesOf } from "@leastcore/runtime/internal";
import { type Coalition, maskOf, membersOfMask, sumOver } from "@leastcore/set-functions";
import Fraction from "fraction.js";
import { binaryValues, decimalValues } from "../../levels/exact-point.js";
import { CHAIN_ERROR } from "../../model/accuracy.js";
import { derive } from "../../model/derive.js";
import { standaloneValues } from "../../model/excess.js";
import type { Game } from "../../model/game.js";
import { describeCoalition } from "../../model/players.js";
import { signOf } from "../../model/sense.js";
import { evenedOut, magnitudeOf } from "../../model/shares.js";
import { sumAlong } from "../../oracles/ask.js";
import { type DirectedQuestion, directedOracle } from "../../oracles/directed.js";
import { listedFor } from "../../oracles/exact-oracle.js";
import { spreadOf } from "../../oracles/spread.js";
import { isOpen, marksOf, worstMasks } from "../../oracles/table-scan.js";
import type { TabulatedGame } from "../../oracles/tabulated.js";
import type { ExactStep } from "../common/by-hand.js";
import { totalOf, ZERO } from "../common/exact-values.js";
import { formulaRule } from "../common/formula-rule.js";
import { type Found, findNucleolus } from "./find-nucleolus.js";
import { NAMES_SHOWN, roundsStep } from "./rounds.js";

/** The best coalitions of a table, ∅ and N included, whose weights do not sum to `barred`. */
function bestApart(
  table: Float64Array,
  sign: number,
  { shares, outside, count }: DirectedQuestion,
  barred?: number,
): number[] {
  const marks = barred === undefined ? undefined : marksOf(outside, barred);
  const ends = [0, table.length - 1].filter((mask) => !marks || isOpen(marks, mask));
  const excessAt = (mask: number) => sign * (sumOver(shares, membersOfMask(mask)) - table[mask]);
  return [...worstMasks(table, sign, shares, count, { marks }), ...ends].sort((a, b) => excessAt(b) - excessAt(a));
}

/**
 * The game on two copies of the players, in which one copy of a coalition has its value and the other its dual value,
 * whichever way round gives the larger excess. Its excesses are the differences of the given game's.
 *
 * Unless it `countsEnds`, a copy of ∅ or N comes with a handicap that puts it below every difference that counts.
 */
function dualCover(game: TabulatedGame, countsEnds: boolean): Game {
  const { size } = game;
  const sign = signOf(game);
  const all = game.table.length - 1;
  const total = game.table[all];
  const { largest } = spreadOf(game.table);
  // No excess under the answer is further than 4(n + 2) times the largest value from 0.
  const handicap = countsEnds ? 0 : 16 * (size + 2) * (largest || 1);
  const handicapped = (value: number, mask: number) => (mask === 0 || mask === all ? value + sign * handicap : value);
  const table = game.table.map(handicapped);
  const dual = game.table.map((_, mask) => handicapped(total - game.table[all ^ mask], mask));
  const joined = (first: number, second: number) => [
    ...membersOfMask(first),
    ...membersOfMask(second).map((i) => i + size),
  ];
  // The best pair outside a span has the best of one copy, with the best of the other that takes it outside.
  const find = (question: DirectedQuestion) => {
    const { weights, modulus } = question.outside;
    const halves = [0, size].map((from) => ({
      shares: question.shares.slice(from, from + size),
      outside: { weights: weights.slice(from, from + size), modulus },
      count: Math.ceil(question.count / 4),
    }));
    const partners = (tables: Float64Array[], fixed: number): Coalition[] => {
      const [best] = bestApart(tables[fixed], sign, { ...halves[fixed], count: 1 });
      const barred = -sumAlong(halves[fixed].outside, membersOfMask(best));
      return bestApart(tables[1 - fixed], sign, halves[1 - fixed], barred).map((mask) =>
        fixed ? joined(mask, best) : joined(best, mask),
      );
    };
    return [
      [table, dual],
      [dual, table],
    ].flatMap((tables) => [...partners(tables, 0), ...partners(tables, 1)]);
  };
  return derive(game, "combine", {
    size: 2 * size,
    players: [...game.players, ...game.players.map((name) => `${name}*`)],
    traits: { ...game.traits, costly: false, work: size },
    allowance: undefined,
    forcedWay: undefined,
    decimals: game.decimals ?? decimalPlacesOf(game.table),
    value(members) {
      if (members.length % (2 * size) === 0) return members.length === 0 ? 0 : 2 * total;
      const first = maskOf(members.filter((i) => i < size));
      const second = maskOf(members.filter((i) => i >= size).map((i) => i - size));
      return sign * Math.min(sign * (table[first] + dual[second]), sign * (dual[first] + table[second]));
    },
    excessOracle: directedOracle(game.sense, 4 * (largest + handicap), find),
  });
}

/** The cover's levels, as pairs of the given game's groups. */
function roundsOf(game: TabulatedGame, found: Found, countsEnds: boolean): ExactStep {
  const { size, table, players } = game;
  const all = table.length - 1;
  const whole = decimalValues(table) ?? binaryValues(table);
  const shares = found.exact ?? Array.from(found.shares, exactFraction);
  const gainOf = (mask: number) =>
    totalOf(membersOfMask(mask).map((i) => shares[i]))
      .sub(new Fraction(whole.of(table[mask]), whole.unit))
      .mul(signOf(game));
  const nameOf = (mask: number) => describeCoalition(players, membersOfMask(mask), NAMES_SHOWN);
  const entries = found.levels
    .flatMap(({ coalitions }) => coalitions)
    .flatMap(({ members }) => {
      const first = maskOf(members.filter((i) => i < size));
      const second = maskOf(members.filter((i) => i >= size).map((i) => i - size));
      return [
        [first, all ^ second],
        [second, all ^ first],
      ]
        .filter((pair) => countsEnds || pair.every((mask) => mask > 0 && mask < all))
        .map(([high, low]) => ({ name: `${nameOf(high)} against ${nameOf(low)}`, gain: gainOf(high).sub(gainOf(low)) }))
        .sort((a, b) => b.gain.compare(a.gain))
        .slice(0, 1);
    });
  const rounding = found.exact ? ZERO : exactFraction(CHAIN_ERROR * magnitudeOf(found.shares));
  return roundsStep(entries, "difference of gains", rounding, "pair");
}

const differencesRule = (name: string, meaning: string, countsEnds: boolean) =>
  formulaRule({
    name,
    meaning,
    appliesTo: "tables",
    takes: ["exact", "working"],
    onRequest: true,
    method: "row-generation",
    tolerance: CHAIN_ERROR,
    async shares({ game: base, total, run, options, attach, warn }) {
      const game = await listedFor(`the rule ${name}`, base, run);
      const cover = dualCover(game, countsEnds);
      const alone = await standaloneValues(cover, { run });
      const task = {
        game: cover,
        total: 2 * total,
        alone,
        rational: false,
        exact: options.exact,
        witness: options.working,
      };
      const found = await findNucleolus(
        task,
        { shares: evenedOut(alone, 2 * total), magnitude: 0 },
        new Run(run.part()),
      );
      if (found.warning) warn(found.warning);
      attach({ shares: found.exact?.slice(0, game.size), steps: () => [roundsOf(game, found, countsEnds)] });
      return found.shares.slice(0, game.size);
    },
  });

/**
 * Sudhölter compares all coalitions, ∅ and N too. CoopGame's modiclus leaves those two out, as our excesses do
 * everywhere, and that can give other shares.
 *
 * @see Sudhölter (1997), "The modified nucleolus: properties and axiomatizations"
 */
export const MODICLUS_RULES = [
  differencesRule(
    "modiclus",
    "The modiclus makes the largest difference between two groups' gains from leaving as small as possible, then the next largest, and so on.",
    false,
  ),
  differencesRule(
    "modified-nucleolus",
    "The modified nucleolus is the modiclus when nobody and everybody count as groups too, which gain nothing by leaving.",
    true,
  ),
];
