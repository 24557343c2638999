import type { Task } from "@leastcore/runtime/internal";
import { tableBlock } from "@leastcore/set-functions/internal";
import type { Game } from "./model/game.js";
import { bothSides } from "./rules/banzhaf/by-coalitions.js";
import { bothWays } from "./rules/shapley/orders.js";

/** What a helping thread does with its copy of a game. */
export const GAME_TASKS: readonly Task<Game, never, unknown>[] = [tableBlock, bothWays, bothSides];
