import { Run } from "@leastcore/runtime";
import { BudgetSpent } from "@leastcore/runtime/internal";
import type { Coalition } from "@leastcore/set-functions";
import { type Excesses, type ExcessOptions, largestExcesses } from "../methods/largest-excesses.js";
import { standaloneValues } from "../model/excess.js";
import type { Game } from "../model/game.js";
import { keptWitnessOf } from "../model/kept-witness.js";
import type { BaseResult, Witness } from "../model/result.js";

/** What puts a result's shares in their place. */
export interface Explanation {
  /** Each player's value alone; NaN for one that the time limit or the budget did not reach. */
  readonly alone: number[];
  /** The coalitions that gain most by leaving, of those that were found; largest first. */
  readonly closest: { readonly members: Coalition; readonly excess: number }[];
}

const SHOWN = 5;
/** Of a witness, only so many members in all are looked at. */
const MOST_WITNESSES = 2e6;

/** The coalitions closest to leaving under a result's shares. Those of its witness are among the candidates. */
export function closestTo(
  game: Game,
  result: BaseResult & { witness?: unknown },
  options: ExcessOptions,
): Promise<Excesses> {
  const witness = (result.witness as Witness | undefined) ?? keptWitnessOf(result);
  const parts =
    Array.isArray(witness) && witness[0]?.members ? witness.slice(0, Math.max(2, MOST_WITNESSES / game.size)) : [];
  return largestExcesses(game, result.allocation, {
    count: SHOWN,
    candidates: parts.map(({ members }) => members),
    ...options,
  });
}

/** Each player's value alone. A user's function is only asked within the time limit, and NaN stands for the rest. */
export async function aloneInTime(game: Game, options: ExcessOptions): Promise<Float64Array> {
  // The `standalone` of a list with gaps has stand-ins for the players that cannot be alone.
  if (!game.allowance && (game.kind !== "table" || game.table)) return standaloneValues(game);
  const run = new Run(options);
  const alone = new Float64Array(game.size).fill(Number.NaN);
  const ask = async (i: number) => {
    try {
      alone[i] = await game.value([i]);
    } catch (error) {
      if (!(error instanceof BudgetSpent)) throw error;
    }
    return 0;
  };
  await run.attempt(() => run.gather(game.size, ask));
  return alone.map((own) => (Number.isFinite(own) ? own : Number.NaN));
}

/** A result with each player's value alone, and the coalitions that are closest to leaving. */
export async function explain<Result extends BaseResult>(
  game: Game,
  result: Result,
  options: ExcessOptions = {},
): Promise<Result & Explanation> {
  const alone = Array.from(await aloneInTime(game, options));
  const { coalitions } = await closestTo(game, result, options);
  return { ...result, alone, closest: coalitions.map(({ members, excess }) => ({ members, excess })) };
}
