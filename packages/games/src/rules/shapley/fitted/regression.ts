import { type Run, SolverError } from "@leastcore/runtime";
import { type Coalition, complement } from "@leastcore/set-functions";
import { CHAIN_ERROR } from "../../../model/accuracy.js";
import { cannotForm } from "../../../model/excess.js";
import type { Game } from "../../../model/game.js";
import { magnitudeOf } from "../../../model/shares.js";
import { streamValues } from "../../../model/stream-values.js";
import { flooredErrors } from "../../common/error-floor.js";
import type { Estimator } from "../../common/estimate.js";
import { adaptedShares } from "./adapt.js";
import { splitDrawer, strataOf, wantedOf } from "./draws.js";

/** Above this many players, the fit would take longer than it is worth. */
export const REGRESSION_LIMIT = 500;
/** The sample is kept whole, so it is capped at about this many members in all. */
const MOST_MEMBERS = 2e7;

/** The sizes to draw are chosen anew each time the sample has grown by this factor, up to so many splits a player. */
const GROWTH = 1.5;
const LAST_CHOICE = 100;

/** The fit gets at most this part of the time limit. */
const FIT_PART = 0.2;

/** About how long a fit takes on a machine of today: its surrogates, and its regressions. */
const fitSeconds = (pairs: number, size: number) => Math.min(0.7, 5e-6 * pairs * size) + 1e-8 * pairs * size ** 2;

class TimeToFit extends SolverError {
  constructor() {
    super("stopped", "the time limit is near");
  }
}

/**
 * The Shapley value from random coalitions of every size and their complements, by {@link adaptedShares}. It is exact once
 * all are drawn, and for a game whose players only interact in pairs.
 *
 * @see Covert and Lee (2021), "Improving KernelSHAP: practical Shapley value estimation via linear regression"
 */
export function byRegression(game: Game, total: number, run: Run, mostPairs = Infinity): Estimator {
  const { size } = game;
  const strata = strataOf(size);
  const drawSplit = splitDrawer(strata, size, run.random);
  let wanted: number[] | undefined;
  const pairs = Math.min(mostPairs, 2 ** (size - 1) - 1, Math.floor(MOST_MEMBERS / Math.max(size / 4, 20)));
  const fewest = Math.min(2 * size, 2 ** (size - 1) - 1);
  const needed = 2 * fewest + 2;
  const { left = Infinity, known = 0 } = game.allowance?.() ?? {};
  const open = new Map<number, Coalition>();
  let drawn = 0;
  let first = 0;
  const draw = (index: number) => {
    if (index % 2 === 1) return complement(open.get(index - 1) as Coalition, size);
    return open.set(index, drawSplit(wanted)).get(index) as Coalition;
  };
  const take = (value: number, index: number) => {
    if (!Number.isFinite(value)) throw cannotForm(game, index % 2 === 0 ? (open.get(index) as Coalition) : draw(index));
    if (index % 2 === 0) {
      first = value;
      return;
    }
    const side = open.get(index - 1) as Coalition;
    open.delete(index - 1);
    const stratum = strata[side.length - 1];
    stratum.sides.push(side);
    stratum.ofSide.push(first);
    stratum.ofRest.push(value);
    drawn++;
  };
  return {
    method: "regression",
    needs: `${needed} values`,
    async sample(before) {
      // Nothing is spent on a sample that must be too small.
      if (left + Math.max(known, 2) < needed || pairs < fewest) return;
      for (let goal = 3 * size; drawn < pairs; goal = goal > LAST_CHOICE * size ? pairs : Math.ceil(GROWTH * goal)) {
        if (drawn > 0 && !game.traits?.shared) wanted = wantedOf(strata, size);
        await streamValues(game, run, 2 * (Math.min(goal, pairs) - drawn), draw, (value, index) => {
          before(drawn);
          // The fit must end within the time limit too.
          if (drawn >= fewest && run.remaining < Math.min(fitSeconds(drawn, size), FIT_PART * run.timeLimit))
            throw new TimeToFit();
          take(value, index);
        });
      }
    },
    estimate() {
      const fit = drawn >= fewest ? adaptedShares(strata, size, run.stopReason === "aborted") : undefined;
      if (!fit) return undefined;
      const mean = fit.shares.map((share) => share + total / size);
      // A fit without a residual is no proof, until every split is drawn.
      const range = drawn < 2 ** (size - 1) - 1 ? magnitudeOf(mean) / size : 0;
      const ranges = fit.errors.map((error) => (error > CHAIN_ERROR * range ? 0 : range));
      return { mean, drawn, ...flooredErrors(fit.errors, ranges, drawn) };
    },
  };
}
