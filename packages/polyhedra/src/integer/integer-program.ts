import { type Awaitable, SolverError } from "@leastcore/runtime";
import type { Highs } from "highs";
import { guarded, loadHighs } from "../base/highs-runtime.js";
import type { LinearModel } from "./linear-model.js";
import { type Narrowing, type Node, OpenNodes } from "./open-nodes.js";
import { Pseudocosts } from "./pseudocosts.js";
import { type Box, type Estimate, RelaxedModel, roundingOf, type Variant } from "./relaxed-model.js";
import { objectiveAt } from "./stated-program.js";

/** One question to an integer program. */
export interface IntegerSearch extends Variant {
  /** Values for some of the integer variables, by column. */
  readonly fixed?: Iterable<readonly [column: number, value: number]>;
  /** Only solutions below this are of use. */
  readonly cutoff?: number;
  /** Nor are those that improve on the best by less than this. */
  readonly slack?: number;
  /** A condition that no row states, on the whole values of `columns`. Solutions that fail it do not count. */
  readonly filter?: { readonly columns: readonly number[]; accepts(point: Float64Array): boolean };
  /**
   * Sees each LP's point, and returns the objective of a solution that it knows, or `Infinity`. At a whole point, that
   * is the best with the same values in the filter's columns. No other solution then counts.
   */
  improve?(point: Float64Array, isWhole: boolean): Awaitable<number>;
  /** Sees the dual bound after each node, and ends the search by returning true. */
  isEnough?(bound: number, nodes: number): boolean;
  /** After this many nodes, each further one also gets a slice of HiGHS's branch and cut. Default: never. */
  readonly patience?: number;
}

/** How a search ended. A failure of the solver is thrown, never returned. */
export interface IntegerResult {
  /** The best solution's objective: `Infinity` without one, and `-Infinity` if the relaxation is unbounded. */
  readonly value: number;
  /** No solution is below both this and the cutoff. */
  readonly bound: number;
  readonly nodes: number;
  /** The best solution, unless `improve` gave it. */
  readonly point?: Float64Array;
}

/** Rounding an integer variable is tried once that moves no row by more than this. */
const WHOLE = 1e-9;

/** Unreachable programs are freed only between tasks, which a loop over many small games never gets to by itself. */
const FREEING_EVERY = 64;
let created = 0;

/** A solution's objective, and how far rounding may have moved it. */
interface Solution {
  readonly value: number;
  readonly error: number;
  readonly point?: Float64Array;
}

const NO_SOLUTION: Solution = { value: Infinity, error: 0 };

function narrowed(root: Box, narrowing: Narrowing | undefined): Box {
  const lower = root.lower.slice();
  const upper = root.upper.slice();
  for (let step = narrowing; step; step = step.earlier) {
    lower[step.index] = Math.max(lower[step.index], step.lower);
    upper[step.index] = Math.min(upper[step.index], step.upper);
  }
  return { lower, upper };
}

/**
 * Branch and bound over one warm LP, for many related searches of one model.
 *
 * HiGHS's own search starts cold, takes no rows once it runs, and blocks the thread until it ends. So the tree is kept
 * here, where it has a true dual bound and can be stopped at every node, and HiGHS's search is given single nodes of
 * the models that need its cuts.
 *
 * A node is closed only by a bound that is proved from its duals, and a solution counts only if it meets the rows as they
 * were written, with its integers rounded. Where the two do not meet, the node is solved again with more care.
 *
 * @see Land and Doig (1960), "An automatic method of solving discrete programming problems"
 */
export class IntegerProgram {
  readonly #model: LinearModel;
  readonly #relaxed: RelaxedModel;
  readonly #integers: Int32Array;
  readonly #indexOf: Map<number, number>;
  readonly #box: Box;
  /** Each variable's largest coefficient, and at least 1. */
  readonly #leverage: Float64Array;
  readonly #pseudocosts: Pseudocosts;

  private constructor(highs: Highs, model: LinearModel) {
    const { variables, rows } = model;
    const integers = Int32Array.from(variables.keys()).filter((column) => variables[column].integer);
    this.#model = model;
    this.#integers = integers;
    this.#indexOf = new Map(Array.from(integers, (column, index) => [column, index]));
    this.#relaxed = new RelaxedModel(highs, model, integers);
    this.#pseudocosts = new Pseudocosts(integers.length);
    this.#box = {
      lower: Float64Array.from(integers, (column) => Math.ceil((variables[column].lower ?? 0) - WHOLE)),
      upper: Float64Array.from(integers, (column) => Math.floor((variables[column].upper ?? Infinity) + WHOLE)),
    };
    const leverage = new Float64Array(variables.length).fill(1);
    for (const { columns, coefficients } of rows)
      for (const [k, column] of columns.entries())
        leverage[column] = Math.max(leverage[column], Math.abs(coefficients[k]));
    this.#leverage = leverage;
  }

  /** The first one loads HiGHS. Its memory is freed once it is unreachable. */
  static async create(model: LinearModel): Promise<IntegerProgram> {
    const highs = await loadHighs();
    if (++created % FREEING_EVERY === 0) await new Promise((resolve) => setTimeout(resolve));
    return guarded(() => new IntegerProgram(highs, model));
  }

  #rootOf({ fixed = [] }: IntegerSearch): Box {
    const root = narrowed(this.#box, undefined);
    for (const [column, value] of fixed) {
      const index = this.#indexOf.get(column) as number;
      root.lower[index] = value;
      root.upper[index] = value;
    }
    return root;
  }

  /** The optimum without integrality. Here `bound` is the objective of a checked point, and within rounding of a proof. */
  async relax(search: IntegerSearch): Promise<Estimate> {
    const root = this.#rootOf(search);
    for (let estimate: Estimate | undefined; ; ) {
      estimate = await this.#relaxed.relax(search, root, Infinity, estimate);
      if (!estimate.point || estimate.care === "exact") return estimate;
      const { value, error } = this.#objectiveAt(estimate.point, estimate, search);
      if (value - estimate.bound <= error && this.#relaxed.meets(estimate.point, estimate.care))
        return { ...estimate, bound: value };
    }
  }

  /** The most promising variable that is further than `tolerance` from whole, or -1. */
  #fractional(point: Float64Array, { lower, upper }: Box, tolerance: number): number {
    let chosen = -1;
    let best = -1;
    for (let index = 0; index < lower.length; index++) {
      const column = this.#integers[index];
      const value = point[column];
      if (value <= lower[index] || value >= upper[index]) continue;
      if (Math.abs(value - Math.round(value)) * this.#leverage[column] <= tolerance) continue;
      const score = this.#pseudocosts.score(index, value - Math.floor(value));
      if (score <= best) continue;
      chosen = index;
      best = score;
    }
    return chosen;
  }

  #objectiveAt(point: Float64Array, { care }: Estimate, { costs = this.#relaxed.costs }: Variant): Solution {
    const { value, size } = objectiveAt(costs, point);
    return { value, error: roundingOf(care) * size };
  }

  /** What a point is worth with its integers rounded, if it is then a solution. */
  async #solutionAt(relaxed: Required<Estimate>, box: Box, search: IntegerSearch): Promise<Solution> {
    const point = relaxed.point.slice();
    for (const column of this.#integers) point[column] = Math.round(point[column]);
    const { value, error } = this.#objectiveAt(point, relaxed, search);
    if (search.improve) return { value: await search.improve(point, true), error };
    if (relaxed.care === "exact" && this.#fractional(relaxed.point, box, 0) < 0)
      return { value: relaxed.bound, error, point };
    // An objective below the proved bound has gained from what is left of a violation.
    return value >= relaxed.bound - error && this.#relaxed.meets(point, relaxed.care)
      ? { value, error, point }
      : NO_SOLUTION;
  }

  /** Fixes each variable at its bound if one step from there would cost more than `room`. */
  #fixedByCosts({ point, reducedCosts }: Required<Estimate>, box: Box, room: number, earlier?: Narrowing) {
    let narrowing = earlier;
    for (let index = 0; index < box.lower.length; index++) {
      const column = this.#integers[index];
      if (box.lower[index] === box.upper[index] || Math.abs(reducedCosts[column]) <= room) continue;
      const at = reducedCosts[column] > 0 ? box.lower[index] : box.upper[index];
      if (point[column] === at) narrowing = { index, lower: at, upper: at, earlier: narrowing };
    }
    return narrowing;
  }

  /** The two halves of a node, the nearer one first. */
  #split(index: number, relaxed: Required<Estimate>, box: Box, bound: number, earlier?: Narrowing): Node[] {
    const at = relaxed.point[this.#integers[index]];
    const below = Math.max(box.lower[index], Math.min(Math.floor(at), box.upper[index] - 1));
    const half = (lower: number, upper: number, step: number) => ({
      bound,
      narrowing: { index, lower, upper, earlier },
      origin: { value: relaxed.bound, step },
    });
    const halves = [half(-Infinity, below, below - at), half(below + 1, Infinity, below + 1 - at)];
    return at - below < 0.5 ? halves : halves.reverse();
  }

  /** The filter's first variable that is not fixed, or -1. */
  #undecided({ filter }: IntegerSearch, { lower, upper }: Box): number {
    const indices = filter?.columns.map((column) => this.#indexOf.get(column) as number);
    return indices?.find((index) => lower[index] < upper[index]) ?? -1;
  }

  /** HiGHS's search of one node. Its solution counts only as a checked LP with the integers fixed confirms it. */
  async #handOver(search: IntegerSearch, box: Box, cutoff: number): Promise<{ bound: number; solution: Solution }> {
    await search.run.checkpoint();
    const { bound, point } = this.#relaxed.branchAndCut(search, box, cutoff);
    if (!point || search.filter?.accepts(point) === false) return { bound, solution: NO_SOLUTION };
    const fixed = Array.from(this.#integers, (column) => [column, Math.round(point[column])] as const);
    const confirmed = await this.relax({ ...search, fixed });
    if (!confirmed.point) return { bound, solution: NO_SOLUTION };
    return { bound, solution: await this.#solutionAt(confirmed as Required<Estimate>, box, search) };
  }

  /** Dives from the node of least bound, again and again, until none can hold a better solution. */
  async minimize(search: IntegerSearch): Promise<IntegerResult> {
    const { cutoff = Infinity, slack = 0, filter } = search;
    const patience = this.#model.violatedRows ? Infinity : (search.patience ?? Infinity);
    const root = this.#rootOf(search);
    const open = new OpenNodes();
    let best = NO_SOLUTION;
    let nodes = 0;
    const limit = () => Math.min(cutoff, best.value - slack - best.error);
    const offer = (solution: Solution) => {
      if (solution.value < best.value) best = solution;
    };

    /** The variable to branch on: -1 if the node is closed, and nothing if its LP needs more care. */
    const decide = async (relaxed: Required<Estimate>, box: Box): Promise<number | undefined> => {
      const { point, bound, care } = relaxed;
      const index = this.#fractional(point, box, WHOLE);
      if (index >= 0 || filter?.accepts(point) === false) {
        const value = (await search.improve?.(point, false)) ?? Infinity;
        if (value < best.value) offer({ ...this.#objectiveAt(point, relaxed, search), value });
        return index >= 0 ? index : this.#undecided(search, box);
      }
      const solution = await this.#solutionAt(relaxed, box, search);
      offer(solution);
      if (bound >= Math.min(limit(), solution.value - slack - solution.error)) return -1;
      if (search.improve && (care === "lenient" || this.#undecided(search, box) < 0))
        return this.#undecided(search, box);
      if (care !== "exact" && care !== "lenient") return undefined;
      const sliver = this.#fractional(point, box, 0);
      return sliver >= 0 ? sliver : search.improve && this.#undecided(search, box);
    };

    const expand = async (node: Node, after?: Estimate): Promise<Node[]> => {
      const { narrowing, origin } = node;
      const box = narrowed(root, narrowing);
      const estimate = await this.#relaxed.relax(search, box, limit(), after);
      if (narrowing && origin && !after)
        this.#pseudocosts.record(narrowing.index, origin.step, Math.min(estimate.bound, limit()) - origin.value);
      if (!estimate.point) {
        if (estimate.bound > -Infinity) return [];
        if (narrowing) throw new SolverError("solver-failed", "the LP solver called a part of a bounded LP unbounded");
        offer({ value: -Infinity, error: 0 });
        return [];
      }
      const relaxed = estimate as Required<Estimate>;
      const index = await decide(relaxed, box);
      if (index === undefined) return expand(node, estimate);
      if (index < 0) return [];
      // Duals that prove nothing matter only where better ones would close the node.
      const isUnproved = relaxed.bound === -Infinity && relaxed.care !== "lenient";
      if (isUnproved && this.#objectiveAt(relaxed.point, relaxed, search).value >= limit())
        return expand(node, estimate);
      let bound = Math.max(node.bound, relaxed.bound);
      if (nodes > patience && bound < limit()) {
        const found = await this.#handOver(search, box, limit());
        offer(found.solution);
        bound = Math.max(bound, found.bound);
      }
      if (bound >= limit()) return [];
      const fixed = this.#fixedByCosts(relaxed, box, limit() - relaxed.bound, narrowing);
      return this.#split(index, relaxed, box, bound, fixed);
    };

    let next: Node | undefined = { bound: -Infinity };
    while (next && next.bound < limit()) {
      nodes++;
      const halves: Node[] = await expand(next);
      if (halves.length > 0) open.push(halves[1]);
      next = halves[0] ?? open.pop();
      const bound = Math.min(best.value, open.bound, next?.bound ?? Infinity);
      if (search.isEnough?.(bound, nodes)) return { value: best.value, bound, nodes };
      if (nodes !== patience || !next || next.bound >= limit()) continue;
      // HiGHS's cuts and presolve do most for the whole problem, so the search starts over.
      while (open.pop());
      next = { bound };
    }
    return { value: best.value, bound: best.value, nodes, point: best.point };
  }
}
