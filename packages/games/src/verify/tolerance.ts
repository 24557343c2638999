import { Run } from "@leastcore/runtime";
import { everyone } from "@leastcore/set-functions";
import { RERUN_ERROR, slackOf } from "../model/accuracy.js";
import type { Game } from "../model/game.js";
import { magnitudeOf } from "../model/shares.js";
import { baseOf } from "../model/shift.js";
import { isCostly } from "../oracles/planner.js";
import { spreadOf } from "../oracles/spread.js";

/** What counts as rounding in one game. A result can narrow it, but never widen it. */
export interface Tolerance {
  /** For any amount that a solver computes: a part of the size of the game's shares. */
  readonly slack: number;
  /** What saving the shares as doubles does to a sum of them. */
  readonly rounding: number;
}

const SAMPLES = 9;
const SAMPLING_SHARE = 0.1;

/** The most that the true shares of a game add up to in size, and the size to which its finer features belong. */
async function scaleOf(
  game: Game,
  total: number,
  alone: Float64Array,
  run: Run,
): Promise<{ reach: number; typical: number }> {
  const { size, table } = game;
  if (table) {
    const { largest, fine, isWide } = spreadOf(table);
    return { reach: 2 * size * largest, typical: 2 * size * (isWide ? 1e3 * fine : largest) };
  }
  const drawn =
    size > 1e4 ? [] : Array.from({ length: SAMPLES }, () => everyone(size).filter(() => run.random.next() < 0.5));
  const values: number[] = [];
  // The claims may need far easier values than these.
  const sampling = new Run(run.part(SAMPLING_SHARE));
  await sampling.attempt(() =>
    sampling.gather(drawn.length, async (k) => values.push(await game.value(drawn[k], sampling))),
  );
  const sizes = Float64Array.from(values, Math.abs).filter(Number.isFinite).sort();
  const usual = Math.abs(total) + (sizes[sizes.length >> 1] ?? 0);
  const apart = magnitudeOf(alone);
  return {
    reach: 10 * (usual + apart + size * (sizes.at(-1) ?? 0)),
    typical: 10 * (usual + (apart < 1e6 * usual ? apart : 0)),
  };
}

/** `shares` are the result's, less the shift of `game`, which is `given` as solvers take it. */
export async function toleranceFor(
  { game, total, alone }: { game: Game; total: number; alone: Float64Array },
  given: Game,
  shares: Float64Array,
  run: Run,
): Promise<Tolerance> {
  const base = baseOf(game);
  const { reach, typical } = await scaleOf(base, total, alone, run);
  const magnitude = magnitudeOf(shares);
  // A shift is added once, to finished shares, so however large it is, it excuses only that one rounding.
  const saved = Math.min(magnitude, reach) + magnitudeOf(game.shifted?.shift ?? []);
  const isStated = given.table || base.whole || (base.table && isCostly(given));
  return {
    slack: slackOf(base, Math.min(magnitude + typical / 1e3, typical), RERUN_ERROR),
    rounding: (isStated ? 0.5 : 2) * Number.EPSILON * saved,
  };
}
