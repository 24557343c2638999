import { nearestDouble } from "@leastcore/polyhedra";
import { InputError, quote, Run, type RunOptions } from "@leastcore/runtime";
import Fraction from "fraction.js";
import { heightOf, type Line, lineAt, nextPoint } from "../methods/coverage.js";
import { LP_ERROR } from "../model/accuracy.js";
import { totalOf } from "../model/excess.js";
import type { Game } from "../model/game.js";
import { baseOf } from "../model/shift.js";

/** A point of h: the best lower bound on z* that a witness proves if it covers each player by `coverage`. */
export interface CoveragePoint {
  readonly coverage: number;
  readonly bound: number;
}

/** The options of {@link coverageCurve}. */
export interface CoverageCurveOptions extends Pick<RunOptions, "timeLimit" | "signal"> {
  /** The most points to return, at least 4. Default 40. */
  readonly points?: number;
}

/** Where h may bend between two of its tangents, and how far above their chord it can be. The peak comes first. */
function bendBetween(left: Line, right: Line, size: number, rounding: number) {
  const spread = left.slope.sub(right.slope);
  if (spread.lte(0)) return undefined;
  const crossing = right.offset.sub(left.offset).div(spread);
  const room = nearestDouble(spread.mul(crossing.sub(left.at)).mul(right.at.sub(crossing)).div(right.at.sub(left.at)));
  const at = room > rounding ? nextPoint(left, right, crossing, size) : undefined;
  return at && { at, room: left.slope.gt(0) && right.slope.lt(0) ? Infinity : room };
}

/**
 * Points of the concave curve h(μ) that the coverage method maximises, from μ = 0 to 1, for a plot. Its peak is z*.
 *
 * The peak is found first, and further points go where a straight line would be furthest off. If fewer come back than
 * were allowed, and the run was not stopped, the lines between them are the curve itself.
 */
export async function coverageCurve(game: Game, options: CoverageCurveOptions = {}): Promise<CoveragePoint[]> {
  const { points = 40 } = options;
  if (!Number.isInteger(points) || points < 4)
    throw new InputError("invalid-option", `points is ${quote(points)}, but must be a whole number of at least 4`);
  const base = baseOf(game);
  const { closure, size } = base;
  if (!closure || closure.relaxed)
    throw new InputError(
      "unfit-method",
      `this ${game.kind} game has no coverage curve: the coverage method does not fit it`,
    );
  const run = new Run(options);
  const total = await run.complete(() => totalOf(base, run));
  const touch = async (at: Fraction) => ({
    ...(await lineAt(base, closure, total, at, run)),
    gradient: new Float64Array(),
  });
  const lines = await run.complete(async () => [
    await touch(new Fraction(1, size + 1)),
    await touch(new Fraction(size, size + 1)),
  ]);
  const rounding = lines[0].whole ? 0 : LP_ERROR * Math.abs(total);
  const bendAfter = (k: number) => bendBetween(lines[k], lines[k + 1], size, rounding);
  const bends = [bendAfter(0)];
  await run.attempt(async () => {
    while (lines.length + 2 < points) {
      const k = bends.reduce((best, bend, at) => ((bend?.room ?? 0) > (bends[best]?.room ?? 0) ? at : best), 0);
      const bend = bends[k];
      if (!bend) return;
      await run.checkpoint();
      lines.splice(k + 1, 0, await touch(bend.at));
      bends.splice(k, 1, bendAfter(k), bendAfter(k + 1));
    }
  });
  const inner = lines.map((line) => ({ coverage: nearestDouble(line.at), bound: nearestDouble(heightOf(line)) }));
  return [{ coverage: 0, bound: 0 }, ...inner, { coverage: 1, bound: 0 }];
}
