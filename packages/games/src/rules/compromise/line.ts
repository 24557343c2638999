import { sum } from "@leastcore/runtime";
import { SUM_ERROR, valueSlackOf } from "../../model/accuracy.js";
import type { Game } from "../../model/game.js";
import { magnitudeOf } from "../../model/shares.js";

/** The split on the line from `from` to `to`, or `undefined` if the line has none, or is all splits. */
export function splitOnLine(game: Game, from: Float64Array, to: Float64Array, total: number): Float64Array | undefined {
  const rounding = SUM_ERROR * (magnitudeOf(from) + magnitudeOf(to) + Math.abs(total)) + game.size * valueSlackOf(game);
  const way = to.map((end, i) => end - from[i]);
  const missing = total - sum(from);
  const length = sum(way);
  // From the nearer end, so that a huge value at the other costs no digits.
  if (Math.abs(length) > rounding && Math.abs(total - sum(to)) < Math.abs(missing))
    return splitOnLine(game, to, from, total);
  if (Math.abs(length) > rounding) return from.map((start, i) => start + way[i] * (missing / length));
  return Math.abs(missing) <= rounding && magnitudeOf(way) <= rounding ? from : undefined;
}
