import type { Run } from "@leastcore/runtime";
import { InputError } from "@leastcore/runtime";
import { membersOfMask, TABLE_LIMIT } from "@leastcore/set-functions";
import { cannotForm } from "../model/excess.js";
import type { Game } from "../model/game.js";
import type { ExcessOracle } from "../model/oracle.js";
import { wayFor } from "./planner.js";
import { type TabulatedGame, tabulated } from "./tabulated.js";

export function needsOracle({ kind, size }: Game, rule: string): InputError {
  const cause = `${rule} of this ${kind} game needs a table, which holds at most ${TABLE_LIMIT} players, and it has ${size}`;
  const own = kind === "custom" ? ", or give the game an excessOracle" : "";
  const remedy = `pool players with --groups or --top${own}. The least core has no such limit`;
  return new InputError("limit-exceeded", cause, { option: "groups", remedy });
}

/** The game with an exact oracle: its own, unless a table is at hand, small, or the only way. `rule` is for the error. */
export async function withExactOracle(
  game: Game,
  rule: string,
  run: Run,
): Promise<Game & { excessOracle: ExcessOracle }> {
  const { excessOracle } = game;
  if ((await wayFor("levels", game, run)) === "oracle" && excessOracle) return { ...game, excessOracle };
  if (game.size > TABLE_LIMIT) throw needsOracle(game, rule);
  return tabulated(game, run);
}

/** The game with its table, for a rule that no oracle serves and that needs every value. */
export async function listedFor(rule: string, game: Game, run: Run): Promise<TabulatedGame> {
  if (game.size > TABLE_LIMIT) {
    const problem = `${rule} needs a table, which holds at most ${TABLE_LIMIT} players, and this game has ${game.size}`;
    throw new InputError("limit-exceeded", problem, {
      option: "groups",
      remedy: "pool players with --groups or --top",
    });
  }
  run.way = "table";
  const listed = await tabulated(game, run);
  const barred = listed.table.findIndex((value) => !Number.isFinite(value));
  if (barred >= 0) throw cannotForm(game, membersOfMask(barred));
  return listed;
}
