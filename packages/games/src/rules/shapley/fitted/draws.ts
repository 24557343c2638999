// Which splits are drawn: every size at first, and later more of the sizes whose values an additive game explains least.
// See Neyman (1934), "On the two different aspects of the representative method".
import { type Random, sum } from "@leastcore/runtime";
import { type Coalition, complement, keyOf } from "@leastcore/set-functions";
import { regressionOn, type Stratum } from "./fit-shares.js";

/** Each size gets so many splits first, without which too little is left over to tell the error. */
const FIRST_ROUNDS = 3;
/** With fewer splits for each player, a regression leaves residuals that say little, and the gaps stand in for them. */
const SPLITS_A_PLAYER = 5;
/** This part of the draws goes evenly to all sizes, since what looks quiet may hide rare coalitions. */
const EVEN_PART = 0.25;

/** For each size up to half the players: how many splits have such a smaller side, and what the kernel gives them. */
export function strataOf(players: number): Stratum[] {
  const strata: Stratum[] = [];
  for (let size = 1, count = players; 2 * size <= players; count = (count * (players - size)) / ++size) {
    const isEven = 2 * size === players;
    const mass = (isEven ? 1 : 2) / (size * (players - size));
    const population = Math.round(isEven ? count / 2 : count);
    strata.push({ size, isEven, mass, population, sides: [], ofSide: [], ofRest: [] });
  }
  return strata;
}

/** How much each size should be drawn, going by the splits so far. */
export function wantedOf(strata: readonly Stratum[], players: number): number[] {
  const gaps = Float64Array.from(
    strata.flatMap(({ ofSide, ofRest }) => ofSide.map((value, k) => (value - ofRest[k]) / 2)),
  );
  const residuals =
    gaps.length >= SPLITS_A_PLAYER * players ? regressionOn(strata, players)?.(gaps).residuals : undefined;
  let next = 0;
  const variances = strata.map(({ sides }) => {
    const own = (residuals ?? gaps).subarray(next, next + sides.length);
    const mean = sum(own) / own.length;
    next += sides.length;
    return sum(own.map((entry) => (entry - mean) ** 2)) / Math.max(1, own.length - 1);
  });
  const needs = strata.map(({ size, mass, sides, population }, s) => {
    const reach = Math.ceil(size / 8);
    const near = variances.slice(Math.max(0, s - reach), s + reach + 1);
    return sides.length < population ? mass * Math.sqrt((size * (players - size) * sum(near)) / near.length) : 0;
  });
  const total = sum(needs);
  return needs.map((need) => EVEN_PART / strata.length + (total > 0 ? ((1 - EVEN_PART) * need) / total : 0));
}

/** Draws splits by their smaller side, none twice, each of the size that lags most behind what is wanted. */
export function splitDrawer(strata: readonly Stratum[], players: number, random: Random) {
  const seen = strata.map(() => new Set<string>());
  return (wanted?: readonly number[]): Coalition => {
    let best = 0;
    let least = Infinity;
    for (const [s, { population }] of strata.entries()) {
      const { size: count } = seen[s];
      // After the first rounds come all single players: they weigh most, and their values are wanted beside the shares.
      const lead = count < FIRST_ROUNDS ? count - FIRST_ROUNDS : s === 0 ? 0 : count / (wanted?.[s] ?? 1);
      if (count >= population || lead >= least) continue;
      best = s;
      least = lead;
    }
    const { size, isEven } = strata[best];
    for (;;) {
      const drawn = Array.from(random.permutation(players).subarray(0, size).sort());
      const side = isEven && drawn[0] !== 0 ? complement(drawn, players) : drawn;
      if (seen[best].size < seen[best].add(keyOf(side)).size) return side;
    }
  };
}
