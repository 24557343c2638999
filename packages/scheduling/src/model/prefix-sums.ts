/** Sums of the first entries of a changing list, in O(log n) each: a Fenwick tree. */
export class PrefixSums {
  readonly #tree: Float64Array;

  constructor(size: number) {
    this.#tree = new Float64Array(size + 1);
  }

  add(position: number, amount: number): void {
    for (let k = position + 1; k < this.#tree.length; k += k & -k) this.#tree[k] += amount;
  }

  /** The sum of the entries before `position`. */
  before(position: number): number {
    let total = 0;
    for (let k = position; k > 0; k -= k & -k) total += this.#tree[k];
    return total;
  }
}
