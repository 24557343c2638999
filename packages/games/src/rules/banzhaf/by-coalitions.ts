import { type Run, sum } from "@leastcore/runtime";
import { sideBySide, type Task } from "@leastcore/runtime/internal";
import { membersOfFlags } from "@leastcore/set-functions";
import { cannotForm } from "../../model/excess.js";
import type { Game } from "../../model/game.js";
import { magnitudeOf } from "../../model/shares.js";
import { baseOf, withShift } from "../../model/shift.js";
import { STANDARD_ERRORS } from "../../verify/verify-point.js";
import { DrawWatch } from "../common/error-floor.js";
import type { Estimate, Estimator } from "../common/estimate.js";

const LOST =
  "the sample does not tell the sum of the players' mean marginal values from 0, so the shares say next to nothing";

/** `mean` holds the raw values, without the game's shift, and `standardError` is that of the scaled shares. */
interface RawEstimate extends Estimate {
  readonly rawStandardError: number[];
  /** The sum of the raw values is lost in their errors, and so is each player's part of it. */
  readonly isLost: boolean;
}

/** What each player adds to a coalition, or to the rest of it. */
async function marginalsAt(game: Game, inside: Uint8Array, run: Run): Promise<Float64Array> {
  const members = membersOfFlags(inside);
  const cursor = game.cursor?.();
  if (cursor) {
    for (const i of members) cursor.flip(i);
    return run.gather(game.size, (i) => (inside[i] ? -cursor.gain(i) : cursor.gain(i)));
  }
  const setAt = (i: number) => (i === game.size ? members : membersOfFlags(inside.with(i, 1 - inside[i])));
  const values = await run.gather(game.size + 1, (i) => game.value(setAt(i)));
  const barred = values.findIndex((value) => !Number.isFinite(value));
  if (barred >= 0) throw cannotForm(game, setAt(barred));
  return values.slice(0, -1).map((value, i) => (inside[i] ? values[game.size] - value : value - values[game.size]));
}

export const bothSides: Task<Game, Uint8Array, Float64Array[]> = {
  name: "games/coalition",
  async run(game, inside, run) {
    const outside = inside.map((flag) => 1 - flag);
    return [await marginalsAt(game, inside, run), await marginalsAt(game, outside, run)];
  },
};

/** Means over random coalitions and their complements, with each one's variance and its covariance with their sum. */
export function byCoalitions(given: Game, total: number, samples: number, run: Run): Estimator<RawEstimate> {
  const game = baseOf(given);
  const [mean, squares, products] = [0, 0, 0].map(() => new Float64Array(game.size));
  const watch = new DrawWatch(game.size);
  let drawn = 0;
  const inputOf = () => new Uint8Array(game.size).map(() => run.random.below(2));
  const add = ([forth, back]: readonly Float64Array[]) => {
    const surprises = mean.map((known, i) => (forth[i] + back[i]) / 2 - known);
    const together = sum(surprises);
    drawn++;
    watch.add(forth, back);
    for (const [i, surprise] of surprises.entries()) {
      mean[i] += surprise / drawn;
      squares[i] += (surprise * surprise * (drawn - 1)) / drawn;
      products[i] += (surprise * together * (drawn - 1)) / drawn;
    }
  };
  return {
    method: "sampling",
    needs: "two random coalitions",
    async sample(before) {
      await watch.seeEnds(game, total, run);
      const take = (sides: readonly Float64Array[]) => {
        before(drawn);
        add(sides);
      };
      await sideBySide(bothSides, game, { count: samples, inputOf, take }, run);
    },
    estimate() {
      if (drawn < 2) return undefined;
      const ofMean = (moment: number) => moment / (drawn - 1) / drawn;
      const sampled = squares.map(ofMean);
      const { standardError: errors, warning } = watch.widened(mean, sampled.map(Math.sqrt), drawn);
      // What was missed adds to a player's variance, and so to its covariance with the sum.
      const covariances = products.map((product, i) => ofMean(product) + errors[i] ** 2 - sampled[i]);
      const { total: whole, allocation: raw } = withShift(given, total, mean);
      const all = sum(raw);
      const ofSum = Math.max(0, sum(covariances));
      const isLost = Math.abs(all) <= STANDARD_ERRORS * Math.sqrt(ofSum) && ofSum > 0;
      const scale = all === 0 ? 0 : Math.abs(whole / all);
      const ofLost = Math.max(Math.abs(whole), scale * magnitudeOf(raw));
      // The error of a ratio, to first order.
      const standardError = raw.map((value, i) => {
        const part = all === 0 ? 0 : value / all;
        const error = scale * Math.sqrt(Math.max(0, errors[i] ** 2 - 2 * part * covariances[i] + part * part * ofSum));
        return isLost ? Math.max(error, ofLost) : error;
      });
      return { mean, drawn, standardError, rawStandardError: errors, isLost, warning: isLost ? LOST : warning };
    },
  };
}
