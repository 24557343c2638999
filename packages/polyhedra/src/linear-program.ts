import { InputError, Run, SolverError, Sum } from "@leastcore/runtime";
import type { WorkOptions } from "@leastcore/set-functions";
import type { Model } from "highs";
import { crashOf, guarded, loadHighs, sliceOf } from "./base/highs-runtime.js";
import { solveInFractions } from "./integer/rational-simplex.js";
import { statedRow } from "./integer/stated-program.js";
import type { HalfSpace } from "./separation.js";

/** A row of a linear program: a half-space, or with `equality` the hyperplane that bounds it. */
export interface Constraint extends HalfSpace {
  readonly equality?: boolean;
}

/** An optimal solution. `objective` + Σ `multipliers`[k] × the k-th normal is 0, and inequalities have none below 0. */
export interface Optimum {
  readonly status: "optimal";
  readonly point: number[];
  readonly value: number;
  readonly multipliers: Float64Array;
}

/** What a linear program comes to. A failure of the solver is thrown, never returned. */
export type LinearResult = Optimum | { readonly status: "infeasible" } | { readonly status: "unbounded" };

interface SparseRow {
  readonly indices: number[];
  readonly values: number[];
  readonly bound: number;
  readonly equality: boolean;
}

// HiGHS's model statuses.
const [OPTIMAL, INFEASIBLE, UNBOUNDED, TIME_LIMIT] = [7, 8, 10, 13];
const TOLERANCE = 1e-9;
/** The smallest unit of a correction, relative to the point; times TOLERANCE it is a few roundings. */
const FINEST_UNIT = 1e-6;
const MOST_CORRECTIONS = 8;
/** A long solve is cut into slices of this many seconds, so that an abort is noticed. */
const SLICE = 0.4;

function sparse({ normal, bound, equality = false }: Constraint, dimension: number): SparseRow {
  const indices: number[] = [];
  const values: number[] = [];
  for (let j = 0; j < normal.length; j++) {
    if (normal[j] === 0) continue;
    indices.push(j);
    values.push(normal[j]);
  }
  if (normal.length !== dimension || !Number.isFinite(bound) || !values.every(Number.isFinite)) {
    throw new InputError("invalid-argument", `a constraint needs ${dimension} finite coefficients and a finite bound`);
  }
  return { indices, values, bound, equality };
}

function slackOf({ indices, values, bound }: SparseRow, point: number[]): number {
  const slack = new Sum();
  slack.add(bound);
  for (let k = 0; k < indices.length; k++) slack.add(-values[k] * point[indices[k]]);
  return slack.value;
}

const largestOf = (values: ArrayLike<number>) => Array.from(values).reduce((most, v) => Math.max(most, Math.abs(v)), 0);

/**
 * Minimises a linear function of free variables in a persistent HiGHS model, which re-solves warm as rows come and go.
 *
 * HiGHS's tolerances are absolute. So each solve asks for a correction to the last point, in units of the largest
 * violation, and repeats until only rounding is left: the answer does not depend on how the bounds are scaled.
 *
 * @see Gleixner, Steffy and Wolter (2016), "Iterative refinement for linear programming"
 */
export class LinearProgram {
  readonly #model: Model;
  readonly #objective: number[];
  readonly #costUnit: number;
  #rows: SparseRow[] = [];
  #point: number[];

  private constructor(model: Model, objective: number[]) {
    this.#model = model;
    this.#objective = objective;
    this.#costUnit = largestOf(objective) || 1;
    this.#point = objective.map(() => 0);
    model.options.set({
      output_flag: false,
      presolve: "off",
      solver: "simplex",
      primal_feasibility_tolerance: TOLERANCE,
      dual_feasibility_tolerance: TOLERANCE,
    });
    model.addVars(
      objective.map(() => -Infinity),
      objective.map(() => Infinity),
    );
    for (const [j, cost] of objective.entries()) if (cost !== 0) model.changeColCost(j, cost / this.#costUnit);
  }

  /** A program without rows, which must be disposed of. The first one loads HiGHS. */
  static async create(objective: ArrayLike<number>): Promise<LinearProgram> {
    const costs = Array.from(objective);
    if (costs.length === 0 || !costs.every(Number.isFinite)) {
      throw new InputError("invalid-argument", "an objective needs one finite coefficient for each variable");
    }
    const highs = await loadHighs();
    return guarded(() => new LinearProgram(highs.createModel(), costs));
  }

  addRows(constraints: readonly Constraint[]): void {
    if (constraints.length === 0) return;
    const numCols = this.#objective.length;
    const rows = constraints.map((constraint) => sparse(constraint, numCols));
    const starts = new Int32Array(rows.length + 1);
    for (const [k, row] of rows.entries()) starts[k + 1] = starts[k] + row.indices.length;
    const indices = new Int32Array(starts[rows.length]);
    const values = new Float64Array(indices.length);
    for (const [k, row] of rows.entries()) {
      indices.set(row.indices, starts[k]);
      values.set(row.values, starts[k]);
    }
    const matrix = { format: "csr", numRows: rows.length, numCols, starts, indices, values } as const;
    const lower = new Float64Array(rows.length).fill(-Infinity);
    guarded(() => this.#model.addRows({ lower, upper: new Float64Array(rows.length), matrix }));
    this.#rows = this.#rows.concat(rows);
  }

  /** Removes the rows at these ascending positions; the later ones move up. */
  removeRows(positions: readonly number[]): void {
    if (positions.length === 0) return;
    guarded(() => this.#model.deleteRows({ kind: "set", indices: positions }));
    const removed = new Set(positions);
    this.#rows = this.#rows.filter((_, k) => !removed.has(k));
  }

  async solve({ run = Run.unlimited() }: WorkOptions = {}): Promise<LinearResult> {
    let unit = Infinity;
    for (let corrections = 0; corrections < MOST_CORRECTIONS; corrections++) {
      const slacks = Float64Array.from(this.#rows, (row) => slackOf(row, this.#point));
      const violation = slacks.reduce(
        (most, slack, k) => Math.max(most, -slack, this.#rows[k].equality ? slack : 0),
        0,
      );
      const size = this.#point.reduce((total, x) => total + Math.abs(x), 0);
      const finest = FINEST_UNIT * size;
      // A step far longer than the point leaves errors that no violation shows.
      if (corrections > 0 && violation <= 2 * TOLERANCE * finest && (unit <= 16 * size || size === 0)) break;
      // At a feasible origin the nearest row sets the unit: in a larger one it would look tight.
      const nearest = () =>
        slacks.reduce((least, slack) => (slack > 0 && (slack < least || least === 0) ? slack : least), 0);
      unit = Math.max(violation, finest) || nearest() || 1;
      let status = await this.#correct(slacks, unit, run);
      // From close by, rows that disagree by rounding look infeasible, and a far optimum is out of reach: step back.
      for (let retries = 0; status !== OPTIMAL && retries < 3; retries++) {
        const longest = retries < 2 ? unit * 1e5 : Infinity;
        unit = Math.max(unit, Math.min(longest, status === INFEASIBLE ? size : largestOf(slacks)));
        guarded(() => this.#model.clearSolver());
        status = await this.#correct(slacks, unit, run);
      }
      if (status === INFEASIBLE) return { status: "infeasible" };
      if (status !== OPTIMAL) return this.#inFractions(status, run);
      const step = guarded(() => this.#model.getSolution().colValue);
      this.#point = this.#point.map((x, j) => x + unit * step[j]);
    }
    return this.#optimum(guarded(() => this.#model.getSolution().rowDual).map((dual) => -dual * this.#costUnit));
  }

  #optimum(multipliers: Float64Array): Optimum {
    const point = [...this.#point];
    const value = point.reduce((total, x, j) => total + this.#objective[j] * x, 0);
    return { status: "optimal", point, value, multipliers };
  }

  /** Numbers that are far apart make HiGHS give up, or see a ray where there is none. Fractions then decide. */
  async #inFractions(status: number, run: Run): Promise<LinearResult> {
    const costs = Float64Array.from(this.#objective);
    const free = { costs, lower: costs.map(() => -Infinity), upper: costs.map(() => Infinity) };
    const size = this.#rows.reduce((most, { bound }) => Math.max(most, Math.abs(bound)), 0);
    // Rows that were worked out in doubles may disagree by their rounding.
    for (const room of [0, 4 * Number.EPSILON * size]) {
      const rows = this.#rows.map(({ indices, values, bound, equality }) =>
        statedRow({
          columns: indices,
          coefficients: values,
          lower: equality ? bound - room : -Infinity,
          upper: bound + room,
        }),
      );
      const found = await solveInFractions({ ...free, rows }, [], run);
      if (!found) break;
      if (found.bound === -Infinity) return { status: "unbounded" };
      if (found.point && found.duals) {
        this.#point = [...found.point];
        return this.#optimum(found.duals.map((dual) => -dual));
      }
      if (room > 0) return { status: "infeasible" };
    }
    if (status === UNBOUNDED) return { status: "unbounded" };
    throw new SolverError("solver-failed", `the LP solver ended with model status ${status}`);
  }

  /** Solves for the step from the current point, in multiples of `unit`, and returns the model status. */
  async #correct(slacks: Float64Array, unit: number, run: Run): Promise<number> {
    const model = this.#model;
    const upper = slacks.map((slack) => slack / unit);
    const lower = upper.map((bound, k) => (this.#rows[k].equality ? bound : -Infinity));
    if (upper.length > 0)
      guarded(() => model.changeRowsBounds({ kind: "range", from: 0, to: upper.length - 1 }, lower, upper));
    for (;;) {
      const status = guarded(() => {
        model.zeroAllClocks();
        model.options.set("time_limit", sliceOf(SLICE, run.remaining));
        model.raw.run();
        return model.getModelStatus();
      });
      if (status !== TIME_LIMIT) return status;
      await run.checkpoint();
    }
  }

  /** Frees the model's memory, which garbage collection does not. */
  dispose(): void {
    try {
      this.#model.dispose();
    } catch (error) {
      // A runtime that has aborted has nothing left to free, and its first error is the one to report.
      crashOf(error);
    }
  }
}
