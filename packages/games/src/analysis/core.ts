import { InputError, quote, Run, sum } from "@leastcore/runtime";
import { checkAllocation, excessAt, largestExcesses } from "../methods/largest-excesses.js";
import { RERUN_ERROR, valueSlackOf } from "../model/accuracy.js";
import { type CoalitionExcess, standaloneValues, totalOf } from "../model/excess.js";
import type { Game } from "../model/game.js";
import type { PointOptions } from "../model/options.js";
import { hurtingShape, signOf } from "../model/sense.js";
import { magnitudeOf } from "../model/shares.js";

/** The options of {@link checkCore}. */
export interface CoreOptions extends PointOptions {
  /** For a cost game, the share of v(N) that must be charged at least. Default 1, which is the core itself. */
  readonly alpha?: number;
}

/** Whether an allocation is in the core, up to rounding. */
export interface CoreCheck {
  /** `null` when a search found no fault, which proves nothing. */
  readonly inCore: boolean | null;
  /** Whether the shares sum to v(N), or to between α × v(N) and v(N). */
  readonly covers: boolean;
  /** A coalition that gains by leaving. */
  readonly objection?: CoalitionExcess;
}

/** Tests whether an allocation covers v(N), or the share `alpha` of it, and leaves no coalition better off alone. */
export async function checkCore(
  game: Game,
  allocation: ArrayLike<number>,
  options: CoreOptions = {},
): Promise<CoreCheck> {
  const run = new Run(options);
  const { alpha = 1 } = options;
  if (!(alpha >= 0 && alpha <= 1) || (alpha !== 1 && game.sense !== "cost")) {
    throw new InputError(
      "invalid-option",
      `alpha is ${quote(alpha)}, but must be from 0 to 1, and 1 for a profit game`,
    );
  }
  const shares = checkAllocation(game, allocation);
  const [total, alone] = await run.complete(
    async () => [await totalOf(game, run), await standaloneValues(game, { run })] as const,
  );
  const rounding = RERUN_ERROR * magnitudeOf(shares) + valueSlackOf(game);
  const shortfall = total - sum(shares);
  const covers = shortfall >= -rounding && shortfall <= (1 - alpha) * total + rounding;
  const single = shares.findIndex((share, i) => signOf(game) * (share - alone[i]) > rounding);
  if (single >= 0) return { inCore: false, covers, objection: await excessAt(game, shares, [single]) };
  // Where sharing hurts, no coalition does better than its members do alone.
  if (!covers || (game.shape === hurtingShape(game) && !game.shapeDeclared)) return { inCore: covers, covers };
  // An oracle is exact only for shares that sum to v(N).
  const searched = shortfall > rounding ? { ...game, oracle: undefined, shifted: undefined } : game;
  const { coalitions, proved } = await largestExcesses(searched, shares, { ...run.part(), count: 1 });
  if (coalitions[0]?.excess > rounding) return { inCore: false, covers, objection: coalitions[0] };
  return { inCore: proved === "none" ? null : true, covers };
}
