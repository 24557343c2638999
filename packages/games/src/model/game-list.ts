import { type Awaitable, InputError, quote } from "@leastcore/runtime";
import { BudgetSpent } from "@leastcore/runtime/internal";
import { type Coalition, everyone, keyOf } from "@leastcore/set-functions";
import { defineGame, type GameDefinition, type GameLimits, isList } from "./define-game.js";
import type { Game } from "./game.js";
import { playerNames } from "./players.js";
import type { ResultInput } from "./result.js";
import { ValueFailure } from "./value-failure.js";

/** The most games in one run. */
export const GAME_LIMIT = 1_000_000;

/** Many games, each made only when it is needed. */
export interface GameList {
  readonly names: readonly string[];
  /** The game of `names[index]`. It may fail without harm to the others. */
  at(index: number): Awaitable<Game>;
  /** A value that one game has asked for costs the others nothing. */
  readonly sharesValues?: boolean;
  readonly input?: ResultInput;
  /** What was left out or changed when the list was made. */
  readonly warnings?: readonly string[];
}

/** All who are in any game of a list that can be made. */
export async function playersOfAll({ names, at }: GameList): Promise<string[]> {
  const players = new Set<string>();
  for (const index of names.keys()) {
    const game = await (async () => at(index))().catch(() => undefined);
    for (const player of game?.players ?? []) players.add(player);
  }
  return [...players];
}

/** Games among the same players, whose values are computed together. */
export interface GamesDefinition extends Pick<GameDefinition, "sense" | "players" | "shape" | "baseline"> {
  /** Their names. Default: "1", "2", and so on. */
  readonly games?: readonly (string | number)[];
  /** A coalition's value in each game. */
  value(members: number[]): Awaitable<ArrayLike<number>>;
  /** Values from earlier runs. They cost no call, and nothing of a budget. */
  readonly storedValues?: { readonly size: number; get(members: Coalition): ArrayLike<number> | undefined };
}

/** Past either count, a further coalition is asked for once in each game. */
const MOST_KEPT_COALITIONS = 2 ** 21;
const MOST_KEPT_NUMBERS = 2 ** 26;

function checkedNames(games: unknown): string[] {
  const isName = (name: unknown) => typeof name === "string" || typeof name === "number";
  if (!Array.isArray(games) || games.length === 0 || !games.every(isName))
    throw new InputError("invalid-game", `games is ${quote(games)}, but must be a list of names`);
  if (games.length > GAME_LIMIT)
    throw new InputError("limit-exceeded", `there are ${games.length} games, above the limit of ${GAME_LIMIT}`);
  const names = games.map(String);
  if (new Set(names).size < names.length) throw new InputError("invalid-game", "each game needs a name of its own");
  return names;
}

/**
 * A game for each entry of a value that is a list. A coalition is asked for once, and `budget` counts those calls. Unless
 * the games are named, the value of all players is asked for at once, to count them.
 */
export async function defineGames(definition: GamesDefinition, limits: GameLimits = {}): Promise<GameList> {
  const { sense, shape, baseline, storedValues } = definition;
  const players = playerNames(definition.players);
  let names = definition.games === undefined ? undefined : checkedNames(definition.games);
  const kept = new Map<string, Awaitable<readonly number[]>>();
  let calls = 0;

  const checked = (list: unknown) => {
    if (!isList(list) || list.length === 0)
      throw new ValueFailure(
        `the value is ${isList(list) ? "empty" : quote(list)}, but must list a number for each game`,
      );
    names ??= checkedNames(everyone(list.length).map((k) => k + 1));
    if (list.length === names.length) return Array.from(list);
    throw new ValueFailure(`the value lists ${list.length} numbers, but there are ${names.length} games`);
  };
  const compute = (members: number[]) => {
    const stored = storedValues?.get(members);
    if (stored !== undefined) return checked(stored);
    if (calls >= (limits.budget ?? Infinity)) throw new ValueFailure(new BudgetSpent());
    calls++;
    const list = definition.value(members);
    return isList(list) ? checked(list) : Promise.resolve(list).then(checked);
  };
  const listOf = (members: number[]) => {
    const key = keyOf(members);
    let list = kept.get(key);
    if (list) return list;
    try {
      list = compute(members);
    } catch (error) {
      // A failure is kept too, or each game would meet it anew.
      list = Promise.reject(error);
    }
    if (kept.size < Math.min(MOST_KEPT_COALITIONS, MOST_KEPT_NUMBERS / (names?.length ?? 1))) kept.set(key, list);
    return list;
  };
  const gameOf = (pick: (list: readonly number[]) => number): Game => {
    const value = (members: number[]) => {
      const list = listOf(members);
      return "then" in list ? list.then(pick) : pick(list);
    };
    const stored = storedValues && {
      size: storedValues.size,
      get: (members: Coalition) =>
        storedValues.get(members) === undefined ? undefined : pick(checked(storedValues.get(members))),
    };
    // Each game plans with the whole budget, so that an estimate draws the same coalitions in all of them.
    const game = defineGame({ sense, players, shape, baseline, value, storedValues: stored }, limits);
    return { ...game, traits: { ...game.traits, shared: true }, evaluations: () => calls };
  };

  const counter = gameOf(() => 0);
  if (!names) await counter.value(everyone(players.length));
  return { names: names as string[], at: (index) => gameOf((list) => list[index]), sharesValues: true };
}
