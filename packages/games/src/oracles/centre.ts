import type { Run } from "@leastcore/runtime";
import { sum } from "@leastcore/runtime";
import { decimalPlacesOf } from "@leastcore/runtime/internal";
import type { Coalition } from "@leastcore/set-functions";
import { maskOf, tabulate } from "@leastcore/set-functions";
import { LAST_DIGITS, SUM_ERROR } from "../model/accuracy.js";
import { derive } from "../model/derive.js";
import { standaloneValues, totalOf } from "../model/excess.js";
import type { Game } from "../model/game.js";
import { type ExcessOracle, type ExcessQuestion, isSlow } from "../model/oracle.js";
import { magnitudeOf } from "../model/shares.js";
import { baseOf, withShift } from "../model/shift.js";
import { hasOwnSolver, isCostly, QUICK_TABLE } from "./planner.js";
import { tableLess } from "./precise-scan.js";
import { spreadOf } from "./spread.js";

/** The stand-alone values are taken out once they are this many times what the players gain or lose together. */
const LARGE_PART = 1e3;
/** A game with a solver of its own is centred only from this ratio. */
const HUGE_PART = 1e6;

/** What centring may cost a game. A closure, a method or a least core oracle is quicker than any that could stand in. */
type MayReplace = "nothing" | "slow-solvers" | "any-solver";

/** The places of a game's values, if they are known to be short decimals. */
function placesOf({ whole, decimals, table }: Game): number | undefined {
  if (whole) return 0;
  return decimals ?? (table && decimalPlacesOf(table.every(Number.isFinite) ? table : table.filter(Number.isFinite)));
}

/**
 * Takes an additive part out of a game's values. What is left is small, but keeps the rounding of the large values: that
 * is `valueError`. Where the values are short decimals it is rounded to their places, as if worked out in whole cents.
 */
export function withoutPart(game: Game, part: Float64Array) {
  const places = placesOf(game);
  // A listed value is rounded once, and a computed one a few times.
  const rounding = places === 0 ? 0 : game.table ? Number.EPSILON / 2 : LAST_DIGITS / 2;
  const valueError = (game.traits?.valueError ?? 0) + rounding * magnitudeOf(part);
  const scale = places && 8 * valueError < 10 ** -places ? 10 ** places : undefined;
  const snapped = (value: number) => (scale ? Math.round(value * scale) / scale + 0 : value);
  return {
    valueError,
    decimals: scale || places === 0 ? places : undefined,
    less: (members: Coalition, value: number) =>
      Number.isFinite(value) ? snapped(sum([value, ...members.map((i) => -part[i])])) : value,
    tableLess: (table: Float64Array) => (scale ? tableLess(table, part).map(snapped) : tableLess(table, part)),
  };
}

/** What stays true of an oracle that is asked about shares with `part` added: its error grows with that. */
export function traitsOfOracle(oracle: ExcessOracle, part: Float64Array): Omit<ExcessOracle, "largest"> {
  const { tolerance, restsOnShape, assumes } = oracle;
  const error = (oracle.error ?? 0) + (tolerance ?? SUM_ERROR) * magnitudeOf(part);
  return { slow: isSlow(oracle), tolerance, restsOnShape, assumes, error };
}

/** Excesses are the same in a game less a shift, under shares less that shift. */
function oracleLess(oracle: ExcessOracle, shift: Float64Array): ExcessOracle {
  const { guess, start } = oracle;
  const restated = (question: ExcessQuestion) => ({
    ...question,
    shares: question.shares.map((share, i) => share + shift[i]),
  });
  return {
    ...traitsOfOracle(oracle, shift),
    largest: (question, run) => oracle.largest(restated(question), run),
    guess: guess && ((question, run) => guess.call(oracle, restated(question), run)),
    start: start && (async (run) => (await start.call(oracle, run)).map((share, i) => share - shift[i])),
  };
}

/** The game less `shift`, each value rounded once. Of its capabilities it keeps a table and an `excessOracle`. */
function lessShift(game: Game, shift: Float64Array): Game {
  const { valueError, decimals, less, tableLess } = withoutPart(game, shift);
  const about = { whole: game.whole, decimals, traits: { ...game.traits, valueError }, uncentred: game };
  if (game.table) {
    const table = tableLess(game.table);
    return derive(game, "shift", {
      ...about,
      table,
      tabulate: () => table,
      value: (members) => table[maskOf(members)],
    });
  }
  const keepsOracle = game.size > QUICK_TABLE || game.forcedWay === "oracle" || isCostly(game);
  return derive(game, "shift", {
    ...about,
    value(members, run) {
      const value = game.value(members, run);
      return typeof value === "number" ? less(members, value) : value.then((known) => less(members, known));
    },
    tabulate: game.tabulate && (async (run) => tableLess(await tabulate(game, { run }))),
    types: game.types,
    excessOracle: keepsOracle && game.excessOracle ? oracleLess(game.excessOracle, shift) : undefined,
  });
}

/**
 * The same game with a large additive part stated as its shift, so that solvers work on what is left. A game with a
 * solver of its own is only centred if `mayReplace`, and a small table or its `excessOracle` can take over.
 */
function centred(game: Game, total: number, alone: Float64Array, mayReplace: MayReplace): Game {
  const base = baseOf(game);
  const surplus = Math.abs(total - sum(alone));
  const isOwn = hasOwnSolver(base);
  const isSmall = base.size <= QUICK_TABLE && !base.methods && base.forcedWay !== "oracle";
  const hasQuickerWay = mayReplace === "slow-solvers" && Boolean(base.methods || base.closure || base.oracle);
  const hasStandIn = isSmall || (base.excessOracle !== undefined && !hasQuickerWay);
  if (isOwn && !(mayReplace !== "nothing" && hasStandIn && surplus > 0)) return game;
  if (!(magnitudeOf(alone) > (isOwn ? HUGE_PART : LARGE_PART) * surplus)) return game;
  // A table that is tame loses nothing to its additive part, and a copy of it may be large.
  if (base.table && !spreadOf(base.table).isWide) return game;
  // Where nothing is gained in all, only size tells a large additive part from a small game.
  if (!base.table && surplus === 0 && magnitudeOf(alone) < HUGE_PART) return game;
  const shift = alone.map((own, i) => own + (game.shifted?.shift[i] ?? 0));
  const whole = withShift(game, total, new Float64Array(0)).total;
  return { ...game, shifted: { base: lessShift(base, alone), shift, total: whole } };
}

/** A game as solvers take it: centred, with the v(N) and the stand-alone values of its base. */
export async function prepared(given: Game, run: Run, mayReplace: MayReplace = "any-solver") {
  const total = await totalOf(baseOf(given), run);
  const alone = await standaloneValues(baseOf(given), { run });
  const game = centred(given, total, alone, mayReplace);
  const base = baseOf(game);
  return game === given
    ? { game, base, total, alone }
    : { game, base, total: await totalOf(base, run), alone: new Float64Array(alone.length) };
}
