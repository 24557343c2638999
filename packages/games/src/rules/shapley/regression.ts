import type { Random, Run } from "@leastcore/runtime";
import { type Coalition, complement, keyOf } from "@leastcore/set-functions";
import { CHAIN_ERROR } from "../../model/accuracy.js";
import type { Game } from "../../model/game.js";
import { magnitudeOf } from "../../model/shares.js";
import { streamValues } from "../../model/stream-values.js";
import { flooredErrors } from "../common/error-floor.js";
import type { Estimator } from "../common/estimate.js";
import { fitShares, type Stratum } from "./fit-shares.js";

/** Above this many players, the fit would take longer than it is worth. */
export const REGRESSION_LIMIT = 500;
/** The sample is kept whole, so it is capped at about this many members in all. */
const MOST_MEMBERS = 2e7;

/** With fewer splits of each size than this, too little is left over to tell the error. */
const FIRST_ROUNDS = 4;

/** For each size up to half the players: how many splits have such a smaller side, and what the kernel gives them. */
function strataOf(players: number): Stratum[] {
  const strata: Stratum[] = [];
  for (let size = 1, count = players; 2 * size <= players; count = (count * (players - size)) / ++size) {
    const isEven = 2 * size === players;
    const mass = (isEven ? 1 : 2) / (size * (players - size));
    strata.push({ size, isEven, mass, population: Math.round(isEven ? count / 2 : count), sides: [], gaps: [] });
  }
  return strata;
}

/** Splits by their smaller side, each size in turn and none twice. A larger budget only draws more of the same list. */
function* splitsOf(strata: readonly Stratum[], players: number, random: Random): Generator<Coalition> {
  const seen = strata.map(() => new Set<string>());
  for (let round = 1; ; round++) {
    for (const [s, { size, isEven, population }] of strata.entries()) {
      // Single players weigh most, and their values are wanted beside the shares.
      const due = size === 1 && round > FIRST_ROUNDS ? population : Math.min(round, population);
      while (seen[s].size < due) {
        const drawn = Array.from(random.permutation(players).subarray(0, size).sort());
        const side = isEven && drawn[0] !== 0 ? complement(drawn, players) : drawn;
        if (seen[s].has(keyOf(side))) continue;
        seen[s].add(keyOf(side));
        yield side;
      }
    }
  }
}

/**
 * The Shapley value as the additive game that fits best under the Shapley kernel, from random coalitions of every size
 * and their complements. It is exact once all are drawn, and for a game whose players only interact in pairs.
 *
 * @see Covert and Lee (2021), "Improving KernelSHAP: practical Shapley value estimation via linear regression"
 */
export function byRegression(game: Game, total: number, run: Run, mostPairs = Infinity): Estimator {
  const { size } = game;
  const strata = strataOf(size);
  const splits = splitsOf(strata, size, run.random);
  const pairs = Math.min(mostPairs, 2 ** (size - 1) - 1, Math.floor(MOST_MEMBERS / Math.max(size / 4, 20)));
  const fewest = Math.min((FIRST_ROUNDS * size) / 2, 2 ** (size - 1) - 1);
  const needed = 2 * fewest + 2;
  const { left = Infinity, known = 0 } = game.allowance?.() ?? {};
  const open = new Map<number, Coalition>();
  let drawn = 0;
  let first = 0;
  const draw = (index: number) => {
    if (index % 2 === 1) return complement(open.get(index - 1) as Coalition, size);
    return open.set(index, splits.next().value).get(index) as Coalition;
  };
  const take = (value: number, index: number) => {
    if (index % 2 === 0) {
      first = value;
      return;
    }
    const side = open.get(index - 1) as Coalition;
    open.delete(index - 1);
    const stratum = strata[side.length - 1];
    stratum.sides.push(side);
    stratum.gaps.push((first - value) / 2);
    drawn++;
  };
  return {
    method: "regression",
    needs: `${needed} values`,
    // Nothing is spent on a sample that must be too small.
    sample: (before) =>
      streamValues(
        game,
        run,
        left + Math.max(known, 2) < needed || pairs < fewest ? 0 : 2 * pairs,
        draw,
        (value, index) => {
          before(drawn);
          take(value, index);
        },
      ),
    estimate() {
      const fit = drawn >= fewest ? fitShares(strata, size) : undefined;
      if (!fit) return undefined;
      const mean = fit.shares.map((share) => share + total / size);
      // A fit without a residual is no proof, until every split is drawn.
      const range = drawn < 2 ** (size - 1) - 1 ? magnitudeOf(mean) / size : 0;
      const ranges = fit.errors.map((error) => (error > CHAIN_ERROR * range ? 0 : range));
      return { mean, drawn, ...flooredErrors(fit.errors, ranges, drawn) };
    },
  };
}
