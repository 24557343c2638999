import type { Highs, Model, ModelData } from "highs";
import { sliceOf } from "../base/highs-runtime.js";
import type { LinearModel } from "./linear-model.js";
import { columnUnitsOf, costUnitOf, rangeOf, rowUnitOf } from "./scaling.js";
import type { StatedProgram, StatedRow } from "./stated-program.js";

// HiGHS's model statuses.
const UNSOLVED = [0, 6];
const OPTIMAL = 7;
const INFEASIBLE = 8;
const UNBOUNDED = 10;
const TIME_LIMIT = 13;
const VERDICTS = new Map<number, Verdict>([
  [OPTIMAL, "optimal"],
  [INFEASIBLE, "infeasible"],
  [UNBOUNDED, "unbounded"],
  [TIME_LIMIT, "unfinished"],
]);
const FEASIBLE_SOLUTION = 2;
const TOLERANCE = 1e-9;
/** HiGHS cannot be interrupted from outside, so a call lasts this many seconds at most. */
const SLICE = 1;
/** Its own search starts over in each call, so that gets longer slices once short ones have run out. */
const LONGEST_SLICE = 4;
const OPTIONS = { output_flag: false, time_limit: SLICE, small_matrix_value: 1e-12 };
/** What the simplex method leaves of a scaled number that is 0. */
const NOISE = 1e-11;
/** HiGHS refuses larger entries. */
const LARGEST = 1e14;
/** Past this ratio within a row, or among the costs, the bounds of HiGHS's own search are not believed. */
const MILD_ROW = 1e6;
const MILD_COSTS = 1e9;

/** What the solver claims. None of it is proved. */
export type Verdict = "optimal" | "infeasible" | "unbounded" | "unfinished" | "failed";

/** Garbage collection does not free a HiGHS model, and a game has no end at which to do it. */
const unreachable = new FinalizationRegistry<Model>((model) => {
  try {
    model.dispose();
  } catch {
    // A runtime that has aborted has nothing left to free.
  }
});

const clamped = (value: number) => Math.max(-LARGEST, Math.min(LARGEST, value));
const lowerOf = (bound: number) => Math.min(LARGEST, bound);
const upperOf = (bound: number) => Math.max(-LARGEST, bound);

/** A scaled copy of a program in HiGHS. All that goes in and comes out is in the program's own units. */
export class ScaledSolver {
  /** Each variable's unit. */
  readonly units: Float64Array;
  readonly #highs: Highs;
  readonly #model: Model;
  readonly #costUnit: number;
  #rowUnits: number[] = [];
  #slice = SLICE;
  #searchSlice = SLICE;

  constructor(highs: Highs, source: LinearModel, { costs, lower, upper, rows }: StatedProgram) {
    const model = highs.createModel();
    const units = columnUnitsOf(source);
    unreachable.register(this, model);
    this.units = units;
    this.#highs = highs;
    this.#model = model;
    this.#costUnit = costUnitOf(costs, units);
    model.options.set({ ...OPTIONS, presolve: "off", solver: "simplex" });
    this.#setTolerance(TOLERANCE);
    model.addVars(this.#scaled(lower, lowerOf), this.#scaled(upper, upperOf));
    this.addRows(rows);
    this.setCosts(costs);
  }

  #scaled(bounds: Float64Array, limited: (bound: number) => number): Float64Array {
    return bounds.map((bound, j) => limited(bound / this.units[j]));
  }

  #scaledCosts(costs: Float64Array): Float64Array {
    return costs.map((cost, j) => clamped((cost * this.units[j]) / this.#costUnit));
  }

  #scaledRows(rows: readonly StatedRow[], rowUnits: readonly number[]) {
    const starts = new Int32Array(rows.length + 1);
    for (const [i, { columns }] of rows.entries()) starts[i + 1] = starts[i] + columns.length;
    const indices = new Int32Array(starts[rows.length]);
    const values = new Float64Array(indices.length);
    for (const [i, { columns, coefficients }] of rows.entries()) {
      indices.set(columns, starts[i]);
      for (let k = 0; k < columns.length; k++)
        values[starts[i] + k] = clamped((coefficients[k] * this.units[columns[k]]) / rowUnits[i]);
    }
    return {
      lower: Float64Array.from(rows, ({ lower }, i) => lowerOf(lower / rowUnits[i])),
      upper: Float64Array.from(rows, ({ upper }, i) => upperOf(upper / rowUnits[i])),
      matrix: { format: "csr", numRows: rows.length, numCols: this.units.length, starts, indices, values } as const,
    };
  }

  #setTolerance(tolerance: number): void {
    this.#model.options.set({ primal_feasibility_tolerance: tolerance, dual_feasibility_tolerance: tolerance });
  }

  addRows(rows: readonly StatedRow[]): void {
    const rowUnits = rows.map((row) => rowUnitOf(row, this.units));
    this.#model.addRows(this.#scaledRows(rows, rowUnits));
    this.#rowUnits = this.#rowUnits.concat(rowUnits);
  }

  deleteRows(positions: ReadonlySet<number>): void {
    if (positions.size > 0) this.#model.deleteRows({ kind: "set", indices: [...positions] });
    this.#rowUnits = this.#rowUnits.filter((_, i) => !positions.has(i));
  }

  replaceRow(position: number, old: StatedRow, row: StatedRow): void {
    this.#rowUnits[position] = rowUnitOf(row, this.units);
    const { matrix } = this.#scaledRows([row], [this.#rowUnits[position]]);
    for (const column of old.columns) this.#model.changeCoefficient(position, column, 0);
    for (const [k, column] of row.columns.entries()) this.#model.changeCoefficient(position, column, matrix.values[k]);
    this.setSides(position, row);
  }

  setSides(position: number, { lower, upper }: StatedRow): void {
    const unit = this.#rowUnits[position];
    this.#model.changeRowBounds(position, lowerOf(lower / unit), upperOf(upper / unit));
  }

  setCosts(costs: Float64Array): void {
    this.#model.changeColsCost({ kind: "range", from: 0, to: costs.length - 1 }, this.#scaledCosts(costs));
  }

  /** For integer variables, whose unit is 1. */
  setBounds(indices: Int32Array, lower: Float64Array, upper: Float64Array): void {
    if (indices.length > 0) this.#model.changeColsBounds({ kind: "set", indices }, lower, upper);
  }

  #attempt(): Verdict {
    this.#model.zeroAllClocks();
    this.#model.raw.run();
    return VERDICTS.get(this.#model.getModelStatus()) ?? "failed";
  }

  solve(secondsLeft: number): Verdict {
    const slice = sliceOf(SLICE, secondsLeft);
    if (slice !== this.#slice) this.#model.options.set("time_limit", slice);
    this.#slice = slice;
    let verdict = this.#attempt();
    // A stale basis, or numbers too large for the tolerance, leave no verdict.
    for (const tolerance of [TOLERANCE, 100 * TOLERANCE]) {
      if (verdict !== "failed") break;
      this.#model.clearSolver();
      this.#setTolerance(tolerance);
      verdict = this.#attempt();
      this.#setTolerance(TOLERANCE);
    }
    return verdict;
  }

  /** Makes the next solve factor its basis anew, which sheds the rounding of all earlier pivots. */
  refresh(): void {
    const basis = this.#basis();
    if (basis) this.#model.raw.setBasis(basis);
  }

  #basis() {
    return UNSOLVED.includes(this.#model.getModelStatus()) ? undefined : this.#model.raw.getBasis().value;
  }

  /** The last point, moved onto the bounds that it is beyond or next to, and the rows' duals. */
  solution({ lower, upper }: StatedProgram): { point: Float64Array; duals: Float64Array } {
    const { colValue: point, rowDual: duals } = this.#model.getSolution();
    for (let j = 0; j < point.length; j++) {
      const noise = NOISE * this.units[j];
      const value = Math.abs(point[j]) < NOISE ? 0 : point[j] * this.units[j];
      point[j] = value < lower[j] + noise ? lower[j] : value > upper[j] - noise ? upper[j] : value;
    }
    for (let i = 0; i < duals.length; i++)
      duals[i] = Math.abs(duals[i]) < NOISE ? 0 : (duals[i] * this.#costUnit) / this.#rowUnits[i];
    return { point, duals };
  }

  /** Multipliers for the rows that are meant to show that there is no solution. */
  ray(): Float64Array | undefined {
    const values = this.#model.raw.getDualRay().value?.values;
    const noise = NOISE * (values?.reduce((most, value) => Math.max(most, Math.abs(value)), 0) ?? 0);
    return values?.map((value, i) => (Math.abs(value) < noise ? 0 : value / this.#rowUnits[i]));
  }

  /** The last basis: the variables' places, and then the rows'. */
  places(): number[] {
    const basis = this.#basis();
    return basis ? [...basis.colStatus, ...basis.rowStatus] : [];
  }

  #isMild({ costs, rows }: StatedProgram): boolean {
    const isWithin = (ratio: number, { least, most }: { least: number; most: number }) => most <= ratio * least;
    const objective = { columns: [...costs.keys()], coefficients: [...costs] };
    return (
      isWithin(MILD_COSTS, rangeOf(objective, this.units)) &&
      rows.every((row) => isWithin(MILD_ROW, rangeOf(row, this.units)))
    );
  }

  /**
   * One slice of HiGHS's own branch and cut: its best solution, and its dual bound if the model's numbers are mild
   * enough to believe it. A failure proves nothing.
   */
  branchAndCut(
    program: StatedProgram,
    integers: Int32Array,
    cutoff: number,
    secondsLeft: number,
  ): { bound: number; point?: Float64Array } {
    const { lower: rowLower, upper: rowUpper, matrix } = this.#scaledRows(program.rows, this.#rowUnits);
    const integrality = new Int32Array(this.units.length);
    for (const column of integers) integrality[column] = 1;
    const data: ModelData = {
      numCols: matrix.numCols,
      numRows: matrix.numRows,
      colCost: this.#scaledCosts(program.costs),
      colLower: this.#scaled(program.lower, lowerOf),
      colUpper: this.#scaled(program.upper, upperOf),
      rowLower,
      rowUpper,
      matrix,
      integrality,
    };
    const model = this.#highs.createModel();
    try {
      model.options.set({
        ...OPTIONS,
        time_limit: sliceOf(this.#searchSlice, secondsLeft),
        mip_rel_gap: 0,
        mip_abs_gap: 0,
        mip_feasibility_tolerance: TOLERANCE,
        ...(cutoff < Infinity && { objective_bound: cutoff / this.#costUnit }),
      });
      model.passModel(data);
      model.raw.run();
      const status = model.getModelStatus();
      if (status === TIME_LIMIT) this.#searchSlice = Math.min(LONGEST_SLICE, 2 * this.#searchSlice);
      if (status !== OPTIMAL && status !== TIME_LIMIT && status !== INFEASIBLE) return { bound: -Infinity };
      const claimed = status === INFEASIBLE ? cutoff : Number(model.info.get("mip_dual_bound")) * this.#costUnit;
      const hasPoint = Number(model.info.get("primal_solution_status")) === FEASIBLE_SOLUTION;
      return {
        bound: this.#isMild(program) ? Math.min(cutoff, claimed) : -Infinity,
        point: hasPoint ? model.getSolution().colValue.map((value, j) => value * this.units[j]) : undefined,
      };
    } finally {
      model.dispose();
    }
  }
}
