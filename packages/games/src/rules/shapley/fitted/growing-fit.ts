import { addTimes, dot } from "@leastcore/runtime/internal";
import { NOISE } from "../../../model/accuracy.js";

/** Least squares that takes one column at a time, by Gram-Schmidt steps. */
export class GrowingFit {
  readonly residual: Float64Array;
  readonly basis: Float64Array[] = [];
  /** For each basis vector, its column in terms of the basis so far. */
  readonly #parts: number[][] = [];
  readonly #heights: number[] = [];

  constructor(target: Float64Array) {
    this.residual = target;
  }

  /** Takes from a column what the basis explains, from where `parts` has got to. */
  reduce(column: Float64Array, parts: number[]): void {
    for (let k = parts.length; k < this.basis.length; k++) {
      parts.push(dot(this.basis[k], column));
      addTimes(column, -parts[k], this.basis[k]);
    }
  }

  /** Adds a column of numbers near 1, unless the others explain it. */
  add(column: Float64Array, parts: number[] = []): boolean {
    this.reduce(column, parts);
    const length = Math.sqrt(dot(column, column));
    if (length * length < NOISE * column.length) return false;
    for (let j = 0; j < column.length; j++) column[j] /= length;
    this.basis.push(column);
    this.#parts.push([...parts, length]);
    this.#heights.push(dot(column, this.residual));
    addTimes(this.residual, -(this.#heights.at(-1) as number), column);
    return true;
  }

  coefficients(): number[] {
    const found = [...this.#heights];
    for (let k = found.length - 1; k >= 0; k--) {
      found[k] /= this.#parts[k][k];
      for (let before = 0; before < k; before++) found[before] -= this.#parts[k][before] * found[k];
    }
    return found;
  }
}
