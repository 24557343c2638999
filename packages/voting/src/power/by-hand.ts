// The two indices in fractions, from whole counts of the coalitions by size and weight.
import type { OwnWorking } from "@leastcore/games";
import type { Run } from "@leastcore/runtime";
import type { Ballot } from "../ballot/ballot.js";

/** The most steps, which are voters × voters × quota. */
const MOST_STEPS = 3e7;

const totalOf = (counts: readonly bigint[]) => counts.reduce((total, count) => total + count, 0n);

/** n choose k, for each k. */
function binomials(n: number): bigint[] {
  const row = [1n];
  for (let k = 1; k <= n; k++) row.push((row[k - 1] * BigInt(n - k + 1)) / BigInt(k));
  return row;
}

/** For each voter and size, how many coalitions of so many others it turns into winners. */
async function swingsOf({ size, weights, quota, minimum }: Ballot, run: Run): Promise<bigint[][] | undefined> {
  if (size * size * quota > MOST_STEPS) return undefined;
  // By size and weight, the coalitions below the quota.
  const counts = Array.from({ length: size }, () => new Array<bigint>(quota).fill(0n));
  counts[0].fill(1n, 0, 1);
  for (const weight of weights) {
    for (let k = size - 1; k > 0; k--) for (let w = weight; w < quota; w++) counts[k][w] += counts[k - 1][w - weight];
    await run.checkpoint();
  }
  const groups = binomials(size - 1);
  const byWeight = new Map<number, bigint[]>();
  for (const weight of new Set(weights)) {
    let others: bigint[] = [];
    const swings = counts.map((row, k) => {
      others = row.map((count, w) => count - (others[w - weight] ?? 0n));
      if (k + 1 < minimum) return 0n;
      // The voter who completes the minimum also turns those who have the weight already.
      if (k + 1 === minimum) return groups[k] - totalOf(others.slice(0, quota - weight));
      return totalOf(others.slice(quota - weight));
    });
    byWeight.set(weight, swings);
    await run.checkpoint();
  }
  return Array.from(weights, (weight) => byWeight.get(weight) as bigint[]);
}

export const indicesByHand = (ballot: Ballot): OwnWorking => ({
  async shapley(arithmetic, run) {
    const swings = await swingsOf(ballot, run);
    if (!swings) return undefined;
    const orders = binomials(ballot.size - 1).map((groups) => groups * BigInt(ballot.size));
    const shares = swings.map((own) =>
      own.map((count, k) => arithmetic.ratio(count, orders[k])).reduce((a, b) => a.add(b)),
    );
    const text =
      "A swing is a losing group that wins with the voter. One of k others counts k!(n - k - 1)!/n!, the chance that just they come before it.";
    return { shares, text, terms: { swings: swings.map((own) => arithmetic.ratio(totalOf(own), 1n)) } };
  },
  async banzhaf(arithmetic, run) {
    const swings = (await swingsOf(ballot, run))?.map(totalOf);
    if (!swings) return undefined;
    const all = totalOf(swings);
    return {
      shares: swings.map((count) => arithmetic.ratio(count, all)),
      text: "A swing is a losing group that wins with the voter. Each voter has its part of all swings.",
      terms: { swings: swings.map((count) => arithmetic.ratio(count, 1n)) },
    };
  },
});
