import type { Tangent, Witness } from "@leastcore/games";
import { Sum } from "@leastcore/runtime";
import { decimalPlacesOf } from "@leastcore/runtime/internal";
import { type Coalition, everyone } from "@leastcore/set-functions";
import { allWhole, type JobGame, oraclesOf } from "../model/jobs.js";
import type { Ranking } from "../model/ranking.js";

/** The oracle's dynamic program keeps n²/2 choices. */
const ORACLE_LIMIT = 10_000;

/** Among the k largest amounts, μk are present on average; the sum of that many times is bounded by its tangent. */
function tangentAt(d: Float64Array, times: Float64Array, offsets: Float64Array, top: number, bottom: number): Tangent {
  const gradient = new Float64Array(d.length);
  const [intercept, slope] = [new Sum(), new Sum()];
  for (let k = d.length; k >= 1; k--) {
    const drop = d[k - 1] - (k < d.length ? d[k] : 0);
    if (drop > 0) {
      const present = Math.floor((top * k) / bottom);
      intercept.add(drop * offsets[present]);
      slope.add(drop * times[present]);
    }
    gradient[k - 1] = slope.value;
  }
  return { intercept: intercept.value, gradient };
}

/** The game is a sum of games among the first k jobs, in each of which those k are alike and share equally. */
function shapleyOf(d: Float64Array, times: Float64Array, offsets: Float64Array): Float64Array {
  const shares = new Float64Array(d.length);
  const share = new Sum();
  for (let k = d.length; k >= 1; k--) {
    share.add((d[k - 1] - (k < d.length ? d[k] : 0)) * (times[k - 1] + offsets[k - 1] / k));
    shares[k - 1] = share.value;
  }
  return shares;
}

/** Systematic sampling: each coalition holds ⌊μk⌋ or ⌈μk⌉ of the first k jobs, for every k. */
function systematicSamples(ranking: Ranking, top: number, bottom: number): Witness {
  const positions = everyone(ranking.order.length);
  return everyone(bottom).map((phase) => ({
    weight: 1 / bottom,
    members: ranking.jobs(positions.filter((k) => ((top * k + phase) % bottom) + top >= bottom)),
  }));
}

/** A dynamic program over (job, number chosen so far). */
function bestOf(ranking: Ranking, d: Float64Array, times: Float64Array) {
  return (allocation: Float64Array) => {
    const shares = ranking.byPosition(allocation);
    const best = new Float64Array(d.length + 1).fill(-Infinity, 1);
    const taken = Array.from(shares, (share, k) => {
      const flags = new Uint8Array(k + 2);
      for (let count = k; count >= 0; count--) {
        const excess = best[count] + share - d[k] * times[count];
        if (excess <= best[count + 1]) continue;
        best[count + 1] = excess;
        flags[count + 1] = 1;
      }
      return flags;
    });
    const positions: number[] = [];
    let count = best.reduce((most, excess, size) => (excess > best[most] ? size : most), 0);
    for (let k = d.length - 1; count > 0; k--) {
      if (!taken[k][count]) continue;
      positions.push(k);
      count--;
    }
    return ranking.jobs(positions);
  };
}

/** A job that joins takes one time, and moves each smaller one on to the next. */
function extendedOf(ranking: Ranking, d: Float64Array, times: Float64Array) {
  return (members: Coalition, others: Coalition) => {
    const positions = ranking.positions(members);
    const cost = new Sum();
    for (let k = 0; k < positions.length; k++) cost.add(d[positions[k]] * times[k]);
    const byPosition = new Float64Array(d.length);
    for (let position = d.length - 1, before = positions.length; position >= 0; position--) {
      if (positions[before - 1] === position) {
        before--;
        cost.add(d[position] * (times[before + 1] - times[before]));
      } else byPosition[position] = cost.value + d[position] * times[before];
    }
    return others.map((job) => byPosition[ranking.positionOf[job]]);
  };
}

/** The game in which a coalition's k-th largest amount is multiplied by the k-th of the ascending `ticks` / `scale`. */
export function slotCosts(
  ranking: Ranking,
  amounts: Float64Array,
  ticks: Float64Array,
  scale = 1,
): Omit<JobGame, "kind"> {
  const d = ranking.byPosition(amounts);
  const value = (jobs: Coalition) => {
    const cost = new Sum();
    const positions = ranking.positions(jobs);
    for (let k = 0; k < positions.length; k++) cost.add(d[positions[k]] * ticks[k]);
    return cost.value / scale;
  };
  // Where the line through the sums of the first j and j + 1 times meets the axis.
  const offset = new Sum();
  const offsets = ticks.map((tick, j) => {
    if (j > 0) offset.add(-j * (tick - ticks[j - 1]));
    return offset.value;
  });
  const times = scale === 1 || d.length > ORACLE_LIMIT ? ticks : ticks.map((tick) => tick / scale);
  return {
    size: d.length,
    whole: scale === 1 && allWhole(d, ticks) && Number.isSafeInteger(value(everyone(d.length))),
    value,
    standalone: () => amounts.map((amount) => (amount * ticks[0]) / scale),
    shapley: () => ranking.byJob(shapleyOf(d, ticks, offsets)).map((share) => share / scale),
    decimals: scale === 1 && d.length <= ORACLE_LIMIT && allWhole(ticks) ? decimalPlacesOf(d) : undefined,
    ...(d.length <= ORACLE_LIMIT &&
      oraclesOf({ size: d.length, value, best: bestOf(ranking, d, times), extended: extendedOf(ranking, d, times) })),
    closure: {
      scale: scale === 1 ? undefined : scale,
      tangent(top, bottom) {
        const { intercept, gradient } = tangentAt(d, ticks, offsets, top, bottom);
        return { intercept, gradient: ranking.byJob(gradient) };
      },
      decompose: (top, bottom) => systematicSamples(ranking, top, bottom),
    },
  };
}
