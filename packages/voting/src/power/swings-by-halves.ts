import type { Run } from "@leastcore/runtime";
import type { Ballot } from "../ballot/ballot.js";
import { type Half, halvesOf, sizeOfMask } from "../ballot/halves.js";

/** The winning coalitions by their size: all of them, and those that hold each voter of `own`. */
async function winnersWith({ size, minimum }: Ballot, own: Half, other: Half, run: Run) {
  const width = size + 1;
  // Tallies by the lower and the upper bits of a mask spare a loop over its members.
  const split = own.count >> 1;
  const lower = new Float64Array(width << split);
  const upper = new Float64Array(width << (own.count - split));
  const partners = new Float64Array(other.count + 1);
  for (let k = 0, light = other.masks.length; k < own.masks.length; k++) {
    while (light > own.tooLight[k]) partners[sizeOfMask(other.masks[--light])]++;
    const mask = own.masks[k];
    const members = sizeOfMask(mask);
    const inLower = (mask & ((1 << split) - 1)) * width + members;
    const inUpper = (mask >> split) * width + members;
    for (let more = Math.max(0, minimum - members); more < partners.length; more++) {
      lower[inLower + more] += partners[more];
      upper[inUpper + more] += partners[more];
    }
    if (k % 4096 === 0 && run.due) await run.checkpoint();
  }
  const tally = (table: Float64Array, bits: number) => {
    const counts = new Float64Array(width);
    for (let at = 0; at < table.length; at++) if (((at / width) & bits) === bits) counts[at % width] += table[at];
    return counts;
  };
  const holding = (i: number) => (i < split ? tally(lower, 1 << i) : tally(upper, 1 << (i - split)));
  return { all: tally(lower, 0), each: Array.from({ length: own.count }, (_, i) => holding(i)) };
}

/** For each voter and each k, exactly how many losing coalitions of k others it makes win. Takes n 2^(n/2) steps. */
export async function swingsByHalves(ballot: Ballot, run: Run): Promise<Float64Array[]> {
  const [left, right] = await halvesOf(ballot, run);
  return [await winnersWith(ballot, left, right, run), await winnersWith(ballot, right, left, run)].flatMap(
    ({ all, each }) => each.map((held) => held.slice(1).map((wins, k) => wins - (all[k] - held[k]))),
  );
}
