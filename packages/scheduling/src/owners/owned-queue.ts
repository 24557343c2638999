import type { EdgeList, ExactWeights } from "@leastcore/cut-game";
import { Sum } from "@leastcore/runtime";
import type { Queue } from "../model/queue.js";

/** About how many products {@link OwnedQueue.advance} forms in one call. */
const SLICE = 2 ** 20;

/**
 * One machine's queue with a player for each job. Two players delay each other by μ = Σ p_i w_j, over the pairs with
 * one job of each and i first. A coalition costs its members' costs alone, and μ for each of its pairs.
 */
export class OwnedQueue {
  readonly queue: Queue;
  /** How many players there are. */
  readonly size: number;
  /** The player at each position. */
  readonly ownerAt: Int32Array;
  /** Row b holds how much each player delays b, over the positions before `#next`. */
  #delays?: Float64Array;
  readonly #loads: Float64Array;
  #next = 0;

  /** Without `ownerOf`, each job is a player. */
  constructor(queue: Queue, size: number, ownerOf?: Int32Array) {
    const { order } = queue.ranking;
    [this.queue, this.size, this.#loads] = [queue, size, new Float64Array(size)];
    this.ownerAt = ownerOf ? order.map((job) => ownerOf[job]) : order;
  }

  /** Each player's sum of values that are given by position. */
  totals(valueAt: (position: number) => number): Float64Array {
    const sums = Array.from({ length: this.size }, () => new Sum());
    for (let k = 0; k < this.ownerAt.length; k++) sums[this.ownerAt[k]].add(valueAt(k));
    return Float64Array.from(sums, (sum) => sum.value);
  }

  alone(): Float64Array {
    const [{ p, w }, clocks] = [this.queue, new Float64Array(this.size)];
    return this.totals((k) => {
      clocks[this.ownerAt[k]] += p[k];
      return w[k] * clocks[this.ownerAt[k]];
    });
  }

  /** Does a slice of the work behind {@link OwnedQueue.pairs}, which is jobs × players in all. Says if more is left. */
  advance(): boolean {
    const { size, ownerAt } = this;
    const { p, w } = this.queue;
    this.#delays ??= new Float64Array(size * size);
    const [delays, loads, end] = [this.#delays, this.#loads, Math.min(p.length, this.#next + Math.ceil(SLICE / size))];
    for (let k = this.#next; k < end; k++) {
      const row = ownerAt[k] * size;
      const weight = w[k];
      for (let a = 0; a < size; a++) delays[row + a] += weight * loads[a];
      loads[ownerAt[k]] += p[k];
    }
    this.#next = end;
    return end < p.length;
  }

  /** μ for every pair of players. */
  pairs(): EdgeList {
    while (this.advance());
    const [{ size }, delays] = [this, this.#delays as Float64Array];
    const count = (size * (size - 1)) / 2;
    const [from, to, weights] = [new Int32Array(count), new Int32Array(count), new Float64Array(count)];
    for (let a = 0, e = 0; a < size; a++) {
      for (let b = 0; b < a; b++, e++) {
        from[e] = a;
        to[e] = b;
        weights[e] = delays[a * size + b] + delays[b * size + a];
      }
    }
    return { size, from, to, weights };
  }

  /** The pairs' true costs, if the jobs' numbers are whole. `total` is v(N). */
  exactWeights(total: number): ExactWeights | undefined {
    const { p, w, whole } = this.queue;
    if (!whole) return undefined;
    const weigh = (sides: Uint8Array) => {
      const loads = [0n, 0n];
      let cut = 0n;
      for (let k = 0; k < p.length; k++) {
        const side = sides[this.ownerAt[k]];
        cut += BigInt(w[k]) * loads[1 - side];
        loads[side] += BigInt(p[k]);
      }
      return cut;
    };
    return { error: Number.isSafeInteger(total) ? 0 : (p.length + 2) * Number.EPSILON, weigh };
  }
}
