// The Shapley and Banzhaf values of a bankruptcy, from the chance that those who come earlier claim t or less.
import type { Capabilities } from "@leastcore/games";
import { type Run, sum } from "@leastcore/runtime";
import { gcd, lowerGaussPoints } from "@leastcore/runtime/internal";

/** Past these, a value is sampled. */
const MOST_STEPS = 2e10;
const MOST_NUMBERS = 6e7;
/** Up to this many claimants, a table is the other way. */
const LISTED = 24;

/** Claimants whose claims are the same. */
interface Tier {
  readonly claim: number;
  readonly count: number;
}

async function join(atMost: Float64Array, { claim, count }: Tier, p: number, run: Run): Promise<void> {
  const q = 1 - p;
  for (let k = 0; k < count; k++) {
    for (let t = atMost.length - 1; t >= claim; t--) atMost[t] = q * atMost[t] + p * atMost[t - claim];
    for (let t = Math.min(claim, atMost.length) - 1; t >= 0; t--) atMost[t] *= q;
    if (run.due) await run.checkpoint();
  }
}

/**
 * What a claimant of each tier gets of `atMost.length` on average, when each other one comes earlier with chance p.
 * `atMost` holds the chances for the claimants of no tier here, and is used up. Halving the tiers spares a subtraction.
 */
async function meansOf(tiers: readonly Tier[], atMost: Float64Array, p: number, run: Run): Promise<number[]> {
  if (tiers.length === 1) {
    const [{ claim, count }] = tiers;
    await join(atMost, { claim, count: count - 1 }, p, run);
    return [sum(atMost.subarray(Math.max(0, atMost.length - claim)))];
  }
  const halves = [tiers.slice(0, tiers.length >> 1), tiers.slice(tiers.length >> 1)];
  const means: number[][] = [];
  for (const [k, half] of halves.entries()) {
    const others = k === 0 ? atMost.slice() : atMost;
    for (const tier of halves[1 - k]) await join(others, tier, p, run);
    means.push(await meansOf(half, others, p, run));
  }
  return means.flat();
}

/**
 * The exact values that are within reach, for whole claims of which none is above the estate. They come out divided by
 * `scale`. The deficit is shared by the same rule as the estate, so the smaller of the two is counted.
 *
 * The Banzhaf value is the mean award at p = 1/2. The Shapley value is its integral over p, and it is a polynomial of
 * degree n - 1, so n/2 points give that exactly.
 *
 * @see Owen (1972), "Multilinear extensions of games"
 */
export function byCounting(
  claims: Float64Array,
  estate: number,
  deficit: number,
  scale: number,
): Pick<Capabilities, "exactShapley" | "banzhaf"> {
  const size = claims.length;
  const shared = Math.min(estate, deficit);
  const unit = claims.reduce((common, claim) => (common === 1 ? 1 : gcd(claim, common)), shared) || 1;
  const length = shared / unit;
  if (size * length > MOST_STEPS) return {};
  const counts = new Map<number, number>();
  for (const claim of claims) counts.set(claim, (counts.get(claim) ?? 0) + 1);
  const tiers = [...counts].map(([claim, count]) => ({ claim: claim / unit, count }));
  const depth = 1 + Math.ceil(Math.log2(tiers.length));

  const averaged = async (points: readonly { point: number; weight: number }[], run: Run) => {
    const parts = new Map<number, number>();
    for (const { point, weight } of points) {
      const means = await meansOf(tiers, new Float64Array(length).fill(1), point, run);
      for (const [k, { claim }] of tiers.entries()) parts.set(claim, (parts.get(claim) ?? 0) + weight * means[k]);
    }
    return claims.map((claim) => {
      const part = unit * (parts.get(claim / unit) as number);
      return (estate <= deficit ? part : claim - part) / scale;
    });
  };
  const gaussPoints = () =>
    lowerGaussPoints(Math.ceil(size / 4)).flatMap((lower) => [lower, { ...lower, point: 1 - lower.point }]);
  const fits = (passes: number) =>
    depth * length <= MOST_NUMBERS && passes * size * depth * (length + 20) <= (size > LISTED ? MOST_STEPS : 2 ** size);
  return {
    ...(fits(size / 2) && { exactShapley: (run: Run) => averaged(gaussPoints(), run) }),
    ...(fits(1) && { banzhaf: (run: Run) => averaged([{ point: 0.5, weight: 1 }], run) }),
  };
}
