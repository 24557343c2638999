import type { Constraint } from "@leastcore/polyhedra";
import type { Run } from "@leastcore/runtime";
import { SolverError } from "@leastcore/runtime";
import type { Coalition } from "@leastcore/set-functions";
import { keyOf } from "@leastcore/set-functions";
import { excessOf } from "../model/excess.js";
import type { Direction } from "../model/oracle.js";
import { isSlow } from "../model/oracle.js";
import type { Level } from "../model/result.js";
import { signOf } from "../model/sense.js";
import { askQuickly, isAskedAbout } from "../oracles/ask.js";
import { coordinatesIn, movedAlong } from "../oracles/coordinates.js";
import { feeObjective, SMALLEST_WEIGHT } from "../oracles/excess-rows.js";
import { optimumOf } from "../oracles/optimum.js";
import type { Span } from "../oracles/span.js";
import { rowsPerPass } from "../oracles/tabulated.js";
import type { Problem, Valued } from "./levels.js";
import { above, PLAIN, toleranceOf } from "./levels.js";

/** Fixing too few rows only costs a round, so a dual must be clearly positive. */
export const CLEARLY_POSITIVE = 1e-7;

/** excess ≤ `size` × z, over the steps along the span's axes, and z. */
interface Row extends Constraint, Valued {
  readonly size: number;
}

/** What one round passes to the next. */
export interface Search {
  readonly span: Span;
  /** The best so far. They keep every settled coalition at its level. */
  shares: Float64Array;
  /** Coalitions for the next LP to start with. */
  recent: Valued[];
  /** For a slow oracle: all that it has found, by key. */
  readonly known: Map<string, Valued>;
  /** The first coalition that was settled. */
  anchor?: Coalition;
}

/** A level, with the values of its coalitions. */
export interface Round extends Level {
  readonly coalitions: readonly (Level["coalitions"][number] & Valued)[];
}

/** Minimises the largest excess outside the span, by cutting planes in the directions that are still free. */
export class RoundProgram {
  readonly #problem: Problem;
  readonly #search: Search;
  readonly #run: Run;
  readonly #start: Float64Array;
  readonly #outside: Direction | undefined;
  readonly #coordinatesOf: (members: Coalition) => Float64Array;
  readonly #count: number;
  readonly #unit: number;
  readonly #steps: readonly number[];
  /** The largest excess that is known under the best shares, and whether no other is larger. */
  #best = { excess: Infinity, isProved: false };

  constructor(problem: Problem, search: Search, run: Run) {
    const { span, anchor } = search;
    this.#problem = problem;
    this.#search = search;
    this.#run = run;
    this.#unit = problem.measure.unit ?? 1;
    this.#start = search.shares;
    // Equal shares within types may settle some coalitions from the start.
    this.#outside = (anchor ?? problem.types) && span.direction(run.random);
    this.#coordinatesOf = coordinatesIn(span, anchor);
    // A scan or a slow oracle costs more than an LP. A quick one is asked close by first, where the binding rows are.
    this.#steps = problem.game.table || isSlow(problem.oracle) ? [0.5, 1] : [0.001, 0.1, 0.5, 1];
    this.#count = problem.game.table ? rowsPerPass(span.size) : 2 * span.axes.length + 8;
  }

  /** `undefined` if nothing bounds the level from below, which only coalitions of size 0 can cause. */
  async solve(): Promise<Round | undefined> {
    const { game, alone, rational, measure } = this.#problem;
    const search = this.#search;
    const singles = Array.from(alone, (value, i) => ({ members: [i], value }));
    const constraints = [...this.#rowsOf(singles), ...(rational ? this.#rowsOf(singles, 0) : [])];
    const cuts = this.#rowsOf(search.recent);
    const sized = [...constraints, ...cuts].filter(({ size }) => size > 0);
    const least = sized.reduce((most, { bound, size }) => Math.max(most, -bound / size), -Infinity);
    if (least === -Infinity) return undefined;
    if (measure !== PLAIN) constraints.push(...cuts.splice(0));
    // What the start violates at a level that it is known to reach gives the first cuts.
    const slack = toleranceOf(this.#problem.oracle, this.#start, least * this.#unit);
    if (game.table)
      cuts.push(...this.#rowsOf(await this.#probe(this.#start, measure === PLAIN ? -Infinity : least, slack)));
    const problem = {
      objective: feeObjective(search.span.axes.length),
      constraints,
      cuts,
      oracle: (point: readonly number[]) => this.#separate(point),
    };
    const { rows, multipliers, value: scaled } = await optimumOf("a nucleolus LP", problem, { run: this.#run });
    const value = scaled / this.#unit;
    const weighted = rows
      .map((row, k) => ({ row, weight: multipliers[k] }))
      .filter(({ weight }) => weight > SMALLEST_WEIGHT);
    const coalitions = weighted
      .sort((a, b) => b.weight - a.weight)
      .map(({ row: { members, value, size }, weight }) => ({
        weight,
        members,
        value,
        ...(size === 0 && { atLimit: true as const }),
      }));
    const settles = coalitions.filter(({ weight }) => weight > CLEARLY_POSITIVE * coalitions[0].weight).length;
    if (settles === 0) throw new SolverError("solver-failed", "the LP solver gave no duals for a nucleolus LP");
    const roomOf = (row: Row) => row.size * value - excessOf(game, search.shares, row.members, row.value);
    const kept = rows.filter(({ members }) => members.length > 1).map((row) => ({ row, room: roomOf(row) }));
    search.recent = kept
      .sort((a, b) => a.room - b.room)
      .slice(0, 2 * this.#count)
      .map(({ row }) => row);
    return { excess: value, coalitions, ...(settles < coalitions.length && { settles }) };
  }

  /** The rows of those that are outside the span, each once. */
  #rowsOf(coalitions: readonly Valued[], fixedSize?: number): Row[] {
    const { game, measure, oracle } = this.#problem;
    const sign = signOf(game);
    const slack = 4 * toleranceOf(oracle, this.#start);
    const seen = game.types && new Set<string>();
    return coalitions.flatMap(({ members, value }) => {
      const sums = this.#coordinatesOf(members);
      if (sums.every((sum) => sum === 0)) return [];
      const room = -excessOf(game, this.#start, members, value);
      // Coalitions that differ only within types give the same row.
      if (seen && seen.size === seen.add(`${sums} ${room} ${members.length} ${value}`).size) return [];
      const size = fixedSize ?? measure.sizeOf(members, value);
      const normal = new Float64Array(sums.length + 1);
      for (let j = 0; j < sums.length; j++) normal[j] = sign * sums[j];
      normal[sums.length] = -size / this.#unit;
      // Limits that the start misses only by rounding could contradict each other.
      return [{ normal, bound: size === 0 && room > -slack ? Math.max(0, room) : room, members, value, size }];
    });
  }

  /** Coalitions above `level` under these shares, which become the best so far if they seem to be. */
  async #probe(shares: Float64Array, level: number, slack: number): Promise<Valued[]> {
    const problem = this.#problem;
    const { game, oracle, measure } = problem;
    const { known, anchor } = this.#search;
    const measured = ({ members, value }: Valued) => {
      const excess = excessOf(game, shares, members, value) - slack;
      const size = measure.sizeOf(members, value);
      return size > 0 ? excess / size : excess > 0 ? Infinity : -Infinity;
    };
    const question = { shares, level, slack, count: this.#count, outside: this.#outside, anchor };
    let found = [...known.values()].filter((entry) => measured(entry) > level && isAskedAbout(question, entry.members));
    if (found.length === 0) found = (await above(problem, question, this.#run, askQuickly)).found;
    // Later levels are proved together at the end, but they are not worth finding before the first is right.
    if (found.length === 0 && oracle.guess && !anchor) found = (await above(problem, question, this.#run)).found;
    if (isSlow(oracle)) for (const entry of found) known.set(keyOf(entry.members), entry);
    const excess = found.reduce((most, entry) => Math.max(most, measured(entry)), level);
    if (excess < this.#best.excess || found.length === 0 || shares === this.#search.shares) {
      this.#best = { excess, isProved: found.length === 0 || (measure === PLAIN && game.table !== undefined) };
      this.#search.shares = shares;
    }
    return found;
  }

  /** Cuts that the LP's point violates. There are none once the best shares are as good as its level. */
  async #separate(point: readonly number[]): Promise<Row[]> {
    const search = this.#search;
    const level = point[point.length - 1] / this.#unit;
    const answer = movedAlong(search.span.axes, this.#start, point);
    const slack =
      toleranceOf(this.#problem.oracle, answer, level * this.#unit) + toleranceOf(this.#problem.oracle, this.#start);
    const isViolated = ({ normal, bound }: Row) =>
      point.reduce((total, x, j) => total + x * normal[j], 0) > bound + slack / 2;
    if (
      this.#best.excess <= level &&
      (this.#best.isProved || (await this.#probe(search.shares, level, slack)).length === 0)
    )
      return [];
    // A point between it and the best shares so far gives deeper cuts, and a better start for the next round.
    for (const step of this.#steps) {
      const between = step === 1 ? answer : search.shares.map((x, i) => step * answer[i] + (1 - step) * x);
      const found = await this.#probe(between, level, slack);
      if (found.length === 0) return [];
      const cuts = this.#rowsOf(found).filter(isViolated);
      if (cuts.length > 0) return cuts;
    }
    search.shares = answer;
    return [];
  }
}
