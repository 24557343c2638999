import {
  type Constraint,
  cuttingPlanes,
  type HalfSpace,
  type Relaxation,
  type SeparationOracle,
} from "@leastcore/polyhedra";
import { InputError, Run, relativeGap } from "@leastcore/runtime";
import { dot } from "@leastcore/runtime/internal";
import { FactoredEllipsoid } from "./factored-ellipsoid.js";
import type { EllipsoidOptions } from "./step.js";

/** A convex body inside a known ball. Its oracle must accept a point that violates a half-space only by rounding. */
export interface Body<Cut extends HalfSpace = HalfSpace> {
  readonly centre: ArrayLike<number>;
  readonly radius: number;
  readonly oracle: SeparationOracle<number, Cut>;
}

/** A linear function to minimise over a body. */
export interface Minimization<Cut extends HalfSpace = HalfSpace> extends Body<Cut> {
  readonly objective: ArrayLike<number>;
  /** Half-spaces that hold the body and bound the objective from below. Default: the box around the ball. */
  readonly bounds?: readonly Cut[];
}

/** The options of {@link minimize}. The gap is the run's. */
export interface MinimizeOptions extends EllipsoidOptions {
  /** Sees each LP over the cuts collected, whose value is a lower bound. Returning true ends the search. */
  readonly onRelaxation?: (relaxation: Relaxation) => boolean | undefined;
}

/** A point that the oracle accepted. No point of the body has a value below `lower`. */
export interface Minimum {
  readonly status: "found";
  readonly point: number[];
  readonly value: number;
  readonly lower: number;
}

/** An LP over the oracle's cuts proved that the body has no point. */
export interface Empty {
  readonly status: "empty";
}

function boxAround({ centre, radius }: Body): Constraint[] {
  return Array.from(centre).flatMap((middle, j) =>
    [1, -1].map((sign) => ({
      normal: new Int8Array(centre.length).fill(sign, j, j + 1),
      bound: sign * middle + radius,
    })),
  );
}

/** How many of the latest cuts an LP starts from, for each dimension. */
const CUTS_KEPT = 12;

/**
 * Minimises over a body by the ellipsoid method with deep cuts and a sliding objective, in O(n² log(1 / gap)) steps.
 * With an approximate oracle, the point lies in the larger body and is as good as any in the true one.
 *
 * A small ellipsoid proves nothing in floating point, and no centre ever meets a flat body. So `lower` and emptiness
 * come from an LP over the latest cuts, and cutting planes finish what a collapsed ellipsoid leaves open.
 */
export async function minimize<Cut extends HalfSpace>(
  problem: Minimization<Cut>,
  { run = Run.unlimited(), onStep, onRelaxation }: MinimizeOptions = {},
): Promise<Minimum | Empty> {
  const { objective, oracle, bounds = boxAround(problem) } = problem;
  const ellipsoid = new FactoredEllipsoid(problem.centre, problem.radius);
  const n = ellipsoid.centre.length;
  const rounding = 1e-14 * ellipsoid.reach(objective);
  const floor = dot(objective, ellipsoid.centre) - ellipsoid.reach(objective);
  const best = { point: [] as number[], value: Infinity };
  let [lower, ended] = [floor, false];
  let cuts: HalfSpace[] = [];
  const closed = () => ended || relativeGap(lower, best.value, rounding) <= run.gap;

  const ask = async (point: readonly number[]) => {
    const found = await oracle(point);
    const value = dot(objective, point);
    if (found.length === 0 && value < best.value) Object.assign(best, { point: [...point], value });
    return found;
  };
  const relax = (separate: SeparationOracle) => {
    cuts = cuts.slice(-CUTS_KEPT * (n + 1));
    const observe = (relaxation: Relaxation) => {
      lower = Math.max(lower, relaxation.value);
      ended = onRelaxation?.(relaxation) === true && best.value < Infinity;
    };
    return cuttingPlanes({ objective, constraints: bounds, cuts, oracle: separate }, { run, onRelaxation: observe });
  };

  for (let steps = 1; !closed(); steps++) {
    const point = [...ellipsoid.centre];
    const level = { normal: objective, bound: best.value };
    const [cut] = dot(objective, point) > best.value ? [level] : await ask(point);
    onStep?.(ellipsoid.step(cut));
    if (cut && cut !== level) cuts.push(cut);
    if (!ellipsoid.cut(cut ?? { normal: objective, bound: best.value })) break;
    if (steps % (4 * n * n + 100) === 0 && (await relax(() => [])).status === "infeasible") break;
    if (run.due) await run.checkpoint();
  }
  const ending = closed() ? undefined : await relax((point) => (closed() ? [] : ask(point)));
  if (ending?.status === "unbounded") throw new InputError("invalid-argument", "the bounds must bound the objective");
  return best.value === Infinity
    ? { status: "empty" }
    : { status: "found", ...best, lower: Math.min(lower, best.value) };
}

/** Finds a point that the oracle accepts, or proves the body empty. See {@link minimize}. */
export async function findPoint(
  body: Body,
  options?: EllipsoidOptions,
): Promise<{ readonly status: "found"; readonly point: number[] } | Empty> {
  const result = await minimize({ ...body, objective: new Float64Array(body.centre.length) }, options);
  return result.status === "found" ? { status: "found", point: result.point } : result;
}
