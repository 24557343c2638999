import { addAlong, type DirectedQuestion } from "@leastcore/games";
import type { Run } from "@leastcore/runtime";
import { subsetSums } from "@leastcore/runtime/internal";
import { type Coalition, membersOfMask } from "@leastcore/set-functions";
import type { Ballot } from "../ballot/ballot.js";
import { type Half, sizeOfMask } from "../ballot/halves.js";

/** By mask, what a half's coalitions are paid, and their sums on the direction. */
function sumsOf({ first, count }: Half, { shares, outside: { weights, modulus } }: DirectedQuestion) {
  const along = new Float64Array(2 ** count);
  for (let k = 0; k < count; k++)
    for (let mask = 0; mask < 1 << k; mask++)
      along[(1 << k) + mask] = addAlong(along[mask], weights[first + k], modulus);
  return { paid: subsetSums(shares.subarray(first, first + count)), along };
}

/**
 * The cheapest winning coalitions outside a direction. As the left part grows heavier, more right parts can join it.
 * Of those with enough members, the two cheapest that differ on the direction are kept: one of them always fits.
 */
export async function winnersByHalves(
  { minimum }: Ballot,
  [left, right]: readonly Half[],
  question: DirectedQuestion,
  run: Run,
): Promise<Coalition[]> {
  const own = sumsOf(left, question);
  const { paid, along } = sumsOf(right, question);
  const cheapest = new Int32Array(minimum + 1).fill(-1);
  const runnerUp = cheapest.slice();
  const beats = (mask: number, rival: number) => rival < 0 || paid[mask] < paid[rival];
  const admit = (mask: number) => {
    for (let least = Math.min(minimum, sizeOfMask(mask)); least >= 0 && beats(mask, runnerUp[least]); least--) {
      const best = cheapest[least];
      const leads = beats(mask, best);
      if (leads) cheapest[least] = mask;
      if (best >= 0 && along[mask] !== along[best]) runnerUp[least] = leads ? best : mask;
    }
  };
  let found: { mask: number; partner: number; price: number }[] = [];
  let dearest = Infinity;
  const trimmed = () => found.sort((a, b) => a.price - b.price).slice(0, question.count);
  for (let k = 0, light = right.masks.length; k < left.masks.length; k++) {
    if (k % 4096 === 0 && run.due) await run.checkpoint();
    while (light > left.tooLight[k]) admit(right.masks[--light]);
    const mask = left.masks[k];
    const least = Math.max(0, minimum - sizeOfMask(mask));
    if (cheapest[least] < 0) continue;
    const fits = addAlong(own.along[mask], along[cheapest[least]], question.outside.modulus) !== 0;
    const partner = (fits ? cheapest : runnerUp)[least];
    if (partner < 0 || own.paid[mask] + paid[partner] >= dearest) continue;
    if (found.push({ mask, partner, price: own.paid[mask] + paid[partner] }) < 2 * question.count) continue;
    found = trimmed();
    dearest = found[found.length - 1].price;
  }
  return trimmed().map(({ mask, partner }) => [
    ...membersOfMask(mask),
    ...membersOfMask(partner).map((i) => right.first + i),
  ]);
}
