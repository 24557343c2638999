import type { Run } from "@leastcore/runtime";
import type { Ballot } from "../ballot/ballot.js";

/** How many ways there are to choose 0, 1, … of `count`. */
export function binomials(count: number): Float64Array {
  const row = new Float64Array(count + 1).fill(1, 0, 1);
  for (let n = 1; n <= count; n++) for (let k = n; k > 0; k--) row[k] += row[k - 1];
  return row;
}

/**
 * For each voter and each k, how many losing coalitions of k others it makes win. Takes n² × `total` / 2 steps.
 *
 * Coalitions are counted by size and weight once, and a voter is taken out by running that backwards. This is stable
 * only up to half of the voters, so larger coalitions are counted by those who are missing.
 */
export async function swingsBySize(ballot: Ballot, run: Run): Promise<Float64Array[]> {
  const { size, weights, quota, total, minimum } = ballot;
  const half = (size - 1) >> 1;
  // atMost[k][t] counts the coalitions of k voters whose weight is t or less.
  const atMost = Array.from({ length: half + 1 }, (_, k) => new Float64Array(total + 1).fill(Number(k === 0)));
  for (const [i, weight] of weights.entries()) {
    for (let k = Math.min(half, i + 1); k > 0; k--) {
      const row = atMost[k];
      const shorter = atMost[k - 1];
      for (let t = weight; t <= total; t++) row[t] += shorter[t - weight];
    }
    if (run.due) await run.checkpoint();
  }
  const choices = binomials(size - 1);
  return Array.from(weights, (weight) => {
    const othersAtMost = (k: number, t: number) => {
      let count = 0;
      for (let j = k; j >= 0; j--) count = (atMost[k - j][Math.min(total, t - j * weight)] ?? 0) - count;
      return count;
    };
    return choices.map((all, k) => {
      if (k < minimum - 1) return 0;
      const absent = size - 1 - k;
      if (k <= half) return (k < minimum ? all : othersAtMost(k, quota - 1)) - othersAtMost(k, quota - weight - 1);
      return othersAtMost(absent, total - quota) - (k < minimum ? 0 : othersAtMost(absent, total - quota - weight));
    });
  });
}
