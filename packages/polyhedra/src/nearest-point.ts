import type { Run } from "@leastcore/runtime";
import { addTimes, dot } from "@leastcore/runtime/internal";
import type { Constraint } from "./linear-program.js";

/** A normal is taken to depend on the active ones if this little of its length is left beside them. */
const DEPENDENT = 1e-9;

/** The constraints that hold with equality, with their normals as Q × R: orthonormal columns times a triangle. */
class ActiveSet {
  readonly rows: Constraint[] = [];
  readonly multipliers: number[] = [];
  readonly #q: Float64Array[] = [];
  /** By column. */
  readonly #r: number[][] = [];

  /** A normal's parts along the columns of Q, what is left of it, and its weights on the active normals. */
  split(normal: ArrayLike<number>) {
    const rest = Float64Array.from(normal);
    const along = this.#q.map(() => 0);
    // A second pass removes what rounding left in the first.
    for (let pass = 0; pass < 2; pass++) {
      for (const [k, column] of this.#q.entries()) {
        const part = dot(column, rest);
        along[k] += part;
        addTimes(rest, -part, column);
      }
    }
    const weights = [...along];
    for (let k = weights.length - 1; k >= 0; k--) {
      weights[k] /= this.#r[k][k];
      for (let j = 0; j < k; j++) weights[j] -= weights[k] * this.#r[k][j];
    }
    return { along, rest, weights };
  }

  add(row: Constraint, multiplier: number, { along, rest }: ReturnType<ActiveSet["split"]>): void {
    const length = Math.sqrt(dot(rest, rest));
    this.rows.push(row);
    this.multipliers.push(multiplier);
    this.#q.push(rest.map((entry) => entry / length));
    this.#r.push([...along, length]);
  }

  /** Takes a row out, and turns the later columns back into a triangle. */
  drop(at: number): void {
    for (const list of [this.rows, this.multipliers, this.#r]) list.splice(at, 1);
    for (let k = at; k < this.#r.length; k++) {
      const length = Math.hypot(this.#r[k][k], this.#r[k][k + 1]);
      const cos = this.#r[k][k] / length;
      const sin = this.#r[k][k + 1] / length;
      for (const column of this.#r.slice(k)) {
        const upper = column[k];
        column[k] = cos * upper + sin * column[k + 1];
        column[k + 1] = cos * column[k + 1] - sin * upper;
      }
      const [first, second] = this.#q.slice(k, k + 2);
      this.#q[k] = first.map((entry, j) => cos * entry + sin * second[j]);
      this.#q[k + 1] = first.map((entry, j) => cos * second[j] - sin * entry);
      this.#r[k].pop();
    }
    this.#q.pop();
  }

  /** The nearest point to this one at which every active row holds with equality. */
  project(point: Float64Array): Float64Array {
    const projected = point.slice();
    const steps: number[] = [];
    for (const [k, { normal, bound }] of this.rows.entries())
      steps.push((bound - dot(normal, point) - dot(steps, this.#r[k])) / this.#r[k][k]);
    for (const [k, step] of steps.entries()) addTimes(projected, step, this.#q[k]);
    return projected;
  }
}

/** Moves the point until it keeps to one more row, and drops those that then hold by themselves. False if it cannot. */
function enforce(active: ActiveSet, point: Float64Array, row: Constraint, slack: number): boolean {
  const { normal, bound, equality } = row;
  for (let multiplier = 0; ; ) {
    const parts = active.split(normal);
    const { rest, weights } = parts;
    const isFree = dot(rest, rest) > DEPENDENT ** 2 * dot(normal, normal);
    const violation = dot(normal, point) - bound - (equality ? 0 : slack);
    if (equality && !isFree) return true;
    let step = isFree ? violation / dot(rest, rest) : Infinity;
    let blocking = -1;
    for (const [k, weight] of weights.entries()) {
      if (active.rows[k].equality || weight <= DEPENDENT || active.multipliers[k] / weight >= step) continue;
      step = active.multipliers[k] / weight;
      blocking = k;
    }
    if (step === Infinity) return false;
    if (isFree) addTimes(point, -step, rest);
    for (const [k, weight] of weights.entries()) active.multipliers[k] -= step * weight;
    multiplier += step;
    if (blocking >= 0) active.drop(blocking);
    else {
      active.add(row, multiplier, parts);
      return true;
    }
  }
}

/** A convex body, and the point whose nearest neighbour in it is sought. */
export interface NearestPointProblem {
  readonly target: Float64Array;
  readonly equalities: readonly Constraint[];
  /** Half-spaces that hold the body, and that the point misses by more than `slack`. */
  violated(point: Float64Array, slack: number): Promise<readonly Constraint[]>;
  /** The body is widened by this while it is searched, since it may be flat and its bounds are rounded. */
  readonly slack: number;
}

/**
 * The point of a body that is nearest to a target, or `undefined` if the body is empty. The dual active-set method takes
 * one violated row at a time, which suits a body that an oracle describes.
 *
 * @see Goldfarb and Idnani (1983), "A numerically stable dual method for solving strictly convex quadratic programs"
 */
export async function nearestPoint(
  { target, equalities, violated, slack }: NearestPointProblem,
  run: Run,
): Promise<Float64Array | undefined> {
  const active = new ActiveSet();
  const point = target.slice();
  for (const row of equalities) enforce(active, point, { ...row, equality: true }, 0);
  const violationOf = ({ normal, bound }: Constraint) => dot(normal, point) - bound;
  for (let isMoving = true; isMoving; ) {
    isMoving = false;
    for (const row of await violated(point.slice(), 2 * slack)) {
      if (violationOf(row) <= 1.5 * slack) continue;
      if (!enforce(active, point, row, slack)) return undefined;
      isMoving = true;
      if (run.due) await run.checkpoint();
    }
  }
  const polished = active.project(point);
  return (await violated(polished, 2 * slack)).length === 0 ? polished : point;
}
