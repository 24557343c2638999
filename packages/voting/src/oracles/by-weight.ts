import { addAlong, type DirectedQuestion } from "@leastcore/games";
import { descendingOrder, type Run, Sum } from "@leastcore/runtime";
import { type Coalition, keyOf, membersOfFlags } from "@leastcore/set-functions";
import type { Ballot } from "../ballot/ballot.js";

/** More coalitions than this slow the LP more than they spare questions. */
const MOST_FOUND = 16;

/** A state is how much weight, and with a minimum how many voters, may still stay away. */
function statesOf({ size, total, quota, minimum }: Ballot) {
  const width = total - quota + 1;
  return { width, count: width * (minimum > 0 ? size - minimum + 1 : 1), perVoter: minimum > 0 ? width : 0 };
}

/** How many steps a question takes, and how many bytes. */
export const stepsByWeight = (ballot: Ballot) => ballot.size * statesOf(ballot).count;

/** In each state, the two best sets of absentees that differ on the direction. Slot 2s is the best, and 2s + 1 the other. */
interface Slots {
  readonly saved: Float64Array;
  readonly along: Float64Array;
}

/** Where a slot's set comes from: the rank of the earlier slot, plus this if the voter stays away. */
const AWAY = 2;

/** Lets one more voter stay away in the states from `last` down to `first`, and notes each slot's origin in two bits. */
function offer(
  { saved, along }: Slots,
  origins: Uint8Array,
  [first, last, step]: readonly number[],
  [share, weight, modulus]: readonly number[],
): void {
  for (let state = last; state >= first; state--) {
    const to = 2 * state;
    const from = to - 2 * step;
    const best = saved[from] + share;
    if (!(best > saved[to + 1])) continue;
    const bestAlong = addAlong(along[from], weight, modulus);
    const other = saved[from + 1] + share;
    const otherAlong = addAlong(along[from + 1], weight, modulus);
    const leads = best > saved[to];
    const differs = bestAlong !== along[to];
    let second = 1;
    if (leads && differs) {
      saved[to + 1] = saved[to];
      along[to + 1] = along[to];
      second = 0;
    }
    if (!leads && differs) {
      saved[to + 1] = best;
      along[to + 1] = bestAlong;
      second = AWAY;
    } else if (other > saved[to + 1]) {
      saved[to + 1] = other;
      along[to + 1] = otherAlong;
      second = AWAY + 1;
    }
    if (leads) {
      saved[to] = best;
      along[to] = bestAlong;
    }
    origins[state] = (leads ? AWAY : 0) | (second << 2);
  }
}

/**
 * The cheapest winning coalitions outside a direction, by a knapsack over those who stay away.
 *
 * However a set is completed, at most one of two that differ on the direction then sums to 0 on it. So two sets in
 * each state are enough.
 */
export async function winnersByWeight(ballot: Ballot, question: DirectedQuestion, run: Run): Promise<Coalition[]> {
  const { size, weights } = ballot;
  const { shares, outside } = question;
  const { width, count, perVoter } = statesOf(ballot);
  const slots = { saved: new Float64Array(2 * count), along: new Float64Array(2 * count) };
  for (let state = 0; state < count; state++) slots.saved[2 * state + 1] = -Infinity;
  const origins = new Uint8Array(size * count).fill(1 << 2);
  // A new order each time varies the coalitions that tie, and those near the best.
  const order = run.random.permutation(size);
  for (const [k, i] of order.entries()) {
    const own = origins.subarray(k * count);
    const voter = [shares[i], outside.weights[i], outside.modulus];
    for (let row = count - width; row >= perVoter; row -= width)
      offer(slots, own, [row + weights[i], row + width - 1, weights[i] + perVoter], voter);
    if (k % 16 === 0 && run.due) await run.checkpoint();
  }

  const inside = new Uint8Array(size);
  /** Flags the coalition of the last state's slot, or the best that follows it until it decides otherwise on one voter. */
  const trace = (lastRank: number, otherwiseAt = -1) => {
    for (let k = size - 1, state = count - 1, rank = lastRank; k >= 0; k--) {
      const weight = weights[order[k]] | 0;
      let origin = (origins[k * count + state] >> (2 * rank)) & 3;
      if (k === otherwiseAt) origin = origin < AWAY && state >= perVoter && state % width >= weight ? AWAY : 0;
      rank = origin & 1;
      inside[order[k]] = origin < AWAY ? 1 : 0;
      if (origin >= AWAY) state -= weight + perVoter;
    }
    return inside;
  };
  const rank = Number(slots.along[2 * count - 2] === 0);
  if (slots.saved[2 * count - 2 + rank] === -Infinity) return [];
  const best = membersOfFlags(trace(rank));
  const others = new Map<string, Coalition>();
  // Only the cheapest are built: all of them would hold n² members.
  const gains = Float64Array.from(
    { length: question.count > 1 ? size : 0 },
    (_, k) => -priceOf(trace(rank, k), shares),
  );
  for (const k of descendingOrder(gains)) {
    const members = membersOfFlags(trace(rank, k));
    if (others.set(keyOf(members), members).size >= Math.min(MOST_FOUND, question.count - 1)) break;
  }
  return [best, ...others.values()];
}

function priceOf(inside: Uint8Array, shares: Float64Array): number {
  const price = new Sum();
  for (let i = 0; i < inside.length; i++) if (inside[i]) price.add(shares[i]);
  return price.value;
}
