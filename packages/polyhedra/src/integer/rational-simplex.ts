import type { Run } from "@leastcore/runtime";
import Fraction from "fraction.js";
import { nearestDouble } from "../base/rounding.js";
import { effortOf, RationalLu, type Sparse, takeOff, ZERO } from "./rational-lu.js";
import type { StatedProgram, StatedRow } from "./stated-program.js";

/** Where a variable or a row is in a basis, in HiGHS's numbers. Any other place is the lower bound, or 0 without one. */
const AT_LOWER = 0;
const BASIC = 1;
const AT_UPPER = 2;
/** About this many operations on short fractions are spent on one LP: some seconds. */
const MOST_EFFORT = 1e7;
/** After this many pivots in a row that gain nothing, Bland's rule takes over, which cannot cycle. */
const MOST_STALLS = 20;
const ONE = new Fraction(1);

type ExactProgram = Omit<StatedProgram, "implied">;

/** An LP's optimum, rounded only at the end. Without a point, `bound` is `Infinity` or `-Infinity`. */
export interface ExactOptimum {
  readonly bound: number;
  /** A value that is not whole is never rounded to a whole number below 2^52. */
  readonly point?: Float64Array;
  readonly reducedCosts?: Float64Array;
  readonly duals?: Float64Array;
}

/** The shortest decimal that reads as this number, which is what a file said. */
function asWritten(value: number): Fraction {
  if (value === 0) return ZERO;
  if (Number.isSafeInteger(value)) return new Fraction(BigInt(value), 1n);
  const [mantissa, exponent] = value.toExponential().split("e");
  const power = Number(exponent) - (mantissa.split(".")[1]?.length ?? 0);
  const digits = BigInt(mantissa.replace(".", ""));
  return new Fraction(digits * 10n ** BigInt(Math.max(0, power)), 10n ** BigInt(Math.max(0, -power)));
}

function roundedOffWhole(value: Fraction): number {
  const near = nearestDouble(value);
  if (value.d === 1n || !Number.isInteger(near)) return near;
  return near + value.compare(asWritten(near)) * Math.abs(near) * Number.EPSILON;
}

const knownRows = new WeakMap<StatedRow, Sparse>();

function entriesOf(row: StatedRow): Sparse {
  const entries: Sparse = knownRows.get(row) ?? new Map();
  if (entries.size > 0) return entries;
  for (const [k, column] of row.columns.entries())
    if (row.coefficients[k] !== 0) entries.set(column, asWritten(row.coefficients[k]));
  knownRows.set(row, entries);
  return entries;
}

/** The primal simplex method. Row i's activity is the variable `width` + i, so that every limit is a bound. */
class Simplex {
  readonly #width: number;
  readonly #rows: Sparse[];
  readonly #costs: Sparse;
  readonly #lower: (Fraction | undefined)[];
  readonly #upper: (Fraction | undefined)[];
  readonly #places: number[];

  constructor({ costs, lower, upper, rows }: ExactProgram, places: readonly number[]) {
    const limitOf = (limit: number) => (Number.isFinite(limit) ? asWritten(limit) : undefined);
    this.#width = costs.length;
    this.#rows = rows.map(entriesOf);
    this.#costs = new Map([...costs.keys()].filter((j) => costs[j] !== 0).map((j) => [j, asWritten(costs[j])]));
    this.#lower = [...lower, ...rows.map((row) => row.lower)].map(limitOf);
    this.#upper = [...upper, ...rows.map((row) => row.upper)].map(limitOf);
    this.#places = this.#lower.map((_, j) => places[j] ?? AT_LOWER);
  }

  #isBasic(j: number): boolean {
    return this.#places[j] === BASIC;
  }

  /** Factors the tight rows in the basic columns. If they are no basis, it starts over with no row tight. */
  *#factor(): Generator<number, RationalLu> {
    const kernel = new Map<number, Sparse>();
    for (const [i, row] of this.#rows.entries())
      if (!this.#isBasic(this.#width + i)) kernel.set(i, new Map([...row].filter(([j]) => this.#isBasic(j))));
    const isSquare = this.#places.filter((place) => place === BASIC).length === this.#rows.length;
    const lu = isSquare ? yield* RationalLu.factor(kernel) : undefined;
    if (lu) return lu;
    this.#places.fill(AT_LOWER).fill(BASIC, this.#width);
    return yield* this.#factor();
  }

  /** Adds the basic variables' values to those of the others. */
  #completed(lu: RationalLu, values: Sparse): Sparse {
    const lessActivity = (vector: Sparse, index: number, row: Sparse) => {
      for (const [j, entry] of row) if (values.has(j)) takeOff(vector, index, entry, values.get(j) as Fraction);
    };
    const sides: Sparse = new Map();
    for (const [i, row] of this.#rows.entries()) {
      if (this.#isBasic(this.#width + i)) continue;
      if (values.has(this.#width + i)) sides.set(i, values.get(this.#width + i) as Fraction);
      lessActivity(sides, i, row);
    }
    for (const [j, value] of lu.solve(sides)) values.set(j, value);
    const negated: Sparse = new Map();
    for (const [i, row] of this.#rows.entries())
      if (this.#isBasic(this.#width + i)) lessActivity(negated, this.#width + i, row);
    for (const [j, value] of negated) values.set(j, value.neg());
    return values;
  }

  #corner(lu: RationalLu): Sparse {
    const values: Sparse = new Map();
    for (const [j, place] of this.#places.entries()) {
      const value = place === AT_UPPER ? (this.#upper[j] ?? this.#lower[j]) : (this.#lower[j] ?? this.#upper[j]);
      if (place !== BASIC && value && value.n !== 0n) values.set(j, value);
    }
    return this.#completed(lu, values);
  }

  /** The costs of the sum of all violations: 1 above a bound, and -1 below one. */
  #violations(values: Sparse): Sparse {
    const costs: Sparse = new Map();
    for (const j of this.#places.keys()) {
      if (!this.#isBasic(j)) continue;
      if (this.#upper[j]?.lt(values.get(j) ?? ZERO)) costs.set(j, ONE);
      else if (this.#lower[j]?.gt(values.get(j) ?? ZERO)) costs.set(j, ONE.neg());
    }
    return costs;
  }

  #reduced(lu: RationalLu, costs: Sparse): Sparse {
    const reduced: Sparse = new Map([...costs].filter(([j]) => j < this.#width));
    const price = (i: number, dual: Fraction) => {
      for (const [j, entry] of this.#rows[i]) takeOff(reduced, j, entry, dual);
    };
    for (const [j, cost] of costs) if (j >= this.#width) price(j - this.#width, cost.neg());
    for (const [i, dual] of lu.solveTransposed(new Map(reduced))) {
      price(i, dual);
      if (dual.n !== 0n) reduced.set(this.#width + i, dual);
    }
    return reduced;
  }

  /** The variable whose move gains most, or the first that gains, or -1. */
  #entering(values: Sparse, reduced: Sparse, takesFirst: boolean): number {
    let chosen = -1;
    let best = -Infinity;
    for (const [j, cost] of reduced) {
      if ((cost.s < 0n ? this.#upper : this.#lower)[j]?.equals(values.get(j) ?? ZERO)) continue;
      const score = takesFirst ? -j : Math.abs(nearestDouble(cost));
      if (score <= best) continue;
      chosen = j;
      best = score;
    }
    return chosen;
  }

  /** The first bound that a move meets. A violated variable stops where it becomes feasible. */
  #leaving(values: Sparse, move: Sparse, violations: Sparse) {
    let first: { index: number; place: number; step: Fraction } | undefined;
    for (const [index, rate] of move) {
      const violation = violations.get(index);
      if (rate.n === 0n || violation?.s === rate.s) continue;
      const isUpper = (violation ?? rate).s > 0n;
      const step = (isUpper ? this.#upper : this.#lower)[index]?.sub(values.get(index) ?? ZERO).div(rate);
      if (!step || (first && (step.compare(first.step) || index - first.index) > 0)) continue;
      first = { index, place: isUpper ? AT_UPPER : AT_LOWER, step };
    }
    return first;
  }

  #optimum(values: Sparse, reduced: Sparse): ExactOptimum {
    let objective = ZERO;
    for (const [j, cost] of this.#costs) if (values.has(j)) objective = objective.add(cost.mul(values.get(j) ?? ZERO));
    const dense = (vector: Sparse, round: (value: Fraction) => number) =>
      new Float64Array(this.#width).map((_, j) => round(vector.get(j) ?? ZERO));
    return {
      bound: nearestDouble(objective),
      point: dense(values, roundedOffWhole),
      reducedCosts: dense(reduced, nearestDouble),
      duals: Float64Array.from(this.#rows, (_, i) => nearestDouble(reduced.get(this.#width + i) ?? ZERO)),
    };
  }

  /** Yields its effort as it goes. */
  *solve(): Generator<number, ExactOptimum> {
    const entries = this.#rows.reduce((count, row) => count + row.size, this.#places.length);
    for (let stalls = 0; ; ) {
      const lu = yield* this.#factor();
      const values = this.#corner(lu);
      yield (entries * [...values.values()].reduce((all, value) => all + effortOf(value), 1)) / (values.size + 1);
      const violations = this.#violations(values);
      const reduced = this.#reduced(lu, violations.size > 0 ? violations : this.#costs);
      const entering = this.#entering(values, reduced, stalls > MOST_STALLS);
      if (entering < 0) return violations.size > 0 ? { bound: Infinity } : this.#optimum(values, reduced);
      const direction = (reduced.get(entering) as Fraction).s < 0n ? ONE : ONE.neg();
      const leaving = this.#leaving(values, this.#completed(lu, new Map([[entering, direction]])), violations);
      if (!leaving) return { bound: -Infinity };
      stalls = leaving.step.n === 0n ? stalls + 1 : 0;
      this.#places[entering] = BASIC;
      this.#places[leaving.index] = leaving.place;
    }
  }
}

/**
 * Solves an LP in fractions, with each number as the decimal that it is written as. From a solver's last basis, given
 * as the `places` of the variables and then of the rows, that takes few pivots. Returns nothing if it takes too long.
 *
 * @see Applegate, Cook, Dash and Espinoza (2007), "Exact solutions to linear programming problems"
 */
export async function solveInFractions(
  program: ExactProgram,
  places: readonly number[],
  run: Run,
): Promise<ExactOptimum | undefined> {
  const work = new Simplex(program, places).solve();
  for (let effort = 0; effort < MOST_EFFORT; ) {
    const step = work.next();
    if (step.done) return step.value;
    effort += step.value;
    if (run.due) await run.checkpoint();
  }
  return undefined;
}
