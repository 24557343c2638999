import type { Bracket } from "@leastcore/games";
import { Sum } from "@leastcore/runtime";
import { membersOfFlags } from "@leastcore/set-functions";
import { PrefixSums } from "../model/prefix-sums.js";
import type { OwnedQueue } from "./owned-queue.js";

/**
 * A bound on z* that needs no pairs. With D_k the difference between two sides' loads after k jobs, and δ_k the fall in
 * weight / duration there, a split's excess is v(N)/4 - Σ p w / 8 - Σ δ D² / 8. D is at least what one owner's load
 * exceeds all others' by.
 */
export function balanceBound({ queue: { p, w }, size, ownerAt }: OwnedQueue, total: number): number {
  const [loss, load, loads] = [new Sum(), new Sum(), Array.from({ length: size }, () => new Sum())];
  for (let k = p.lastIndexOf(0) + 1, largest = 0; k < p.length; k++) {
    load.add(p[k]);
    loads[ownerAt[k]].add(p[k]);
    largest = Math.max(largest, loads[ownerAt[k]].value);
    const lead = Math.max(0, 2 * largest - load.value);
    const fall = w[k] / p[k] - (k + 1 < p.length ? w[k + 1] / p[k + 1] : 0);
    // Extreme numbers can overflow a ratio, and leaving a term out only loosens the bound.
    loss.add(p[k] * w[k] + (Number.isFinite(fall) ? fall * lead * lead : 0));
  }
  // The difference can be far smaller than its terms, so their rounding is added.
  return total / 4 - loss.value / 8 + 8 * Number.EPSILON * total;
}

/** The positions of each owner's jobs, as ranges of one list. */
function holdingsOf({ size, ownerAt }: OwnedQueue): { starts: Int32Array; positions: Int32Array } {
  const [starts, positions] = [new Int32Array(size + 1), new Int32Array(ownerAt.length)];
  for (const owner of ownerAt) starts[owner]++;
  for (let a = 0; a < size; a++) starts[a + 1] += starts[a];
  for (let k = ownerAt.length - 1; k >= 0; k--) positions[--starts[ownerAt[k]]] = k;
  return { starts, positions };
}

/**
 * Puts each owner, largest share first, on the side where it meets less delay, and goes on moving single owners while
 * that gains, for at most `passes`. A pass takes time n log n in the jobs, for any number of owners.
 */
export async function searchOwners(
  bracket: Bracket,
  owned: OwnedQueue,
  order: Int32Array,
  passes: number,
): Promise<void> {
  const { run, alone } = bracket;
  const { p, w } = owned.queue;
  const { starts, positions } = holdingsOf(owned);
  const last = p.length - 1;
  // Each job counts with its owner's sign, which is 0 until the owner is placed.
  const [signs, loads, weightsFromEnd] = [
    new Int8Array(owned.size),
    new PrefixSums(p.length),
    new PrefixSums(p.length),
  ];
  const place = (owner: number): boolean => {
    let pull = 0;
    for (let at = starts[owner]; at < starts[owner + 1]; at++) {
      const k = positions[at];
      pull += w[k] * loads.before(k) + p[k] * weightsFromEnd.before(last - k) + 2 * signs[owner] * p[k] * w[k];
    }
    pull -= 2 * signs[owner] * alone[owner];
    if (signs[owner] !== 0 && signs[owner] * pull <= bracket.rounding) return false;
    const change = (pull > 0 ? -1 : 1) - signs[owner];
    for (let at = starts[owner]; at < starts[owner + 1]; at++) {
      loads.add(positions[at], change * p[positions[at]]);
      weightsFromEnd.add(last - positions[at], change * w[positions[at]]);
    }
    signs[owner] += change;
    return true;
  };
  for (let pass = 0, moved = true; pass < passes && moved && !bracket.closed; pass++) {
    moved = false;
    for (const owner of order) {
      moved = place(owner) || moved;
      if (run.due) await run.checkpoint();
    }
    if (moved && signs.includes(1) && signs.includes(-1))
      await bracket.trySplit(membersOfFlags(signs.map((sign) => sign + 1)));
  }
}
