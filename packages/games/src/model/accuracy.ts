// The one model of error. A computed amount is off by a part of the size of what went into it, mostly Σ|shares|, and by
// what the game says of its values. The parts are listed from the finest up.

/** What a few roundings do to one amount. */
export const LAST_DIGITS = 4 * Number.EPSILON;
/** What rounding does to a sum of shares less a value, and so to an excess. */
export const SUM_ERROR = 1e-14;
/** What an LP leaves of an excess once its point is refined. */
export const LP_ERROR = 1e-13;
/** How far two ways to the same amount may differ. */
export const RERUN_ERROR = 1e-12;
/** The same for an amount that passes through many LPs, or through a file. */
export const CHAIN_ERROR = 1e-10;
/** How far two searches for a nearest point may differ: each widens its set by rounding. */
export const PROJECTION_ERROR = 1e-8;
/** Among numbers near 1, such as weights and directions, anything smaller is the LP's noise. */
export const NOISE = 1e-9;
/** Keeps a slack positive where all amounts are 0. */
export const TINY = 1e-300;

/** What the model needs to know of a game. */
interface Measured {
  readonly traits?: { readonly valueError?: number };
  readonly excessOracle?: { readonly tolerance?: number; readonly error?: number };
}

/** How far an excess can be off because the values are: it rests on its own value, and through the shares on others. */
export const valueSlackOf = ({ traits }: Measured) => 2 * (traits?.valueError ?? 0);

/** How far an excess of this game can be off, under shares of this magnitude that were found to within `part`. */
export function slackOf(game: Measured, magnitude: number, part = LP_ERROR): number {
  const { tolerance = 0, error = 0 } = game.excessOracle ?? {};
  return Math.max(part, tolerance) * magnitude + error + valueSlackOf(game);
}
