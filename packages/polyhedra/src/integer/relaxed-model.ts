import { InputError, quote, type Run } from "@leastcore/runtime";
import type { Highs } from "highs";
import { guarded } from "../base/highs-runtime.js";
import { impliedBounds } from "./implied-bounds.js";
import type { LinearModel, ModelRow } from "./linear-model.js";
import { solveInFractions } from "./rational-simplex.js";
import { ScaledSolver, type Verdict } from "./scaled-solver.js";
import { rangeOf } from "./scaling.js";
import {
  meetsRows,
  ROUNDING,
  roomOf,
  type StatedProgram,
  type StatedRow,
  safeBound,
  statedRow,
} from "./stated-program.js";

/** What is known of the optimum within some bounds. */
export interface Estimate {
  /** No solution is below it. Without a point, `Infinity` says that there is none, and `-Infinity` that they have no end. */
  readonly bound: number;
  /** The solver's optimum, which may miss the rows. */
  readonly point?: Float64Array;
  readonly reducedCosts?: Float64Array;
  /** How closely it was worked out. */
  readonly care: Care;
}

/**
 * The ways to solve an LP, in the order in which they are tried: warm, with a basis that is factored anew, in fractions,
 * and where those take too long, with more room for rounding.
 */
export const CARES = ["warm", "fresh", "exact", "lenient"] as const;
export type Care = (typeof CARES)[number];

/** The part of its terms' size by which a sum may be off. */
export const roundingOf = (care: Care) => (care === "lenient" ? 1e-11 : ROUNDING);

/** What differs between the solves of one model. */
export interface Variant {
  /** Every variable's cost, in place of the model's. */
  readonly costs?: Float64Array;
  /** One more row. */
  readonly restriction?: ModelRow;
  /** The bound need only hold for costs that differ from these by this part. Default: rounding. */
  readonly tolerance?: number;
  readonly run: Run;
}

/** The bounds of the integer variables, in the order of their columns. */
export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** An estimate, with the rows' multipliers that prove its bound, or that there is no solution. */
interface Finding extends Estimate {
  readonly duals?: Float64Array;
  readonly proof?: { readonly ray: Float64Array; readonly margin: number };
}

const NO_ROW = statedRow({ columns: [], coefficients: [] });

/** A model's LP under changing bounds on its integer variables. HiGHS proposes, and our own copy proves. */
export class RelaxedModel {
  readonly costs: Float64Array;
  readonly #source: LinearModel;
  readonly #solver: ScaledSolver;
  readonly #integers: Int32Array;
  /** The model's rows, then the restriction, then those that were added as they were violated. */
  readonly #stated: { -readonly [Key in keyof StatedProgram]: StatedProgram[Key] };
  readonly #hasRoundedRows: boolean;
  #restriction: ModelRow | undefined;
  #mostAdded = 200;
  #isTooLargeForFractions = false;

  /** `integers` lists the integer variables in ascending order. */
  constructor(highs: Highs, source: LinearModel, integers: Int32Array) {
    const { variables, rows } = source;
    this.costs = Float64Array.from(variables, ({ cost = 0 }) => cost);
    this.#source = source;
    this.#integers = integers;
    const program = {
      costs: this.costs,
      lower: Float64Array.from(variables, ({ lower = 0 }) => lower),
      upper: Float64Array.from(variables, ({ upper = Infinity }) => upper),
      rows: [...rows.map(statedRow), NO_ROW],
    };
    this.#stated = { ...program, implied: impliedBounds(program) };
    this.#hasRoundedRows = this.#stated.rows.some(({ give }) => give > 0);
    this.#solver = new ScaledSolver(highs, source, this.#stated);
  }

  /** Searches may take turns, so each solve states all that it needs. */
  #prepare({ costs = this.costs, restriction }: Variant, { lower, upper }: Box): void {
    const stated = this.#stated;
    if (costs !== stated.costs) this.#solver.setCosts(costs);
    stated.costs = costs;
    if (restriction !== this.#restriction) {
      const position = this.#source.rows.length;
      const row = restriction ? statedRow(restriction) : NO_ROW;
      this.#solver.replaceRow(position, stated.rows[position], row);
      stated.rows = stated.rows.with(position, row);
      this.#restriction = restriction;
    }
    for (let index = 0; index < lower.length; index++) {
      stated.lower[this.#integers[index]] = lower[index];
      stated.upper[this.#integers[index]] = upper[index];
    }
    this.#solver.setBounds(this.#integers, lower, upper);
  }

  /** Adds the violated rows. Once there are many, those without a dual go first. */
  #add(violated: readonly ModelRow[], duals?: Float64Array): void {
    const first = this.#source.rows.length + 1;
    let kept: readonly StatedRow[] = this.#stated.rows;
    if (duals && kept.length - first > this.#mostAdded) {
      const idle = new Set([...duals.keys()].filter((row) => row >= first && duals[row] === 0));
      this.#solver.deleteRows(idle);
      kept = kept.filter((_, row) => !idle.has(row));
      // A limit that grows rules out a cycle.
      this.#mostAdded = Math.max(this.#mostAdded + 1, 2 * (kept.length - first));
    }
    const rows = violated.map(statedRow);
    this.#solver.addRows(rows);
    this.#stated.rows = kept.concat(rows);
  }

  /** What our own copy confirms of the solver's verdict, if anything. */
  #confirmed(verdict: Verdict, care: Care, { tolerance = 0 }: Variant): Finding | undefined {
    const stated = this.#stated;
    if (verdict === "optimal") {
      const { point, duals } = this.#solver.solution(stated);
      const { bound, reducedCosts } = safeBound(stated, duals, point, roundingOf(care), tolerance);
      return { bound, point, reducedCosts, duals, care };
    }
    // An unbounded model is refused, so this verdict leads to no claim.
    if (verdict === "unbounded" && care === "lenient") return { bound: -Infinity, care };
    const ray = verdict === "infeasible" && this.#solver.ray();
    if (!ray) return undefined;
    const costless = { ...stated, costs: new Float64Array(this.costs.length) };
    const margin = safeBound(costless, ray, undefined, roundingOf(care)).bound;
    return margin > 0 ? { bound: Infinity, care, proof: { ray, margin } } : undefined;
  }

  /**
   * A file's rounded numbers can contradict each other in their last digits. If that may be all that the LP lacks, each
   * such row is widened by as much, for good. Returns whether any was.
   */
  #widen({ proof }: Finding, point: Float64Array): boolean {
    const stated = this.#stated;
    const rooms = stated.rows.map((row) => roomOf(row, point));
    const gain = rooms.reduce((total, room, i) => total + room * Math.abs(proof?.ray[i] ?? 1), 0);
    if (gain <= (proof?.margin ?? 0)) return false;
    stated.rows = stated.rows.map((row, i) => {
      const room = rooms[i];
      if (room === 0) return row;
      const wider = { ...row, lower: row.lower - room, upper: row.upper + room, widening: row.widening + room };
      this.#solver.setSides(i, wider);
      return wider;
    });
    return true;
  }

  async #inFractions(run: Run): Promise<Estimate | undefined> {
    if (this.#isTooLargeForFractions) return undefined;
    const places = guarded(() => this.#solver.places());
    const optimum = await solveInFractions(this.#stated, places, run);
    this.#isTooLargeForFractions = !optimum;
    return optimum && { ...optimum, care: "exact" };
  }

  /** Names the coefficient that stands out most from the others of its row, or from the other costs. */
  #refusal(): InputError {
    const { variables, rows } = this.#source;
    const { units } = this.#solver;
    const objective = { columns: [...this.costs.keys()], coefficients: [...this.costs] };
    const ranges = [objective, ...rows].map((row, number) => ({ ...rangeOf(row, units), row, number }));
    const { row, number, least, most } = ranges.reduce((a, b) => (b.most / b.least > a.most / a.least ? b : a));
    const termOf = (size: number) => {
      const k = row.columns.findIndex((column, k) => Math.abs(row.coefficients[k]) * units[column] === size);
      return `${row.coefficients[k]} for ${quote(variables[row.columns[k]]?.name ?? `variable ${row.columns[k] + 1}`)}`;
    };
    const where = number === 0 ? "the objective" : `constraint ${number}`;
    const cause = `${where} has the coefficient ${termOf(most)}, beside ${termOf(least)}`;
    return new InputError("limit-exceeded", `an optimum cannot be proved within the rounding of doubles: ${cause}`, {
      remedy: "use the smallest big-M or penalty that holds",
    });
  }

  /**
   * The LP's optimum, with a bound that is proved on our own copy. Rows are added until none is violated, or the bound
   * reaches `cutoff`. With `after`, it takes more care than that estimate did, and refuses the model if it cannot.
   */
  async relax(variant: Variant, box: Box, cutoff: number, after?: Estimate): Promise<Estimate> {
    const { run } = variant;
    if (box.lower.some((lower, index) => lower > box.upper[index])) return { bound: Infinity, care: "exact" };
    for (let level = after ? CARES.indexOf(after.care) + 1 : 0; level < CARES.length; ) {
      const care = CARES[level];
      if (run.due) await run.checkpoint();
      const verdict = guarded(() => {
        if (care === "fresh") this.#solver.refresh();
        this.#prepare(variant, box);
        return this.#solver.solve(run.remaining);
      });
      if (verdict === "unfinished") continue;
      const mayWiden = this.#hasRoundedRows && verdict === (care === "exact" ? "optimal" : "infeasible");
      const near = mayWiden && guarded(() => this.#solver.solution(this.#stated).point);
      const estimate: Finding | undefined =
        care === "exact" ? await this.#inFractions(run) : guarded(() => this.#confirmed(verdict, care, variant));
      if (!estimate) {
        level++;
        continue;
      }
      if (near && estimate.bound === Infinity && guarded(() => this.#widen(estimate, near))) continue;
      if (!estimate.point || estimate.bound >= cutoff) return { bound: estimate.bound, care };
      const violated = this.#source.violatedRows?.(estimate.point) ?? [];
      if (violated.length === 0) return estimate;
      guarded(() => this.#add(violated, estimate.duals));
    }
    throw this.#refusal();
  }

  /** Whether a point that {@link RelaxedModel.relax} gave meets the model's own rows, as they were written. */
  meets(point: Float64Array, care: Care): boolean {
    return meetsRows(this.#stated.rows.toSpliced(this.#source.rows.length, 1), point, roundingOf(care));
  }

  /** One slice of HiGHS's own branch and cut: its dual bound, and its best solution. */
  branchAndCut(variant: Variant, box: Box, cutoff: number): { bound: number; point?: Float64Array } {
    return guarded(() => {
      this.#prepare(variant, box);
      return this.#solver.branchAndCut(this.#stated, this.#integers, cutoff, variant.run.remaining);
    });
  }
}
