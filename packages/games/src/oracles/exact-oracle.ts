import type { Run } from "@leastcore/runtime";
import { InputError } from "@leastcore/runtime";
import { TABLE_LIMIT } from "@leastcore/set-functions";
import type { Game } from "../model/game.js";
import type { ExcessOracle } from "../model/oracle.js";
import { wayFor } from "./planner.js";
import { tabulated } from "./tabulated.js";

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
