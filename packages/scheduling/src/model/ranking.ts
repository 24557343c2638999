import { descendingOrder, InputError } from "@leastcore/runtime";

/** The order in which the jobs are served, which is the same in every coalition. */
export class Ranking {
  /** The job at each position. */
  readonly order: Int32Array;
  /** Each job's position. */
  readonly positionOf: Int32Array;

  constructor(order: Int32Array) {
    this.order = order;
    this.positionOf = new Int32Array(order.length);
    for (let k = 0; k < order.length; k++) this.positionOf[order[k]] = k;
  }

  /** Values by job, rearranged by position. */
  byPosition(values: Float64Array): Float64Array {
    return pick(values, this.order);
  }

  /** Values by position, rearranged by job. */
  byJob(values: Float64Array): Float64Array {
    return pick(values, this.positionOf);
  }

  /** The positions of these jobs, ascending. */
  positions(jobs: ArrayLike<number>): Int32Array {
    const positions = new Int32Array(jobs.length);
    const all = jobs.length === this.order.length;
    for (let k = 0; k < jobs.length; k++) positions[k] = all ? k : this.positionOf[jobs[k]];
    return all ? positions : positions.sort();
  }

  /** The jobs at these positions, ascending. */
  jobs(positions: ArrayLike<number>): number[] {
    const jobs = new Int32Array(positions.length);
    for (let k = 0; k < jobs.length; k++) jobs[k] = this.order[positions[k]];
    return Array.from(jobs.sort());
  }
}

export function pick(values: Float64Array, indices: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(indices.length);
  for (let k = 0; k < indices.length; k++) picked[k] = values[indices[k]];
  return picked;
}

/** Below this product of whole durations and weights, two ratios that differ are different doubles. */
export const DISTINCT_RATIOS = 2 ** 50;

export function largest(values: Float64Array): number {
  let most = 0;
  for (let k = 0; k < values.length; k++) if (values[k] > most) most = values[k];
  return most;
}

/**
 * Jobs without duration first, then by falling weight / duration. With `whole` numbers the order is exact.
 *
 * @see Smith (1956), "Various optimizers for single-stage production"
 */
export function smithRanking(p: Float64Array, w: Float64Array, whole: boolean): Ranking {
  const ratios = new Float64Array(p.length);
  for (let i = 0; i < p.length; i++) {
    ratios[i] = p[i] === 0 ? Infinity : w[i] / p[i];
    if (p[i] === 0 || w[i] === 0 || (ratios[i] > 1e-300 && ratios[i] < 1e300)) continue;
    const cause = `jobs[${i}] has a weight of ${w[i]} and a duration of ${p[i]}, whose ratio is too extreme to compute`;
    throw new InputError("limit-exceeded", `${cause}; use other units`, { place: { field: `jobs[${i}]` } });
  }
  const order = descendingOrder(ratios);
  if (whole && largest(p) * largest(w) >= DISTINCT_RATIOS) {
    const exactly = (i: number, j: number) => Number(BigInt(w[j]) * BigInt(p[i]) - BigInt(w[i]) * BigInt(p[j]));
    for (let from = 0, to = 1; from < order.length; from = to++) {
      while (to < order.length && ratios[order[to]] === ratios[order[from]]) to++;
      if (to - from > 1) order.subarray(from, to).sort(exactly);
    }
  }
  return new Ranking(order);
}
