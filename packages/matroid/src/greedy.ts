import { amountsOf } from "@leastcore/games";
import { descendingOrder, InputError, quote } from "@leastcore/runtime";
import { type Coalition, everyone } from "@leastcore/set-functions";
import type { IndependentSet, Matroid } from "./matroid.js";

/** The candidates that the set takes when it is offered them in turn, starting empty. */
export function greedy(set: IndependentSet, candidates: ArrayLike<number>): number[] {
  const kept: number[] = [];
  set.clear();
  for (let k = 0; k < candidates.length; k++) if (set.tryAdd(candidates[k])) kept.push(candidates[k]);
  return kept;
}

/**
 * What each of the `others` would add to the weight of a heaviest basis, which lists its elements heaviest first. One pushes
 * out the element that first makes the list span it, and that is found for all of them at once, by halving.
 */
export function gainsBeside(
  set: IndependentSet,
  basis: readonly number[],
  others: Coalition,
  weights: Float64Array,
): Float64Array {
  /** The longest start of the list that is known to admit each. */
  const admitted = new Int32Array(others.length).fill(-1);
  for (let step = 2 ** Math.ceil(Math.log2(basis.length + 1)); step >= 1; step /= 2) {
    const asking: number[][] = [];
    for (let k = 0; k < others.length; k++) {
      const length = admitted[k] + step;
      if (length > basis.length) continue;
      asking[length] ??= [];
      asking[length].push(k);
    }
    set.clear();
    for (let length = 0; length < asking.length; length++) {
      if (length > 0) set.tryAdd(basis[length - 1]);
      if (asking[length]) for (const k of asking[length]) if (set.admits?.(others[k])) admitted[k] = length;
    }
  }
  const pushedOut = (length: number) => (length < 0 ? Infinity : length < basis.length ? weights[basis[length]] : 0);
  return Float64Array.from(others, (e, k) => Math.max(0, weights[e] - pushedOut(admitted[k])));
}

export const listOf = ({ kind }: Matroid) => (kind === "graphic-matroid" ? "edges" : "elements");

export const weightsOf = (matroid: Matroid) => amountsOf(matroid.elements, listOf(matroid), "weight", 1);

function distinct({ elements }: Matroid, members: readonly number[]): number[] {
  const odd = members.findIndex((e) => !(Number.isInteger(e) && e >= 0 && e < elements.length));
  if (odd < 0) return [...new Set(members)];
  const expected = `an element's position, from 0 to ${elements.length - 1}`;
  throw new InputError("invalid-argument", `members[${odd}] is ${quote(members[odd])}, but must be ${expected}`);
}

/** The size of the largest independent set among the members; by default, among all elements. */
export function rank(matroid: Matroid, members: readonly number[] = everyone(matroid.elements.length)): number {
  return greedy(matroid.emptySet(), distinct(matroid, members)).length;
}

/** Whether the members form an independent set. */
export function isIndependent(matroid: Matroid, members: readonly number[]): boolean {
  const set = matroid.emptySet();
  return distinct(matroid, members).every((e) => set.tryAdd(e));
}

/**
 * A basis of the largest weight, by the greedy algorithm of Rado and Edmonds. The weights default to the elements' own;
 * given here, they may be negative.
 */
export function heaviestBasis(matroid: Matroid, weights: ArrayLike<number> = weightsOf(matroid)): Coalition {
  const size = matroid.elements.length;
  if (weights.length !== size || !Array.from(weights).every(Number.isFinite)) {
    throw new InputError("invalid-argument", `the weights must be ${size} finite numbers, one for each element`);
  }
  return greedy(matroid.emptySet(), descendingOrder(weights)).sort((a, b) => a - b);
}

/** An independent set of the largest weight: the elements of positive weight in the {@link heaviestBasis}. */
export function heaviestIndependentSet(matroid: Matroid, weights: ArrayLike<number> = weightsOf(matroid)): Coalition {
  return heaviestBasis(matroid, weights).filter((e) => weights[e] > 0);
}
