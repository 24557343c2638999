import type { Run } from "@leastcore/runtime";
import { sum } from "@leastcore/runtime";
import type { Coalition } from "@leastcore/set-functions";
import { maskOf, tabulate } from "@leastcore/set-functions";
import { standaloneValues, totalOf } from "../model/excess.js";
import type { Game } from "../model/game.js";
import { magnitudeOf } from "../model/shares.js";
import { baseOf } from "../model/shift.js";
import { hasOwnSolver, QUICK_TABLE } from "./planner.js";
import { tableLess } from "./precise-scan.js";
import { spreadOf } from "./spread.js";

/** The stand-alone values are taken out once they are this many times what the players gain or lose together. */
const LARGE_PART = 1e3;
/** A game with an oracle or closure gives that up only from this ratio, and while it is as small as a quick table. */
const HUGE_PART = 1e6;

/** The game less `shift`, each value rounded once. Of its capabilities it keeps only a table. */
function lessShift(game: Game, shift: Float64Array): Game {
  const { kind, sense, players, size, shape, shapeDeclared, evaluations, allowance, whole } = game;
  const about = { kind, sense, players, size, shape, shapeDeclared, evaluations, allowance, whole, uncentred: game };
  if (game.table) {
    const table = tableLess(game.table, shift);
    return { ...about, table, tabulate: () => table, value: (members) => table[maskOf(members)] };
  }
  const less = (members: Coalition, value: number) =>
    Number.isFinite(value) ? sum([value, ...members.map((i) => -shift[i])]) : value;
  return {
    ...about,
    value(members) {
      const value = game.value(members);
      return typeof value === "number" ? less(members, value) : value.then((known) => less(members, known));
    },
    tabulate: game.tabulate && (async (run) => tableLess(await tabulate(game, { run }), shift)),
  };
}

/**
 * The same game with a large additive part stated as its shift, so that solvers work on what is left. A game with a
 * solver of its own keeps that, unless `mayReplace`, the game is small, and it has no methods.
 */
function centred(game: Game, total: number, alone: Float64Array, mayReplace = true): Game {
  const base = baseOf(game);
  const surplus = Math.abs(total - sum(alone));
  const isOwn = hasOwnSolver(base);
  if (isOwn && !(mayReplace && !base.methods && base.size <= QUICK_TABLE && surplus > 0)) return game;
  if (!(magnitudeOf(alone) > (isOwn ? HUGE_PART : LARGE_PART) * surplus)) return game;
  // A table that is tame loses nothing to its additive part, and a copy of it may be large.
  if (base.table && !spreadOf(base.table).isWide) return game;
  // Where nothing is gained in all, only size tells a large additive part from a small game.
  if (!base.table && surplus === 0 && magnitudeOf(alone) < HUGE_PART) return game;
  const shift = alone.map((own, i) => own + (game.shifted?.shift[i] ?? 0));
  return { ...game, shifted: { base: lessShift(base, alone), shift } };
}

/** A game as solvers take it: centred, with the v(N) and the stand-alone values of its base. */
export async function prepared(given: Game, run: Run, mayReplace = true) {
  const total = await totalOf(baseOf(given), run);
  const alone = await standaloneValues(baseOf(given), { run });
  const game = centred(given, total, alone, mayReplace);
  const base = baseOf(game);
  return game === given
    ? { game, base, total, alone }
    : { game, base, total: await totalOf(base, run), alone: new Float64Array(alone.length) };
}
