import Fraction from "fraction.js";

export const ZERO = new Fraction(0);

/** A sparse vector. It may hold zeros. */
export type Sparse = Map<number, Fraction>;

/** Takes `a` × `b` off one entry. */
export function takeOff(vector: Sparse, index: number, a: Fraction, b: Fraction): void {
  const left = (vector.get(index) ?? ZERO).sub(a.mul(b));
  if (left.n === 0n) vector.delete(index);
  else vector.set(index, left);
}

/** About how many times longer than a short one a fraction takes to reduce. */
export const effortOf = ({ n, d }: Fraction) => 1 + ((n * d).toString(16).length / 16) ** 1.5;

interface Step {
  readonly row: number;
  readonly column: number;
  readonly pivot: Fraction;
  /** The pivot row's other entries, and the multiples of it that were taken off other rows. */
  readonly rest: Sparse;
  readonly multiples: Sparse;
}

/** A square, sparse matrix of fractions, factored by Gaussian elimination. Rows and columns keep their own numbers. */
export class RationalLu {
  readonly #steps: Step[] = [];

  /**
   * Uses up `rows`, which hold no zeros. Yields its effort after each pivot, and returns nothing for a singular matrix.
   * Rows and columns with one entry go first, since they cause no fill.
   */
  static *factor(rows: Map<number, Sparse>): Generator<number, RationalLu | undefined> {
    const lu = new RationalLu();
    const rowsAt = new Map<number, Set<number>>();
    for (const [row, entries] of rows)
      for (const column of entries.keys()) rowsAt.set(column, (rowsAt.get(column) ?? new Set<number>()).add(row));
    const holders = (column: number) => rowsAt.get(column) as Set<number>;
    const entriesOf = (row: number) => rows.get(row) as Sparse;
    const easy = [...rows.keys()].filter((row) => entriesOf(row).size === 1);
    for (const holding of rowsAt.values()) if (holding.size === 1) easy.push(...holding);
    while (rows.size > 0) {
      const row = easy.pop() ?? [...rows.keys()].reduce((a, b) => (entriesOf(b).size < entriesOf(a).size ? b : a));
      const rest = rows.get(row);
      if (!rest) continue;
      if (rest.size === 0) return undefined;
      const column = [...rest.keys()].reduce((a, b) => (holders(b).size < holders(a).size ? b : a));
      const pivot = rest.get(column) as Fraction;
      rows.delete(row);
      for (const j of rest.keys()) holders(j).delete(row);
      rest.delete(column);
      const multiples: Sparse = new Map();
      for (const other of holders(column)) {
        const entries = entriesOf(other);
        const multiple = (entries.get(column) as Fraction).div(pivot);
        multiples.set(other, multiple);
        entries.delete(column);
        for (const [j, entry] of rest) {
          takeOff(entries, j, multiple, entry);
          if (entries.has(j)) holders(j).add(other);
          else holders(j).delete(other);
        }
        if (entries.size === 1) easy.push(other);
      }
      for (const j of rest.keys()) if (holders(j).size === 1) easy.push(...holders(j));
      lu.#steps.push({ row, column, pivot, rest, multiples });
      yield (1 + multiples.size) * (1 + rest.size) * effortOf(pivot);
    }
    return lu;
  }

  /** The x, by column, for which A x = `sides`. Uses up `sides`. */
  solve(sides: Sparse): Sparse {
    for (const { row, multiples } of this.#steps) {
      const side = sides.get(row);
      if (side) for (const [other, multiple] of multiples) takeOff(sides, other, multiple, side);
    }
    const solution: Sparse = new Map();
    for (const { row, column, pivot, rest } of this.#steps.toReversed()) {
      for (const [j, entry] of rest) if (solution.has(j)) takeOff(sides, row, entry, solution.get(j) as Fraction);
      if (sides.has(row)) solution.set(column, (sides.get(row) as Fraction).div(pivot));
    }
    return solution;
  }

  /** The y, by row, for which yᵀ A = `sides`. Uses up `sides`. */
  solveTransposed(sides: Sparse): Sparse {
    const solution: Sparse = new Map();
    for (const { row, column, pivot, rest } of this.#steps) {
      const value = sides.get(column)?.div(pivot);
      if (!value) continue;
      solution.set(row, value);
      for (const [j, entry] of rest) takeOff(sides, j, entry, value);
    }
    for (const { row, multiples } of this.#steps.toReversed())
      for (const [other, multiple] of multiples)
        if (solution.has(other)) takeOff(solution, row, multiple, solution.get(other) as Fraction);
    return solution;
  }
}
