import type { Item } from "@leastcore/games";
import { InputError } from "@leastcore/runtime";
import { checkObjects, type IndependentSet, type Matroid, refuse } from "./matroid.js";

/** An element of a linear matroid. */
export interface VectorElement extends Item {
  /** Whole numbers. Past 2^53 they must be BigInts. */
  readonly vector: readonly (number | bigint)[];
}

/**
 * Vectors in echelon form, by fraction-free elimination: every entry is a minor of the input, so none grows longer.
 *
 * @see Bareiss (1968), "Sylvester's identity and multistep integer-preserving Gaussian elimination"
 */
function echelonForm(vectors: readonly (readonly bigint[])[]): IndependentSet {
  /** Each row has lost the pivot columns of those before it. */
  let rows: { pivot: number; entries: bigint[] }[] = [];
  return {
    tryAdd(element) {
      const rest = [...vectors[element]];
      let divisor = 1n;
      for (const { pivot, entries } of rows) {
        const lead = entries[pivot];
        const factor = rest[pivot];
        for (let k = 0, kept = 0; k < entries.length; k++)
          if (k !== pivot) rest[kept++] = (rest[k] * lead - entries[k] * factor) / divisor;
        rest.pop();
        divisor = lead;
      }
      const pivot = rest.findIndex((entry) => entry !== 0n);
      if (pivot >= 0) rows.push({ pivot, entries: rest });
      return pivot >= 0;
    },
    clear() {
      rows = [];
    },
  };
}

/** A prime below 2^26, so that a double holds the product of two residues. */
const PRIME = 67_108_859;

/** The same elimination modulo a prime. What is independent here is so over the rationals, but not always the reverse. */
function modularForm(vectors: readonly (readonly bigint[])[]): IndependentSet {
  const residues = vectors.map((vector) => Float64Array.from(vector, (entry) => Number(entry % BigInt(PRIME))));
  let rows: { pivot: number; entries: Float64Array }[] = [];
  return {
    tryAdd(element) {
      const rest = residues[element].slice();
      for (const { pivot, entries } of rows) {
        const lead = entries[pivot];
        const factor = rest[pivot];
        if (factor === 0) continue;
        for (let k = 0; k < rest.length; k++) {
          const entry = rest[k] * lead - entries[k] * factor;
          rest[k] = entry - PRIME * Math.trunc(entry / PRIME);
        }
      }
      const pivot = rest.findIndex((entry) => entry !== 0);
      if (pivot >= 0) rows.push({ pivot, entries: rest });
      return pivot >= 0;
    },
    clear() {
      rows = [];
    },
  };
}

/** Accepts by the quick modular test, and turns to long numbers only to confirm a refusal. */
function independentVectors(vectors: readonly (readonly bigint[])[]): IndependentSet {
  const [modular, exact] = [modularForm(vectors), echelonForm(vectors)];
  /** Members that the exact form has not been given yet. */
  const waiting: number[] = [];
  let size = 0;
  /** Once the prime has hidden a member, the modular form proves nothing more. */
  let misled = false;
  return {
    tryAdd(element) {
      if (size === vectors[element].length) return false;
      if (!misled && modular.tryAdd(element)) waiting.push(element);
      else {
        for (const member of waiting.splice(0)) exact.tryAdd(member);
        if (!exact.tryAdd(element)) return false;
        misled = true;
      }
      size++;
      return true;
    },
    clear() {
      modular.clear();
      exact.clear();
      [waiting.length, size, misled] = [0, 0, false];
    },
  };
}

/** A set is independent if its vectors are linearly independent over the rationals. The arithmetic is exact. */
export function linearMatroid(elements: readonly VectorElement[]): Matroid {
  const vectors = checkObjects(elements, "elements").map(({ vector }, e) => {
    const place = `elements[${e}].vector`;
    if (!Array.isArray(vector)) refuse(place, vector, "a list of whole numbers");
    const { length } = elements[0].vector;
    if (vector.length !== length)
      throw new InputError(
        "invalid-game",
        `${place} has ${vector.length} entries, but elements[0].vector has ${length}`,
      );
    return Array.from(vector, (entry, k) =>
      typeof entry === "bigint" || Number.isSafeInteger(entry)
        ? BigInt(entry)
        : refuse(`${place}[${k}]`, entry, "a whole number between -2^53 and 2^53"),
    );
  });
  // Each vector is reduced, in big whole numbers, against up to as many others as it has entries.
  const workOfElement = Math.max(1, (vectors[0]?.length ?? 1) ** 2 / 8);
  return { kind: "linear-matroid", elements, workOfElement, emptySet: () => independentVectors(vectors) };
}
