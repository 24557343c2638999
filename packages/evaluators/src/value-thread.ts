// What each thread of a module's pool runs. It is an entry of its own, which a bundler must put beside the bundle.

import type { GameDefinition } from "@leastcore/games";
import { messageOf } from "@leastcore/runtime/internal";

let loading: Promise<{ default?: GameDefinition & { games?: unknown } }> | undefined;

/** The value of `members`; without them, what the game is. */
export default async function answer({ url, members }: { url: string; members?: number[] }): Promise<unknown> {
  loading ??= import(url);
  const game = (await loading).default;
  if (typeof game?.value !== "function") return undefined;
  try {
    if (members) return await game.value(members);
  } catch (error) {
    // Only a plain error keeps its words on the way to the other thread.
    throw new Error(messageOf(error));
  }
  const offersMore = Boolean(game.oracle || game.excessOracle || game.closure || game.cursor);
  return { sense: game.sense, players: game.players, shape: game.shape, games: game.games, offersMore };
}
