import { InputError, LeastCoreError, Run, Sum } from "@leastcore/runtime";
import { sideBySide, type Task } from "@leastcore/runtime/internal";
import type { Game } from "../model/game.js";
import { type GameList, playersOfAll } from "../model/game-list.js";
import type { LeastCoreResult, ResultInput, RuleResult } from "../model/result.js";
import { STRUCTURES, withoutPlayers } from "../model/structure.js";
import type { RuleDefinition } from "../rules/common/define-rule.js";
import type { ShareOptions } from "../rules/common/rule.js";
import { share } from "../rules/rules.js";

type Result = LeastCoreResult | RuleResult;

/** A rule, or any function that gives a game's shares. Only a rule's name can go to other threads. */
export type EachRule = string | RuleDefinition | ((game: Game, options: ShareOptions) => Promise<Result>);

/** A game that has no answer. */
export interface FailedGame {
  readonly name: string;
  readonly error: Pick<LeastCoreError, "code" | "message"> & Pick<InputError, "place" | "option" | "choices">;
}

export type EachGame = (Result & { readonly name: string }) | FailedGame;

/** The shares in many games. It is plain data, and its JSON is the result file. */
export interface EachResult {
  readonly format: 1;
  readonly concept: "each";
  /** All who are in a game that has an answer, as they first appear. */
  readonly players: readonly string[];
  readonly games: readonly EachGame[];
  /** A number for each player, over the games that it is in. */
  readonly summary: Readonly<Record<"sum" | "mean" | "lowest" | "highest", readonly number[]>>;
  readonly input?: ResultInput;
  /** Those of the list, and the first few of its games'. */
  readonly warnings?: readonly string[];
}

/** The options of {@link shareEach}. The time limit is for all games together. */
export interface EachOptions extends Omit<ShareOptions, "onProgress"> {
  /** Gets each game's answer, in order, as soon as there is one. */
  readonly onGame?: (game: EachGame, index: number) => void;
}

/** A game gets an even part of the time that is left, but at least this much of it: most need far less than their part. */
const LEAST_PART = 0.1;
/** Where values are shared, the first game computes most of them. */
const FIRST_PART = 0.8;
const WARNINGS_SHOWN = 10;

interface Turn {
  readonly index: number;
  readonly rule: EachRule;
  readonly options: ShareOptions;
  /** The players of all games, if there is a structure: it may name any of them. */
  readonly known: readonly string[];
  /** In the milliseconds of `Date.now`, on which threads agree. */
  readonly deadline: number;
  readonly part: number;
  readonly plannedSeconds: number;
}

function failed(name: string, error: unknown): FailedGame {
  if (!(error instanceof LeastCoreError)) throw error;
  const { code, message, place, option, choices } = error as InputError;
  return {
    name,
    error: { code, message, ...(place && { place }), ...(option && { option }), ...(choices && { choices }) },
  };
}

export const oneOfMany: Task<GameList, Turn, EachGame> = {
  name: "games/one-of-many",
  async run(list, { index, rule, options, known, deadline, part, plannedSeconds }, whole) {
    const name = list.names[index];
    try {
      const game = await list.at(index);
      const timeLimit = (part * Math.max(0, deadline - Date.now())) / 1000;
      const absent = new Set(known);
      for (const player of game.players) absent.delete(player);
      const own = {
        ...options,
        ...withoutPlayers(options, absent),
        ...whole.part(),
        seed: options.seed,
        timeLimit,
        partOf: { whole, plannedSeconds },
      };
      return { name, ...(await (typeof rule === "function" ? rule(game, own) : share(game, rule, own))) };
    } catch (error) {
      return failed(name, error);
    }
  },
};

export function summaryOf(games: readonly EachGame[]): Pick<EachResult, "players" | "summary"> {
  const tallies = new Map<string, { sum: Sum; count: number; lowest: number; highest: number }>();
  for (const game of games) {
    if ("error" in game) continue;
    for (const [i, player] of game.players.entries()) {
      const tally = tallies.get(player) ?? { sum: new Sum(), count: 0, lowest: Infinity, highest: -Infinity };
      tallies.set(player, tally);
      tally.sum.add(game.allocation[i]);
      tally.count++;
      tally.lowest = Math.min(tally.lowest, game.allocation[i]);
      tally.highest = Math.max(tally.highest, game.allocation[i]);
    }
  }
  const all = [...tallies.values()];
  const summary = {
    sum: all.map(({ sum }) => sum.value),
    mean: all.map(({ sum, count }) => sum.value / count),
    lowest: all.map(({ lowest }) => lowest),
    highest: all.map(({ highest }) => highest),
  };
  return { players: [...tallies.keys()], summary };
}

/** Each warning once, with the first game that has it unless all do. */
function warningsOf(list: GameList, games: readonly EachGame[]): string[] {
  const answers = games.flatMap((game) => ("error" in game ? [] : game));
  const namesBy = new Map<string, string[]>();
  for (const { name, warnings = [] } of answers)
    for (const warning of warnings) namesBy.get(warning)?.push(name) ?? namesBy.set(warning, [name]);
  const shown = [...namesBy].slice(0, WARNINGS_SHOWN).map(([warning, names]) => {
    const others = names.length > 1 ? ` and ${names.length - 1} more` : "";
    return names.length === answers.length ? warning : `in the game ${names[0]}${others}: ${warning}`;
  });
  const rest = namesBy.size - shown.length;
  return [
    ...(list.warnings ?? []),
    ...shown,
    ...(rest > 0 ? [`the games have ${rest} more warnings, in the JSON`] : []),
  ];
}

/** An option that fits no game is the caller's fault, and not each game's. */
function refuseCommonFault(games: readonly EachGame[]): void {
  const [first] = games;
  if (!first || !("error" in first) || first.error.code !== "invalid-option") return;
  if (games.every((game) => "error" in game && game.error.message === first.error.message))
    throw new InputError("invalid-option", first.error.message, first.error);
}

function listOf(games: GameList | readonly Game[]): GameList {
  return "names" in games ? games : { names: games.map((_, k) => String(k + 1)), at: (k) => games[k] };
}

const isCutShort = (game: EachGame) => "error" in game && game.error.code === "stopped";

/** The shares in each of many games. One that fails has an `error` in place of its result, and stops no other. */
export async function shareEach(
  given: GameList | readonly Game[],
  rule: EachRule,
  { onGame, ...options }: EachOptions = {},
): Promise<EachResult> {
  const list = listOf(given);
  const { names } = list;
  const { signal, threads, capacity, ...plain } = options;
  const run = new Run(typeof rule === "string" ? options : { ...options, threads: undefined });
  const deadline = Date.now() + 1000 * run.timeLimit;
  const known = STRUCTURES.some((name) => options[name]) ? await playersOfAll(list) : [];
  const games: EachGame[] = [];
  const turnOf = (index: number, left: number): Turn => {
    const part = Math.max(1 / left, list.sharesValues ? FIRST_PART : LEAST_PART);
    const plannedSeconds = run.timeLimit * (list.sharesValues ? FIRST_PART : Math.max(1 / names.length, LEAST_PART));
    return { index, rule, options: plain, known, deadline, part, plannedSeconds };
  };
  let isOver = false;
  const take = (game: EachGame, index: number) => {
    if (isOver) return;
    games[index] = game;
    onGame?.(game, index);
  };
  const work = async () => {
    await sideBySide(oneOfMany, list, { count: names.length, inputOf: (k) => turnOf(k, names.length - k), take }, run);
    // What the quick games left over goes to those that ran out of their part.
    for (const index of names.keys()) {
      if (!isCutShort(games[index]) || isOver) continue;
      await run.checkpoint();
      const again = await oneOfMany.run(list, { ...turnOf(index, 1), plannedSeconds: run.timeLimit }, run);
      if (!isOver) games[index] = again;
    }
  };
  const reason = await run.attempt(work);
  const message = `${reason === "aborted" ? "the run was stopped" : "the time limit ran out"} before this game's turn had ended`;
  for (let k = games.length; k < names.length; k++) take({ name: names[k], error: { code: "stopped", message } }, k);
  isOver = true;
  refuseCommonFault(games);
  const { players, summary } = summaryOf(games);
  const warnings = warningsOf(list, games);
  const { input } = list;
  return {
    format: 1,
    concept: "each",
    players,
    games,
    summary,
    ...(input && { input }),
    ...(warnings.length > 0 && { warnings }),
  };
}
