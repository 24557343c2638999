import { Sum } from "@leastcore/runtime";
import { everyone } from "@leastcore/set-functions";
import type { Fee } from "./closed-form.js";

/** The level at which equal amounts, none above its cap, add up to `total`. The caps ascend. */
export function levelOf(caps: Float64Array, total: number): number {
  const left = new Sum();
  left.add(total);
  for (let k = 0; k < caps.length; k++) {
    const level = left.value / (caps.length - k);
    if (level <= caps[k]) return level;
    left.add(-caps[k]);
  }
  return Infinity;
}

/**
 * The Talmud rule, which is the nucleolus: equal awards up to half of each claim, and beyond that equal losses.
 *
 * No claim may be above the estate. `deficit` is their sum less the estate. Takes one sort.
 *
 * @see Aumann and Maschler (1985), "Game theoretic analysis of a bankruptcy problem from the Talmud"
 */
export function talmud(claims: Float64Array, estate: number, deficit: number): { shares: Float64Array; fee: Fee } {
  const size = claims.length;
  const halves = claims.map((claim) => claim / 2).sort();
  const isShort = estate <= deficit;
  const amount = Math.min(estate, deficit);
  const level = levelOf(halves, amount);
  const shares = claims.map((claim) => (isShort ? Math.min(claim / 2, level) : claim - Math.min(claim / 2, level)));
  // The closest to leaving are one player, who keeps its award, or all others, who make it bear its loss.
  if (halves[0] * size <= amount) {
    const smallest = claims.reduce((best, claim, i) => (claim < claims[best] ? i : best), 0);
    return { shares, fee: { amount: claims[smallest], parts: 2, absent: [smallest], others: () => [[smallest]] } };
  }
  const others = () => (isShort ? everyone(size).map((i) => [i]) : []);
  return { shares, fee: { amount, parts: size, absent: isShort ? [] : everyone(size), others } };
}
