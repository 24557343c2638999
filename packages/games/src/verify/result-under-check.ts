import type { Run } from "@leastcore/runtime";
import type { Game } from "../model/game.js";
import type { Claims } from "./claims.js";
import type { Tolerance } from "./tolerance.js";

/** A result under check, on the game without its shift. */
export interface ResultUnderCheck<Result> extends Tolerance {
  readonly game: Game;
  /** The game as it was given. */
  readonly given: Game;
  readonly result: Result;
  /** The result's allocation, less the shift. */
  readonly shares: Float64Array;
  /** v(N) and the stand-alone values of `game`. */
  readonly total: number;
  readonly alone: Float64Array;
  readonly claims: Claims;
  readonly run: Run;
}
